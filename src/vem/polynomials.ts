import type { Points } from "../expression/program";
import { Matrix } from "../linalg/matrix";
import type { Cell } from "./cell";

/**
 * Polynomial fields on one cell. Each component is a matrix of coefficients in the cell's basis, with a column for each
 * field: one for each DOF in a projector, a single one for a computed solution. A matrix-valued field lists its
 * components row by row.
 */
export interface Polynomials {
  cell: Cell;
  degree: number;
  components: Matrix[];
}

const withComponents = ({ cell, degree }: Polynomials, components: Matrix[], change = 0): Polynomials => ({
  cell,
  degree: degree + change,
  components,
});

/** The projection of the function with these DOFs. */
export const applyTo = (projector: Polynomials, dofs: ArrayLike<number>): Polynomials =>
  withComponents(
    projector,
    projector.components.map((component) => new Matrix(component.rows, 1, component.apply(dofs))),
  );

/** The cell's basis itself, as a scalar family. */
export const basisOf = (cell: Cell, degree: number): Polynomials => ({
  cell,
  degree,
  components: [Matrix.identity(cell.basis.count(degree))],
});

/** The L² projection onto a lower degree, or the same polynomials counted as of a higher one. */
export function toDegree(p: Polynomials, degree: number): Polynomials {
  const rows = p.cell.basis.count(degree);
  const resize = (component: Matrix): Matrix =>
    rows <= component.rows ? component.rowRange(0, rows) : new Matrix(rows, component.cols).add(component);
  return { cell: p.cell, degree, components: p.components.map(resize) };
}

/** For a vector, entry (i, j) is the derivative of component i along axis j. */
export function gradientOf(p: Polynomials): Polynomials {
  const derivatives = p.cell.basis.gradient(p.degree);
  const components: Matrix[] = [];
  for (const component of p.components)
    for (const derivative of derivatives) components.push(derivative.times(component));
  return withComponents(p, components, -1);
}

/** The divergence of a vector, or of each row of a matrix. */
export function divergenceOf(p: Polynomials): Polynomials {
  const derivatives = p.cell.basis.gradient(p.degree);
  const rows = Array.from({ length: p.components.length / derivatives.length }, (_, row) =>
    derivatives
      .map((derivative, axis) => derivative.times(p.components[row * derivatives.length + axis]))
      .reduce((sum, term) => sum.add(term)),
  );
  return withComponents(p, rows, -1);
}

/** New components as linear combinations of the old: one row of weights for each. Traces and deviators are such. */
export function combine(weights: readonly (readonly number[])[], p: Polynomials): Polynomials {
  const { rows, cols } = p.components[0];
  return withComponents(
    p,
    weights.map((row) =>
      row.reduce((sum, weight, i) => (weight === 0 ? sum : sum.add(p.components[i], weight)), new Matrix(rows, cols)),
    ),
  );
}

/** a + factor · b, of the higher of their degrees. */
export function sumOf(a: Polynomials, b: Polynomials, factor = 1): Polynomials {
  const degree = Math.max(a.degree, b.degree);
  const rows = a.cell.basis.count(degree);
  return {
    cell: a.cell,
    degree,
    components: a.components.map((component, i) =>
      new Matrix(rows, component.cols).add(component).add(b.components[i], factor),
    ),
  };
}

/** The projector of `copies(space, count)` from that of the space. */
export function repeat(p: Polynomials, count: number): Polynomials {
  const placed = (copy: number): Matrix[] =>
    p.components.map((component) =>
      new Matrix(component.rows, count * component.cols).add(component, 1, 0, copy * component.cols),
    );
  return withComponents(p, Array.from({ length: count }, (_, copy) => placed(copy)).flat());
}

/** For each component, a matrix with a row for each field and a column for each point. */
export const tabulate = (p: Polynomials, points: Points = p.cell.rule().points): Matrix[] =>
  p.components.map((component) => p.cell.basis.evaluate(component, p.degree, points));

/** The components of a single field at the points. */
export const valuesOf = (p: Polynomials, points?: Points): Float64Array[] =>
  tabulate(p, points).map((values) => values.data);

/** The L² projection of a field that is given at the points of the cell's rule. */
export function project(cell: Cell, values: readonly ArrayLike<number>[], degree: number): Polynomials {
  const column = (moments: Float64Array): Matrix => new Matrix(moments.length, 1, moments).scaled(1 / cell.measure);
  return {
    cell,
    degree,
    components: values.map((component) => column(cell.basis.moments(cell.rule(), component, degree))),
  };
}
