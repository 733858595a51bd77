import type { Paper } from "../paper";

const paper: Paper = {
  summary:
    "The paper prints a table for each of its two solutions. The figures of Table II were not available to us, and it proves no rate.",
  errata: ["The initial gap belongs inside j in (94)."],
  tables: [
    {
      name: "Table I",
      caption: "the arch on triangles",
      scene: { example: "arch", order: 1, mesh: { family: "triangle" } },
      columns: { "contact-l2": "trend", energy: "trend", iterations: "shown" },
      rows: [
        [10, 0.0077, -0.00471, 44],
        [20, 0.0041, -0.00484, 61],
        [40, 6.5e-4, -0.00493, 114],
        [60, null, -0.00496, 146],
      ],
      reference: 60,
      note: "The paper gives neither E and ν nor the figures of its law, so only the trend can be followed. Our steps are fewer because the bundle method takes the stiffness as its metric.",
    },
  ],
};

export default paper;
