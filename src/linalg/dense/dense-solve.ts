import { SingularError } from "../../base/errors";
import { Matrix } from "./matrix";

/** a⁻¹b by Gaussian elimination with row equilibration and partial pivoting. */
export function solveDense(a: Matrix, b: Matrix): Matrix {
  const n = a.rows;
  const width = b.cols;
  const lu = new Matrix(n, n).data;
  const result = new Matrix(n, width);
  const x = result.data;
  for (let i = 0; i < n; i++) {
    let largest = 0;
    for (let j = 0; j < n; j++) largest = Math.max(largest, Math.abs(a.data[i * n + j]));
    for (let j = 0; j < n; j++) lu[i * n + j] = a.data[i * n + j] / largest;
    for (let j = 0; j < width; j++) x[i * width + j] = b.data[i * width + j] / largest;
  }
  for (let k = 0; k < n; k++) {
    let pivot = k;
    for (let i = k + 1; i < n; i++) if (Math.abs(lu[i * n + k]) > Math.abs(lu[pivot * n + k])) pivot = i;
    if (!(Math.abs(lu[pivot * n + k]) > 0)) {
      throw new SingularError("A cell's local problem is singular: the cell is too degenerate for this order.");
    }
    if (pivot !== k) {
      swapRows(lu, n, k, pivot);
      swapRows(x, width, k, pivot);
    }
    for (let i = k + 1; i < n; i++) {
      const factor = lu[i * n + k] / lu[k * n + k];
      if (factor === 0) continue;
      for (let j = k + 1; j < n; j++) lu[i * n + j] -= factor * lu[k * n + j];
      for (let j = 0; j < width; j++) x[i * width + j] -= factor * x[k * width + j];
    }
  }
  for (let k = n - 1; k >= 0; k--) {
    for (let i = k + 1; i < n; i++) {
      const factor = lu[k * n + i];
      if (factor !== 0) for (let j = 0; j < width; j++) x[k * width + j] -= factor * x[i * width + j];
    }
    for (let j = 0; j < width; j++) x[k * width + j] /= lu[k * n + k];
  }
  return result;
}

export const invert = (a: Matrix): Matrix => solveDense(a, Matrix.identity(a.rows));

function swapRows(data: Float64Array, width: number, first: number, second: number): void {
  for (let j = 0; j < width; j++) {
    const held = data[first * width + j];
    data[first * width + j] = data[second * width + j];
    data[second * width + j] = held;
  }
}

/** The lower triangular L with L Lᵀ = a, or undefined if a is not positive definite to working precision. */
export function cholesky(a: Matrix): Matrix | undefined {
  const n = a.rows;
  const result = new Matrix(n, n);
  const l = result.data;
  for (let i = 0; i < n; i++) {
    for (let j = 0; j <= i; j++) {
      let sum = a.data[i * n + j];
      for (let k = 0; k < j; k++) sum -= l[i * n + k] * l[j * n + k];
      if (j < i) l[i * n + j] = sum / l[j * n + j];
      else if (sum > 0) l[i * n + i] = Math.sqrt(sum);
      else return undefined;
    }
  }
  return result;
}

export function invertLowerTriangular(lower: Matrix): Matrix {
  const n = lower.rows;
  const result = new Matrix(n, n);
  const l = lower.data;
  const x = result.data;
  for (let i = 0; i < n; i++) {
    x[i * n + i] = 1 / l[i * n + i];
    for (let j = 0; j < i; j++) {
      let sum = 0;
      for (let k = j; k < i; k++) sum += l[i * n + k] * x[k * n + j];
      x[i * n + j] = -sum * x[i * n + i];
    }
  }
  return result;
}
