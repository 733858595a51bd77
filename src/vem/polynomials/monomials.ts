import type { Points } from "../../expression/program";
import { Matrix } from "../../linalg/dense/matrix";

/** The dimension of the polynomials up to a degree; zero for a negative degree. */
export function polynomialCount(degree: number, dimension = 2): number {
  let count = degree < 0 ? 0 : 1;
  for (let d = 1; d <= dimension; d++) count = (count * (degree + d)) / d;
  return Math.abs(count);
}

/** The monomials by rising degree: 1, x, y, x², xy, y², ... Each but the first is its parent times one coordinate. */
export interface MonomialTable {
  exponents: number[][];
  parents: number[];
  axes: number[];
  /** products[a][b] is the place of monomial a times monomial b in a table of high enough degree. */
  products: number[][];
}

const tables: MonomialTable[][] = [[], [], [], []];

export function monomialIndex(exponents: readonly number[]): number {
  let index = 0;
  for (let axis = exponents.length - 1, degree = 0; axis >= 0; axis--) {
    degree += exponents[axis];
    index += polynomialCount(degree - 1, exponents.length - axis);
  }
  return index;
}

export function monomialTable(degree: number, dimension = 2): MonomialTable {
  tables[dimension][degree] ??= buildTable(degree, dimension);
  return tables[dimension][degree];
}

function buildTable(degree: number, dimension: number): MonomialTable {
  const exponents = [Array<number>(dimension).fill(0)];
  const parents = [0];
  const axes = [0];
  for (let parent = 0; parent < polynomialCount(degree - 1, dimension); parent++) {
    for (let axis = axes[parent]; axis < dimension; axis++) {
      exponents.push(exponents[parent].with(axis, exponents[parent][axis] + 1));
      parents.push(parent);
      axes.push(axis);
    }
  }
  const products = exponents.map((a) => exponents.map((b) => monomialIndex(a.map((power, axis) => power + b[axis]))));
  return { exponents, parents, axes, products };
}

/**
 * A row for each monomial in the coordinates ξ = W (x − centre), and a column for each point. The frame lists the
 * centre and then W by rows, starting at `offset`.
 */
export function monomialsAt(frame: ArrayLike<number>, offset: number, points: Points, degree: number): Matrix {
  const dimension = points.length;
  const count = points[0].length;
  const { parents, axes } = monomialTable(degree, dimension);
  const result = new Matrix(parents.length, count);
  const m = result.data;
  for (let p = 0; p < count; p++) m[p] = 1;
  if (degree === 0) return result;
  for (let j = 0; j < dimension; j++) {
    const coordinates = points[j];
    const centre = frame[offset + j];
    for (let i = 1; i <= dimension; i++) {
      const factor = frame[offset + i * dimension + j];
      if (factor !== 0) for (let p = 0; p < count; p++) m[i * count + p] += factor * (coordinates[p] - centre);
    }
  }
  for (let a = dimension + 1; a < parents.length; a++) {
    const parent = parents[a] * count;
    const axis = (axes[a] + 1) * count;
    for (let p = 0; p < count; p++) m[a * count + p] = m[parent + p] * m[axis + p];
  }
  return result;
}
