// What the plate and polyharmonic methods share: supports, loads, bending moments and what is read off a deflection.

import { InputError } from "../../base/errors";
import { div, grad, inner, laplacian, matrixTimes, normal, times } from "../../expression/calculus";
import { evaluate } from "../../expression/evaluate";
import { difference, type Expression, type Operand, product, sum } from "../../expression/expression";
import { type Matrix } from "../../linalg/dense/matrix";
import { addScaled } from "../../linalg/dense/vector";
import type { Formulas, Problem, Solution } from "../../problem/method";
import { combineBy, lessMean, mapped } from "../../vem/assembly/coefficients";
import { integral, meanOf, ruleLoad } from "../../vem/assembly/forms";
import { EdgeSupports } from "../../vem/constraints/edge-supports";
import type { Cell } from "../../vem/geometry/cell";
import type { Polytope } from "../../vem/geometry/polytope";
import { formulaField } from "../../vem/measure/fields";
import { exactAndError, type Survey, squaredDistance } from "../../vem/measure/survey";
import {
  derivativesBelow,
  derivativesOf,
  formulaDerivatives,
  multiIndices,
  unitVectors,
  type Vector,
} from "../../vem/polynomials/derivatives";
import { combine, type Polynomials } from "../../vem/polynomials/polynomials";
import { type Energy, HmElement } from "../../vem/spaces/hm-element";
import { type Element } from "../../vem/spaces/space";
import { traceOn } from "../../vem/spaces/traces";
import { sampledOn } from "./material";
import { Section } from "./section";

/** For a problem of order 2m. A simple support holds one derivative fewer than a clamp, but always the value. */
export function supportsOf(problem: Problem, m: number): EdgeSupports {
  const held = { "simply-supported": Math.max(1, m - 1), clamped: m };
  const supports = Object.entries(held).flatMap(([kind, count]) =>
    problem.parts(kind).map((part) => ({ ...part, held: count })),
  );
  const columns = problem.points.flatMap(({ vertex, cells: [cell], value: [height] }) =>
    vertex === undefined ? [] : { vertex, cell, height },
  );
  if (columns.length > 0 && m === 1)
    throw new InputError(
      "A point cannot hold a membrane, as its effect fades on finer meshes: support a side instead.",
    );
  const result = new EdgeSupports(problem.mesh, m, supports, problem.number("corner-angle"), columns);
  result.requireHeld();
  return result;
}

/** A plate's energy density (1 − ν) D²u : D²u + ν (Δu)², with each cell's mean of ν. */
export function plateEnergy(given: Operand): Energy | undefined {
  const on: Energy["on"] = (cell) => {
    const nu = meanOf(cell, sampledOn(cell, given));
    const [bending, stretching] = [Math.sqrt(1 - nu), Math.sqrt(nu)];
    return [
      [bending, 0, 0],
      [0, Math.SQRT2 * bending, 0],
      [0, 0, bending],
      [stretching, 0, stretching],
    ];
  };
  return given === 0 ? undefined : { id: `plate ${typeof given === "number" ? given : `#${given.hash}`}`, on };
}

/** Adds to an element's stiffness what the cell's mean of ν leaves out. */
export function withVaryingRatio(
  stiffness: Matrix,
  { cell, derivatives }: HmElement<Polytope>,
  given: Operand,
): Matrix {
  const rest = lessMean(cell, sampledOn(cell, given));
  if (rest === 0) return stiffness;
  return stiffness.add(
    integral(derivatives, derivatives, [0, 0, rest, 0, mapped(rest, (nu) => -2 * nu), 0, rest, 0, 0]),
  );
}

const AXES = unitVectors(2);
/** The load (−Δ)ᵐu, and in `fluxes` the factor of each derivative of the test function in Green's formula. */
export function derivePolyharmonic(u: readonly Expression[], m: number, poissonRatio: Operand): Formulas {
  if (m === 2) return derivePlate(u, poissonRatio);
  const powers = [u];
  for (let i = 0; i < m; i++) powers.push(times(-1, laplacian(powers[i])));
  const n = normal();
  const fluxes = Array.from({ length: m }, (_, order) =>
    formulaDerivatives(powers[m - 1 - order][0], order).map((term, g) =>
      product(multiIndices(order)[g].multiplicity, inner(grad([term]), n)),
    ),
  );
  return { f: powers[m], g: u, fluxes: fluxes.flat() };
}

function derivePlate(u: readonly Expression[], nu: Operand): Formulas {
  const [spherical] = times(nu, laplacian(u));
  const bending = times(difference(1, nu), grad(grad(u))).map((entry, i) =>
    i % 3 === 0 ? sum(entry, spherical) : entry,
  );
  const shear = div(bending);
  return { f: div(shear), g: u, fluxes: [product(-1, inner(shear, normal())), ...matrixTimes(bending, normal())] };
}

/** The work of the forces and moments on a cell's boundary sides. What falls on held DOFs has no effect. */
export function edgeLoad(
  { data, exact, partOf }: Problem,
  m: number,
  v: Element & { cell: Cell },
  sides = v.cell.boundarySides,
): Float64Array | undefined {
  if (sides.length === 0) return undefined;
  const result = new Float64Array(v.size);
  for (const side of sides) {
    const rule = side.rule(v.cell.dataDegree);
    const at = (formulas: readonly Expression[]): Float64Array[] => evaluate(formulas, rule.points, side.inputs);
    const add = (directions: readonly Vector[], values: Float64Array, factor = 1): void => {
      const tests =
        v instanceof HmElement ? v.sidePolynomials(side, rule, directions) : traceOn(v, side, rule, directions);
      addScaled(result, ruleLoad(rule, tests, values), factor);
    };
    const { kind, value } = partOf(side.index);
    if (exact) {
      const fluxes = at(data.fluxes);
      for (const [g, { axes }] of derivativesBelow(m).entries())
        add(
          axes.map((axis) => AXES[axis]),
          fluxes[g],
        );
      continue;
    }
    if (kind === "free") add([], at(value)[0]);
    if (kind !== "clamped" && m === 2) add([side.outward], at(data.moment)[0], -1);
  }
  return result;
}

/** M = −((1 − ν) H + ν tr(H) I), from the curvatures xx, xy and yy. */
export function bendingMoments<C extends Polytope>(curvatures: Polynomials<C>, given: Operand): Polynomials<C> {
  const nu = sampledOn(curvatures.cell, given);
  const [cross, twist] = [mapped(nu, (value) => -value), mapped(nu, (value) => value - 1)];
  return combineBy(
    [
      [-1, 0, cross],
      [0, twist, 0],
      [0, twist, 0],
      [cross, 0, -1],
    ],
    curvatures,
  );
}

/** Gives a cell's squared errors `l2`, `h1`, ... up to the seminorm of order m. */
export function seminormErrors(
  u: Expression,
  m: number,
  dimension = 2,
): (computed: Polynomials<Polytope>) => Record<string, number> {
  const orders = Array.from({ length: m + 1 }, (_, order) => {
    const roots = multiIndices(order, dimension).map(({ multiplicity }) => Math.sqrt(multiplicity));
    return {
      weights: roots.map((root, i) => roots.map((_, j) => (i === j ? root : 0))),
      exact: formulaDerivatives(u, order, dimension).map((formula, g) => product(roots[g], formula)),
    };
  });
  return (computed) =>
    Object.fromEntries(
      orders.map(({ weights, exact }, order) => [
        order === 0 ? "l2" : `h${order}`,
        squaredDistance(combine(weights, derivativesOf(computed, order)), exact),
      ]),
    );
}

/** The fields, the central value and the section. `measured` has the field "u", and the squares named `error`. */
export function plateSolution(
  problem: Problem<Polytope>,
  { fields, norms, squares }: Survey,
  error: string,
  atVertex?: (vertex: number) => number,
): Omit<Solution, "dofs"> {
  const exact = problem.exact?.u;
  const section = new Section(problem.mesh);
  return {
    fields: { ...fields, load: formulaField(problem.data.f), ...exactAndError(exact, squares[error]) },
    errors: { ...norms, centre: section.centreValue(fields.u, atVertex) },
    plots: [section.plot(fields.u, exact)],
  };
}
