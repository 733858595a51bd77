// A symmetric positive definite coefficient, given by one formula or by four.
import { formatPoint, InputError } from "../errors";
import { constant, type Expression } from "../expression/expression";
import { allocate } from "../linalg/pool";
import type { Cell } from "./cell";
import { type Coefficient, meanOf, valueAt } from "./forms";

export const asTensor = (A: readonly Expression[]): readonly Expression[] =>
  A.length === 1 ? [A[0], constant(0), constant(0), A[0]] : A;

const pointCount = (cell: Cell, A: readonly Coefficient[]): number =>
  A.every((entry) => typeof entry === "number") ? 1 : cell.rule().weights.length;

/** The coefficient on a cell. `name` is for the refusal of one that is not positive definite there. */
export function positiveOn(cell: Cell, formulas: readonly Expression[], name: string): readonly Coefficient[] {
  const A = cell.coefficients(formulas);
  const isScalar = A.length === 1;
  for (let p = pointCount(cell, A) - 1; p >= 0; p--) {
    const a = valueAt(A[0], p);
    const d = valueAt(A[A.length - 1], p);
    const b = isScalar ? 0 : valueAt(A[1], p);
    const skew = isScalar ? 0 : valueAt(A[2], p) - b;
    if (a > 0 && d > b * (b / a) && Math.abs(skew) <= 1e-12 * (a + d)) continue;
    const place = formatPoint(...cell.rule().points.map((axis) => axis[p]));
    const need = isScalar ? "positive" : "symmetric and positive definite";
    throw new InputError(`The ${name} must be ${need}, and is not at ${place}.`, { outlines: [cell.polygon] });
  }
  return A;
}

/** The inverse at the points of the cell's rule, with as many entries as A. */
export function inverseOn(cell: Cell, formulas: readonly Expression[], name: string): Coefficient[] {
  const A = positiveOn(cell, formulas, name);
  const count = pointCount(cell, A);
  const isScalar = A.length === 1;
  const [xx, xy, yy] = [allocate(count), allocate(count), allocate(count)];
  for (let p = 0; p < count; p++) {
    const a = valueAt(A[0], p);
    const d = valueAt(A[A.length - 1], p);
    const b = isScalar ? 0 : valueAt(A[1], p);
    const pivot = d - b * (b / a);
    xx[p] = d / a / pivot;
    xy[p] = -b / a / pivot;
    yy[p] = 1 / pivot;
  }
  const entries = isScalar ? [xx] : [xx, xy, xy, yy];
  return count === 1 ? entries.map((values) => values[0]) : entries;
}

/** The four entries of the mean over the cell. */
export function meanTensor(cell: Cell, A: readonly Coefficient[]): number[] {
  const means = A.map((entry) => meanOf(cell, entry));
  return A.length === 1 ? [means[0], 0, 0, means[0]] : means;
}

export const largestEigenvalue = ([a, b, , d]: readonly number[]): number =>
  (a + d) / 2 + (b === 0 ? Math.abs(a - d) / 2 : Math.hypot((a - d) / 2, b));

/** A v at the points of a rule. */
export function tensorTimes(A: readonly Coefficient[], v: readonly Float64Array[]): Float64Array[] {
  return v.map((component, i) => {
    const result = allocate(component.length);
    for (let p = 0; p < result.length; p++) {
      result[p] =
        A.length === 1
          ? valueAt(A[0], p) * component[p]
          : valueAt(A[2 * i], p) * v[0][p] + valueAt(A[2 * i + 1], p) * v[1][p];
    }
    return result;
  });
}
