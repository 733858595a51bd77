import type { Paper } from "../paper";
import { UNAVAILABLE } from "../remarks";

const paper: Paper = {
  summary: "The paper prints a table of errors for each of the orders 1 and 2.",
  errata: [
    "It leaves the edge moments' basis open. Its figures need the powers of a coordinate from −1 to 1, which the stabilisation uses.",
    "Its column ‖u − u_h‖₁,ₕ is the discrete energy of the distance from the interpolant, not the H¹ error.",
  ],
  tables: [
    {
      name: "Table 2",
      caption: "order 1 on squares",
      scene: { example: "trig-vortex", order: 1, parameters: { nu: 1 }, mesh: { family: "quad" } },
      columns: { "velocity-energy": "digits", "pressure-l2": "digits" },
      rows: [
        [4, 2.845695, 0.59879],
        [8, 1.651608, 0.421732],
        [16, 0.892647, 0.163256],
        [32, 0.458256, 0.048681],
        [64, 0.230821, 0.013546],
        [128, 0.115635, 0.004265],
      ],
      note: "The last two pressures are smaller than printed, and every other figure is within 0.3%. The pressure error is made of the best approximation by constants, 0.2317/n, and a part orthogonal to it. From n = 32 to 64 to 128 that part falls by 3.79 and 3.94 here, on its way to 4, and by 3.69 and 3.38 in the paper. That points to a small extra error in the paper's finest solves.",
    },
    {
      name: "Table 2",
      caption: "order 1 on relaxed Voronoi cells",
      scene: { example: "trig-vortex", order: 1, parameters: { nu: 1 }, mesh: { family: "cvt" } },
      columns: { "velocity-energy": "factor", "pressure-l2": "factor" },
      rows: [
        [4, 2.753576, 0.352205],
        [8, 1.346626, 0.246256],
        [16, 0.684363, 0.108511],
        [32, 0.342726, 0.048422],
        [64, 0.17219, 0.020238],
        [128, 0.086638, 0.009872],
      ],
      heavyAbove: 64,
      note: "The paper's seeds are not known.",
    },
    {
      name: "Table 3",
      caption: "order 2 on squares",
      scene: { example: "trig-vortex", order: 2, mesh: { family: "quad" } },
      columns: { "velocity-energy": "rates", "pressure-l2": "rates" },
      unprinted: [16, 32],
      note: UNAVAILABLE,
    },
    {
      name: "Table 3",
      caption: "order 2 on relaxed Voronoi cells",
      scene: { example: "trig-vortex", order: 2, mesh: { family: "cvt" } },
      columns: { "velocity-energy": "rates", "pressure-l2": "rates" },
      unprinted: [16, 32],
      note: UNAVAILABLE,
    },
  ],
};

export default paper;
