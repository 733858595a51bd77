import type { Matrix } from "../../linalg/dense/matrix";
import type { Cell } from "../geometry/cell";
import type { Facet, Polytope } from "../geometry/polytope";
import type { Rule } from "../geometry/quadrature";
import { derivativesOf } from "../polynomials/derivatives";
import { polynomialCount } from "../polynomials/monomials";
import { basisOf, type Polynomials, tabulate } from "../polynomials/polynomials";
import { cellMoment, defineSpace, type Element, type Space } from "./space";

/** An element whose functions are polynomials, so that every projection is the function itself. */
export class PolynomialElement<C extends Polytope = Cell> implements Element<C> {
  readonly size: number;
  readonly ritz: Polynomials<C>;

  constructor(
    readonly value: Polynomials<C>,
    readonly dofsOfBasis: Matrix,
  ) {
    this.size = dofsOfBasis.rows;
    this.ritz = value;
  }

  derivative(order: number): Polynomials<C> {
    return derivativesOf(this.value, order);
  }

  traces(_: Facet, rule: Rule, order: number): Matrix[] {
    return tabulate(this.derivative(order), rule.points);
  }
}

function coefficientsOn<C extends Polytope>(cell: C, degree: number): Element<C> {
  const value = basisOf(cell, degree);
  return new PolynomialElement(value, value.components[0]);
}

/** Polynomials on each cell with no continuity. The DOFs are their coefficients, so the first is the cell's mean. */
export const piecewisePolynomials = <C extends Polytope = Cell>(degree: number, dimension = 2): Space<Element<C>, C> =>
  defineSpace<Element<C>, C>(
    {
      id: `P${degree}`,
      components: 1,
      vertexDofs: [],
      edgeDofs: [],
      cellDofs: Array.from({ length: polynomialCount(degree, dimension) }, (_, a) => cellMoment(a, degree)),
    },
    (cell) => coefficientsOn(cell, degree),
  );

/** One number for the whole mesh, or for each of its `pieces`: the multiplier that fixes a mean value. */
export const globalConstant: Space = defineSpace<Element>(
  { id: "P0", components: 1, vertexDofs: [], edgeDofs: [], cellDofs: [], sharedDofs: 1 },
  (cell) => coefficientsOn(cell, 0),
);

/** Stands in for an unknown that a problem does not need. */
export const nothing: Space = piecewisePolynomials(-1);
