import { compile } from "../../expression/evaluate";
import type { Expression } from "../../expression/expression";
import type { Inputs, Points } from "../../expression/program";
import { Matrix } from "../../linalg/dense/matrix";
import type { Polytope } from "../geometry/polytope";
import { monomialsAt, polynomialCount } from "../polynomials/monomials";
import type { Polynomials } from "../polynomials/polynomials";

/** A polynomial on each cell, in the monomials of that cell's frame. It is NaN on cells where it does not live. */
export interface PiecewisePolynomial {
  kind: "polynomial";
  dimension: number;
  degree: number;
  components: number;
  frames: Float64Array;
  coefficients: Float64Array;
  /** A plane tensor's entry across the plane, if it is not zero. */
  zz?: PiecewisePolynomial;
}

/** What can be drawn or exported. A formula field may be confined to some cells. */
export type Field =
  | PiecewisePolynomial
  | { kind: "formula"; formulas: readonly Expression[]; inputs?: Inputs; covers?: (cell: number) => boolean }
  | { kind: "difference"; minuend: Field; subtrahend: Field }
  | { kind: "cells"; values: Float64Array }
  /** One value for each face of a polyhedral mesh, NaN where it has none. Inside the cells it has none. */
  | { kind: "faces"; values: Float64Array };

/** A frame lists the centre and then the matrix W, by rows, of the monomials' coordinates W (x − centre). */
export const frameLength = (dimension: number): number => dimension * (dimension + 1);

export const formulaField = (formulas: readonly Expression[], inputs?: Inputs): Field => ({
  kind: "formula",
  formulas,
  inputs,
});
export const cellField = (values: Float64Array): Field => ({ kind: "cells", values });

export function emptyPiecewise(
  cellCount: number,
  { cell, degree, components }: Polynomials<Polytope>,
): PiecewisePolynomial {
  const coefficients = new Float64Array(cellCount * components.length * cell.basis.count(degree)).fill(Number.NaN);
  return {
    kind: "polynomial",
    dimension: cell.dimension,
    degree,
    components: components.length,
    frames: new Float64Array(cell.frame.length * cellCount),
    coefficients,
  };
}

export function storePiece(field: PiecewisePolynomial, { cell, degree, components }: Polynomials<Polytope>): void {
  if (degree !== field.degree || components.length !== field.components)
    throw new RangeError("A field must have the same degree and components on every cell.");
  const count = cell.basis.count(degree);
  const { frame } = cell;
  for (let i = 0; i < frame.length; i++) field.frames[frame.length * cell.index + i] = frame[i];
  for (let c = 0; c < components.length; c++) {
    const { data } = cell.basis.toMonomials(components[c], degree);
    for (let a = 0; a < count; a++) field.coefficients[(cell.index * components.length + c) * count + a] = data[a];
  }
}

export const outOfPlaneOf = (field: Field): Field | undefined => (field.kind === "polynomial" ? field.zz : undefined);

export function componentCount(field: Field): number {
  if (field.kind === "difference") return componentCount(field.minuend);
  return field.kind === "polynomial" ? field.components : field.kind === "formula" ? field.formulas.length : 1;
}

/** A row for each component and a column for each of the points, which lie in the cell. Values need not be finite. */
export function evaluateField(field: Field, cell: number, points: Points): Matrix {
  const length = points[0].length;
  if (field.kind === "polynomial") {
    const size = field.components * polynomialCount(field.degree, field.dimension);
    const coefficients = new Matrix(
      field.components,
      size / field.components,
      field.coefficients.subarray(cell * size, (cell + 1) * size),
    );
    return coefficients.times(monomialsAt(field.frames, frameLength(field.dimension) * cell, points, field.degree));
  }
  if (field.kind === "difference") {
    const [difference, { data }] = [field.minuend, field.subtrahend].map((term) => evaluateField(term, cell, points));
    for (let i = 0; i < data.length; i++) difference.data[i] -= data[i];
    return difference;
  }
  const result = new Matrix(componentCount(field), length);
  if (field.kind === "cells") result.data.fill(field.values[cell]);
  else if (field.kind === "faces" || field.covers?.(cell) === false) result.data.fill(Number.NaN);
  else
    for (const [c, values] of compile(field.formulas).run(points, field.inputs).entries())
      result.data.set(values, c * length);
  return result;
}
