// Derivatives of any order. One of order s is named by a monomial of degree s: xx, xy, yy for the second ones in 2D.
import { derivative, type Expression } from "../../expression/expression";
import { Matrix } from "../../linalg/dense/matrix";
import type { Polytope } from "../geometry/polytope";
import type { Basis } from "./basis";
import { monomialTable, polynomialCount } from "./monomials";
import type { Polynomials } from "./polynomials";

export type Vector = readonly number[];

export interface MultiIndex {
  /** The axis of each differentiation, in rising order. */
  axes: number[];
  /** |g|! / g!: how often the derivative occurs in the full tensor. */
  multiplicity: number;
}

const factorial = (n: number): number => (n < 2 ? 1 : n * factorial(n - 1));
const known: MultiIndex[][][] = [[], [], [], []];

/** The distinct derivatives of one order, in the order of the monomials. */
export function multiIndices(order: number, dimension = 2): MultiIndex[] {
  known[dimension][order] ??= monomialTable(order, dimension)
    .exponents.slice(polynomialCount(order - 1, dimension))
    .map((powers) => ({
      axes: powers.flatMap((power, axis) => Array<number>(power).fill(axis)),
      multiplicity: powers.reduce((count, power) => count / factorial(power), factorial(order)),
    }));
  return known[dimension][order];
}

export const unitVectors = (dimension: number): Vector[] =>
  Array.from({ length: dimension }, (_, i) => Array.from({ length: dimension }, (_, j) => Number(i === j)));

/** A product of derivatives along vectors, as a combination of the derivatives of that order along the axes. */
export function alongAxes(directions: readonly Vector[]): number[] {
  if (directions[0]?.length === 3) return alongSpaceAxes(directions);
  const weights = [1];
  for (const direction of directions) {
    weights.push(0);
    for (let b = weights.length - 1; b > 0; b--) weights[b] = weights[b] * direction[0] + weights[b - 1] * direction[1];
    weights[0] *= direction[0];
  }
  return weights;
}

function alongSpaceAxes(directions: readonly Vector[]): number[] {
  const order = directions.length;
  const { products } = monomialTable(order, 3);
  let weights = [1];
  for (const [done, direction] of directions.entries()) {
    const next = Array<number>(polynomialCount(done + 1, 3)).fill(0);
    for (const [a, weight] of weights.entries())
      for (let axis = 0; axis < 3; axis++) next[products[a][axis + 1]] += weight * direction[axis];
    weights = next;
  }
  return weights.slice(polynomialCount(order - 1, 3));
}

/** The matrix of a derivative on polynomials of a degree, cut out of the one for a degree that is at least as high. */
export function derivativeMatrix(basis: Basis, axis: number, degree: number, highest: number): Matrix {
  const whole = basis.gradient(highest)[axis];
  return degree === highest ? whole : whole.block(0, 0, basis.count(degree - 1), basis.count(degree));
}

/** The distinct derivatives of one order, component after component. */
export function derivativesOf<C extends Polytope>(
  { cell, degree, components }: Polynomials<C>,
  order: number,
): Polynomials<C> {
  const differentiate = (coefficients: Matrix, axis: number, done: number): Matrix =>
    degree - done < 1
      ? new Matrix(0, coefficients.cols)
      : derivativeMatrix(cell.basis, axis, degree - done, degree).times(coefficients);
  return {
    cell,
    degree: degree - order,
    components: components.flatMap((component) =>
      multiIndices(order, cell.dimension).map(({ axes }) => axes.reduce(differentiate, component)),
    ),
  };
}

/** The place of a derivative among those of its order. */
export const placeOfDerivative = (axes: readonly number[], dimension: number): number =>
  multiIndices(axes.length, dimension).findIndex((index) => index.axes.every((axis, i) => axis === axes[i]));

/**
 * From the projections of the derivatives of one order to those of a higher one. A projected gradient is no gradient,
 * so a mixed derivative is the mean over the ways to reach it.
 */
export function raisedBy<C extends Polytope>(p: Polynomials<C>, from: number, to: number): Polynomials<C> {
  if (from === to) return p;
  const { cell, degree, components } = p;
  const count = multiIndices(from, cell.dimension).length;
  const raised = Array.from({ length: components.length / count }, (_, c) =>
    multiIndices(from + 1, cell.dimension).map(({ axes }) => {
      const mean = new Matrix(cell.basis.count(degree - 1), components[0].cols);
      for (let i = 0; degree > 0 && i < axes.length; i++) {
        const lower = components[c * count + placeOfDerivative(axes.toSpliced(i, 1), cell.dimension)];
        mean.add(cell.basis.gradient(degree)[axes[i]].times(lower), 1 / axes.length);
      }
      return mean;
    }),
  );
  return raisedBy({ cell, degree: degree - 1, components: raised.flat() }, from + 1, to);
}

export const formulaDerivatives = (u: Expression, order: number, dimension = 2): Expression[] =>
  multiIndices(order, dimension).map(({ axes }) => derivative(u, ...axes.map((axis) => "xyz"[axis])));

export const derivativesBelow = (order: number): MultiIndex[] =>
  Array.from({ length: order }, (_, lower) => multiIndices(lower)).flat();
