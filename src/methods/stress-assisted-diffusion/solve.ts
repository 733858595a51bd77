import { addScaled } from "../../linalg/dense/vector";
import type { Problem, Solution } from "../../problem/method";
import { picard } from "../../solvers/nonlinear";
import { relative, squaredNorm } from "../../vem/measure/survey";
import { draw, measure } from "./measure";
import { Solid } from "./solid";
import { Solute } from "./solute";

export function solve(problem: Problem): Solution {
  const { cells, memory, number } = problem;

  const solid = new Solid(problem);
  const solute = new Solute(problem);
  // An iterate lists the solid's DOFs, then the solute's.
  const split = solid.layout.size;
  const dofs = split + solute.layout.size;

  const sweep = (x: Float64Array): Float64Array => {
    const next = new Float64Array(dofs);
    next.set(solid.solve((cell) => solute.concentration(cell, x.subarray(split))));
    next.set(
      solute.solve((cell) => solid.on(cell, next).stress),
      split,
    );
    return next;
  };
  // All else follows from φ, so the sweeps have settled when φ has.
  const [first, end] = solute.layout.range("phi");
  const sizeOf = (x: Float64Array): number => {
    let square = 0;
    for (const cell of cells) square += squaredNorm(solute.concentration(cell, x.subarray(split)));
    return Math.sqrt(square);
  };
  const start = new Float64Array(dofs);
  start.set(memory.get("concentration") ?? [], split + first);
  const { x, history } = picard(start, sweep, {
    tolerance: number("tolerance"),
    maxSteps: 50,
    suggestion: "lower m1 or the swelling, which weakens the coupling",
    distance: (next, previous) => relative(sizeOf(addScaled(next.slice(), previous, -1)), sizeOf(next)),
    onStep: (iterate, step, residual) =>
      problem.frame({ label: `Sweep ${step}`, residual }, () => draw(problem, solid, solute, iterate)),
  });
  memory.set("concentration", x.slice(split + first, split + end));

  return { ...measure(problem, solid, solute, x), dofs, iterations: history.length };
}
