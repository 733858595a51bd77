import type { Paper } from "../paper";

const MESHES =
  "The paper's unstructured quadrilaterals cannot be rebuilt, so each row has a structured mesh of like size.";
const TOO_SMALL =
  "The printed H¹ errors are about half those of the best piecewise polynomial on such a mesh, so only their slope is compared.";

const paper: Paper = {
  summary:
    "The paper prints errors for two examples, at two wave numbers and two orders. The figures of Table 5 were not available to us. The finest rows are past the limit of the dense boundary block.",
  errata: [
    "The flux space is defined as discontinuous but expanded in continuous functions. The flux jumps at corners, so the discontinuous space is used.",
    "Section 6.1 integrates the double layer by plain Gauss rules, which fail at corners. Singular rules are used.",
    "The wave numbers to exclude are the Dirichlet eigenvalues of the whole region inside Γ, not those of the meshed domain.",
    "The formulas for the order of convergence are upside down.",
  ],
  tables: [
    {
      name: "Table 2",
      caption: "Example 1 with κ = 1 at order 1",
      scene: { example: "annulus", order: 1, parameters: { kappa: 1 }, mesh: { family: "quad" } },
      columns: { dofs: "shown", l2: "factor", h1: "rates" },
      rows: [
        [3, 104, 0.0164, 0.0522],
        [6, 368, 0.00452, 0.0259],
        [12, 1376, 0.00118, 0.0129],
        [24, 5312, 0.0003, 0.00644],
        [48, 20864, 7.56e-5, 0.00322],
        [96, 82688, 1.9e-5, 0.00161],
        [192, 329216, 4.75e-6, 0.000804],
        [384, 1313792, 1.19e-6, 0.000402],
      ],
      heavyAbove: 12,
      note: `${MESHES} ${TOO_SMALL}`,
    },
    {
      name: "Table 2",
      caption: "Example 1 with κ = 1 at order 2",
      scene: { example: "annulus", order: 2, parameters: { kappa: 1 }, mesh: { family: "quad" } },
      columns: { dofs: "shown", l2: "factor", h1: "rates" },
      rows: [
        [3, 368, 0.000583, 0.00607],
        [6, 1376, 7.23e-5, 0.00154],
        [12, 5312, 9e-6, 0.000388],
        [24, 20864, 1.12e-6, 9.72e-5],
        [48, 82688, 1.4e-7, 2.42e-5],
        [96, 329216, 1.75e-8, 6.07e-6],
        [192, 1313792, 2.2e-9, 1.52e-6],
      ],
      heavyAbove: 12,
      note: `${MESHES} ${TOO_SMALL}`,
    },
    {
      name: "Table 3",
      caption: "Example 1 with κ = 10 at order 1",
      scene: { example: "annulus", order: 1, parameters: { kappa: 10 }, mesh: { family: "quad" } },
      columns: { dofs: "shown", l2: "factor", h1: "factor" },
      rows: [
        [3, 104, 0.603, 0.577],
        [6, 368, 0.352, 0.392],
        [12, 1376, 0.133, 0.184],
        [24, 5312, 0.0376, 0.0788],
        [48, 20864, 0.00974, 0.0365],
        [96, 82688, 0.00246, 0.0178],
        [192, 329216, 0.000616, 0.00886],
        [384, 1313792, 0.000154, 0.00442],
      ],
      heavyAbove: 12,
      note: MESHES,
    },
    {
      name: "Table 3",
      caption: "Example 1 with κ = 10 at order 2",
      scene: { example: "annulus", order: 2, parameters: { kappa: 10 }, mesh: { family: "quad" } },
      columns: { dofs: "shown", l2: "factor", h1: "factor" },
      rows: [
        [3, 368, 0.257, 0.307],
        [6, 1376, 0.04, 0.0859],
        [12, 5312, 0.00437, 0.0218],
        [24, 20864, 0.000471, 0.00549],
        [48, 82688, 5.51e-5, 0.00138],
        [96, 329216, 6.75e-6, 0.000344],
        [192, 1313792, 8.39e-7, 8.61e-5],
      ],
      heavyAbove: 12,
      note: MESHES,
    },
    {
      name: "Table 6",
      caption: "Example 2 with κ = 10 at order 1",
      scene: { example: "square-frame", order: 1, parameters: { kappa: 10 }, mesh: { family: "quad" } },
      columns: { dofs: "shown", l2: "factor", h1: "factor" },
      rows: [
        [12, 120, 1.02, 1.05],
        [24, 432, 0.522, 0.643],
        [48, 1632, 0.16, 0.277],
        [96, 6336, 0.0422, 0.123],
        [192, 24960, 0.0107, 0.0592],
        [384, 99072, 0.00267, 0.0293],
        [768, 394752, 0.000668, 0.0146],
        [1536, 1575936, 0.000167, 0.00729],
      ],
      heavyAbove: 48,
      note: MESHES,
    },
    {
      name: "Table 6",
      caption: "Example 2 with κ = 10 at order 2",
      scene: { example: "square-frame", order: 2, parameters: { kappa: 10 }, mesh: { family: "quad" } },
      columns: { dofs: "shown", l2: "factor", h1: "factor" },
      rows: [
        [12, 432, 0.421, 0.554],
        [24, 1632, 0.0325, 0.125],
        [48, 6336, 0.00378, 0.0324],
        [96, 24960, 0.000455, 0.00816],
        [192, 99072, 5.62e-5, 0.00204],
        [384, 394752, 7.01e-6, 0.000511],
        [768, 1575936, 8.85e-7, 0.000128],
      ],
      heavyAbove: 24,
      note: MESHES,
    },
    {
      name: "Figure 5",
      caption: "Example 1 with chords at order 2",
      scene: { example: "annulus-straight", order: 2, parameters: { kappa: 1 }, mesh: { family: "quad" } },
      columns: { l2: "rates" },
      unprinted: [3, 6, 12],
      note: "The paper only plots this case, in which chords hold the rate at 2.",
    },
  ],
};

export default paper;
