import { refuseLargeBlock } from "../../bem/limit";
import { evaluate } from "../../expression/evaluate";
import { constant, type Expression, product, sum } from "../../expression/expression";
import type { Matrix } from "../../linalg/dense/matrix";
import { addScaled } from "../../linalg/dense/vector";
import type { Problem, Solution } from "../../problem/method";
import { integral, load, meanOf, ruleLoad, stabilisation } from "../../vem/assembly/forms";
import { positiveOn } from "../../vem/assembly/positive-tensor";
import { Constraints } from "../../vem/constraints/interpolate";
import type { Polytope } from "../../vem/geometry/polytope";
import { toDegree } from "../../vem/polynomials/polynomials";
import type { EnhancedElement } from "../../vem/spaces/enhanced";
import type { Space } from "../../vem/spaces/space";
import { stabilisationRoot } from "../../vem/spaces/stabilisations";
import { traceOn } from "../../vem/spaces/traces";
import { OUTER } from "../common/outer-boundary";
import { normalDerivative } from "../common/outer-curve";
import { couplingBlock, extraUnknowns, holesOf, type Interface } from "./coupling";
import { measure } from "./measure";

export interface Discretisation<C extends Polytope, E extends EnhancedElement<C>> {
  space: Space<E, C>;
  gamma: Interface<C>;
  /** The matrix of the `edge` stabilisation, on the DOFs. */
  edgeMass(element: E): Matrix;
}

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
        local.addLoad("u", ruleLoad(rule, traceOn(u, side, rule), evaluate([g1], rule.points, side.inputsAt(rule))[0]));
      }
    },
  );
  const cut = isCoupled ? [] : problem.parts("dirichlet").filter(({ name }) => name === OUTER);
  const fixed = [...cut.map((part) => ({ ...part, value: [g0] })), ...holes];
  const x = assembler.solve(system, new Constraints(cells, layout).prescribe("u", fixed));

  const { fluxCount, traceCount } = gamma.elements;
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

  return measure(problem, { space, layout, gamma, scheme, outside, g1 }, x, beyond);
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
