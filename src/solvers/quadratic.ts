import { SingularError } from "../base/errors";
import { cholesky } from "../linalg/dense/dense-solve";
import type { Matrix } from "../linalg/dense/matrix";
import { addScaled, dot } from "../linalg/dense/vector";

/** The function ½ xᵀSx − rᵀx, with S symmetric and positive definite. */
export interface Quadratic {
  S: Matrix;
  r: Float64Array;
}

export const slopeOf = ({ S, r }: Quadratic, x: Float64Array): Float64Array => addScaled(S.apply(x), r, -1);

export const valueOf = ({ S, r }: Quadratic, x: Float64Array): number => dot(x, S.apply(x)) / 2 - dot(r, x);

/** Factorises a dense positive definite matrix, and returns the solver. */
export function positiveSolver(matrix: Matrix): (load: ArrayLike<number>) => Float64Array {
  const lower = cholesky(matrix);
  if (!lower) throw new SingularError();
  const { rows: n, data: l } = lower;
  return (load) => {
    const x = Float64Array.from(load);
    for (let i = 0; i < n; i++) {
      let sum = x[i];
      for (let j = 0; j < i; j++) sum -= l[i * n + j] * x[j];
      x[i] = sum / l[i * n + i];
    }
    for (let i = n - 1; i >= 0; i--) {
      x[i] /= l[i * n + i];
      for (let j = 0; j < i; j++) x[j] -= l[i * n + j] * x[i];
    }
    return x;
  };
}
