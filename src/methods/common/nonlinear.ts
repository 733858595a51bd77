// Newton's method with continuation, or Picard's iteration, as the user chooses.

import type { Drawing, Parameter, Problem } from "../../problem/method";
import {
  continuation,
  type Iterated,
  type IterationOptions,
  type Linearisation,
  newton,
  picard,
} from "../../solvers/nonlinear";

export const solverParameter: Parameter = {
  type: "choice",
  id: "solver",
  label: "Iteration",
  meaning: "Newton's method, or Picard's iteration, which freezes the nonlinearity in each step.",
  default: "newton",
  choices: ["newton", "picard"],
  titles: { newton: "Newton", picard: "Picard" },
};

export interface NonlinearProblem {
  start: Float64Array;
  /** Below level 1 only that share of `eased` is switched on. Picard's iteration takes no tangent. */
  linearise(x: Float64Array, level: number, isTangent: boolean): Linearisation;
  eased: string;
  tolerance: number;
  newton: Pick<IterationOptions, "maxSteps" | "suggestion">;
  picard: Pick<IterationOptions, "maxSteps" | "suggestion">;
  draw(x: Float64Array): Drawing;
}

export function solveNonlinear(problem: Problem, nonlinear: NonlinearProblem): Iterated {
  const { start, linearise, eased, tolerance, draw } = nonlinear;
  const isNewton = problem.choice("solver") === "newton";
  const optionsAt = (level: number): IterationOptions => ({
    ...(isNewton ? nonlinear.newton : nonlinear.picard),
    tolerance,
    onStep(x, step, residual) {
      const stage = level < 1 ? ` at ${Math.round(100 * level)}% of the ${eased}` : "";
      problem.frame({ label: `${isNewton ? "Newton" : "Picard"} step ${step}${stage}`, residual }, () => draw(x));
    },
  });
  if (!isNewton) return picard(start, (x) => linearise(x, 1, false).solve(), optionsAt(1));
  return continuation(start, (level, from) => newton(from, (x) => linearise(x, level, true), optionsAt(level)));
}
