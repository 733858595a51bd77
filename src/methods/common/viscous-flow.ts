// Viscous flow in pseudostress form: its data, its system, and what is read off a solution.

import { div, grad, matrixTimes, normal, plus, times } from "../../expression/calculus";
import type { Operand } from "../../expression/expression";
import type { Drawing, Formulas, Problem, Solution } from "../../problem/method";
import { combineBy } from "../../vem/assembly/coefficients";
import { deviatorTimes, missedByRows } from "../../vem/assembly/tensor-rows";
import { floatingPieces } from "../../vem/constraints/floating-pieces";
import { edgesOf } from "../../vem/geometry/boundary";
import type { Cell } from "../../vem/geometry/cell";
import { cellField } from "../../vem/measure/fields";
import { applyToBoth, vorticityOf } from "../../vem/measure/plane-fields";
import { potentialOf, withDivergence } from "../../vem/measure/recovery";
import { relative, squaredDistance, survey } from "../../vem/measure/survey";
import { combine, type Polynomials } from "../../vem/polynomials/polynomials";
import { budgetsOf, requireBalance } from "./balance";
import { withEstimate } from "./mixed";
import {
  estimatorFor,
  knownTensor,
  type PseudostressCell,
  type PseudostressOptions,
  PseudostressSystem,
  squaredHDivDistance,
} from "./pseudostress";
import { requireFluidHeld, requireSolenoidal } from "./stokes-data";
import { fluidityOn, meanViscosity, pseudostressOf, type ViscosityLaw } from "./viscosity";

export function deriveFlow({ u, p }: Formulas, law: ViscosityLaw, drag: Operand = 0): Formulas {
  const sigma = pseudostressOf(law, u, p);
  return { f: plus(times(drag, u), times(-1, div(sigma))), g: u, traction: matrixTimes(sigma, normal()) };
}

/** The system of a flow whose data have been checked. */
export function flowSystem(
  problem: Problem,
  options: Pick<PseudostressOptions, "variant" | "drag">,
): PseudostressSystem {
  const { exact, mesh, parts } = problem;
  const floating = floatingPieces(mesh, edgesOf(parts("traction")));
  if (!options.drag) requireFluidHeld(problem, "velocity");
  if (exact) requireSolenoidal(problem);
  else requireBalance(problem, floating, budgetsOf(problem, floating, parts("velocity")), "an outlet");
  return new PseudostressSystem(problem, { ...options, floating, trace: exact && times(-2, exact.p) });
}

const pressureOf = (sigma: Polynomials): Polynomials => combine([[-0.5, 0, 0, -0.5]], sigma);

export interface FlowState {
  system: PseudostressSystem;
  x: Float64Array;
  law: ViscosityLaw;
  /** If the viscosity is to be drawn: its ratio to ν. */
  viscosityShare?: number;
  /** The velocity gradient, where it is not σᵈ/ν. */
  gradient?(cell: Cell): Polynomials;
  /** The projection of σ and the square of what it misses, where the projector is not that of the rows. */
  project?(local: PseudostressCell): { sigma: Polynomials; missed: number };
}

export const drawFlow = (problem: Problem, state: FlowState): Drawing =>
  measureFlow({ ...problem, wantsErrors: false }, state);

/** Fields, errors and checks. It counts the DOFs of σ and u. */
export function measureFlow(problem: Problem, state: FlowState): Solution {
  const { system, x, law, viscosityShare } = state;
  const exact = problem.wantsErrors ? problem.exact : undefined;
  const known = exact && knownTensor(pseudostressOf(law, exact.u, exact.p));
  const exactGradient = exact && grad(exact.u);
  const estimator = estimatorFor(problem);
  const viscosity = new Float64Array(problem.cells.count);
  let meanDefect = 0;
  let meanSize = 0;
  const { fields, norms, squares, maxima } = survey(problem.assembler, (cell) => {
    const local = system.on(cell, x);
    const { row, dofs, u } = local;
    const projected = state.project?.(local);
    const sigma = projected?.sigma ?? applyToBoth(row.value, dofs);
    const gradient = state.gradient?.(cell) ?? combineBy(deviatorTimes(fluidityOn(cell, law)), sigma);
    const p = pressureOf(sigma);
    const star = withDivergence(sigma, local.divergence);
    const recovered = potentialOf(gradient, u);
    const stiffness = meanViscosity(law, gradient);
    viscosity[cell.index] = stiffness * (viscosityShare ?? 1);
    estimator?.addCell(cell, {
      potential: recovered,
      gradient,
      stiffness,
      drag: local.drag,
      missed: projected?.missed ?? missedByRows(row, dofs),
      imbalance: system.squaredResidual(local),
    });
    const fixedTrace = system.fixedTrace(cell);
    if (fixedTrace !== undefined) meanDefect += cell.measure * p.components[0].data[0] + fixedTrace / 2;
    meanSize += cell.diameter * local.force;
    return {
      fields: {
        u,
        p,
        pseudostress: sigma,
        "pseudostress-star": star,
        gradient,
        vorticity: vorticityOf(gradient),
        "u-star": recovered,
      },
      squares: {
        "pseudostress-l2": squaredDistance(sigma, known?.value),
        "velocity-l2": squaredDistance(u, exact?.u),
        "pressure-l2": squaredDistance(p, exact?.p),
        "gradient-l2": squaredDistance(gradient, exactGradient),
        "pseudostress-hdiv": squaredHDivDistance(sigma, known),
        "pseudostress-star-hdiv": squaredHDivDistance(star, known),
        "velocity-star-l2": squaredDistance(recovered, exact?.u),
      },
      maxima: { imbalance: local.imbalance, force: local.force },
    };
  });
  const solution = {
    dofs: system.layout.range("u")[1],
    fields: { ...fields, viscosity: viscosityShare ? cellField(viscosity) : undefined },
    errors: norms,
    checks: {
      "force-balance": relative(maxima.imbalance, maxima.force),
      "pressure-mean": system.multipliers > 0 ? relative(Math.abs(meanDefect), meanSize) : undefined,
    },
  };
  return withEstimate(solution, problem.exact?.u, squares["pseudostress-l2"], estimator?.finish());
}
