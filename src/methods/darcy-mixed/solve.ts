import { dot, maxAbs } from "../../linalg/vector";
import { valueAt } from "../../vem/forms";
import { applyTo, type Polynomials, project, valuesOf } from "../../vem/polynomials";
import { potentialOf, RecoveryEstimator } from "../../vem/recovery";
import { squaredDistance, survey } from "../../vem/survey";
import { type DarcyCell, darcyFlux, solveDarcy } from "../darcy-flow";
import type { Problem, Solution } from "../method";
import { relative, variantOf, withEstimate } from "../mixed";

export function solve(problem: Problem): Solution {
  const { assembler, data, mesh, order, partOf } = problem;
  const flow = solveDarcy(problem, { variant: variantOf(problem), scale: problem.number("scale") });

  const exact = problem.wantsErrors ? problem.exact?.p : undefined;
  const exactFlux = exact && darcyFlux(exact, problem);
  const givenPressure = (edge: number) => (partOf(edge).kind === "flux" ? undefined : partOf(edge).value);
  const estimator = problem.wantsErrors ? new RecoveryEstimator(mesh, order, 1, givenPressure) : undefined;
  const { fields, norms, squares, maxima } = survey(assembler, (cell) => {
    const local = flow.on(cell);
    const { element, dofs, flux, pressure } = local;
    const gradient = pressureGradient(local);
    const recovered = potentialOf(gradient, pressure);
    const missed = local.root.apply(dofs);
    estimator?.addCell(cell, {
      potential: recovered,
      gradient,
      stiffness: 1 / local.size,
      missed: dot(missed, missed),
      imbalance: squaredDistance(applyTo(element.divergence, dofs), data.f),
    });
    return {
      fields: {
        p: pressure,
        u: flux,
        "p-star": recovered,
        permeability: project(cell, [cell.rule().weights.map(() => -Math.log10(local.size))], 0),
      },
      squares: {
        "flux-l2": squaredDistance(flux, exactFlux),
        "pressure-l2": squaredDistance(pressure, exact),
        "pressure-star-l2": squaredDistance(recovered, exact),
      },
      maxima: { imbalance: local.imbalance, flow: maxAbs(dofs) },
    };
  });
  const checks = { "mass-balance": relative(maxima.imbalance, maxima.flow) };
  const solution = { dofs: flow.dofs, fields, errors: norms, checks };
  return withEstimate(solution, problem.exact?.p, squares["flux-l2"], estimator?.finish());
}

/** −K⁻¹ Πu, projected onto the flux's degree. */
function pressureGradient({ flux, resistance: R }: DarcyCell): Polynomials {
  const u = valuesOf(flux);
  const entry = (i: number, p: number): number =>
    R.length === 1 ? valueAt(R[0], p) * u[i][p] : valueAt(R[2 * i], p) * u[0][p] + valueAt(R[2 * i + 1], p) * u[1][p];
  return project(
    flux.cell,
    u.map((values, i) => values.map((_, p) => -entry(i, p))),
    flux.degree,
  );
}
