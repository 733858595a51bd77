import type { Paper } from "../paper";
import { UNAVAILABLE } from "../remarks";

const GAP =
  "This is the paper's own mesh, and the cause of the gap is not known. An independent implementation has the same gap.";
const OTHER_CELLS = "The paper's mesh is not described in full, and ours has other cells.";

const paper: Paper = {
  summary: "The paper prints a table for each order of the flux, and plots of its robustness.",
  errata: [
    "The sign of ℓ is that of (2.10b), not of (2.6b), and the traction is added to (2.6a).",
    "M = 11.57701 is the largest value of the diffusion tensor's inverse, not of that tensor's norm.",
    "A cell has two inner displacement DOFs, as the paper's tables confirm, not three.",
  ],
  tables: [
    {
      name: "Table 6.1",
      caption: "order 0 on squares",
      scene: { example: "smooth", order: 0, mesh: { family: "quad" } },
      columns: { total: "rates" },
      unprinted: [8, 16],
      note: UNAVAILABLE,
    },
    {
      name: "Table 6.1",
      caption: "order 0 on relaxed Voronoi cells",
      scene: { example: "smooth", order: 0, mesh: { family: "cvt" } },
      columns: { total: "rates" },
      unprinted: [8, 16],
      note: UNAVAILABLE,
    },
    {
      name: "Table 6.2",
      caption: "order 1 on squares",
      scene: { example: "smooth", order: 1, parameters: { M: 11.57701 }, mesh: { family: "quad" } },
      columns: { dofs: "exact", total: "factor", iterations: "shown" },
      rows: [
        [8, 1442, 0.0814, 3],
        [12, 3170, 0.0362, 3],
        [16, 5570, 0.0203, 3],
        [20, 8642, 0.013, 3],
      ],
      note: GAP,
    },
    {
      name: "Table 6.2",
      caption: "order 1 on criss-cross triangles",
      scene: { example: "smooth", order: 1, parameters: { M: 11.57701 }, mesh: { family: "crisscross" } },
      columns: { dofs: "exact", total: "factor", iterations: "shown" },
      rows: [
        [8, 4706, 0.027, 3],
        [12, 10514, 0.0118, 3],
        [16, 18626, 0.00662, 3],
        [20, 29042, 0.00422, 3],
      ],
      heavyAbove: 12,
      note: GAP,
    },
    {
      name: "Table 6.2",
      caption: "order 1 on non-convex cells",
      scene: { example: "smooth", order: 1, parameters: { M: 11.57701 }, mesh: { family: "nonconvex" } },
      columns: { dofs: "shown", total: "factor", iterations: "shown" },
      rows: [
        [8, 2114, 0.0967, 3],
        [12, 4754, 0.0427, 3],
        [16, 8450, 0.0239, 3],
        [20, 13202, 0.0153, 3],
      ],
      heavyAbove: 16,
      note: OTHER_CELLS,
    },
    {
      name: "Table 6.2",
      caption: "order 1 on relaxed Voronoi cells",
      scene: { example: "smooth", order: 1, parameters: { M: 11.57701 }, mesh: { family: "cvt" } },
      columns: { dofs: "shown", total: "factor", iterations: "shown" },
      rows: [
        [8, 1730, 0.081, 3],
        [12, 3878, 0.0359, 3],
        [16, 6866, 0.0204, 3],
        [20, 10790, 0.0125, 3],
      ],
      note: OTHER_CELLS,
    },
    {
      name: "Table 6.2",
      caption: "order 1 on Voronoi cells",
      scene: { example: "smooth", order: 1, parameters: { M: 11.57701 }, mesh: { family: "voronoi" } },
      columns: { dofs: "shown", total: "rates", iterations: "shown" },
      rows: [
        [8, 1730, 0.117, 3],
        [12, 3878, 0.0519, 3],
        [16, 6866, 0.03, 3],
        [20, 10790, 0.0188, 3],
      ],
      note: OTHER_CELLS,
    },
    {
      name: "Table 6.2",
      caption: "order 1 on kangaroos",
      scene: { example: "smooth", order: 1, parameters: { M: 11.57701 }, mesh: { family: "kangaroo" } },
      columns: { dofs: "shown", total: "rates", iterations: "shown" },
      rows: [
        [8, 2126, 0.143, 4],
        [12, 4775, 0.0613, 4],
        [16, 8482, 0.0338, 3],
        [20, 13247, 0.0214, 3],
      ],
      heavyAbove: 12,
      note: OTHER_CELLS,
    },
    {
      name: "Figures 6.4 and 6.5",
      caption: "λ = 10⁸ on squares",
      scene: { example: "robustness", order: 1, parameters: { lambda: 1e8 }, mesh: { family: "quad" } },
      columns: { total: "rates" },
      unprinted: [6, 12],
    },
    {
      name: "Figures 6.4 and 6.5",
      caption: "μ = 10⁴ on squares",
      scene: { example: "robustness", order: 1, parameters: { mu: 10000 }, mesh: { family: "quad" } },
      columns: { total: "rates" },
      unprinted: [6, 12],
    },
    {
      name: "Figures 6.4 and 6.5",
      caption: "θ = 10⁻⁸ on squares",
      scene: { example: "robustness", order: 1, parameters: { theta: 1e-8 }, mesh: { family: "quad" } },
      columns: { total: "rates" },
      unprinted: [6, 12],
    },
  ],
};

export default paper;
