// Condition numbers in the 2-norm, from Lanczos's iteration on a matrix and on its inverse.
import { symmetricEigen } from "../dense/eigen";
import { Matrix } from "../dense/matrix";
import { addScaled, dot, maxAbs, norm, seededRandom } from "../dense/vector";
import { nestedDissection, type Ordering } from "./ordering";
import { equilibrate } from "./scaling";
import { Factorisation } from "./solver";
import { multiply, type SparseMatrix, valueOffsets } from "./sparse";

const MAX_STEPS = 50;
/** The iteration ends once three steps together have raised the estimate by less than this share. */
const SETTLED = 1e-3;

type Operator = (x: Float64Array) => Float64Array;

/** The largest magnitude among the eigenvalues of a symmetric operator, approached from below. */
function spectralRadius(apply: Operator, start: Float64Array): number {
  const diagonal: number[] = [];
  const beside: number[] = [];
  const estimates: number[] = [];
  let previous: Float64Array = new Float64Array(start.length);
  let current = addScaled(previous.slice(), start, 1 / norm(start));
  for (let step = 0; ; step++) {
    const next = addScaled(apply(current), previous, -(beside[step - 1] ?? 0));
    diagonal.push(dot(next, current));
    beside.push(norm(addScaled(next, current, -diagonal[step])));
    const reduced = Matrix.from(step + 1, step + 1, (i, j) =>
      i === j ? diagonal[i] : Math.abs(i - j) === 1 ? beside[Math.min(i, j)] : 0,
    );
    const radius = maxAbs(symmetricEigen(reduced).values);
    const isSettled = radius - estimates[step - 3] < SETTLED * radius;
    if (isSettled || step === MAX_STEPS || !(beside[step] > 1e-10 * radius)) return radius;
    estimates.push(radius);
    [previous, current] = [current, next.map((value) => value / beside[step])];
  }
}

function transposed({ pattern, values }: SparseMatrix): SparseMatrix {
  const starts = valueOffsets(pattern);
  const mirrored = new Float64Array(values.length);
  for (let b = 0; b + 1 < starts.length; b++) {
    const n = pattern.offsets[b + 1] - pattern.offsets[b];
    for (let i = 0; i < n; i++)
      for (let j = 0; j < n; j++) mirrored[starts[b] + j * n + i] = values[starts[b] + i * n + j];
  }
  return { pattern, values: mirrored, symmetric: false };
}

/** Estimates for the rows and columns of the free unknowns. Each is NaN if there are none. */
export class ConditionEstimator {
  /** The matrix, and then its transpose if that differs. */
  private readonly sides: { matrix: SparseMatrix; factors: Factorisation }[];

  constructor(
    matrix: SparseMatrix,
    private readonly fixed?: Uint8Array,
    ordering: Ordering = nestedDissection(matrix.pattern),
  ) {
    this.sides = (matrix.symmetric ? [matrix] : [matrix, transposed(matrix)]).map((side) => ({
      matrix: side,
      factors: new Factorisation(side, { fixed, ordering }),
    }));
  }

  asAssembled(): number {
    const free = new Float64Array(this.sides[0].matrix.pattern.size).map((_, i) => (this.fixed?.[i] ? 0 : 1));
    return this.scaledBy([free, free]);
  }

  /** With the solver's scaling, which undoes the units of the unknowns. */
  equilibrated(): number {
    const { rows, cols } = equilibrate(this.sides[0].matrix, this.fixed);
    return this.scaledBy([rows, cols]);
  }

  private scaledBy(scales: [rows: Float64Array, cols: Float64Array]): number {
    const random = seededRandom(1);
    const start = scales[0].map((scale) => (scale === 0 ? 0 : random() - 0.4));
    if (maxAbs(start) === 0) return Number.NaN;
    const times = (x: Float64Array, side: number): Float64Array => x.map((value, i) => value * scales[side][i]);
    const over = (x: Float64Array, side: number): Float64Array => x.map((value, i) => value && value / scales[side][i]);
    const forward: Operator = (x) =>
      this.sides.reduce((y, { matrix }, side) => times(multiply(matrix, times(y, 1 - side)), side), x);
    const backward: Operator = (x) =>
      this.sides.reduce((y, { factors }, side) => over(factors.solve(over(y, side)), 1 - side), x);
    return (spectralRadius(forward, start) * spectralRadius(backward, start)) ** (1 / this.sides.length);
  }
}
