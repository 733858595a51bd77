import type { Paper } from "../paper";

const NORM =
  "The printed errors of σ and p contradict each other, as the errata say, so only their slopes are compared.";
const UNKNOWN_MESH = "The thesis does not describe its mesh, so only slopes are compared.";

const paper: Paper = {
  summary: "Chapter 5 prints six tables, all at order 1.",
  errata: [
    "In the matrix form of the projector's second step, ∇m stands for the printed div M, and the final shift has a minus sign.",
    "At order 1 there are 4 unknowns for each edge and 4 for each cell, as in the tables and not as in the text.",
    "The printed error of σ cannot be the stated norm: in four tables it is below √2 times that of p, which ‖τ‖² ≥ ½‖tr τ‖² rules out.",
  ],
  tables: [
    {
      name: "Table 5.1",
      caption: "Example 1 on triangles",
      scene: { example: "vortex", order: 1, parameters: { variant: "thesis", mu: 1 }, mesh: { family: "triangle" } },
      columns: { dofs: "exact", "velocity-l2": "digits", "pseudostress-l2": "rates", "pressure-l2": "rates" },
      rows: [
        [4, 352, 0.1826, 0.1028, 0.1212],
        [8, 1344, 0.09225, 0.02654, 0.03036],
        [16, 5248, 0.04624, 0.006712, 0.00766],
        [32, 20736, 0.02314, 0.001688, 0.001931],
        [64, 82432, 0.01157, 4.233e-4, 4.852e-4],
        [128, 328704, 0.005785, 1.06e-4, 1.217e-4],
        [256, 1312768, 0.002892, 2.653e-5, 3.047e-5],
      ],
      heavyAbove: 32,
      note: NORM,
    },
    {
      name: "Table 5.2",
      caption: "Example 1 on squares",
      scene: { example: "vortex", order: 1, parameters: { variant: "thesis", mu: 1 }, mesh: { family: "quad" } },
      columns: { dofs: "exact", "pseudostress-l2": "rates", "pressure-l2": "rates", "velocity-l2": "rates" },
      rows: [
        [4, 224, 0.06923, 0.04429, 0.07125],
        [8, 832, 0.01756, 0.008415, 0.03582],
        [16, 3200, 0.004347, 0.001658, 0.01792],
        [32, 12544, 0.001081, 3.684e-4, 0.008962],
        [64, 49664, 2.698e-4, 8.835e-5, 0.004481],
        [128, 197632, 6.74e-5, 2.18e-5, 0.002241],
        [256, 788480, 1.685e-5, 5.427e-6, 0.00112],
      ],
      heavyAbove: 32,
      note: "The printed errors of the velocity are below those of the best piecewise constant, so they cannot come from the printed example.",
    },
    {
      name: "Table 5.3",
      caption: "Example 2 on triangles",
      scene: {
        example: "source-lshape",
        order: 1,
        parameters: { variant: "thesis", mu: 1 },
        mesh: { family: "triangle" },
      },
      columns: { dofs: "exact", "velocity-l2": "digits", "pseudostress-l2": "rates", "pressure-l2": "rates" },
      rows: [
        [2, 272, 0.1131, 0.03866, 0.0377],
        [4, 1024, 0.05747, 0.009502, 0.007461],
        [8, 3968, 0.02888, 0.002507, 0.001851],
        [16, 15616, 0.01446, 6.419e-4, 4.549e-4],
        [32, 61952, 0.007231, 1.625e-4, 1.141e-4],
        [64, 246784, 0.003616, 4.1e-5, 2.867e-5],
        [128, 985088, 0.001808, 1.029e-5, 7.179e-6],
      ],
      heavyAbove: 16,
      note: NORM,
    },
    {
      name: "Table 5.4",
      caption: "Example 2 on distorted squares",
      scene: {
        example: "source-lshape",
        order: 1,
        parameters: { variant: "thesis", mu: 1 },
        mesh: { family: "distorted-quad" },
      },
      columns: { dofs: "exact", "pseudostress-l2": "rates", "pressure-l2": "rates", "velocity-l2": "rates" },
      rows: [
        [2, 176, 0.06059, 0.034, 0.1352],
        [4, 640, 0.01736, 0.008099, 0.07081],
        [8, 2432, 0.004347, 0.001352, 0.03584],
        [16, 9472, 0.001097, 3.182e-4, 0.01796],
        [32, 37376, 2.746e-4, 6.277e-5, 0.008997],
        [64, 148480, 6.873e-5, 1.328e-5, 0.004504],
        [128, 591872, 1.718e-5, 2.987e-6, 0.002253],
        [256, 2363392, 4.295e-6, 7.091e-7, 0.001127],
      ],
      heavyAbove: 16,
      note: UNKNOWN_MESH,
    },
    {
      name: "Table 5.5",
      caption: "Example 3 on triangles",
      scene: {
        example: "singular-pressure",
        order: 1,
        parameters: { variant: "thesis", mu: 1 },
        mesh: { family: "triangle" },
      },
      columns: { dofs: "exact", "velocity-l2": "digits", "pseudostress-l2": "rates", "pressure-l2": "rates" },
      rows: [
        [4, 352, 0.09552, 0.003626, 0.004324],
        [8, 1344, 0.04802, 0.001215, 0.001406],
        [16, 5248, 0.02405, 3.963e-4, 4.522e-4],
        [32, 20736, 0.01203, 1.275e-4, 1.444e-4],
        [64, 82432, 0.006014, 4.07e-5, 4.591e-5],
        [128, 328704, 0.003007, 1.293e-5, 1.454e-5],
        [256, 1312768, 0.001504, 4.093e-6, 4.598e-6],
      ],
      heavyAbove: 32,
      note: NORM,
    },
    {
      name: "Table 5.6",
      caption: "Example 3 on distorted squares",
      scene: {
        example: "singular-pressure",
        order: 1,
        parameters: { variant: "thesis", mu: 1 },
        mesh: { family: "distorted-quad" },
      },
      columns: { dofs: "exact", "pseudostress-l2": "rates", "pressure-l2": "rates", "velocity-l2": "rates" },
      rows: [
        [2, 64, 0.03147, 0.04258, 0.2254],
        [4, 224, 0.01084, 0.01453, 0.1181],
        [8, 832, 0.003374, 0.004618, 0.05987],
        [16, 3200, 0.00118, 0.001588, 0.03016],
        [32, 12544, 3.76e-4, 5.058e-4, 0.01508],
        [64, 49664, 1.175e-4, 1.592e-4, 0.007535],
        [128, 197632, 3.691e-5, 5.019e-5, 0.003768],
        [256, 788480, 1.162e-5, 1.582e-5, 0.001885],
      ],
      heavyAbove: 32,
      note: UNKNOWN_MESH,
    },
  ],
};

export default paper;
