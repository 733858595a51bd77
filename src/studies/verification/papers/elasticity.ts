import type { Paper } from "../paper";

const paper: Paper = {
  summary: "No table of this paper is compared. Ours is run against the usual rates of the method.",
  errata: [],
  tables: [
    {
      name: "Proven rates",
      caption: "order 1 on relaxed Voronoi cells",
      scene: { example: "smooth", order: 1, mesh: { family: "cvt" } },
      columns: { h1: "rates", l2: "rates" },
      unprinted: [5, 10, 20],
    },
    {
      name: "Proven rates",
      caption: "order 2 on relaxed Voronoi cells",
      scene: { example: "smooth", order: 2, mesh: { family: "cvt" } },
      columns: { h1: "rates", l2: "rates" },
      unprinted: [5, 10, 20],
    },
    {
      name: "Proven rates",
      caption: "order 3 on relaxed Voronoi cells",
      scene: { example: "smooth", order: 3, mesh: { family: "cvt" } },
      columns: { h1: "rates", l2: "rates" },
      unprinted: [5, 10, 20],
    },
    {
      name: "Proven rates",
      caption: "order 4 on relaxed Voronoi cells",
      scene: { example: "smooth", order: 4, mesh: { family: "cvt" } },
      columns: { h1: "rates", l2: "rates" },
      unprinted: [5, 10, 20],
    },
  ],
};

export default paper;
