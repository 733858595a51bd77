import type { Paper } from "../paper";

const paper: Paper = {
  summary:
    "The paper is theory only, so ours is run against the rate k + 1 − m that it proves in the broken Hᵐ seminorm.",
  errata: ["Its scaling of the DOFs is 0/0 at a vertex, and is taken as 1."],
  tables: [
    {
      name: "Proven rates",
      caption: "m = 1 at order 1 on relaxed Voronoi cells",
      scene: { example: "sine-power", order: 1, parameters: { m: 1 }, mesh: { family: "cvt" } },
      columns: { h1: "rates" },
      unprinted: [8, 16, 32],
    },
    {
      name: "Proven rates",
      caption: "m = 1 at order 2 on relaxed Voronoi cells",
      scene: { example: "sine-power", order: 2, parameters: { m: 1 }, mesh: { family: "cvt" } },
      columns: { h1: "rates" },
      unprinted: [8, 16, 32],
    },
    {
      name: "Proven rates",
      caption: "m = 2 at order 2 on relaxed Voronoi cells",
      scene: { example: "sine-power", order: 2, parameters: { m: 2 }, mesh: { family: "cvt" } },
      columns: { h2: "rates" },
      unprinted: [8, 16, 32],
    },
    {
      name: "Proven rates",
      caption: "m = 2 at order 3 on relaxed Voronoi cells",
      scene: { example: "sine-power", order: 3, parameters: { m: 2 }, mesh: { family: "cvt" } },
      columns: { h2: "rates" },
      unprinted: [8, 16, 32],
    },
    {
      name: "Proven rates",
      caption: "m = 2 at order 4 on relaxed Voronoi cells",
      scene: { example: "sine-power", order: 4, parameters: { m: 2 }, mesh: { family: "cvt" } },
      columns: { h2: "rates" },
      unprinted: [8, 16, 32],
    },
    {
      name: "Proven rates",
      caption: "m = 1 at order 1 on cubes",
      scene: { example: "sine-power", order: 1, parameters: { m: 1 }, mesh: { family: "cube" } },
      columns: { h1: "rates" },
      unprinted: [4, 6, 8],
      heavyAbove: 6,
    },
    {
      name: "Proven rates",
      caption: "m = 2 at order 2 on cubes",
      scene: { example: "sine-power", order: 2, parameters: { m: 2 }, mesh: { family: "cube" } },
      columns: { h2: "rates" },
      unprinted: [4, 6, 8],
      heavyAbove: 6,
    },
    {
      name: "Proven rates",
      caption: "m = 3 at order 3 on cubes",
      scene: { example: "sine-power", order: 3, parameters: { m: 3 }, mesh: { family: "cube" } },
      columns: { h3: "rates" },
      unprinted: [4, 6, 8],
      heavyAbove: 6,
    },
  ],
};

export default paper;
