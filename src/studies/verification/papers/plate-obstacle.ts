import type { Paper } from "../paper";

const TRANSFER =
  "The paper does not say how the fine solution reaches the coarse mesh. Here the coarse DOFs are applied to its projection.";

const paper: Paper = {
  summary:
    "The paper prints a table for each of its two elements. Its errors are measured against a solution with n = 256, which runs on request, so a coarser one is offered too.",
  errata: ["The conforming stabilisation's weight h_ξ⁻² stands inside the sum over the vertices."],
  tables: [
    {
      name: "Table 1",
      caption: "the conforming element, against n = 64",
      scene: { example: "paraboloid", order: 2, parameters: { variant: "c1" }, mesh: { family: "quad" } },
      columns: { "energy-relative": "factor" },
      rows: [
        [4, 0.585],
        [8, 0.643],
        [16, 0.474],
      ],
      reference: 64,
      note: TRANSFER,
    },
    {
      name: "Table 1",
      caption: "the conforming element, against n = 256",
      scene: { example: "paraboloid", order: 2, parameters: { variant: "c1" }, mesh: { family: "quad" } },
      columns: { "energy-relative": "factor" },
      rows: [
        [4, 0.585],
        [8, 0.643],
        [16, 0.474],
        [32, 0.29],
        [64, 0.152],
      ],
      heavyAbove: 0,
      reference: 256,
      note: TRANSFER,
    },
    {
      name: "Table 2",
      caption: "the nonconforming element",
      scene: { example: "ring", order: 2, parameters: { variant: "nonconforming" }, mesh: { family: "quad" } },
      columns: { h2: "rates" },
      unprinted: [32, 64],
      note: "The figures of this table were not available to us, so the element is run against the proven rate, on an exact solution. The stabilisation's share of the error fades faster, so the slope comes down to 1 from above.",
    },
  ],
};

export default paper;
