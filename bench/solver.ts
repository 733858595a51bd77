import { formatCount } from "../src/base/errors";
import type { SceneInput } from "../src/scene/schema";
import { type Case, type Measurement, measure } from "./measure";
import { heading, megabytes, ratio, row, seconds } from "./report";

const voronoi = (cells: number): SceneInput["mesh"] => ({ family: "voronoi", n: Math.round(Math.sqrt(cells)) });

const CASES: [string, Case][] = [
  ["Poisson, order 1, 100,000 cells", { order: 1, mesh: voronoi(1e5) }],
  ["Poisson, order 3, 10,000 cells", { order: 3, mesh: voronoi(1e4) }],
  ["Poisson in 3D, order 1, 46³ cubes", { order: 1, mesh: { family: "cube", n: 46 } }],
  ["Saddle point: darcy-mixed, order 0", { method: "darcy-mixed", order: 0, mesh: voronoi(25_000) }],
  [
    "Unsymmetric: darcy-transport, order 1",
    {
      method: "darcy-transport",
      example: "smooth",
      order: 1,
      parameters: { steps: 1 },
      lastSystemOnly: true,
      mesh: voronoi(25_000),
    },
  ],
];

export function benchSolver(): void {
  heading(
    "The solver against Octave's backslash",
    "system",
    "unknowns",
    "assemble",
    "solve",
    "Octave",
    "solve ÷ Octave",
    "(assemble + solve) ÷ Octave",
  );
  for (const [title, scene] of CASES) {
    const { dofs, seconds: own, octave } = measure(scene, { withOctave: true });
    row(
      title,
      formatCount(dofs),
      scene.lastSystemOnly ? "" : seconds(own.assemble),
      seconds(own.solve),
      seconds(octave),
      ratio(own.solve, octave),
      scene.lastSystemOnly ? "" : ratio(own.assemble + own.solve, octave),
    );
  }
}

export function benchGrowth(): void {
  heading("Ten times the cells (Poisson, order 1, Voronoi)", "measure", "10,000 cells", "100,000 cells", "growth");
  const [small, large] = [1e4, 1e5].map((cells) => measure({ order: 1, mesh: voronoi(cells) }));
  const compare = (title: string, figure: (of: Measurement) => number, format: (value: number) => string): void =>
    row(title, format(figure(small)), format(figure(large)), ratio(figure(large), figure(small)));
  compare("meshing", (of) => of.seconds.mesh, seconds);
  compare("assemble + solve", (of) => of.seconds.assemble + of.seconds.solve, seconds);
  compare("all, with errors and estimator", (of) => of.seconds.total, seconds);
  compare("peak memory", (of) => of.bytes, megabytes);
}
