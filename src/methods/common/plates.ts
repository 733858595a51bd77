// What the plate and polyharmonic methods share: edge conditions, loads, bending moments and examples.
import { grad, inner, laplacian, normal, times } from "../../expression/calculus";
import { evaluate } from "../../expression/evaluate";
import { type Expression, product, sum } from "../../expression/expression";
import type { Matrix } from "../../linalg/matrix";
import { addScaled } from "../../linalg/vector";
import type { Cell } from "../../vem/cell";
import {
  derivativesBelow,
  derivativesOf,
  formulaDerivatives,
  multiIndices,
  unitVectors,
  type Vector,
} from "../../vem/derivatives";
import type { Side } from "../../vem/edge";
import { CORNER_ANGLE, EdgeSupports } from "../../vem/edge-supports";
import { ruleLoad } from "../../vem/forms";
import { combine, type Polynomials } from "../../vem/polynomials";
import type { Polytope } from "../../vem/polytope";
import { squaredDistance } from "../../vem/survey";
import type { ConditionKind, Example, FieldInfo, FormulaInput, Formulas, Parameter, Problem } from "../method";

export const plateConditions: ConditionKind[] = [
  { id: "clamped", label: "Clamped", datum: "g" },
  { id: "simply-supported", label: "Simply supported", datum: "g" },
  { id: "free", label: "Free", datum: "force" },
];

export const plateData: FormulaInput[] = [
  { id: "f", label: "Load $f$", components: 1, default: "1" },
  { id: "g", label: "Deflection $g$ at supports; a clamp takes its slope too", components: 1 },
  { id: "force", label: "Force on free edges", components: 1 },
  { id: "moment", label: "Bending moment on edges that are not clamped", components: 1 },
];

export const plateFields: FieldInfo[] = [
  { id: "u", label: "Deflection $u_h$", kind: "scalar", role: "deflection" },
  { id: "moments", label: "Bending moments $M_h$", kind: "tensor" },
  { id: "gradient", label: "Slope $\\nabla u_h$", kind: "vector" },
  { id: "load", label: "Load $f$", kind: "scalar" },
  { id: "exact", label: "Exact $u$", kind: "scalar" },
  { id: "error", label: "Energy error per cell", kind: "scalar" },
];

const loadPosition = (axis: string, value: number): Parameter => ({
  type: "number",
  id: `load-${axis}`,
  forFormulas: true,
  label: `Load's $${axis}$`,
  meaning: `Where the movable load stands. Formulas may use it as load_${axis}.`,
  default: value,
  min: -1e6,
  max: 1e6,
  advanced: true,
});

export const plateParameters = (poissonRatio: number): Parameter[] => [
  {
    type: "number",
    id: "nu",
    label: "Poisson ratio $\\nu$",
    meaning: "Of a plate. It changes the moments, and the deflection too if an edge is free or curved and not clamped.",
    default: poissonRatio,
    min: 0,
    max: 0.5,
  },
  {
    type: "number",
    id: "corner-angle",
    label: "Least corner angle",
    meaning: "Bends of the outline below this many degrees count as a smooth curve.",
    default: CORNER_ANGLE,
    min: 0,
    max: 45,
    advanced: true,
  },
  loadPosition("x", 0.65),
  loadPosition("y", 0.6),
];

export const uniformLoad: Example = {
  id: "uniform-load",
  title: "Uniform load",
  description: "The clamped square plate, whose centre deflects by 0.00126532.",
  domain: "square",
  data: { f: "1" },
};

export const plateExamples: Example[] = [
  {
    id: "moving-load",
    title: "Movable load",
    description:
      "Drag a unit load over a plate that is clamped on the left, supported on the right and otherwise free.",
    domain: "square",
    parameters: { nu: 0.3 },
    data: { f: "exp(-((x-load_x)^2 + (y-load_y)^2)/0.06^2)/(pi*0.06^2)" },
    conditions: { left: { kind: "clamped" }, right: { kind: "simply-supported" }, "*": { kind: "free" } },
    handle: { label: "Load", x: "load-x", y: "load-y" },
  },
  {
    id: "simply-supported",
    title: "Hinged square",
    description: "Under a uniform load the simply supported plate's centre deflects by 0.00406235.",
    domain: "square",
    parameters: { nu: 0.3 },
    data: { f: "1" },
    conditions: { "*": { kind: "simply-supported" } },
  },
  {
    id: "supported-disc",
    title: "Hinged disc",
    description: "The centre deflects by (5 + ν) / (64 (1 + ν)), which plates on inscribed polygons famously miss.",
    domain: "disc",
    parameters: { nu: 0.3 },
    data: { f: "1" },
    conditions: { "*": { kind: "simply-supported" } },
  },
  {
    id: "patch",
    title: "Patch test",
    description: "A polynomial of the method's own degree is reproduced on any mesh.",
    domain: "square",
    exact: { u: "(0.3 + 0.5*x - 0.7*y)^order + (0.4*x + 0.3*y)^order + x" },
  },
];

/** For a problem of order 2m. A simple support holds one derivative fewer than a clamp, but always the value. */
export function supportsOf(problem: Problem, m: number): EdgeSupports {
  const held = { "simply-supported": Math.max(1, m - 1), clamped: m };
  const supports = Object.entries(held).flatMap(([kind, count]) =>
    problem.parts(kind).map((part) => ({ ...part, held: count })),
  );
  const result = new EdgeSupports(problem.mesh, m, supports, problem.number("corner-angle"));
  result.requireHeld();
  return result;
}

const AXES = unitVectors(2);
/** The load (−Δ)ᵐu, and in `fluxes` the factor of each derivative of the test function in Green's formula. */
export function derivePolyharmonic(u: readonly Expression[], m: number, poissonRatio: number): Formulas {
  const powers = [u];
  for (let i = 0; i < m; i++) powers.push(times(-1, laplacian(powers[i])));
  const n = normal();
  const fluxes = Array.from({ length: m }, (_, order) =>
    formulaDerivatives(powers[m - 1 - order][0], order).map((term, g) => {
      const flux = product(multiIndices(order)[g].multiplicity, inner(grad([term]), n));
      if (m !== 2 || order === 0) return flux;
      return sum(product(1 - poissonRatio, flux), product(-poissonRatio, powers[1][0], n[g]));
    }),
  );
  return { f: powers[m], g: u, fluxes: fluxes.flat() };
}

export interface Traced {
  cell: Cell;
  size: number;
  trace(side: Side, nodes: readonly number[], directions: readonly Vector[]): Matrix;
}

/** The work of the forces and moments on a cell's boundary sides. What falls on held DOFs has no effect. */
export function edgeLoad(
  { data, exact, partOf }: Problem,
  m: number,
  v: Traced,
  sides = v.cell.boundarySides,
): Float64Array | undefined {
  if (sides.length === 0) return undefined;
  const result = new Float64Array(v.size);
  for (const side of sides) {
    const rule = side.rule(v.cell.dataDegree);
    const at = (formulas: readonly Expression[]): Float64Array[] => evaluate(formulas, rule.points, side.inputs);
    const add = (directions: readonly Vector[], values: Float64Array, factor = 1): void => {
      addScaled(result, ruleLoad(rule, v.trace(side, rule.nodes, directions), values), factor);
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
export const bendingMoments = <C extends Polytope>(curvatures: Polynomials<C>, nu: number): Polynomials<C> =>
  combine(
    [
      [-1, 0, -nu],
      [0, nu - 1, 0],
      [0, nu - 1, 0],
      [-nu, 0, -1],
    ],
    curvatures,
  );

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
