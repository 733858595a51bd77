import type { Paper } from "../paper";

const SEEDS = "The paper's seeds are not known, and its count of unknowns includes those of the boundary elements.";
const UNAVAILABLE =
  "The figures of this table were not available to us, so its case is run against the rate 1 that the paper reports.";

const paper: Paper = {
  summary:
    "The paper prints a table for each of two examples in the plane, at order 1 with both couplings. It has no computation in 3D.",
  errata: [
    "The tabulated error of λ is its L² norm, not the norm of H^−½ that the text announces.",
    "The tables fit the stabilisation by DOFs, and not the paper's own (3.8).",
    "In the plane u_e cannot be made both to decay and to have no net flux. It tends to a constant, which is solved for.",
    "The examples do not vanish on the hole, so their values are imposed there.",
    "The boundary errors in the first row of Table 2 (0.3831; 0.4289 and 0.06678) are far off the line of the others, and are left out.",
  ],
  tables: [
    {
      name: "Table 1",
      caption: "Example 1, two-field coupling",
      scene: { example: "square-frame", order: 1, parameters: { scheme: "two-field" }, mesh: { family: "quad" } },
      columns: { h1: "rates", "flux-l2": "rates" },
      unprinted: [16, 32, 64],
      rates: { "flux-l2": 1 },
      note: UNAVAILABLE,
    },
    {
      name: "Table 1",
      caption: "Example 1, three-field coupling",
      scene: { example: "square-frame", order: 1, parameters: { scheme: "three-field" }, mesh: { family: "quad" } },
      columns: { h1: "rates", "flux-l2": "rates" },
      unprinted: [16, 32, 64],
      rates: { "flux-l2": 1 },
      note: UNAVAILABLE,
    },
    {
      name: "Table 2",
      caption: "Example 2, two-field coupling",
      scene: { example: "circular-hole", order: 1, parameters: { scheme: "two-field" }, mesh: { family: "cvt" } },
      columns: { dofs: "shown", h1: "factor", "flux-l2": "factor" },
      rows: [
        [32, 1896, 0.7006, null],
        [48, 4169, 0.4654, 0.1399],
        [64, 7197, 0.3488, 0.1053],
        [96, 15720, 0.2331, 0.07046],
        [128, 27529, 0.1749, 0.05294],
        [192, 61032, 0.1166, 0.03537],
        [256, 107683, 0.08743, 0.02656],
        [384, 240512, 0.05825, 0.01774],
      ],
      heavyAbove: 64,
      note: SEEDS,
    },
    {
      name: "Table 2",
      caption: "Example 2, three-field coupling",
      scene: { example: "circular-hole", order: 1, parameters: { scheme: "three-field" }, mesh: { family: "cvt" } },
      columns: { dofs: "shown", h1: "factor", "flux-l2": "factor", "trace-half": "factor" },
      rows: [
        [32, 2028, 0.7007, null, null],
        [48, 4367, 0.4654, 0.14, 0.02729],
        [64, 7459, 0.3488, 0.1053, 0.01744],
        [96, 16110, 0.2331, 0.07047, 0.01021],
        [128, 28047, 0.1749, 0.05295, 0.006559],
        [192, 61806, 0.1166, 0.03537, 0.003699],
        [256, 108713, 0.08743, 0.02655, 0.002472],
        [384, 242054, 0.05825, 0.01772, 0.001349],
      ],
      heavyAbove: 64,
      note: SEEDS,
    },
  ],
};

export default paper;
