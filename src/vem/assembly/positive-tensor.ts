// A symmetric positive definite coefficient, given by one formula or entry by entry.
import { formatPoint, InputError } from "../../base/errors";
import { constant, type Expression } from "../../expression/expression";
import { cholesky } from "../../linalg/dense/dense-solve";
import { Matrix } from "../../linalg/dense/matrix";
import { allocate } from "../../linalg/dense/pool";
import { maxAbs } from "../../linalg/dense/vector";
import type { Cell } from "../geometry/cell";
import type { Polytope } from "../geometry/polytope";
import { type Coefficient, meanOf, valueAt } from "./forms";

export const asTensor = (A: readonly Expression[], dimension = 2): readonly Expression[] =>
  A.length > 1 ? A : Array.from({ length: dimension ** 2 }, (_, i) => (i % (dimension + 1) === 0 ? A[0] : constant(0)));

const pointCount = (cell: Polytope, A: readonly Coefficient[]): number =>
  A.every((entry) => typeof entry === "number") ? 1 : cell.rule().weights.length;

function isPositiveAt(A: readonly Coefficient[], p: number): boolean {
  if (A.length === 1) return valueAt(A[0], p) > 0;
  const size = Math.sqrt(A.length);
  const matrix = Matrix.from(size, size, (i, j) => valueAt(A[size * i + j], p));
  const skew = matrix.transposed().add(matrix, -1);
  return maxAbs(skew.data) <= 2e-12 * maxAbs(matrix.data) && cholesky(matrix) !== undefined;
}

/** The coefficient on a cell. `name` is for the refusal of one that is not positive definite there. */
export function positiveOn(cell: Polytope, formulas: readonly Expression[], name: string): readonly Coefficient[] {
  const A = cell.coefficients(formulas);
  for (let p = pointCount(cell, A) - 1; p >= 0; p--) {
    if (isPositiveAt(A, p)) continue;
    const place = formatPoint(...cell.rule().points.map((axis) => axis[p]));
    const need = A.length === 1 ? "positive" : "symmetric and positive definite";
    throw new InputError(`The ${name} must be ${need}, and is not at ${place}.`, { outlines: cell.outlines });
  }
  return A;
}

/** The mean over the cell of the diagonal's mean. */
export function meanSize(cell: Polytope, A: readonly Coefficient[]): number {
  if (A.length === 1) return meanOf(cell, A[0]);
  return (
    A.reduce<number>((sum, entry, i) => (i % (cell.dimension + 1) === 0 ? sum + meanOf(cell, entry) : sum), 0) /
    cell.dimension
  );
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
