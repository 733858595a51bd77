import type { Paper } from "../paper";

const paper: Paper = {
  summary:
    "The paper has only pictures for this problem, so ours is run against the rate that it proves, on an exact solution that sticks and slips.",
  errata: ["In (3.12) the body sticks where |σ_τ| < g, not where |σ_τ| = g."],
  tables: [
    {
      name: "Proven rate",
      caption: "squares",
      scene: { example: "stick-slip", order: 1, mesh: { family: "quad" } },
      columns: { h1: "rates" },
      unprinted: [8, 16, 32],
    },
    {
      name: "Proven rate",
      caption: "relaxed Voronoi cells",
      scene: { example: "stick-slip", order: 1, mesh: { family: "cvt" } },
      columns: { h1: "rates" },
      unprinted: [8, 16, 32],
    },
  ],
};

export default paper;
