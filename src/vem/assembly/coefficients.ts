// Arithmetic on coefficients that may vary within a cell.
import type { Polytope } from "../geometry/polytope";
import { combine, type Polynomials, project, valuesOf } from "../polynomials/polynomials";
import { type Coefficient, meanOf, valueAt } from "./forms";

export const mapped = (a: Coefficient, law: (a: number) => number): Coefficient =>
  typeof a === "number" ? law(a) : a.map((value) => law(value));

/** A function of two coefficients, point by point. */
export function pointwise(a: Coefficient, b: Coefficient, law: (a: number, b: number) => number): Coefficient {
  const varying = typeof a === "number" ? b : a;
  if (typeof varying === "number") return law(valueAt(a, 0), varying);
  return varying.map((_, p) => law(valueAt(a, p), valueAt(b, p)));
}

/** What a matrix that was built with the cell's mean still lacks. */
export function lessMean(cell: Polytope, a: Coefficient): Coefficient {
  const mean = meanOf(cell, a);
  return mapped(a, (value) => value - mean);
}

/** Like `combine`. Where a weight varies, the field must be of one function, and the result is projected. */
export function combineBy<C extends Polytope>(weights: Coefficient[][], field: Polynomials<C>): Polynomials<C> {
  if (weights.every((row) => row.every((weight) => typeof weight === "number")))
    return combine(weights as number[][], field);
  const values = valuesOf(field);
  const combined = weights.map((row) =>
    values[0].map((_, p) => row.reduce<number>((sum, weight, j) => sum + valueAt(weight, p) * values[j][p], 0)),
  );
  return project(field.cell, combined, field.degree);
}

export const scaledBy = <C extends Polytope>(field: Polynomials<C>, factor: Coefficient): Polynomials<C> =>
  combineBy(
    field.components.map((_, i, all) => all.map((__, j) => (i === j ? factor : 0))),
    field,
  );
