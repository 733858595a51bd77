// The primal-dual active set method for slack ≥ 0, force ≥ 0, slack · force = 0.
import { maxAbs } from "../linalg/dense/vector";
import { IterationError } from "./failure";

/** The solution with the active constraints as equalities and no force in the others. */
export interface ActiveSetTrial {
  slack: Float64Array;
  force: Float64Array;
  /** The sizes against which a slack and a force count as rounding. */
  slackScale: number;
  forceScale: number;
}

export interface ActiveSetOptions<Trial> {
  maxSteps?: number;
  /** Lets only the worst offender into an empty set. A set that starts far too large may shed just its rim in a step. */
  startsFromPeak?: boolean;
  /** `residual` is the largest relative violation of either sign condition. */
  onStep?(step: number, trial: Trial, active: Uint8Array, residual: number): void;
}

/** Without it, a constraint that is met with no force goes in and out for ever. */
const TOLERANCE = 1e-11;

const relative = (value: number, scale: number): number => (value === 0 ? 0 : value / Math.max(scale, Math.abs(value)));

/**
 * Changes all offending constraints at once. If a set comes back, only the first offender is changed from then on
 * (Murty's rule), which must end when the problem is strictly convex.
 */
export function activeSet<Trial extends ActiveSetTrial>(
  start: Uint8Array,
  solveWith: (active: Uint8Array) => Trial,
  { maxSteps = 200 + 2 * start.length, startsFromPeak, onStep }: ActiveSetOptions<Trial> = {},
): { trial: Trial; active: Uint8Array; steps: number } {
  const seen = new Set<string>();
  const history: number[] = [];
  let isCautious = false;
  let active = start;
  for (let step = 1; step <= maxSteps; step++) {
    const trial = solveWith(active);
    const violations = trial.slack.map((slack, i) =>
      Math.max(0, active[i] ? -relative(trial.force[i], trial.forceScale) : -relative(slack, trial.slackScale)),
    );
    history.push(maxAbs(violations));
    onStep?.(step, trial, active, history[step - 1]);
    const offenders = [...violations.keys()].filter((i) => violations[i] > TOLERANCE);
    if (offenders.length === 0) return { trial, active, steps: step };
    const key = active.join("");
    if (seen.has(key)) {
      if (isCautious) {
        throw new IterationError(
          `The active set iteration cycles after ${step} steps, even when it changes one constraint at a time: hold the body more firmly, or change the mesh.`,
          history,
        );
      }
      isCautious = true;
      seen.clear();
    }
    seen.add(key);
    active = active.slice();
    if (isCautious) active[offenders[0]] ^= 1;
    else if (startsFromPeak && !active.includes(1))
      active[offenders.reduce((a, b) => (trial.slack[b] < trial.slack[a] ? b : a))] = 1;
    else for (const i of offenders) active[i] ^= 1;
  }
  throw new IterationError(
    `The active set did not settle in ${maxSteps} steps: apply the load in smaller steps, or use a coarser mesh.`,
    history,
  );
}

/** How far a trial is from each of the three conditions, relative to its scales. */
export function complementarityChecks({
  slack,
  force,
  slackScale,
  forceScale,
}: ActiveSetTrial): Record<string, number> {
  const gaps = slack.map((value) => relative(value, slackScale));
  const forces = force.map((value) => relative(value, forceScale));
  return {
    feasibility: maxAbs(gaps.map((gap) => Math.min(gap, 0))),
    "force-sign": maxAbs(forces.map((value) => Math.min(value, 0))),
    complementarity: maxAbs(gaps.map((gap, i) => gap * forces[i])),
  };
}
