// Refuses data that no incompressible flow can have.

import { formatPoint, InputError, SingularError } from "../../base/errors";
import { grad } from "../../expression/calculus";
import type { Inputs } from "../../expression/program";
import { maxAbs } from "../../linalg/dense/vector";
import { type Mesh, polygonOf } from "../../mesh/plane/mesh";
import type { Problem } from "../../problem/method";
import { floatingPieces } from "../../vem/constraints/floating-pieces";
import { edgesOf } from "../../vem/geometry/boundary";

/** With no drag and no side of the given kind, a piece of fluid could move at any uniform speed. */
export function requireFluidHeld({ mesh, parts }: Problem, kind: string): void {
  const loose = floatingPieces(mesh, edgesOf(parts(kind))).ofCell.indexOf(0);
  if (loose >= 0) throw looseFluidError(mesh, loose);
}

export const looseFluidError = (mesh: Mesh, cell: number): SingularError =>
  new SingularError(
    `The problem has no unique solution, as nothing holds the fluid around cell ${cell + 1}: give the velocity on one of its sides.`,
    { outlines: [polygonOf(mesh, cell)] },
  );

/** An exact velocity with a divergence solves no Stokes problem. A spread of cells is enough to tell. */
export function requireSolenoidal({ cells, exact }: Problem, inputs?: Inputs): void {
  if (!exact) return;
  const gradient = grad(exact.u);
  let size = 0;
  let worst = { divergence: 0, place: [0, 0] };
  for (let index = 0; index < cells.count; index += Math.ceil(cells.count / 64)) {
    const cell = cells.at(index);
    const values = cell.sample(gradient, inputs);
    size = Math.max(
      size,
      ...values.map(maxAbs),
      ...cell.sample(exact.u, inputs).map((v) => (1e-6 * maxAbs(v)) / cell.diameter),
    );
    for (const [p, slope] of values[0].entries()) {
      const divergence = slope + values[3][p];
      if (Math.abs(divergence) > Math.abs(worst.divergence))
        worst = { divergence, place: cell.rule().points.map((axis) => axis[p]) };
    }
  }
  if (Math.abs(worst.divergence) <= 1e-8 * size) return;
  throw new InputError(
    `The exact velocity must be free of divergence, which is ${Number(worst.divergence.toPrecision(3))} at ${formatPoint(...worst.place)}: take the curl of a stream function.`,
    { outlines: [worst.place] },
  );
}
