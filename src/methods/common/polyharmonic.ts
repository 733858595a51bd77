// The problem (−Δ)ᵐu = f on any H^m space, conforming or not.

import { type Operand } from "../../expression/expression";
import { total } from "../../linalg/dense/vector";
import type { ErrorInfo, Parameter, Problem, Settings, Solution } from "../../problem/method";
import type { Prescribed } from "../../vem/assembly/assembler";
import { load } from "../../vem/assembly/forms";
import type { Layout } from "../../vem/assembly/layout";
import { addPointLoads } from "../../vem/assembly/point-loads";
import type { EdgeSupports } from "../../vem/constraints/edge-supports";
import type { Polytope } from "../../vem/geometry/polytope";
import { survey } from "../../vem/measure/survey";
import { derivativesOf } from "../../vem/polynomials/derivatives";
import { applyTo, gradientOf, type Polynomials } from "../../vem/polynomials/polynomials";
import type { HmElement, HmStabilisation, HoldableSpace } from "../../vem/spaces/hm-element";
import type { Space } from "../../vem/spaces/space";
import { STABILISATION_WEIGHT } from "./declarations";
import { coefficientIn } from "./material";
import { bendingMoments, edgeLoad, plateSolution, seminormErrors, withVaryingRatio } from "./plates";
import { reactionsOfU, residualOf, supportForces } from "./reactions";

export const stabilisationWeight: Parameter = {
  ...STABILISATION_WEIGHT,
  id: "tau",
  label: "Weight $\\tau$",
};

/** The Poisson ratio belongs to plates alone. */
export const poissonRatioOf = (settings: Settings, m: number): Operand => (m === 2 ? coefficientIn(settings, "nu") : 0);

/** The seminorms up to `highest`. `cap` is the best rate that the load rule allows. */
export function polyharmonicErrors(
  highest: number,
  orderOf: (settings: Settings) => number,
  cap: (settings: Settings) => number = () => Infinity,
): ErrorInfo[] {
  const seminorm = (s: number): ErrorInfo => ({
    id: s === 0 ? "l2" : `h${s}`,
    label: `${["L²", "H¹", "H²", "H³"][s]} error`,
    rate(settings) {
      const [k, m] = [settings.order, orderOf(settings)];
      return s > m ? undefined : Math.min(k + 1 - s, 2 * (k + 1 - m), cap(settings));
    },
  });
  return [
    ...Array.from({ length: highest + 1 }, (_, s) => seminorm(s)),
    { id: "centre", label: "Value at the centre" },
  ];
}

export interface Discretisation {
  m: number;
  stabilisation: HmStabilisation;
  /** The polynomial that stands for a test function in the load. */
  tested(v: HmElement<Polytope>): Polynomials<Polytope>;
}

interface Boundary<C extends Polytope> {
  constrain(layout: Layout<"u", C["mesh"]>): Prescribed;
  load?(v: HmElement<C>): Float64Array | undefined;
}

/** In the plane, with the plates' supports, edge loads and bending moments. */
export function solvePlate(
  problem: Problem,
  { space, supports, ...discretisation }: Discretisation & { space: HoldableSpace<HmElement>; supports: EdgeSupports },
): Solution {
  return solvePolyharmonic(problem, space, discretisation, {
    constrain: (layout) => supports.constrain(problem.cells, layout, "u", space),
    load: (v) => edgeLoad(problem, discretisation.m, v),
  });
}

export function solvePolyharmonic<C extends Polytope>(
  problem: Problem<C>,
  space: Space<HmElement<C>, C>,
  { m, stabilisation, tested }: Discretisation,
  boundary: Boundary<C>,
): Solution {
  const { assembler, data, mesh } = problem;
  const tau = problem.number("tau");
  const nu = m > 1 && mesh.dimension === 2 ? poissonRatioOf(problem, m) : undefined;
  const layout = assembler.layout({ u: space });
  const system = assembler.assemble(layout, { symmetric: true, keepAs: "polyharmonic" }, (cell, local) => {
    const u = space.on(cell);
    local.add("u", "u", withVaryingRatio(u.stiffness(stabilisation, tau), u, nu ?? 0));
    local.addLoad("u", load(tested(u), cell.coefficients(data.f)));
    local.addLoad("u", boundary.load?.(u) ?? []);
  });
  addPointLoads(problem, layout, "u", system.load);
  const constraints = boundary.constrain(layout);
  const x = assembler.solve(system, constraints);

  const exact = problem.exact?.u;
  const errorsOf = problem.wantsErrors && exact ? seminormErrors(exact[0], m, mesh.dimension) : undefined;
  const measured = survey(assembler, (cell) => {
    const u = applyTo(space.on(cell).ritz, layout.gather("u", cell.index, x));
    const moments = nu === undefined ? undefined : bendingMoments(derivativesOf(u, 2), nu);
    return { fields: { u, gradient: gradientOf(u), moments }, squares: errorsOf?.(u) };
  });

  const atVertex = space.vertexDofs.length > 0 ? (vertex: number) => x[layout.dof("u", "vertex", vertex)] : undefined;
  return {
    dofs: layout.size - total(constraints.fixed),
    ...plateSolution(problem, measured, `h${m}`, atVertex),
    reports: supportForces(problem, layout, () => residualOf(system, x)),
    reaction: reactionsOfU(problem, layout, () => residualOf(system, x), { clamped: "all", "simply-supported": "all" }),
  };
}
