// Steps a problem through time.
import { formatNumber } from "../../base/errors";
import { addScaled, maxAbs } from "../../linalg/dense/vector";
import { IterationError } from "../../solvers/failure";
import { timeStep } from "../../solvers/time-schemes";
import type { Limits } from "../../vem/constraints/essentials";
import type { TimeStepping } from "../lower/lower";
import { fault } from "../syntax/fault";
import type { StageResult } from "./equations";
import type { Solved } from "./readings";
import type { Run } from "./run";

/** `onStep` hears of the start and of each step. */
export function evolve(
  run: Run,
  { start, end, steps, scheme, degree, span }: TimeStepping,
  onStep: (state: Solved, step: number) => void,
): Solved {
  const { discretisation, constraints } = run;
  const { lowered, layout, problem } = discretisation;
  const { essentials } = constraints;
  const tau = (end - start) / steps;
  const scalarsAt = (step: number): Record<string, number> => ({
    ...lowered.numbers,
    t: step === steps ? end : start + step * tau,
  });
  const initial = (rate: number): Float64Array =>
    constraints.initial(
      problem.exact ? constraints.exactStarts(rate) : lowered.starts.filter((each) => each.rate === rate),
      scalarsAt(0),
    );
  const first = initial(0);
  const equations = run.equationsFrom(first, scalarsAt(0));
  // An unknown with no rate, such as a pressure, has no value of its own at the ends of a midpoint step.
  const isAlgebraic = new Uint8Array(layout.size).fill(1);
  for (const { trial } of lowered.terms.flatMap(({ tangent }) => tangent))
    if (trial.rate > 0) isAlgebraic.fill(0, ...layout.range(trial.field));

  /** The DOFs, and for waves their rates. */
  let now = equations.hasRate(2) ? [first, initial(1)] : [first];
  let before = now;
  let previous: StageResult | undefined;
  let state: Solved = { rates: now, scalars: scalarsAt(0) };
  onStep(state, 0);
  for (let step = 1; step <= steps; step++) {
    const { nodes, alpha, beta, gamma } = timeStep(scheme, tau, step === 1, degree);
    const isMidpoint = nodes[nodes.length - 1] < 1;
    const rests = now.map((own, level) =>
      nodes.map((_, i) =>
        addScaled(
          own.map((entry) => beta[i] * entry),
          before[level],
          gamma[i],
        ),
      ),
    );
    const scalars = nodes.map((node) => scalarsAt(step - 1 + node));
    const limits = scalars.map((own) => constraints.limitsAt(own));
    if (isMidpoint)
      limits[0] = halfway(
        limits[0],
        constraints.limitsAt(scalarsAt(step)),
        essentials.turned(now[0]),
        essentials.bounded,
        isAlgebraic,
      );
    const when = `at t = ${formatNumber(scalarsAt(step).t, 4)}`;
    let result: StageResult;
    try {
      result = equations.solve({ alpha, rests, scalars, limits, old: now[0] }, now[0], {
        suggestion: "take more steps",
      });
    } catch (error) {
      if (error instanceof IterationError) fault(span, `${when} ${error.message.replace(/^The/, "the").slice(0, -1)}`);
      throw error;
    }
    const reached = result.rates[nodes.length - 1];
    // What a midpoint step gives at its middle alone is carried to its end along the line through the last two middles.
    const earlier = isMidpoint ? previous : undefined;
    const atEnd = reached.map((own, level) => carried(own, earlier?.rates[0][level]));
    const extended = (own: Float64Array, level: number): Float64Array =>
      reached[level].map((entry, i) => (isAlgebraic[i] ? atEnd[level][i] : 2 * entry - own[i]));
    [before, now] = [now, isMidpoint ? now.map(extended) : reached.slice(0, now.length)];
    previous = result;
    if (!(maxAbs(now[0]) < 1e100))
      fault(span, `the solution grows without bound ${when}: check the signs in the equation, or take more steps`);
    state = {
      rates: [...now, ...atEnd.slice(now.length)],
      old: before[0],
      scalars: scalarsAt(step),
      reaction: run.reactions(() => carried(result.residual(), earlier?.residual())),
    };
    onStep(state, step);
  }
  return state;
}

const carried = (middle: Float64Array, earlier?: Float64Array): Float64Array =>
  earlier ? middle.map((entry, i) => 1.5 * entry - 0.5 * earlier[i]) : middle;

/** The limits at the middle of a step that make its end meet those given. */
function halfway(
  middle: Limits,
  end: Limits,
  now: Float64Array,
  bounded: readonly number[],
  isAlgebraic: Uint8Array,
): Limits {
  const between = (key: keyof Limits, dofOf: (i: number) => number): Float64Array =>
    end[key].map((value, i) => (isAlgebraic[dofOf(i)] ? middle[key][i] : (value + now[dofOf(i)]) / 2));
  return {
    values: between("values", (i) => i),
    lower: between("lower", (i) => bounded[i]),
    upper: between("upper", (i) => bounded[i]),
  };
}
