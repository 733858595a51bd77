import { Matrix } from "../../linalg/dense/matrix";
import type { Rule } from "../geometry/quadrature";

/** A rule on a cell or side, and tables with a row for each of the global DOFs named and a column for each point. */
export interface TablePiece<Name extends string> {
  dofs: Int32Array;
  rule: Rule;
  tables: Partial<Record<Name, Matrix>>;
}

export function concatenate(arrays: readonly ArrayLike<number>[]): Float64Array {
  const result = new Float64Array(arrays.reduce((length, array) => length + array.length, 0));
  let at = 0;
  for (const array of arrays) {
    result.set(array, at);
    at += array.length;
  }
  return result;
}

/** A copy that does not keep alive the shared slab that a cell's scratch work lies in. */
export const detached = ({ rows, cols, data }: Matrix): Matrix => new Matrix(rows, cols, data.slice());

/** The basis functions at the points of many rules, for loads and errors that are needed anew at every time. */
export class PointTable<Name extends string> implements Rule {
  readonly points: Float64Array[];
  readonly weights: Float64Array;

  constructor(private readonly pieces: readonly TablePiece<Name>[]) {
    this.points = [0, 1].map((axis) => concatenate(pieces.map(({ rule }) => rule.points[axis])));
    this.weights = concatenate(pieces.map(({ rule }) => rule.weights));
  }

  /** The function with these DOFs at all points. */
  valuesOf(name: Name, x: Float64Array): Float64Array {
    const result = new Float64Array(this.weights.length);
    let start = 0;
    for (const { dofs, tables } of this.pieces) {
      const { data, cols } = tables[name] as Matrix;
      for (let i = 0; i < dofs.length; i++) {
        const value = x[dofs[i]];
        for (let p = 0; p < cols; p++) result[start + p] += value * data[i * cols + p];
      }
      start += cols;
    }
    return result;
  }

  /** Adds to a global vector each basis function's integral against a density that is given at all points. */
  addLoad(name: Name, density: Float64Array, target: Float64Array): Float64Array {
    const { weights } = this;
    let start = 0;
    for (const { dofs, tables } of this.pieces) {
      const { data, cols } = tables[name] as Matrix;
      for (let i = 0; i < dofs.length; i++) {
        let sum = 0;
        for (let p = 0; p < cols; p++) sum += data[i * cols + p] * weights[start + p] * density[start + p];
        target[dofs[i]] += sum;
      }
      start += cols;
    }
    return target;
  }
}
