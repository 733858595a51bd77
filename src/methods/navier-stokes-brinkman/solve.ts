import {
  continuation,
  type Iterated,
  type IterationOptions,
  type Linearisation,
  newton,
  picard,
} from "../../iterate/nonlinear";
import { linearCombination, multiply } from "../../linalg/sparse";
import { addScaled, norm } from "../../linalg/vector";
import type { System } from "../../vem/assembler";
import { floatingPieces, layoutWithMeans } from "../../vem/floating-pieces";
import { copies } from "../../vem/space";
import { piecewisePolynomials } from "../../vem/spaces/discontinuous";
import { h1 } from "../../vem/spaces/h1";
import { hDiv } from "../../vem/spaces/hdiv";
import { traceIntegral } from "../../vem/tensor-rows";
import { budgetsOf, requireBalance } from "../common/mixed";
import { stepLabel } from "../common/shear-dependent-flow";
import type { Problem, Solution } from "../method";
import { addConvection, addLinearTerms, constantsOf } from "./local";
import { type Discretisation, measure } from "./measure";

export function solve(problem: Problem): Solution {
  const { assembler, data, mesh, order } = problem;
  const constants = constantsOf(problem);
  const rows = hDiv(order);
  const velocities = h1(order + 1, "boundary");
  const floating = floatingPieces(mesh, []);
  if (!problem.exact) {
    const budgets = budgetsOf(
      problem,
      floating,
      problem.parts("velocity"),
      (cell) => cell.coefficients(data.source)[0],
    );
    requireBalance(problem, floating, budgets, "");
  }
  const spaces = { sigma: copies(rows, 2), u: copies(velocities, 2), z: copies(piecewisePolynomials(order), 2) };
  const layout = layoutWithMeans(assembler, spaces, floating);
  const discrete: Discretisation = { constants, rows, velocities, floating, layout };

  const linear = assembler.assemble(layout, { symmetric: false }, (cell, local) => {
    addLinearTerms(problem, constants, rows.on(cell), velocities.on(cell), local);
    local.addSymmetric("mean", "sigma", traceIntegral(rows.on(cell)));
  });
  if (!constants.convects) return measure(problem, discrete, assembler.solve(linear));
  const { x, history } = iterate(problem, discrete, linear);
  return { ...measure(problem, discrete, x), iterations: history.length };
}

function iterate(problem: Problem, discrete: Discretisation, linear: System): Iterated {
  const { assembler } = problem;
  const { constants, layout, rows, velocities } = discrete;
  const isTangent = problem.choice("solver") === "newton";
  const rest = new Float64Array(layout.size);

  const linearise = (strength: number, x: Float64Array): Linearisation => {
    if (x === rest) return { residual: Infinity, solve: () => assembler.solve(linear) };
    const terms = { kappa1: constants.kappa1, strength, isTangent };
    const convection = assembler.assemble(layout, { symmetric: false }, (cell, local) =>
      addConvection(rows.on(cell), velocities.on(cell), terms, local.dofs("u", x), local),
    );
    const matrix = linearCombination([1, linear.matrix], [1, convection.matrix]);
    const load = addScaled(convection.load, linear.load);
    return { residual: norm(addScaled(multiply(matrix, x), load, -1)), solve: () => assembler.solve({ matrix, load }) };
  };
  const optionsAt = (strength: number): IterationOptions => ({
    tolerance: 1e-8,
    maxSteps: isTangent ? 12 : 200,
    suggestion: isTangent
      ? "raise the viscosity, lower the stabilisation, or refine the mesh"
      : "use Newton's method, or raise the viscosity",
    onStep(x, step, residual) {
      const label = stepLabel(isTangent, step, strength, "convection");
      problem.frame({ label, residual }, () => measure({ ...problem, wantsErrors: false }, discrete, x));
    },
  });
  if (!isTangent) return picard(rest, (x) => linearise(1, x).solve(), optionsAt(1));
  return continuation(rest, (strength, from) => newton(from, (x) => linearise(strength, x), optionsAt(strength)));
}
