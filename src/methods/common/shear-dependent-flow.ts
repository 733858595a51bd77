// Flow whose viscosity depends on the shear. The trace-free gradient t joins σ and u as an unknown:
//   ∫ ν(|t|) t:s = ∫ Πσ:s in each cell,   a(σ, τ) = ∫ t:Πτ + weight · S(σ, τ).
// The papers' augmentation cancels against the first equation, and each step eliminates t cell by cell.

import { product } from "../../expression/expression";
import type { Matrix } from "../../linalg/dense/matrix";
import { addScaled, dot } from "../../linalg/dense/vector";
import type { Problem, Solution } from "../../problem/method";
import type { Linearisation } from "../../solvers/nonlinear";
import { detached } from "../../vem/assembly/point-table";
import { addCompliance, addRowStabilisation } from "../../vem/assembly/tensor-rows";
import { type Cell } from "../../vem/geometry/cell";
import { polynomialCount } from "../../vem/polynomials/monomials";
import { folded } from "./material";
import { solveNonlinear } from "./nonlinear";
import { deviatorOf, fluidityOn, isLinear, linearise, traceFreeTensor } from "./viscosity";
import { drawFlow, type FlowState, measureFlow } from "./viscous-flow";

export interface ShearDependentFlow extends Pick<FlowState, "system" | "law" | "viscosityShare"> {
  /** Of the stabilisation. */
  weight(cell: Cell): number;
  /** What to change if the iteration fails. */
  suggestion: string;
}

/** The solution counts the DOFs of σ, u and t, and the multipliers. */
export function solveShearDependent(problem: Problem, flow: ShearDependentFlow): Solution {
  const { system, law, weight } = flow;
  const { cells, order } = problem;
  const width = 3 * polynomialCount(order);
  const { size } = system.layout;
  const dofs = size + width * cells.count;
  if (isLinear(law)) {
    const linear = system.assemble((row, local) => {
      addCompliance(local.matrix, row, fluidityOn(row.cell, law));
      addRowStabilisation(local.matrix, row, weight(row.cell));
    }, "linear flow");
    return { ...measureFlow(problem, { ...flow, x: system.solve(linear) }), dofs };
  }

  const gradientIn = (x: Float64Array, cell: number): Float64Array =>
    x.subarray(size + cell * width, size + (cell + 1) * width);
  const stateOf = (x: Float64Array): FlowState => ({
    ...flow,
    x,
    gradient: (cell) => traceFreeTensor(cell, order, gradientIn(x, cell.index)),
  });
  const start = new Float64Array(dofs);
  const { x, history } = solveNonlinear(problem, {
    start,
    linearise(iterate, level, isTangent) {
      const eased = { ...flow, law: { ...law, exponent: folded(product(level, law.exponent)) } };
      const about = lineariseFlow(problem, eased, iterate, gradientIn, isTangent);
      // The residual is that of the law alone, as the linear equations hold from the first step on.
      return iterate === start ? { ...about, residual: Infinity } : about;
    },
    eased: "exponent",
    tolerance: 1e-6,
    newton: { maxSteps: 40, suggestion: flow.suggestion },
    picard: { maxSteps: 300, suggestion: "use Newton's method" },
    draw: (iterate) => drawFlow(problem, stateOf(iterate)),
  });
  return { ...measureFlow(problem, stateOf(x)), dofs, iterations: history.length };
}

function lineariseFlow(
  problem: Problem,
  { system, law, weight }: ShearDependentFlow,
  x: Float64Array,
  gradientIn: (x: Float64Array, cell: number) => Float64Array,
  isTangent: boolean,
): Linearisation {
  const next = new Float64Array(x.length);
  // In each cell the new t is an offset, which waits in `next`, plus a matrix times the new σ.
  const responses: Matrix[] = [];
  let squares = 0;
  const linear = system.assemble((row, local) => {
    const { cell } = row;
    const t = gradientIn(x, cell.index);
    const { stress, compliance } = linearise(law, cell, problem.order, t, isTangent);
    const deviator = deviatorOf(row);
    const offset = gradientIn(next, cell.index);
    addScaled(addScaled(offset, t), compliance.apply(stress), -1);
    const response = compliance.times(deviator);
    local.add("sigma", "sigma", deviator.transposeTimes(response), cell.measure);
    addRowStabilisation(local.matrix, row, weight(row.cell));
    local.addLoad("sigma", deviator.applyTransposed(offset), -cell.measure);
    const defect = addScaled(deviator.apply(local.dofs("sigma", x)), stress, -1);
    squares += cell.measure * dot(defect, defect);
    responses[cell.index] = detached(response);
  });
  const solve = (): Float64Array => {
    next.set(system.solve(linear));
    for (const [cell, response] of responses.entries())
      addScaled(gradientIn(next, cell), response.apply(system.layout.gather("sigma", cell, next)));
    return next;
  };
  return { residual: Math.sqrt(squares), solve };
}
