import type { Points } from "../../expression/program";
import { Matrix } from "../../linalg/dense/matrix";
import type { Cell } from "../geometry/cell";
import type { Polytope } from "../geometry/polytope";

/**
 * Polynomial fields on one cell. Each component is a matrix of coefficients in the cell's basis, with a column for each
 * field: one for each DOF in a projector, a single one for a computed solution. A matrix-valued field lists its
 * components row by row.
 */
export interface Polynomials<C extends Polytope = Cell> {
  cell: C;
  degree: number;
  components: Matrix[];
}

const withComponents = <C extends Polytope>(
  { cell, degree }: Polynomials<C>,
  components: Matrix[],
  change = 0,
): Polynomials<C> => ({
  cell,
  degree: degree + change,
  components,
});

/** The projection of the function with these DOFs. */
export const applyTo = <C extends Polytope>(projector: Polynomials<C>, dofs: ArrayLike<number>): Polynomials<C> =>
  withComponents(
    projector,
    projector.components.map((component) => new Matrix(component.rows, 1, component.apply(dofs))),
  );

/** The cell's basis itself, as a scalar family. */
export const basisOf = <C extends Polytope>(cell: C, degree: number): Polynomials<C> => ({
  cell,
  degree,
  components: [Matrix.identity(cell.basis.count(degree))],
});

/** The L² projection onto a lower degree, or the same polynomials counted as of a higher one. */
export function toDegree<C extends Polytope>(p: Polynomials<C>, degree: number): Polynomials<C> {
  const rows = p.cell.basis.count(degree);
  const resize = (component: Matrix): Matrix =>
    rows <= component.rows ? component.rowRange(0, rows) : new Matrix(rows, component.cols).add(component);
  return { cell: p.cell, degree, components: p.components.map(resize) };
}

/** For a vector, entry (i, j) is the derivative of component i along axis j. */
export function gradientOf<C extends Polytope>(p: Polynomials<C>): Polynomials<C> {
  const derivatives = p.cell.basis.gradient(p.degree);
  const components: Matrix[] = [];
  for (const component of p.components)
    for (const derivative of derivatives) components.push(derivative.times(component));
  return withComponents(p, components, -1);
}

/** The divergence of a vector, or of each row of a matrix. */
export function divergenceOf<C extends Polytope>(p: Polynomials<C>): Polynomials<C> {
  const derivatives = p.cell.basis.gradient(p.degree);
  const rows = Array.from({ length: p.components.length / derivatives.length }, (_, row) =>
    derivatives
      .map((derivative, axis) => derivative.times(p.components[row * derivatives.length + axis]))
      .reduce((sum, term) => sum.add(term)),
  );
  return withComponents(p, rows, -1);
}

/** New components as linear combinations of the old: one row of weights for each. Traces and deviators are such. */
export function combine<C extends Polytope>(
  weights: readonly (readonly number[])[],
  p: Polynomials<C>,
): Polynomials<C> {
  const { rows, cols } = p.components[0];
  return withComponents(
    p,
    weights.map((row) =>
      row.reduce((sum, weight, i) => (weight === 0 ? sum : sum.add(p.components[i], weight)), new Matrix(rows, cols)),
    ),
  );
}

/** a + factor · b, of the higher of their degrees. */
export function sumOf<C extends Polytope>(a: Polynomials<C>, b: Polynomials<C>, factor = 1): Polynomials<C> {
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
export function repeat<C extends Polytope>(p: Polynomials<C>, count: number): Polynomials<C> {
  const placed = (copy: number): Matrix[] =>
    p.components.map((component) =>
      new Matrix(component.rows, count * component.cols).add(component, 1, 0, copy * component.cols),
    );
  return withComponents(p, Array.from({ length: count }, (_, copy) => placed(copy)).flat());
}

/** For each component, a matrix with a row for each field and a column for each point. */
export const tabulate = <C extends Polytope>(p: Polynomials<C>, points: Points = p.cell.rule().points): Matrix[] =>
  p.components.map((component) => p.cell.basis.evaluate(component, p.degree, points));

/** The components of a single field at the points. */
export const valuesOf = <C extends Polytope>(p: Polynomials<C>, points?: Points): Float64Array[] =>
  tabulate(p, points).map((values) => values.data);

/** The L² projection of a field that is given at the points of the cell's rule. */
export function project<C extends Polytope>(
  cell: C,
  values: readonly ArrayLike<number>[],
  degree: number,
): Polynomials<C> {
  const column = (moments: Float64Array): Matrix => new Matrix(moments.length, 1, moments).scaled(1 / cell.measure);
  return {
    cell,
    degree,
    components: values.map((component) => column(cell.basis.moments(cell.rule(), component, degree))),
  };
}
