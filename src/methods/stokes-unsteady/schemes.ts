// Time schemes for M u′ + K u = F with a constant step.
import { formatCount, InputError } from "../../base/errors";
import type { Problem } from "../../problem/method";

/**
 * (mass · M / dt + K) uⁿ⁺¹ = Fⁿ⁺¹ + M (history · (uⁿ, uⁿ⁻¹)) / dt, plus Fⁿ − K uⁿ if it is trapezoidal. The pressure
 * of a trapezoidal step comes out doubled, and belongs to the middle of the step.
 */
export interface Scheme {
  order: number;
  mass: number;
  history: readonly number[];
  isTrapezoidal?: boolean;
}

export const SCHEMES: Readonly<Record<string, Scheme>> = {
  euler: { order: 1, mass: 1, history: [1] },
  bdf2: { order: 2, mass: 1.5, history: [2, -0.5] },
  "crank-nicolson": { order: 2, mass: 2, history: [2], isTrapezoidal: true },
};

export const MAX_STEPS = 100_000;
/** The size of the mesh on which `steps` is taken as it stands. */
const REFERENCE_CELLS = 64;

export function stepCount({ number, cells, note }: Problem): number {
  const power = number("refine-time");
  const steps = Math.max(1, Math.round(number("steps") * (cells.count / REFERENCE_CELLS) ** (power / 2)));
  if (steps > MAX_STEPS) {
    throw new InputError(
      `The run would take ${formatCount(steps)} steps, and the limit is ${formatCount(MAX_STEPS)}: lower steps or refine-time.`,
    );
  }
  if (steps !== number("steps")) note(`The time step follows the mesh, so the run takes ${steps} steps.`);
  return steps;
}
