import type { Paper } from "../paper";

const paper: Paper = {
  summary: "The paper is theory only, so ours is run against the rates that it proves, for orders from 2p − 1.",
  errata: [
    "Its cell form gives every harmonic polynomial zero energy, so its projector is singular for p ≥ 2. The form here has all derivatives of order m, which gives the same global problem when the edges are clamped.",
    "Its strong form lacks the sign (−1)ᵖ.",
  ],
  tables: [
    {
      name: "Proven rates",
      caption: "p = 1 at order 1 on relaxed Voronoi cells",
      scene: { example: "sine-power", order: 1, parameters: { p: 1 }, mesh: { family: "cvt" } },
      columns: { l2: "rates", h1: "rates" },
      unprinted: [6, 12, 24],
    },
    {
      name: "Proven rates",
      caption: "p = 1 at order 2 on relaxed Voronoi cells",
      scene: { example: "sine-power", order: 2, parameters: { p: 1 }, mesh: { family: "cvt" } },
      columns: { l2: "rates", h1: "rates" },
      unprinted: [6, 12, 24],
    },
    {
      name: "Proven rates",
      caption: "p = 2 at order 3 on relaxed Voronoi cells",
      scene: { example: "sine-power", order: 3, parameters: { p: 2 }, mesh: { family: "cvt" } },
      columns: { l2: "rates", h1: "rates", h2: "rates" },
      unprinted: [6, 12, 24],
    },
    {
      name: "Proven rates",
      caption: "p = 2 at order 4 on relaxed Voronoi cells",
      scene: { example: "sine-power", order: 4, parameters: { p: 2 }, mesh: { family: "cvt" } },
      columns: { l2: "rates", h1: "rates", h2: "rates" },
      unprinted: [6, 12, 24],
    },
    {
      name: "Proven rates",
      caption: "p = 3 at order 5 on relaxed Voronoi cells",
      scene: { example: "sine-power", order: 5, parameters: { p: 3 }, mesh: { family: "cvt" } },
      columns: { l2: "rates", h1: "rates", h2: "rates", h3: "rates" },
      unprinted: [8, 12, 16],
    },
  ],
};

export default paper;
