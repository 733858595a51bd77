import type { Cell } from "../cell";
import { polynomialCount } from "../monomials";
import { basisOf } from "../polynomials";
import { cellMoment, defineSpace, type Element, type Space } from "../space";

function polynomialElement(cell: Cell, degree: number): Element {
  const value = basisOf(cell, degree);
  return { size: value.components[0].rows, dofsOfBasis: value.components[0], value };
}

/** Polynomials on each cell with no continuity. The DOFs are their coefficients, so the first is the cell's mean. */
export const piecewisePolynomials = (degree: number): Space =>
  defineSpace<Element>(
    {
      id: `P${degree}`,
      components: 1,
      vertexDofs: [],
      edgeDofs: [],
      cellDofs: Array.from({ length: polynomialCount(degree) }, (_, a) => cellMoment(a, degree)),
    },
    (cell) => polynomialElement(cell, degree),
  );

/** One number for the whole mesh: the multiplier that fixes a mean value. */
export const globalConstant: Space = defineSpace<Element>(
  { id: "P0", components: 1, vertexDofs: [], edgeDofs: [], cellDofs: [], sharedDofs: 1 },
  (cell) => polynomialElement(cell, 0),
);

/** Stands in for an unknown that a problem does not need. */
export const nothing: Space = piecewisePolynomials(-1);
