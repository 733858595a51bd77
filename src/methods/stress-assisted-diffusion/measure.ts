// The fields, weighted errors and solute balance of an iterate, which lists the solid's DOFs and then the solute's.

import { evaluate } from "../../expression/evaluate";
import { total } from "../../linalg/dense/vector";
import { length } from "../../mesh/plane/geometry";
import { coordinatesOf } from "../../mesh/plane/mesh";
import type { Drawing, Problem, Solution } from "../../problem/method";
import { meanOf } from "../../vem/assembly/forms";
import type { Cell } from "../../vem/geometry/cell";
import {
  type CellFindings,
  exactAndError,
  relative,
  squaredDistance,
  squaredNorm,
  survey,
} from "../../vem/measure/survey";
import { valuesOf } from "../../vem/polynomials/polynomials";
import { coefficientIn, coefficientOn, typicalOf } from "../common/material";
import { ringFindings } from "./ring";
import { Solid } from "./solid";
import { Solute } from "./solute";

type State = ReturnType<Solid["on"]> & ReturnType<Solute["on"]>;

const stateOn = (cell: Cell, solid: Solid, solute: Solute, x: Float64Array): State => ({
  ...solid.on(cell, x),
  ...solute.on(cell, x.subarray(solid.layout.size)),
});

const fieldsOf = ({ phi, u, p, zeta, stress }: State): CellFindings["fields"] => ({ phi, u, p, zeta, stress });

export const draw = ({ assembler }: Problem, solid: Solid, solute: Solute, x: Float64Array): Drawing => ({
  fields: survey(assembler, (cell) => ({ fields: fieldsOf(stateOn(cell, solid, solute, x)) })).fields,
});

export function measure(problem: Problem, solid: Solid, solute: Solute, x: Float64Array): Omit<Solution, "dofs"> {
  const { assembler, data, exact, number } = problem;
  const isMeasured = exact && problem.wantsErrors;
  const M = isMeasured ? number("M") || mobilityBound(problem) : 1;
  const { fields, norms, squares, maxima } = survey(assembler, (cell) => {
    const terms = solute.balance(cell, x.subarray(solid.layout.size));
    const state = stateOn(cell, solid, solute, x);
    const findings = {
      fields: fieldsOf(state),
      maxima: {
        defect: total(terms),
        traffic: total(terms.map(Math.abs)),
        level: Math.sqrt(squaredNorm(state.phi) / cell.measure),
      },
    };
    if (!isMeasured) return findings;
    const [lambda, mu, theta] = ["lambda", "mu", "theta"].map((id) => meanOf(cell, coefficientOn(cell, problem, id)));
    const concentration = squaredDistance(state.phi, exact.phi);
    const parts = {
      "displacement-energy": 2 * mu * squaredDistance(state.strain, data.strain),
      "pressure-weighted": (1 / (2 * mu) + 1 / lambda) * squaredDistance(state.p, data.p),
      "flux-weighted": weightedSquare(cell, valuesOf(state.zeta), cell.sample(data.zeta), cell.sample(data.resistance)),
      "flux-divergence": M * squaredDistance(state.divergence, data.divergence),
      "concentration-weighted": (1 / M + theta) * concentration,
    };
    return {
      ...findings,
      squares: { ...parts, "concentration-l2": concentration, total: total(Object.values(parts)) },
    };
  });
  const { values, plots } = ringFindings(
    problem,
    fields.phi,
    (vertex, axis) => x[solid.layout.dof("u", "vertex", vertex, axis)],
  );
  return {
    fields: { ...fields, ...exactAndError(exact?.phi, squares.total) },
    errors: { ...norms, ...values },
    // A uniform concentration has no flow to compare with, only the rounding error of one.
    checks: {
      "solute-balance": relative(
        maxima.defect,
        maxima.traffic + 1e-3 * typicalOf(problem, coefficientIn(problem, "m0")) * maxima.level,
      ),
    },
    plots,
  };
}

/** ∫ (ζ − ζ_h) · 𝕄⁻¹ (ζ − ζ_h) */
function weightedSquare(
  cell: Cell,
  computed: Float64Array[],
  exact: Float64Array[],
  [a, b, , d]: Float64Array[],
): number {
  return cell.rule().weights.reduce((sum, weight, p) => {
    const [x, y] = [computed[0][p] - exact[0][p], computed[1][p] - exact[1][p]];
    return sum + weight * (a[p] * x * x + 2 * b[p] * x * y + d[p] * y * y);
  }, 0);
}

/** The largest eigenvalue of 𝕄 or its inverse for the exact stress, at the vertices. */
function mobilityBound({ data, mesh }: Problem): number {
  const [a, b, , d] = evaluate(data.resistance, coordinatesOf(mesh));
  return a.reduce((bound, _, p) => {
    const [mean, spread] = [(a[p] + d[p]) / 2, length((a[p] - d[p]) / 2, b[p])];
    return Math.max(bound, mean + spread, 1 / (mean - spread));
  }, 1);
}
