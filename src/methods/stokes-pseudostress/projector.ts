// The thesis's projector onto the polynomials that look like a Stokes pseudostress: ∇curl w + qI.

import { solveDense } from "../../linalg/dense/dense-solve";
import { Matrix } from "../../linalg/dense/matrix";
import { blockDiagonal, remainderOf } from "../../vem/assembly/forms";
import { curlOf } from "../../vem/measure/plane-fields";
import { divergenceOf, gradientOf, type Polynomials, repeat, sumOf } from "../../vem/polynomials/polynomials";
import type { HDivElement } from "../../vem/spaces/hdiv-element";

export interface StokesProjector {
  /** Of both rows together. */
  projector: Polynomials;
  /** The stabilisation is rootᵀ root. */
  root: Matrix;
}

export const stokesProjector = (row: HDivElement): StokesProjector =>
  row.cell.keep("stokes projector", () => build(row));

function build(row: HDivElement): StokesProjector {
  const { cell, order: k } = row;
  const { basis } = cell;
  // The rows' projection keeps the moments against gradients, and only those are asked of it.
  const known = repeat(row.value, 2);

  const streams = Matrix.identity(basis.count(k + 2)).block(0, 3, basis.count(k + 2), basis.count(k + 2) - 3);
  const curls = curlOf({ cell, degree: k + 2, components: [streams] });
  const shears = gradientOf(curls);
  const stacked = Matrix.stack(shears.components);
  const weights = solveDense(stacked.transposeTimes(stacked), stacked.transposeTimes(Matrix.stack(known.components)));
  const Z = { ...shears, components: shears.components.map((component) => component.times(weights)) };

  // ∇q fits what is left of the divergence, and q's mean keeps ∫ tr.
  const slopes = Matrix.stack(basis.gradient(k));
  const stiffness = slopes.transposeTimes(slopes);
  const rest = slopes.transposeTimes(Matrix.stack(sumOf(repeat(row.divergence, 2), divergenceOf(Z), -1).components));
  stiffness.set(0, 0, 1);
  rest.add(known.components[0].rowRange(0, 1), 0.5).add(known.components[3].rowRange(0, 1), 0.5);
  const q = solveDense(stiffness, rest);
  Z.components[0].add(q);
  Z.components[3].add(q);

  const remainder = remainderOf(blockDiagonal(row.dofsOfBasis, 2), Matrix.stack(Z.components));
  const rows = [0, 1].map((i) => row.inMonomialMoments(remainder.rowRange(i * row.size, (i + 1) * row.size)));
  return { projector: Z, root: Matrix.stack(rows) };
}
