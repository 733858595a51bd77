import type { Paper } from "../paper";

const paper: Paper = {
  summary:
    "The paper is theory only, so ours is run against the rates in space that it proves. The example is linear in time, and so has no error in time.",
  errata: [],
  tables: [
    {
      name: "Proven rates",
      caption: "order 2 on distorted squares",
      scene: { example: "growing-vortex", order: 2, parameters: { steps: 2 }, mesh: { family: "distorted-quad" } },
      columns: { "velocity-l2": "rates", "velocity-h1": "rates", "pressure-l2": "rates" },
      unprinted: [12, 24],
    },
    {
      name: "Proven rates",
      caption: "order 2 on relaxed Voronoi cells",
      scene: { example: "growing-vortex", order: 2, parameters: { steps: 2 }, mesh: { family: "cvt" } },
      columns: { "velocity-l2": "rates", "velocity-h1": "rates", "pressure-l2": "rates" },
      unprinted: [12, 24],
    },
    {
      name: "Proven rates",
      caption: "order 3 on distorted squares",
      scene: { example: "growing-vortex", order: 3, parameters: { steps: 2 }, mesh: { family: "distorted-quad" } },
      columns: { "velocity-l2": "rates", "velocity-h1": "rates", "pressure-l2": "rates" },
      unprinted: [12, 24],
    },
    {
      name: "Proven rates",
      caption: "order 3 on relaxed Voronoi cells",
      scene: { example: "growing-vortex", order: 3, parameters: { steps: 2 }, mesh: { family: "cvt" } },
      columns: { "velocity-l2": "rates", "velocity-h1": "rates", "pressure-l2": "rates" },
      unprinted: [12, 24],
    },
  ],
};

export default paper;
