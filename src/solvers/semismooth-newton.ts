// The adaptive regularised semi-smooth Newton method of Xiao, Li, Wen and Zhang, for a quadratic plus Σ w_i |x_i|.
import { Matrix } from "../linalg/dense/matrix";
import { addScaled, dot, norm, seededRandom } from "../linalg/dense/vector";
import { IterationError } from "./failure";
import { positiveSolver, type Quadratic, slopeOf, valueOf } from "./quadratic";

export interface SemismoothOptions {
  start?: Float64Array;
  maxSteps?: number;
  /** Hears of the start, as step 0, and of each iterate, with its residual relative to the load. */
  onStep?(step: number, x: Float64Array, residual: number): void;
}

/** A point with its proximal gradient step T(x), and the residual F = x − T(x) that vanishes at the minimiser. */
interface Trial {
  x: Float64Array;
  shrunk: Float64Array;
  F: Float64Array;
  size: number;
  energy: number;
}

const TOLERANCE = 1e-12;

/** Minimises ½ xᵀSx − rᵀx + Σ w_i |x_i|. Entries that stick are exactly zero. */
export function semismoothNewton(
  quadratic: Quadratic,
  weights: Float64Array,
  { start, maxSteps = 200, onStep }: SemismoothOptions = {},
): { x: Float64Array; steps: number } {
  const { S, r } = quadratic;
  const zero = new Float64Array(r.length);
  if (r.every((force, i) => Math.abs(force) <= weights[i])) {
    onStep?.(0, zero, 0);
    return { x: zero, steps: 0 };
  }
  const t = 1 / largestEigenvalue(S);
  // Residuals are measured against the frictionless solution, so that the steps do not depend on the units.
  const unit = norm(positiveSolver(S)(r));
  const at = (x: Float64Array): Trial => {
    const z = addScaled(x.slice(), slopeOf(quadratic, x), -t);
    const shrunk = z.map((value, i) =>
      Math.abs(value) > t * weights[i] ? value - Math.sign(value) * t * weights[i] : 0,
    );
    const F = addScaled(x.slice(), shrunk, -1);
    return { x, shrunk, F, size: norm(F), energy: valueOf(quadratic, shrunk) + dot(weights, shrunk.map(Math.abs)) };
  };

  let current = at(start ?? zero);
  let { size: best, energy: lowest } = current;
  let damping = 1;
  const history: number[] = [];
  for (let step = 0; step <= maxSteps; step++) {
    history.push(current.size / (t * norm(r)));
    onStep?.(step, current.shrunk, history[step]);
    if (history[step] <= TOLERANCE || current.size <= 2e-15 * norm(current.x))
      return { x: current.shrunk, steps: step };
    const d = newtonDirection(S, t, (damping * current.size) / unit, current);
    const trial = at(addScaled(current.x.slice(), d));
    // Far from the solution a good step may raise the residual, so a fall in energy is accepted too.
    if (trial.size <= 0.75 * best || trial.energy < lowest) {
      if (trial.size <= 0.75 * best) best = trial.size;
      current = trial;
      damping /= 2;
    } else {
      const descent = -dot(trial.F, d);
      const ratio = descent / dot(d, d);
      if (ratio >= 0.5) {
        const projected = at(addScaled(current.x.slice(), trial.F, -descent / trial.size ** 2));
        current = projected.size <= current.size ? projected : at(addScaled(current.x.slice(), current.F, -0.5));
      }
      damping *= ratio >= 0.75 ? 0.5 : ratio < 0.5 ? 3 : 1;
    }
    damping = Math.max(damping, 1e-8);
    lowest = Math.min(lowest, current.energy);
  }
  throw new IterationError(
    `The semi-smooth Newton method did not converge in ${maxSteps} steps: hold the body more firmly, or use a coarser mesh.`,
    history,
  );
}

/** Solves (J + μI) d = −F, where a row of J is that of tS if its entry slips, and that of I if it sticks. */
function newtonDirection(S: Matrix, t: number, mu: number, { shrunk, F }: Trial): Float64Array {
  const slipping = [...shrunk.keys()].filter((i) => shrunk[i] !== 0);
  const d = F.map((value, i) => (shrunk[i] === 0 ? -value / (1 + mu) : 0));
  const coupling = S.apply(d);
  const count = slipping.length;
  const block = Matrix.from(count, count, (i, j) => t * S.get(slipping[i], slipping[j]) + (i === j ? mu : 0));
  const solved = positiveSolver(block)(slipping.map((i) => -F[i] - t * coupling[i]));
  for (const [place, i] of slipping.entries()) d[i] = solved[place];
  return d;
}

function largestEigenvalue(S: Matrix): number {
  const random = seededRandom(1);
  let vector: Float64Array = new Float64Array(S.rows).map(() => random() - 0.5);
  for (let step = 0; step < 40; step++) {
    const size = norm(vector);
    vector = S.apply(vector.map((value) => value / size));
  }
  return norm(vector);
}
