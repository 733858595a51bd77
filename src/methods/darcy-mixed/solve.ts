import { dot, maxAbs, total } from "../../linalg/dense/vector";
import type { Problem, Solution } from "../../problem/method";
import { tensorTimes } from "../../vem/assembly/positive-tensor";
import { boundarySide } from "../../vem/geometry/boundary";
import { scaled } from "../../vem/measure/plane-fields";
import { potentialOf, RecoveryEstimator } from "../../vem/measure/recovery";
import { relative, squaredDistance, survey } from "../../vem/measure/survey";
import { applyTo, project, valuesOf } from "../../vem/polynomials/polynomials";
import { normalTraceOn } from "../../vem/spaces/traces";
import { darcyFlux, leastPermeability, solveDarcy } from "../common/darcy-flow";
import { variantOf, withEstimate } from "../common/mixed";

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
    const gradient = scaled(project(cell, tensorTimes(local.resistance, valuesOf(flux)), order), -1);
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
        permeability: leastPermeability(cell, local.size),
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
  const inflowOn = ({ index, cell }: { index: number; cell: number }): number => {
    const { element, dofs } = flow.on(problem.cells.at(cell));
    const side = boundarySide(problem.cells, index);
    const rule = side.rule(order);
    return -dot(rule.weights, normalTraceOn(element, side, rule).applyTransposed(dofs));
  };
  const reaction: Solution["reaction"] = (field, facets) => (field === "p" ? [total(facets.map(inflowOn))] : undefined);
  const solution = { dofs: flow.dofs, fields, errors: norms, checks, reaction };
  return withEstimate(solution, problem.exact?.p, squares["flux-l2"], estimator?.finish());
}
