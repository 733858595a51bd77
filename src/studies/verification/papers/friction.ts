import type { Paper } from "../paper";

const paper: Paper = {
  summary:
    "The paper prints two tables for this problem, both for its Example 1. The figures of Table 2, the largest errors, were not available to us, and it proves no rate for them.",
  errata: [
    "The Newton system (4.8) lacks a factor in its last term: the step of the sticking vertices.",
    "The two rows of Table 1 disagree at h = 1/32: 0.0098 × 32 is not 0.3008.",
  ],
  tables: [
    {
      name: "Table 1",
      caption: "Example 1 on relaxed Voronoi cells",
      scene: { example: "stick", order: 1, parameters: { g: 1 }, mesh: { family: "cvt" } },
      columns: { "h1-star": "rates" },
      rows: [
        [8, 0.0508],
        [16, 0.0217],
        [32, 0.0098],
        [64, 0.0047],
        [128, 0.0023],
      ],
      heavyAbove: 64,
      note: "The printed figures do not seem to follow from the paper's norm (5.1), so only the slope is compared. An independent implementation of (5.1) agrees with ours, and the norm's second term alone is close to the table.",
    },
  ],
};

export default paper;
