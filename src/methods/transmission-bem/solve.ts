import { refuseLargeBlock } from "../../bem/limit";
import { grad } from "../../expression/calculus";
import { constantValue, evaluate } from "../../expression/evaluate";
import { constant, type Expression, product, sum } from "../../expression/expression";
import type { Matrix } from "../../linalg/matrix";
import { addScaled, dot, maxAbs, total } from "../../linalg/vector";
import { integral, integralOf, load, meanOf, ruleLoad, stabilisation } from "../../vem/forms";
import { Constraints } from "../../vem/interpolate";
import { applyTo, gradientOf, toDegree } from "../../vem/polynomials";
import type { Polytope } from "../../vem/polytope";
import { positiveOn } from "../../vem/positive-tensor";
import type { Space } from "../../vem/space";
import type { EnhancedElement } from "../../vem/spaces/enhanced";
import { stabilisationRoot } from "../../vem/stabilisations";
import { exactAndError, relative, squaredDistance, survey } from "../../vem/survey";
import { OUTER } from "../common/outer-boundary";
import { normalDerivative, squaredGap } from "../common/outer-curve";
import type { Problem, Solution } from "../method";
import { couplingBlock, type ExteriorSolution, extraUnknowns, type Interface, pieceIndicators } from "./coupling";

export interface Discretisation<C extends Polytope, E extends EnhancedElement<C>> {
  space: Space<E, C>;
  gamma: Interface<C>;
  /** The matrix of the `edge` stabilisation, on the DOFs. */
  edgeMass(element: E): Matrix;
}

export const holesOf = <C extends Polytope>({ parts }: Problem<C>): ReturnType<typeof parts> =>
  parts("dirichlet").filter(({ name }) => name !== OUTER);

export function solve<C extends Polytope, E extends EnhancedElement<C>>(
  problem: Problem<C>,
  { space, gamma, edgeMass }: Discretisation<C, E>,
): Solution {
  const { assembler, cells, data, mesh, order: k } = problem;
  const holes = holesOf(problem);
  const isCoupled = problem.choice("exterior") === "bem";
  const scheme = {
    isThreeField: problem.choice("scheme") === "three-field",
    hasLimit: mesh.dimension === 2 && holes.length > 0,
  };
  const extras = isCoupled ? extraUnknowns(gamma, scheme) : 0;
  if (isCoupled) refuseLargeBlock(gamma.dofCount + extras);
  const { outside, g0, g1 } = jumpsOf(problem, gamma);
  const layout = assembler.layout({ u: space }, extras);
  const blocks = isCoupled
    ? [
        assembler.build("Integrating over the boundary", (report) =>
          couplingBlock(gamma, scheme, layout, g0, gamma.layers(report)),
        ),
      ]
    : [];

  const kappa = problem.formula("kappa");
  const system = assembler.assemble(
    layout,
    { symmetric: true, blocks, keepAs: `transmission ${g1.hash}` },
    (cell, local) => {
      const u = space.on(cell);
      const conductivity = positiveOn(cell, kappa, "coefficient kappa");
      const mean = meanOf(cell, conductivity[0]);
      const consistency = integral(u.gradient, u.gradient, conductivity);
      local.add("u", "u", consistency);
      if (problem.choice("stabilisation") === "edge")
        local.add("u", "u", u.remainder.transposeTimes(edgeMass(u).times(u.remainder)), mean);
      else local.add("u", "u", stabilisation(stabilisationRoot(u, "dofi", mean, consistency)));
      local.addLoad("u", load(toDegree(u.value, k - 1), cell.coefficients(data.f)));
      for (const side of cell.boundarySides) {
        if (problem.partOf(side.index).name !== OUTER) continue;
        const rule = side.rule(cell.dataDegree);
        local.addLoad("u", ruleLoad(rule, u.traceOn(side, rule), evaluate([g1], rule.points, side.inputsAt(rule))[0]));
      }
    },
  );
  const cut = isCoupled ? [] : problem.parts("dirichlet").filter(({ name }) => name === OUTER);
  const fixed = [...cut.map((part) => ({ ...part, value: [g0] })), ...holes];
  const x = assembler.solve(system, new Constraints(cells, layout).prescribe("u", fixed));

  const { fluxCount, traceCount, fluxIntegrals } = gamma.elements;
  const beyond = { flux: new Float64Array(fluxCount), trace: new Float64Array(traceCount), limit: 0 };
  if (isCoupled) {
    const psi = layout.firstExtra + fluxCount;
    beyond.flux.set(x.subarray(layout.firstExtra, psi));
    beyond.trace.set(
      scheme.isThreeField ? x.subarray(psi, psi + traceCount) : gamma.dofsIn(layout).map((dof) => x[dof]),
    );
    if (!scheme.isThreeField) addScaled(beyond.trace, gamma.interpolate(g0), -1);
    if (scheme.hasLimit) beyond.limit = x[layout.size - 1];
  }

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
  const loads = holes.length === 0 ? interiorLoads(problem, g1) : [];
  const flows = [...beyond.flux.map((value, i) => value * fluxIntegrals[i]), ...loads];
  const size =
    total(flows.map(Math.abs)) +
    maxAbs(x.subarray(0, layout.firstExtra)) * total(fluxIntegrals) ** (mesh.dimension / 2 - 1);
  const isBalanced = isCoupled && (holes.length === 0 || scheme.hasLimit);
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

/** An exact solution that continues to infinity is u_e too. Any other has u_e = 0, and jumps that make up for it. */
function jumpsOf<C extends Polytope>(
  { data, exact, mesh, note }: Problem<C>,
  gamma: Interface<C>,
): Record<"outside" | "g0" | "g1", Expression> {
  const [[g0], [g1]] = [data.g0, data.g1];
  if (exact && gamma.continues(exact.u[0])) {
    const [u] = exact.u;
    return { outside: u, g0: constant(0), g1: sum(g1, product(-1, normalDerivative(u, mesh.dimension))) };
  }
  if (exact) note("This u does not continue harmonically to infinity, so it jumps to zero across the outer boundary.");
  return { outside: constant(0), g0, g1 };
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
