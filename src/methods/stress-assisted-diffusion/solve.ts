import { evaluate } from "../../expression/evaluate";
import { picard } from "../../iterate/nonlinear";
import { addScaled, total } from "../../linalg/vector";
import { length } from "../../mesh/geometry";
import { coordinatesOf } from "../../mesh/mesh";
import type { Cell } from "../../vem/cell";
import { valuesOf } from "../../vem/polynomials";
import { exactAndError, relative, squaredDistance, squaredNorm, survey } from "../../vem/survey";
import type { Problem, Solution } from "../method";
import { ringFindings } from "./ring";
import { Solid } from "./solid";
import { Solute } from "./solute";

export function solve(problem: Problem): Solution {
  const { assembler, cells, data, exact, memory, number } = problem;
  const [lambda, mu, theta] = ["lambda", "mu", "theta"].map(number);
  const solid = new Solid(problem);
  const solute = new Solute(problem);
  // An iterate lists the solid's DOFs, then the solute's.
  const split = solid.layout.size;
  const dofs = split + solute.layout.size;
  const stateOn = (cell: Cell, x: Float64Array): ReturnType<Solid["on"]> & ReturnType<Solute["on"]> => ({
    ...solid.on(cell, x),
    ...solute.on(cell, x.subarray(split)),
  });
  const fieldsOn = (
    cell: Cell,
    x: Float64Array,
  ): Pick<ReturnType<typeof stateOn>, "phi" | "u" | "p" | "zeta" | "stress"> => {
    const { phi, u, p, zeta, stress } = stateOn(cell, x);
    return { phi, u, p, zeta, stress };
  };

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
      problem.frame({ label: `Sweep ${step}`, residual }, () => ({
        fields: survey(assembler, (cell) => ({ fields: fieldsOn(cell, iterate) })).fields,
      })),
  });
  memory.set("concentration", x.slice(split + first, split + end));

  const isMeasured = exact && problem.wantsErrors;
  const M = isMeasured ? number("M") || mobilityBound(problem) : 1;
  const { fields, norms, squares, maxima } = survey(assembler, (cell) => {
    const terms = solute.balance(cell, x.subarray(split));
    const state = stateOn(cell, x);
    const findings = {
      fields: fieldsOn(cell, x),
      maxima: {
        defect: total(terms),
        traffic: total(terms.map(Math.abs)),
        level: Math.sqrt(squaredNorm(state.phi) / cell.measure),
      },
    };
    if (!isMeasured) return findings;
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
    dofs,
    fields: { ...fields, ...exactAndError(exact?.phi, squares.total) },
    errors: { ...norms, ...values },
    // A uniform concentration has no flow to compare with, only the rounding error of one.
    checks: { "solute-balance": relative(maxima.defect, maxima.traffic + 1e-3 * number("m0") * maxima.level) },
    iterations: history.length,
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
