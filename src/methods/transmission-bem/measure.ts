// The fields and errors inside and on Γ, and the balance of the total flux.

import { grad } from "../../expression/calculus";
import { constantValue, evaluate } from "../../expression/evaluate";
import type { Expression } from "../../expression/expression";
import { addScaled, dot, maxAbs, total } from "../../linalg/dense/vector";
import type { Problem, Solution } from "../../problem/method";
import { integralOf } from "../../vem/assembly/forms";
import { Layout } from "../../vem/assembly/layout";
import type { Polytope } from "../../vem/geometry/polytope";
import { exactAndError, relative, squaredDistance, survey } from "../../vem/measure/survey";
import { applyTo, gradientOf } from "../../vem/polynomials/polynomials";
import type { EnhancedElement } from "../../vem/spaces/enhanced";
import type { Space } from "../../vem/spaces/space";
import { OUTER } from "../common/outer-boundary";
import { normalDerivative, squaredGap } from "../common/outer-curve";
import { type ExteriorSolution, holesOf, type Interface, pieceIndicators, type Scheme } from "./coupling";

interface Coupled<C extends Polytope> {
  space: Space<EnhancedElement<C>, C>;
  layout: Layout<"u", C["mesh"]>;
  gamma: Interface<C>;
  scheme: Scheme;
  /** The exact exterior solution, and the jump of the flux. */
  outside: Expression;
  g1: Expression;
}

export function measure<C extends Polytope>(
  problem: Problem<C>,
  { space, layout, gamma, scheme, outside, g1 }: Coupled<C>,
  x: Float64Array,
  beyond: ExteriorSolution,
): Solution {
  const { assembler, mesh } = problem;
  const { fluxIntegrals } = gamma.elements;
  const isCoupled = problem.choice("exterior") === "bem";
  const hasHole = holesOf(problem).length > 0;
  const exact = problem.wantsErrors ? problem.exact?.u : undefined;
  const slope = exact && grad(exact, mesh.dimension);
  const { fields, norms, squares } = survey(assembler, (cell) => {
    const u = space.on(cell);
    const dofs = layout.gather("u", cell.index, x);
    const value = applyTo(u.value, dofs);
    return {
      fields: { u: value, gradient: applyTo(u.gradient, dofs) },
      squares: { l2: squaredDistance(value, exact), h1: squaredDistance(gradientOf(value), slope) },
    };
  });

  // With no hole the flux carries off the load. With one it adds up to zero in the plane.
  const loads = hasHole ? [] : interiorLoads(problem, g1);
  const flows = [...beyond.flux.map((value, i) => value * fluxIntegrals[i]), ...loads];
  const size =
    total(flows.map(Math.abs)) +
    maxAbs(x.subarray(0, layout.firstExtra)) * total(fluxIntegrals) ** (mesh.dimension / 2 - 1);
  const isBalanced = isCoupled && (!hasHole || scheme.hasLimit);
  const drawn = gamma.draw(beyond);
  return Object.assign(drawn, {
    dofs: layout.firstExtra,
    fields: { ...fields, ...drawn.fields, ...exactAndError(problem.exact?.u, squares.h1) },
    errors: {
      ...norms,
      ...(exact && isCoupled && boundaryErrors(gamma, beyond, outside, scheme.isThreeField, mesh.dimension)),
      limit: isCoupled && scheme.hasLimit ? beyond.limit : undefined,
    },
    checks: { "total-flux": isBalanced ? relative(Math.abs(total(flows)), size) : undefined },
  });
}

/** ∫ f over each cell and ∫ g₁ over each facet of Γ, by the rules that the load was assembled with. */
function interiorLoads<C extends Polytope>({ cells, data, partOf }: Problem<C>, g1: Expression): number[] {
  const loads: number[] = [];
  for (const cell of cells) {
    loads.push(integralOf(cell, data.f));
    for (const side of constantValue(g1) === 0 ? [] : cell.boundarySides) {
      const rule = side.rule(cell.dataDegree);
      if (partOf(side.index).name === OUTER)
        loads.push(dot(rule.weights, evaluate([g1], rule.points, side.inputsAt(rule))[0]));
    }
  }
  return loads;
}

function boundaryErrors<C extends Polytope>(
  gamma: Interface<C>,
  { flux, trace }: ExteriorSolution,
  outside: Expression,
  hasTrace: boolean,
  dimension: number,
): Solution["errors"] {
  const { rule } = gamma;
  const [values, slopes] = evaluate([outside, normalDerivative(outside, dimension)], rule.points, rule.inputs);
  const errors = { "flux-l2": Math.sqrt(squaredGap(rule, gamma.fluxValues(flux), slopes)) };
  if (!hasTrace) return errors;
  for (const indicator of pieceIndicators(gamma.elements)) {
    const ones = gamma.traceValues(indicator);
    const weights = ones.map((one, p) => one * rule.weights[p]);
    addScaled(values, ones, -dot(weights, values) / total(weights));
  }
  const square = squaredGap(rule, gamma.traceValues(trace), values);
  const slopeGap = gamma.slopeGap?.(outside, trace);
  return {
    ...errors,
    "trace-l2": Math.sqrt(square),
    "trace-half": slopeGap === undefined ? undefined : (square * (square + slopeGap)) ** 0.25,
  };
}
