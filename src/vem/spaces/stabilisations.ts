import { Matrix } from "../../linalg/dense/matrix";
import type { Polytope } from "../geometry/polytope";

/** What the recipes need of an H¹ element. */
interface Stabilised {
  cell: Polytope;
  order: number;
  size: number;
  boundarySize: number;
  remainder: Matrix;
  slopeRoot?(): Matrix;
}

export const H1_STABILISATIONS = ["dofi", "diagonal", "trace", "tangential"] as const;

/**
 * A matrix F such that the stabilisation of an H¹ form is FᵀF. The estimator needs this root, since uᵀ(FᵀF)u can round
 * to a negative number. `mean` is the coefficient's mean, and `consistency` the matrix that is being stabilised.
 */
export function stabilisationRoot(element: Stabilised, kind: string, mean: number, consistency: Matrix): Matrix {
  const { remainder: R } = element;
  const size = element.cell.dimension === 2 ? mean : mean * element.cell.diameter;
  if (kind === "tangential" && element.slopeRoot)
    return element
      .slopeRoot()
      .scaled(Math.sqrt(size * element.cell.diameter))
      .times(R);
  if (kind === "diagonal")
    return Matrix.from(R.rows, R.cols, (i, j) => Math.sqrt(Math.max(size, consistency.get(i, i))) * R.get(i, j));
  let weight = size;
  if (kind === "trace") {
    weight = 0;
    for (let i = 0; i < R.rows; i++) weight += consistency.get(i, i) / R.rows;
  }
  const rows = inMonomialMoments(element, R);
  return weight === 1 ? rows : rows.scaled(Math.sqrt(weight));
}

/** Rows of DOFs, with the interior ones taken against scaled monomials, as in the papers' "dofi-dofi" recipe. */
export function inMonomialMoments({ cell, order, boundarySize, size }: Stabilised, rows: Matrix): Matrix {
  if (order < 3) return rows;
  return Matrix.stack([
    rows.rowRange(0, boundarySize),
    cell.basis.scaledMonomials(order - 2).transposeTimes(rows.rowRange(boundarySize, size)),
  ]);
}
