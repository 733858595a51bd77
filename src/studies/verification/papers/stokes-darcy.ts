import type { Paper } from "../paper";
import { UNAVAILABLE } from "../remarks";

const SEEDS = "The paper's seeds are not known. Our meshes have about as many cells.";

const paper: Paper = {
  summary: "The paper prints a table for each of its two exact solutions.",
  errata: [
    "Experiments 1 and 2 break the interface conditions, and need extra loads that the paper does not write out.",
    "The tabulated h is the root of the mean cell area, not the diameter that the text announces.",
    "In Experiment 3 the printed χ drives the fluid outwards, so its sign is reversed.",
    "In Experiment 4 the right wall has χ = 3.5 · 0.87, to fit the inlet.",
  ],
  tables: [
    {
      name: "Table 1",
      caption: "Experiment 1 on squares",
      scene: {
        example: "quiet-interface",
        order: 2,
        parameters: { mu: 1, kappa: 1, alpha: 1 },
        mesh: { family: "quad" },
      },
      columns: { dofs: "exact", total: "digits", "stream-h2": "digits", "pressure-h1": "digits" },
      rows: [
        [16, 613, 0.356, 0.277, 0.223],
        [32, 2245, 0.18, 0.139, 0.114],
        [64, 8581, 0.09, 0.0694, 0.0573],
        [128, 33541, 0.045, 0.0347, 0.0287],
      ],
      heavyAbove: 64,
    },
    {
      name: "Table 1",
      caption: "Experiment 1 on non-convex cells",
      scene: {
        example: "quiet-interface",
        order: 2,
        parameters: { mu: 1, kappa: 1, alpha: 1 },
        mesh: { family: "nonconvex" },
      },
      columns: { h: "shown", dofs: "shown", total: "rates", "stream-h2": "rates", "pressure-h1": "rates" },
      rows: [
        [24, 0.0283, 7505, 0.191, 0.17, 0.0888],
        [30, 0.0236, 10805, 0.162, 0.144, 0.0743],
        [36, 0.0202, 14705, 0.141, 0.125, 0.0638],
        [40, 0.0177, 19205, 0.124, 0.11, 0.0559],
      ],
      heavyAbove: 36,
      note: "The paper's cells have another shape, so only slopes are compared, at about the same numbers of cells.",
    },
    {
      name: "Table 1",
      caption: "Experiment 1 on relaxed Voronoi cells",
      scene: {
        example: "quiet-interface",
        order: 2,
        parameters: { mu: 1, kappa: 1, alpha: 1 },
        mesh: { family: "cvt" },
      },
      columns: { dofs: "shown", total: "factor", "stream-h2": "factor", "pressure-h1": "factor" },
      rows: [
        [22, 2131, 0.26, 0.207, 0.156],
        [32, 4222, 0.186, 0.148, 0.112],
        [46, 8347, 0.135, 0.108, 0.0801],
        [64, 16692, 0.0946, 0.0759, 0.0565],
      ],
      heavyAbove: 46,
      note: SEEDS,
    },
    {
      name: "Table 1",
      caption: "Experiment 1 on Voronoi cells",
      scene: {
        example: "quiet-interface",
        order: 2,
        parameters: { mu: 1, kappa: 1, alpha: 1 },
        mesh: { family: "voronoi" },
      },
      columns: { dofs: "shown", total: "factor", "stream-h2": "factor", "pressure-h1": "factor" },
      rows: [
        [22, 2122, 0.307, 0.252, 0.176],
        [32, 4224, 0.227, 0.185, 0.131],
        [46, 8347, 0.163, 0.135, 0.0921],
        [64, 16659, 0.118, 0.0955, 0.0698],
      ],
      heavyAbove: 46,
      note: SEEDS,
    },
    {
      name: "Table 2",
      caption: "Experiment 2 on squares",
      scene: { example: "active-interface", order: 2, mesh: { family: "quad" } },
      columns: { total: "rates", "stream-h2": "rates", "pressure-h1": "rates" },
      unprinted: [16, 32, 48],
      note: UNAVAILABLE,
    },
    {
      name: "Table 2",
      caption: "Experiment 2 on relaxed Voronoi cells",
      scene: { example: "active-interface", order: 2, mesh: { family: "cvt" } },
      columns: { total: "rates", "stream-h2": "rates", "pressure-h1": "rates" },
      unprinted: [16, 32, 48],
      note: UNAVAILABLE,
    },
  ],
};

export default paper;
