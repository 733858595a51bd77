import type { Paper } from "../paper";
import { UNAVAILABLE } from "../remarks";

const HEXAGONS =
  "The paper does not describe its hexagons, so only slopes are compared. Our cell at the corner changes its shape with n, so the slope between two meshes scatters.";

const paper: Paper = {
  summary: "The paper prints two tables, each at orders 0 to 2.",
  errata: [
    "The L-shape is (−1, 1)² without [0, 1]².",
    "The paper leaves the DOFs, the stabilisation and the recovery of u unstated. They are taken from the quasi-Newtonian paper.",
    "Its augmentation cancels, so the solution does not depend on its κ, and there is no such parameter.",
  ],
  tables: [
    {
      name: "Table 1",
      caption: "Example 1 at order 0 on distorted squares",
      scene: { example: "carreau-square", order: 0, mesh: { family: "distorted-quad" } },
      columns: {
        "gradient-l2": "rates",
        "pseudostress-l2": "rates",
        "pseudostress-hdiv": "rates",
        "velocity-l2": "rates",
        "pressure-l2": "rates",
        "pseudostress-star-hdiv": "rates",
      },
      unprinted: [16, 32],
      note: UNAVAILABLE,
    },
    {
      name: "Table 1",
      caption: "Example 1 at order 1 on distorted squares",
      scene: { example: "carreau-square", order: 1, mesh: { family: "distorted-quad" } },
      columns: {
        "gradient-l2": "rates",
        "pseudostress-l2": "rates",
        "pseudostress-hdiv": "rates",
        "velocity-l2": "rates",
        "pressure-l2": "rates",
        "pseudostress-star-hdiv": "rates",
      },
      unprinted: [10, 20],
      note: UNAVAILABLE,
    },
    {
      name: "Table 1",
      caption: "Example 1 at order 2 on distorted squares",
      scene: { example: "carreau-square", order: 2, mesh: { family: "distorted-quad" } },
      columns: {
        "gradient-l2": "rates",
        "pseudostress-l2": "rates",
        "pseudostress-hdiv": "rates",
        "velocity-l2": "rates",
        "pressure-l2": "rates",
        "pseudostress-star-hdiv": "rates",
      },
      unprinted: [8, 16, 32, 48],
      note: `${UNAVAILABLE} The viscosity varies sharply where the shear vanishes, so coarse meshes do not show the rate of σ*. With the heavy rows its slope is 2.85.`,
      heavyAbove: 16,
    },
    {
      name: "Table 2",
      caption: "Example 2 at order 0 on hexagons",
      scene: { example: "carreau-lshape", order: 0, parameters: { alpha: 1 }, mesh: { family: "hexagon" } },
      columns: {
        h: "shown",
        dofs: "shown",
        "gradient-l2": "rates",
        "pseudostress-l2": "rates",
        "pseudostress-hdiv": "rates",
        "velocity-l2": "rates",
        "pressure-l2": "rates",
        "pseudostress-star-hdiv": "rates",
      },
      rows: [
        [16, 0.0866, 8382, 0.0226, 0.0402, 1.56, 0.00662, 0.0241, 0.118],
        [30, 0.0462, 28668, 0.012, 0.021, 1.56, 0.00349, 0.0125, 0.0773],
        [44, 0.0315, 61050, 0.00813, 0.0142, 1.56, 0.00238, 0.00848, 0.0598],
        [55, 0.0247, 98868, 0.00638, 0.0111, 1.56, 0.00187, 0.00663, 0.0516],
        [67, 0.0204, 145758, 0.00525, 0.00916, 1.56, 0.00154, 0.00545, 0.046],
      ],
      heavyAbove: 16,
      unprinted: [4, 6, 8, 11],
      note: HEXAGONS,
    },
    {
      name: "Table 2",
      caption: "Example 2 at order 1 on hexagons",
      scene: { example: "carreau-lshape", order: 1, parameters: { alpha: 1 }, mesh: { family: "hexagon" } },
      columns: {
        h: "shown",
        dofs: "shown",
        "gradient-l2": "rates",
        "pseudostress-l2": "rates",
        "pseudostress-hdiv": "rates",
        "velocity-l2": "rates",
        "pressure-l2": "rates",
        "pseudostress-star-hdiv": "rates",
      },
      rows: [
        [16, 0.0866, 25142, 5.93e-4, 0.0015, 0.115, 1.86e-4, 9.84e-4, 0.0487],
        [30, 0.0462, 86000, 1.84e-4, 5.45e-4, 0.0766, 5.38e-5, 3.65e-4, 0.0324],
        [44, 0.0315, 183146, 9.66e-5, 2.96e-4, 0.0598, 2.52e-5, 1.99e-4, 0.0263],
        [55, 0.0247, 296600, 6.3e-5, 2.02e-4, 0.0516, 1.55e-5, 1.36e-4, 0.0226],
        [67, 0.0204, 437270, 4.48e-5, 1.49e-4, 0.0452, 1.06e-5, 1.01e-4, 0.02],
      ],
      heavyAbove: 11,
      unprinted: [4, 6, 8, 11],
      note: HEXAGONS,
    },
    {
      name: "Table 2",
      caption: "Example 2 at order 2 on hexagons",
      scene: { example: "carreau-lshape", order: 2, parameters: { alpha: 1 }, mesh: { family: "hexagon" } },
      columns: {
        h: "shown",
        dofs: "shown",
        "gradient-l2": "rates",
        "pseudostress-l2": "rates",
        "pseudostress-hdiv": "rates",
        "velocity-l2": "rates",
        "pressure-l2": "rates",
        "pseudostress-star-hdiv": "rates",
      },
      rows: [
        [16, 0.0866, 48419, 9.62e-5, 4.32e-4, 0.0508, 4.09e-6, 2.98e-4, 0.0335],
        [30, 0.0462, 165627, 3.32e-5, 1.58e-4, 0.0341, 7.64e-7, 1.09e-4, 0.0231],
        [44, 0.0315, 352723, 2.01e-5, 9.18e-5, 0.0273, 2.65e-7, 6.33e-5, 0.0185],
        [55, 0.0247, 571227, 1.24e-5, 6.32e-5, 0.0236, 1.5e-7, 4.38e-5, 0.0161],
        [67, 0.0204, 842174, 9.85e-6, 4.76e-5, 0.021, 8.41e-8, 3.29e-5, 0.0144],
      ],
      heavyAbove: 11,
      unprinted: [4, 6, 8, 11],
      note: HEXAGONS,
    },
  ],
};

export default paper;
