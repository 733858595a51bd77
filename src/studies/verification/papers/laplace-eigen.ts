import type { Paper } from "../paper";

const paper: Paper = {
  summary:
    "No printed figure is compared. The rates are those that the paper proves, on the square, whose modes are known.",
  errata: [],
  tables: [1, 2, 3].map((order) => ({
    name: "Proven rates",
    caption: `order ${order} on relaxed Voronoi cells`,
    scene: { example: "square", order, mesh: { family: "cvt" } },
    columns: { "eigenvalue-error": "rates", h1: "rates", l2: "rates" },
    unprinted: [8, 16, 32],
  })),
};

export default paper;
