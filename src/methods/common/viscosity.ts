// A viscous stress ν(|t|) t in the trace-free gradient t, and its linearisation on one cell.

import { grad, inner, times } from "../../expression/calculus";
import { difference, type Expression, type Operand, power, product, sum } from "../../expression/expression";
import { invert } from "../../linalg/dense/dense-solve";
import { Matrix } from "../../linalg/dense/matrix";
import { allocate } from "../../linalg/dense/pool";
import { type Coefficient, meanOf, valueAt } from "../../vem/assembly/forms";
import type { Cell } from "../../vem/geometry/cell";
import { combine, type Polynomials, repeat, valuesOf } from "../../vem/polynomials/polynomials";
import type { HDivElement } from "../../vem/spaces/hdiv-element";
import { sampledOn } from "./material";

/** ν(s) = base + excess · (floor² + s²)^exponent */
export interface ViscosityLaw<T = Operand> {
  base: T;
  excess: T;
  floor: T;
  exponent: T;
}

export const constantLaw = (base: Operand): ViscosityLaw => ({ base, excess: 0, floor: 1, exponent: 0 });

export const isLinear = ({ excess, exponent }: ViscosityLaw): boolean => excess === 0 || exponent === 0;

const lawOn = (cell: Cell, { base, excess, floor, exponent }: ViscosityLaw): ViscosityLaw<Coefficient> => ({
  base: sampledOn(cell, base),
  excess: sampledOn(cell, excess),
  floor: sampledOn(cell, floor),
  exponent: sampledOn(cell, exponent),
});

const viscosityAt = (
  { base, excess, floor, exponent }: ViscosityLaw<Coefficient>,
  squaredShear: number,
  p: number,
): number => valueAt(base, p) + valueAt(excess, p) * (valueAt(floor, p) ** 2 + squaredShear) ** valueAt(exponent, p);

/** 1/ν on a cell, at one shear throughout. */
export function fluidityOn(cell: Cell, law: ViscosityLaw, squaredShear = 0): Coefficient {
  const own = lawOn(cell, law);
  const at = (p: number): number => 1 / viscosityAt(own, squaredShear, p);
  return Object.values(own).every((entry) => typeof entry === "number")
    ? at(0)
    : cell.rule().weights.map((_, p) => at(p));
}

/** ν(|∇u|) ∇u − pI */
export function pseudostressOf(law: ViscosityLaw, u: readonly Expression[], [p]: readonly Expression[]): Expression[] {
  const t = grad(u);
  const nu = isLinear(law)
    ? sum(law.base, law.excess)
    : sum(law.base, product(law.excess, power(sum(product(law.floor, law.floor), inner(t, t)), law.exponent)));
  return times(nu, t).map((entry, i) => (i % 3 === 0 ? difference(entry, p) : entry));
}

/** An orthonormal basis of the trace-free tensors, so that |t|² is the sum of three squares. */
const TRACE_FREE = [
  [Math.SQRT1_2, 0, 0, -Math.SQRT1_2],
  [0, 1, 0, 0],
  [0, 0, 1, 0],
];
const FROM_TRACE_FREE = [0, 1, 2, 3].map((entry) => TRACE_FREE.map((tensor) => tensor[entry]));

/** Takes the DOFs of σ to the coefficients of Πσᵈ, one trace-free component after the other. */
export const deviatorOf = (row: HDivElement): Matrix =>
  row.cell.keep("deviator", () => Matrix.stack(combine(TRACE_FREE, repeat(row.value, 2)).components));

function asComponents(cell: Cell, degree: number, t: Float64Array): Polynomials {
  const count = t.length / 3;
  const components = [0, 1, 2].map((i) => new Matrix(count, 1, t.subarray(i * count, (i + 1) * count)));
  return { cell, degree, components };
}

/** The tensor with these coefficients. */
export const traceFreeTensor = (cell: Cell, degree: number, t: Float64Array): Polynomials =>
  combine(FROM_TRACE_FREE, asComponents(cell, degree, t));

/** The law about t: a stress near `stress` belongs to the gradient t + compliance · (its difference from `stress`). */
export interface LinearisedLaw {
  /** The coefficients of the projection of ν(|t|) t. */
  stress: Float64Array;
  compliance: Matrix;
}

/** The tangent is Newton's. Without it the viscosity is frozen, which is Picard's iteration. */
export function linearise(
  law: ViscosityLaw,
  cell: Cell,
  degree: number,
  t: Float64Array,
  isTangent: boolean,
): LinearisedLaw {
  const rule = cell.rule();
  const own = lawOn(cell, law);
  const values = valuesOf(asComponents(cell, degree, t));
  const points = rule.weights.length;
  const nu = allocate(points);
  const slope = allocate(points);
  for (let p = 0; p < points; p++) {
    const square = values[0][p] ** 2 + values[1][p] ** 2 + values[2][p] ** 2;
    nu[p] = viscosityAt(own, square, p);
    if (isTangent)
      slope[p] =
        (2 * valueAt(own.exponent, p) * (nu[p] - valueAt(own.base, p))) / (valueAt(own.floor, p) ** 2 + square);
  }
  const count = t.length / 3;
  const stress = allocate(t.length);
  const jacobian = new Matrix(t.length, t.length);
  const weight = allocate(points);
  for (let i = 0; i < 3; i++) {
    for (let p = 0; p < points; p++) weight[p] = (nu[p] * values[i][p]) / cell.measure;
    stress.set(cell.basis.moments(rule, weight, degree), i * count);
    for (let j = 0; j <= i; j++) {
      for (let p = 0; p < points; p++) weight[p] = (i === j ? nu[p] : 0) + slope[p] * values[i][p] * values[j][p];
      const block = cell.basis.weightedMass(rule, weight, degree, degree);
      jacobian.add(block, 1 / cell.measure, i * count, j * count);
      if (j < i) jacobian.add(block, 1 / cell.measure, j * count, i * count);
    }
  }
  return { stress, compliance: invert(jacobian) };
}

/** The mean of ν over the cell. */
export function meanViscosity(law: ViscosityLaw, gradient: Polynomials): number {
  const { cell } = gradient;
  const own = lawOn(cell, law);
  if (isLinear(law)) return meanOf(cell, own.base) + meanOf(cell, own.excess);
  const [a, b, c, d] = valuesOf(gradient);
  const nu = (p: number): number => viscosityAt(own, a[p] ** 2 + b[p] ** 2 + c[p] ** 2 + d[p] ** 2, p);
  return cell.rule().weights.reduce((mean, weight, p) => mean + (weight * nu(p)) / cell.measure, 0);
}
