// Picard's and Newton's iterations, and continuation, on plain vectors.
import { SingularError } from "../base/errors";
import { norm } from "../linalg/dense/vector";
import { IterationError } from "./failure";

export interface IterationOptions {
  /** The change between two iterates below which it stops. */
  tolerance: number;
  maxSteps: number;
  /** Ends the message of a failure, as in "raise the viscosity". */
  suggestion: string;
  /** How far two iterates are apart. The relative Euclidean distance if left out. */
  distance?(next: Float64Array, previous: Float64Array): number;
  /** Lets Newton's method shorten a step by orders of magnitude, for a tangent that nearly vanishes, as a power law's does. */
  mayOvershoot?: boolean;
  /** Steps count from 1. */
  onStep?(x: Float64Array, step: number, change: number): void;
}

export interface Iterated {
  x: Float64Array;
  /** The change in each step. */
  history: number[];
}

/** A problem linearised about an iterate. */
export interface Linearisation {
  /** A norm of the nonlinear residual there. */
  residual: number;
  /** The solution of the linearised problem: the next iterate, not the correction. */
  solve(): Float64Array;
}

const SMALLEST_DAMPING = 1 / 64;
const LARGEST_OVERSHOOT = 1e9;
const ROUNDING_ALLOWANCE = 100;
const SMALLEST_STRIDE = 1 / 64;

function relativeDistance(next: Float64Array, previous: Float64Array): number {
  const change = norm(next.map((value, i) => value - previous[i]));
  return change === 0 ? 0 : change / Math.max(norm(next), norm(previous));
}

function failure(name: string, history: number[], { suggestion }: IterationOptions, cause?: string): IterationError {
  const last = history[history.length - 1];
  const outcome = Number.isFinite(last) ? (cause ?? `still changes by ${last.toExponential(1)}`) : "overflows";
  const steps = `${history.length} step${history.length === 1 ? "" : "s"}`;
  return new IterationError(`${name} ${outcome} after ${steps}: ${suggestion}.`, history);
}

/** Repeats x ← map(x) until x settles. */
export function picard(
  start: Float64Array,
  map: (x: Float64Array) => Float64Array,
  options: IterationOptions,
): Iterated {
  const { tolerance, maxSteps, distance = relativeDistance, onStep } = options;
  const history: number[] = [];
  for (let x = start; history.length < maxSteps; ) {
    const next = map(x);
    const change = distance(next, x);
    history.push(change);
    if (!Number.isFinite(change)) break;
    x = next;
    onStep?.(x, history.length, change);
    if (change <= tolerance) return { x, history };
  }
  throw failure("Picard's iteration", history, options);
}

/** Newton's method. A step is halved until it lowers the residual; a first residual of Infinity accepts it whole. */
export function newton(
  start: Float64Array,
  linearise: (x: Float64Array) => Linearisation,
  options: IterationOptions,
): Iterated {
  const { tolerance, maxSteps, distance = relativeDistance, onStep } = options;
  const history: number[] = [];
  let x = start;
  let here = linearise(x);
  while (history.length < maxSteps) {
    let target: Float64Array;
    try {
      target = here.solve();
    } catch (error) {
      // After a first step, it is the iterate that is at fault and not the problem.
      if (error instanceof SingularError && history.length > 0)
        throw failure("Newton's method", history, options, "meets a singular tangent");
      throw error;
    }
    const change = distance(target, x);
    history.push(change);
    if (change <= tolerance) {
      onStep?.(target, history.length, change);
      return { x: target, history };
    }
    const step = Number.isFinite(change) && dampedStep(x, target, here.residual, linearise, options);
    // This near the end, a residual that will not fall is made of rounding errors.
    if (!step && change <= ROUNDING_ALLOWANCE * tolerance) return { x, history };
    if (!step) throw failure("Newton's method", history, options, "can lower the residual no further");
    [x, here] = step;
    onStep?.(x, history.length, change);
  }
  throw failure("Newton's method", history, options);
}

function dampedStep(
  from: Float64Array,
  target: Float64Array,
  residual: number,
  linearise: (x: Float64Array) => Linearisation,
  { mayOvershoot }: IterationOptions,
): [Float64Array, Linearisation] | undefined {
  const overshoot = mayOvershoot ? Math.max(1, norm(target) / norm(from) || 1) : 1;
  const smallest = SMALLEST_DAMPING / Math.min(overshoot, LARGEST_OVERSHOOT);
  for (let damping = 1; damping >= smallest; damping /= 2) {
    const x = from.map((value, i) => value + damping * (target[i] - value));
    const there = linearise(x);
    if (there.residual < (1 - 1e-4 * damping) * residual) return [x, there];
  }
  return undefined;
}

/**
 * Reaches a hard problem (level 1) from an easy one (level 0) through solutions at levels between. It first tries to get
 * there at once, and halves its stride after each failure.
 */
export function continuation(start: Float64Array, solveAt: (level: number, from: Float64Array) => Iterated): Iterated {
  const history: number[] = [];
  let x = start;
  for (let reached = 0, stride = 1; reached < 1; ) {
    const level = Math.min(1, reached + stride);
    try {
      const stage = solveAt(level, x);
      history.push(...stage.history);
      x = stage.x;
      reached = level;
    } catch (error) {
      // A Jacobian may be singular far from the solution. Before any progress, it is the problem that is.
      if (!(error instanceof IterationError || (error instanceof SingularError && history.length > 0))) throw error;
      if (error instanceof IterationError) history.push(...error.history);
      stride = (level - reached) / 2;
      if (stride < SMALLEST_STRIDE) throw new IterationError(error.message, history);
    }
  }
  return { x, history };
}
