// The proximal bundle method for a locally Lipschitz function that need be neither smooth nor convex.
import type { Matrix } from "../linalg/dense/matrix";
import { dot } from "../linalg/dense/vector";
import { type Bound, Bundle, type Cut, findDirection } from "./bundle-model";
import { IterationError } from "./failure";
import { positiveSolver } from "./quadratic";

/** A function's value and any one of its subgradients. */
export type Oracle = (x: Float64Array) => { value: number; subgradient: Float64Array };

export interface BundleStep {
  step: number;
  x: Float64Array;
  value: number;
  /** The measure that the stopping test holds against the tolerance. */
  stationarity: number;
  /** Whether the last step only enriched the model and left x where it was. */
  isNull: boolean;
}

export interface BundleOptions {
  /** Lengths are √(dᵀMd). The identity if left out. */
  metric?: Matrix;
  /** Bounds x ≥ lower. An entry may be −∞. */
  lower?: Float64Array;
  /** A general constraint g(x) ≤ 0, which the start must meet. */
  constraint?: { oracle: Oracle; isConvex: boolean };
  tolerance?: number;
  maxSteps?: number;
  onStep?(step: BundleStep): void;
}

const GAMMA = 0.5;
const DESCENT = 0.01;
const USEFUL_CUT = 0.5;
const SHORTEST_STEP = 0.01;
const MAX_NULL_STEPS = 50;

/** Finds a stationary point. `hasStalled` says that rounding in the subproblem stopped it short of the tolerance. */
export function proximalBundle(
  objective: Oracle,
  start: Float64Array,
  { metric, lower, constraint, tolerance = 1e-12, maxSteps = 2000, onStep }: BundleOptions = {},
): BundleStep & { hasStalled: boolean } {
  const toAscent = metric ? positiveSolver(metric) : (vector: Float64Array) => vector;
  const clip = (point: Float64Array): Float64Array => point.map((value, i) => Math.max(value, lower?.[i] ?? -Infinity));
  const bounds = [...(lower ?? [])].flatMap((limit, index): Bound[] =>
    limit > -Infinity ? [{ index, limit, ascent: toAscent(start.map((_, i) => (i === index ? -1 : 0))) }] : [],
  );
  const oracles = constraint ? [objective, constraint.oracle] : [objective];
  const cutsAt = (point: Float64Array): Cut[] =>
    oracles.map((oracle) => {
      const { value, subgradient } = oracle(point);
      return { value, subgradient, ascent: toAscent(subgradient), distance: 0 };
    });

  let x = clip(start);
  const bundles = cutsAt(x).map((cut, i) =>
    i === 0 ? new Bundle(cut, cut.value, GAMMA) : new Bundle(cut, 0, constraint?.isConvex ? 0 : GAMMA),
  );
  const [model] = bundles;
  const proximity = new Proximity();
  const history: number[] = [];
  for (let step = 0, nullSteps = 0; step <= maxSteps; step++) {
    const { d, square, locality } = findDirection(bundles, bounds, x, proximity.weight);
    const state = { step, x, value: model.level, stationarity: square / 2 + locality, isNull: nullSteps > 0 };
    if (!(state.stationarity < 1e200)) break;
    history.push(state.stationarity);
    onStep?.(state);
    const hasConverged = state.stationarity <= tolerance;
    if (hasConverged || nullSteps >= MAX_NULL_STEPS) return { ...state, hasStalled: !hasConverged };

    // The line search ends with enough descent, or with a cut that changes the model enough.
    const predicted = -square / proximity.weight - locality;
    const length = Math.sqrt(square) / proximity.weight;
    let [accepted, rejected, t, fullChange] = [0, 1, 1, 0];
    let cuts: Cut[] = [];
    for (let trial = 0; trial < 30; trial++, t = (accepted + rejected) / 2) {
      const y = clip(state.x.map((value, i) => value + t * d[i]));
      cuts = cutsAt(y);
      if (trial === 0) fullChange = cuts[0].value - state.value;
      const deciding = constraint && cuts[1].value > 0 ? 1 : 0;
      if (deciding === 0 && cuts[0].value <= state.value + DESCENT * t * predicted)
        [accepted, x, model.level] = [t, y, cuts[0].value];
      else rejected = t;
      for (const cut of cuts) {
        cut.value -= (t - accepted) * dot(cut.subgradient, d);
        cut.distance = (t - accepted) * length;
      }
      const rise = dot(cuts[deciding].subgradient, d) - bundles[deciding].locality(cuts[deciding]);
      if (accepted >= SHORTEST_STEP || rise >= USEFUL_CUT * predicted) break;
    }
    for (const [i, bundle] of bundles.entries()) {
      bundle.move(d, accepted, length);
      bundle.add(cuts[i]);
    }
    if (accepted > 0) proximity.afterDescent(accepted, fullChange, predicted);
    else proximity.afterNullStep(fullChange, predicted, Math.sqrt(square) + locality, model.locality(cuts[0]));
    // A step that gains nothing in floating point is as good as a null step.
    nullSteps = model.level < state.value ? 0 : nullSteps + 1;
  }
  throw new IterationError(
    `The bundle method found no stationary point in ${history.length - 1} steps: the energy may have no minimum, so let the law rise at its end or lower the load.`,
    history,
  );
}

/** Kiwiel's safeguarded interpolation for the weight of the proximal term. */
class Proximity {
  weight = 1;
  /** How many steps in a row were of one kind: positive for descent, negative for null steps. */
  private run = 0;
  private variation = Infinity;

  afterDescent(t: number, change: number, predicted: number): void {
    let next = this.weight;
    if (t < 1) next = Math.min(this.weight / t, 10 * this.weight);
    else if (change <= USEFUL_CUT * predicted && this.run > 0) next = 2 * this.weight * (1 - change / predicted);
    else if (this.run > 3) next = this.weight / 2;
    next = Math.max(next, this.weight / 10, 0.01);
    this.variation = Math.max(this.variation, -2 * predicted);
    this.run = next === this.weight ? Math.max(this.run + 1, 1) : 1;
    this.weight = next;
  }

  afterNullStep(change: number, predicted: number, variation: number, newLocality: number): void {
    this.variation = Math.min(this.variation, variation);
    const isFarOff = newLocality > Math.max(this.variation, -10 * predicted) && this.run < -3;
    const factor = isFarOff ? Math.min(Math.max(2 * (1 - change / predicted), 1), 10) : 1;
    this.run = factor === 1 ? Math.min(this.run - 1, -1) : -1;
    this.weight *= factor;
  }
}
