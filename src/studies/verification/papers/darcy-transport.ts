import type { Paper } from "../paper";

const paper: Paper = {
  summary:
    "The paper prints plots and no table, so our slopes stand beside the rates that it proves and plots. The time step shrinks with the mesh, and its degree is the order.",
  errata: [
    "The wells' exponent needs a minus sign. The printed strength of the central well does not balance the others, so it is rescaled, and the peaks differ from the paper's plots.",
    "The inflow load under (37) has lost a minus sign.",
    "The concentration needs the enhanced space, and the pressure converges at rate k.",
  ],
  tables: [
    {
      name: "Figure 2",
      caption: "order 1 on distorted hexagons",
      scene: { example: "smooth", order: 1, mesh: { family: "distorted-hexagon" } },
      columns: { err: "rates", "h1-final": "rates" },
      unprinted: [6, 12, 24],
    },
    {
      name: "Figure 2",
      caption: "order 2 on distorted hexagons",
      scene: { example: "smooth", order: 2, mesh: { family: "distorted-hexagon" } },
      columns: { err: "rates", "h1-final": "rates" },
      unprinted: [6, 12, 24],
    },
    {
      name: "Figure 2",
      caption: "order 1 on relaxed Voronoi cells",
      scene: { example: "smooth", order: 1, mesh: { family: "cvt" } },
      columns: { err: "rates", "h1-final": "rates" },
      unprinted: [6, 12, 24],
    },
    {
      name: "Figure 2",
      caption: "order 2 on relaxed Voronoi cells",
      scene: { example: "smooth", order: 2, mesh: { family: "cvt" } },
      columns: { err: "rates", "h1-final": "rates" },
      unprinted: [6, 12, 24],
    },
    {
      name: "Figure 2",
      caption: "order 1 on Voronoi cells",
      scene: { example: "smooth", order: 1, mesh: { family: "voronoi" } },
      columns: { err: "rates", "h1-final": "rates" },
      unprinted: [6, 12, 24],
    },
    {
      name: "Figure 2",
      caption: "order 2 on Voronoi cells",
      scene: { example: "smooth", order: 2, mesh: { family: "voronoi" } },
      columns: { err: "rates", "h1-final": "rates" },
      unprinted: [6, 12, 24, 48],
      heavyAbove: 24,
      note: "Random cells make the slope scatter, and without the heavy row it falls just short. From n = 24 to 48 it is 1.96.",
    },
  ],
};

export default paper;
