import type { Paper } from "../paper";

const paper: Paper = {
  summary: "The paper has no test of this scheme, so ours is run against the rates that it proves.",
  errata: [
    "The equation has +Ku, with K the drag and not the permeability, and the load has K⁻¹f.",
    "The κ₂ terms live on the boundary of the domain, not of every cell.",
    "tr τ and div v are replaced by their projections where they meet D.",
    "The velocity's stabilisation, printed with no weight, is scaled by κ₁μ.",
  ],
  tables: [
    {
      name: "Proven rates",
      caption: "order 0 on relaxed Voronoi cells",
      scene: { example: "source-flow", order: 0, mesh: { family: "cvt" } },
      columns: {
        "pseudostress-l2": "rates",
        "velocity-h1": "rates",
        "pressure-l2": "rates",
        "pseudostress-star-hdiv": "rates",
      },
      unprinted: [8, 16, 32],
    },
    {
      name: "Proven rates",
      caption: "order 1 on relaxed Voronoi cells",
      scene: { example: "source-flow", order: 1, mesh: { family: "cvt" } },
      columns: {
        "pseudostress-l2": "rates",
        "velocity-h1": "rates",
        "pressure-l2": "rates",
        "pseudostress-star-hdiv": "rates",
      },
      unprinted: [6, 12, 18],
    },
    {
      name: "Proven rates",
      caption: "order 2 on relaxed Voronoi cells",
      scene: { example: "source-flow", order: 2, mesh: { family: "cvt" } },
      columns: {
        "pseudostress-l2": "rates",
        "velocity-h1": "rates",
        "pressure-l2": "rates",
        "pseudostress-star-hdiv": "rates",
      },
      unprinted: [4, 8, 12],
    },
  ],
};

export default paper;
