import { constantValue } from "../../expression/evaluate";
import { addScaled, norm } from "../../linalg/dense/vector";
import { linearCombination, multiply } from "../../linalg/sparse/sparse";
import type { Problem, Solution } from "../../problem/method";
import type { Iterated, Linearisation } from "../../solvers/nonlinear";
import type { System } from "../../vem/assembly/assembler";
import type { Coefficient } from "../../vem/assembly/forms";
import { addMeanCondition, floatingPieces, layoutWithMeans } from "../../vem/constraints/floating-pieces";
import { edgesOf } from "../../vem/geometry/boundary";
import { Cell } from "../../vem/geometry/cell";
import { traceOf } from "../../vem/measure/plane-fields";
import { repeat } from "../../vem/polynomials/polynomials";
import { piecewisePolynomials } from "../../vem/spaces/discontinuous";
import { h1 } from "../../vem/spaces/h1";
import { hDiv } from "../../vem/spaces/hdiv";
import { copies } from "../../vem/spaces/space";
import { budgetsOf, requireBalance } from "../common/balance";
import { solveNonlinear } from "../common/nonlinear";
import { requireFluidHeld } from "../common/stokes-data";
import { addConvection, addLinearTerms, constantsOf } from "./local";
import { type Discretisation, measure } from "./measure";
import { addOutflowConvection, OUTFLOW } from "./outflow";

export function solve(problem: Problem): Solution {
  const { assembler, data, mesh, order } = problem;
  const constants = constantsOf(problem);
  const rows = hDiv(order);
  const velocities = h1(order + 1, "boundary");
  const floating = floatingPieces(mesh, edgesOf(problem.parts(OUTFLOW)));
  if (problem.formula("drag").every((entry) => constantValue(entry) === 0)) requireFluidHeld(problem, "velocity");
  if (!problem.exact) {
    const source = (cell: Cell): Coefficient => cell.coefficients(data.source)[0];
    requireBalance(problem, floating, budgetsOf(problem, floating, problem.parts("velocity"), source), "an outflow");
  }
  const spaces = { sigma: copies(rows, 2), u: copies(velocities, 2), z: copies(piecewisePolynomials(order), 2) };
  const layout = layoutWithMeans(assembler, spaces, floating);
  const discrete: Discretisation = { constants, rows, velocities, floating, layout };

  const linear = assembler.assemble(layout, { symmetric: false }, (cell, local) => {
    addLinearTerms(problem, constants, rows.on(cell), velocities.on(cell), local);
    if (floating.ofCell[cell.index] >= 0) addMeanCondition(local, "sigma", traceOf(repeat(rows.on(cell).value, 2)));
  });
  if (!constants.convects) return measure(problem, discrete, assembler.solve(linear));
  const { x, history } = iterate(problem, discrete, linear);
  return { ...measure(problem, discrete, x), iterations: history.length };
}

function iterate(problem: Problem, discrete: Discretisation, linear: System): Iterated {
  const { assembler } = problem;
  const { constants, layout, rows, velocities } = discrete;

  const rest = new Float64Array(layout.size);

  const linearise = (x: Float64Array, strength: number, isTangent: boolean): Linearisation => {
    if (x === rest) return { residual: Infinity, solve: () => assembler.solve(linear) };
    const terms = { ...constants, strength, isTangent };
    const convection = assembler.assemble(layout, { symmetric: false }, (cell, local) => {
      addConvection(rows.on(cell), velocities.on(cell), terms, local.dofs("u", x), local);
      addOutflowConvection(problem, velocities.on(cell), terms, local.dofs("u", x), local);
    });
    const matrix = linearCombination([1, linear.matrix], [1, convection.matrix]);
    const load = addScaled(convection.load, linear.load);
    return { residual: norm(addScaled(multiply(matrix, x), load, -1)), solve: () => assembler.solve({ matrix, load }) };
  };
  return solveNonlinear(problem, {
    start: rest,
    linearise,
    eased: "convection",
    tolerance: 1e-8,
    newton: { maxSteps: 12, suggestion: "raise the viscosity, lower the stabilisation, or refine the mesh" },
    picard: { maxSteps: 200, suggestion: "use Newton's method, or raise the viscosity" },
    draw: (x) => measure({ ...problem, wantsErrors: false }, discrete, x),
  });
}
