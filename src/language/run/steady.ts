// Solves a steady problem, along a param's path if Newton's method fails at once.
import { formatNumber, InputError } from "../../base/errors";
import { IterationError } from "../../solvers/failure";
import { continuation, type Iterated } from "../../solvers/nonlinear";
import type { Solved } from "./readings";
import type { Run } from "./run";

export function solveSteady(
  run: Run,
  onIterate: (state: Solved, label: string, change: number) => void,
): { state: Solved; iterations: number } {
  const { discretisation, constraints } = run;
  const { numbers, starts, guesses, continuation: path, isLinear } = discretisation.lowered;
  const first = constraints.initial(isLinear ? [] : starts, numbers);
  const equations = run.equationsFrom(first, numbers);
  const guess = guesses.length > 0 ? constraints.initial([...starts, ...guesses], numbers) : first;
  let state: Solved = { rates: [first], scalars: numbers };

  const solveAt = (level: number, from: Float64Array): Iterated => {
    const [low, high] = path ? [path.from, numbers[`$${path.name}`]] : [1, 1];
    // A viscosity or the like is eased by factors.
    const value = level === 1 ? high : low * high > 0 ? low * (high / low) ** level : low + level * (high - low);
    const scalars = path ? { ...numbers, [`$${path.name}`]: value } : numbers;
    if (path) equations.reset();
    const stage = path && level < 1 ? ` at ${path.name} = ${formatNumber(value, 3)}` : "";
    const { rates, history, residual } = equations.solve(
      { alpha: [[0]], rests: [], scalars: [scalars], limits: [constraints.limitsAt(scalars)] },
      from,
      {
        suggestion: path
          ? `continue ${path.name} from an easier value, or refine the mesh`
          : 'give a first guess with "at start", or an easier problem to begin with, as in continue a from 0',
        onStep: (x, step, change) => onIterate({ rates: [x], scalars }, `Step ${step}${stage}`, change),
      },
    );
    state = { rates: rates[0], scalars, reaction: run.reactions(residual) };
    return { x: rates[0][0], history };
  };

  let iterations: number;
  try {
    iterations = solveAt(1, guess).history.length;
  } catch (error) {
    // A term may also have no value at the first guess. A fault that is not the param's comes back at the easy end.
    if (!path || isLinear || !(error instanceof InputError)) throw error;
    const easy = solveAt(0, guess);
    const { history } = continuation(easy.x, solveAt);
    iterations = (error instanceof IterationError ? error.history.length : 0) + easy.history.length + history.length;
  }
  return { state, iterations: Math.max(iterations, equations.solver.activeSteps) };
}
