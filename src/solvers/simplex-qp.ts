// The bundle method's subproblem, by a primal active set method.
import { SingularError } from "../base/errors";
import { solveDense } from "../linalg/dense/dense-solve";
import { Matrix } from "../linalg/dense/matrix";
import { maxAbs } from "../linalg/dense/vector";

/**
 * Minimises ½ zᵀHz + bᵀz over z ≥ 0, where the first `summed` entries add up to 1. H is positive semidefinite and may
 * be singular. The result is always feasible, even if rounding stops the search early.
 */
export function simplexQp(hessian: Matrix, b: ArrayLike<number>, summed: number): Float64Array {
  const size = b.length;
  const H = hessian.scaled(1);
  for (let j = 0; j < size; j++) H.set(j, j, H.get(j, j) * (1 + 1e-12) + 1e-300);
  const z = new Float64Array(size);
  let first = 0;
  for (let j = 1; j < summed; j++) if (H.get(j, j) / 2 + b[j] < H.get(first, first) / 2 + b[first]) first = j;
  z[first] = 1;
  const support = [first];
  for (let step = 0; step < 20 * size; step++) {
    const face = minimiseOnFace(H, b, summed, support);
    if (!face) break;
    let reach = 1;
    let blocking = -1;
    for (const [place, j] of support.entries()) {
      const limit = face.y[place] < 0 ? z[j] / (z[j] - face.y[place]) : Infinity;
      if (limit <= reach) [reach, blocking] = [limit, place];
    }
    for (const [place, j] of support.entries()) z[j] = Math.max(0, z[j] + reach * (face.y[place] - z[j]));
    if (blocking >= 0) {
      z[support.splice(blocking, 1)[0]] = 0;
      continue;
    }
    let entering = -1;
    for (let j = 0, least = 0; j < size; j++) {
      if (support.includes(j)) continue;
      const multiplier = j < summed ? face.multiplier : 0;
      let cost = b[j] + multiplier + 1e-10 * (Math.abs(b[j]) + Math.abs(multiplier));
      for (const i of support) cost += (H.get(j, i) + 1e-10 * Math.abs(H.get(j, i))) * z[i];
      if (cost < least) [least, entering] = [cost, j];
    }
    if (entering < 0) break;
    support.push(entering);
  }
  return z;
}

/** The minimiser among the entries of the support, signs aside, with the multiplier of their sum. */
function minimiseOnFace(
  H: Matrix,
  b: ArrayLike<number>,
  summed: number,
  support: readonly number[],
): { y: number[]; multiplier: number } | undefined {
  const n = support.length;
  const scales = support.map((j) => 1 / Math.sqrt(H.get(j, j)));
  const border = support.map((j, place) => (j < summed ? scales[place] : 0));
  const largest = maxAbs(border);
  const bordered = Matrix.from(n + 1, n + 1, (i, j) => {
    if (i < n && j < n) return scales[i] * H.get(support[i], support[j]) * scales[j];
    return i === j ? 0 : border[Math.min(i, j)] / largest;
  });
  const load = Matrix.from(n + 1, 1, (i) => (i < n ? -scales[i] * b[support[i]] : 1 / largest));
  try {
    const { data } = solveDense(bordered, load);
    return { y: scales.map((scale, i) => scale * data[i]), multiplier: data[n] / largest };
  } catch (error) {
    if (error instanceof SingularError) return undefined;
    throw error;
  }
}
