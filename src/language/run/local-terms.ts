// One term's share of a local system: the load −Σₐ ∫ Fₐ · (test a), and the matrix Σ ∫ (test a) Jₐᵦ (trial b).
import { Matrix } from "../../linalg/dense/matrix";
import { type Coefficient, valueAt } from "../../vem/assembly/forms";
import type { PairSystem } from "../../vem/geometry/facets";
import type { Patch } from "./patch";
import type { Projection } from "./projections";

/** The entries of a term that share a test slot. `residual` and `value` are places among the term's values. */
export interface TestRow {
  test: Projection;
  residual?: number;
  tangent: { trial: Projection; value: number; weight: number }[];
}

/** In a cell, all is done on the polynomials' coefficients, so a constant factor needs no quadrature. */
function addInCell(
  rows: readonly TestRow[],
  values: readonly Coefficient[],
  patch: Patch,
  { matrix, load }: PairSystem,
): void {
  const { cell } = patch.cells[0];
  const { basis, measure } = cell;
  for (const { test, residual, tangent } of rows) {
    const offset = test.offsetOn(cell);
    if (offset < 0 || test.degree < 0) continue;
    const P = test.coefficients(cell);
    const F = residual === undefined ? 0 : values[residual];
    if (typeof F !== "number") {
      const share = P.applyTransposed(basis.moments(patch.rule, F, test.degree));
      for (let i = 0; i < P.cols; i++) load[offset + i] -= share[i];
    } else if (F !== 0) for (let i = 0; i < P.cols; i++) load[offset + i] -= F * measure * P.data[i];
    if (!matrix || tangent.length === 0) continue;
    const moments = new Matrix(P.rows, matrix.cols);
    for (const { trial, value, weight } of tangent) {
      const J = values[value];
      const column = trial.offsetOn(cell);
      if (J === 0 || column < 0 || trial.degree < 0) continue;
      const Q = trial.coefficients(cell);
      if (typeof J === "number") moments.add(Q.rowRange(0, Math.min(P.rows, Q.rows)), weight * J * measure, 0, column);
      else moments.add(basis.weightedMass(patch.rule, J, test.degree, trial.degree).times(Q), weight, 0, column);
    }
    matrix.rowRange(offset, offset + P.cols).addTransposeProduct(P, moments);
  }
}

function addAtPoints(
  rows: readonly TestRow[],
  values: readonly Coefficient[],
  patch: Patch,
  { matrix, load }: PairSystem,
): void {
  const { weights } = patch.rule;
  const placed = (projection: Projection): [offset: number, table: Matrix] | undefined => {
    const side = patch.cellOn(projection.slot.side, projection.space.covers);
    const offset = projection.offsetOn(side.cell);
    return offset < 0 || projection.degree < 0 ? undefined : [side.start + offset, patch.table(projection, side)];
  };
  for (const { test, residual, tangent } of rows) {
    const [offset = 0, T] = placed(test) ?? [];
    if (!T) continue;
    if (residual !== undefined) {
      const share = T.apply(weights.map((weight, p) => weight * valueAt(values[residual], p)));
      for (let i = 0; i < T.rows; i++) load[offset + i] -= share[i];
    }
    if (!matrix || tangent.length === 0) continue;
    const weighted = new Matrix(T.cols, matrix.cols);
    for (const { trial, value, weight } of tangent) {
      const [column = 0, U] = placed(trial) ?? [];
      for (let p = 0; U && p < T.cols; p++) {
        const factor = weight * weights[p] * valueAt(values[value], p);
        for (let j = 0; j < U.rows; j++) weighted.increase(p, column + j, factor * U.get(j, p));
      }
    }
    matrix.add(T.times(weighted), 1, offset, 0);
  }
}

export function addTerm(
  rows: readonly TestRow[],
  values: readonly Coefficient[],
  patch: Patch,
  local: PairSystem,
): void {
  (patch.isWholeCell ? addInCell : addAtPoints)(rows, values, patch, local);
}
