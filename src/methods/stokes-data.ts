// Refuses data that no incompressible flow can have.
import { formatPoint, InputError } from "../errors";
import { grad } from "../expression/calculus";
import { evaluate } from "../expression/evaluate";
import type { Inputs } from "../expression/program";
import { dot, maxAbs } from "../linalg/vector";
import { cellBeside } from "../mesh/mesh";
import type { Side } from "../vem/edge";
import type { Problem } from "./method";

/** An exact velocity with a divergence solves no Stokes problem. A spread of cells is enough to tell. */
export function requireSolenoidal({ cells, exact }: Problem, inputs?: Inputs): void {
  if (!exact) return;
  const gradient = grad(exact.u);
  let size = 0;
  let worst = { value: 0, cell: 0 };
  for (let cell = 0; cell < cells.count; cell += 1 + (cells.count >> 6)) {
    const entries = evaluate(gradient, cells.at(cell).rule().points, inputs);
    const value = maxAbs(entries[0].map((entry, p) => entry + entries[3][p]));
    size = Math.max(size, ...entries.map(maxAbs));
    if (value > worst.value) worst = { value, cell };
  }
  if (worst.value <= 1e-8 * size) return;
  const { centroid, polygon } = cells.at(worst.cell);
  throw new InputError(
    `The exact velocity must be free of divergence, and is not near ${formatPoint(...centroid)}: take the curl of a stream function.`,
    { outlines: [polygon] },
  );
}

/** What enters a piece with no outflow must leave it. */
export function requireNoNetFlux({ cells, mesh, partOf }: Problem, edges: readonly number[], inputs?: Inputs): void {
  let net = 0;
  let gross = 0;
  for (const edge of edges) {
    const side = cells.at(cellBeside(mesh, edge)).sides.find(({ index }) => index === edge) as Side;
    const { points, weights } = side.rule(cells.dataDegree);
    const [gx, gy] = evaluate(partOf(edge).value, points, { ...inputs, ...side.inputs });
    net += side.outward[0] * dot(weights, gx) + side.outward[1] * dot(weights, gy);
    gross += dot(
      weights,
      gx.map((value, p) => Math.hypot(value, gy[p])),
    );
  }
  if (Math.abs(net) <= 1e-2 * gross) return;
  throw new InputError(
    `The problem has no solution, as the boundary velocity has a net outflow of ${Number(net.toPrecision(3))}: balance it, or make a side an outflow.`,
  );
}
