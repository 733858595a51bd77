import { evaluate } from "../../expression/evaluate";
import type { Expression } from "../../expression/expression";
import type { Inputs } from "../../expression/program";
import { dot, maxAbs, total } from "../../linalg/dense/vector";
import { coordinatesOf } from "../../mesh/plane/mesh";
import type { AnyMesh } from "../../mesh/volume/volume-mesh";
import type { Assembler } from "../assembly/assembler";
import type { Polytope } from "../geometry/polytope";
import type { Rule } from "../geometry/quadrature";
import { type Polynomials, valuesOf } from "../polynomials/polynomials";
import { cellField, emptyPiecewise, type Field, formulaField, type PiecewisePolynomial, storePiece } from "./fields";

/** What a method reads off one cell of its solution. Entries that are undefined are left out. */
export interface CellFindings {
  fields?: Record<string, Polynomials<Polytope> | undefined>;
  /** The cell's share of the square of each norm. */
  squares?: Record<string, number | undefined>;
  /** Figures of which the largest magnitude counts, such as a cell's mass balance. */
  maxima?: Record<string, number | undefined>;
}

export interface Survey {
  fields: Record<string, PiecewisePolynomial>;
  squares: Record<string, Float64Array>;
  norms: Record<string, number>;
  maxima: Record<string, number>;
}

/** Gathers fields, norms and maxima in one pass over the cells. */
export function survey<C extends Polytope>(assembler: Assembler<C>, onCell: (cell: C) => CellFindings): Survey {
  const { count } = assembler.cells;
  const result: Survey = { fields: {}, squares: {}, norms: {}, maxima: {} };
  assembler.eachCell("Measuring", (cell) => {
    const { fields, squares, maxima } = onCell(cell);
    for (const name in fields) {
      const piece = fields[name];
      if (!piece) continue;
      result.fields[name] ??= emptyPiecewise(count, piece);
      storePiece(result.fields[name], piece);
    }
    for (const name in squares) {
      const square = squares[name];
      if (square === undefined) continue;
      result.squares[name] ??= new Float64Array(count);
      result.squares[name][cell.index] = square;
    }
    for (const name in maxima) {
      const value = maxima[name];
      if (value !== undefined) result.maxima[name] = Math.max(result.maxima[name] ?? 0, Math.abs(value));
    }
  });
  for (const name in result.squares) result.norms[name] = Math.sqrt(Math.max(0, total(result.squares[name])));
  return result;
}

/** ∫ |p − exact|² over the cell. With no exact field there is no distance. */
export function squaredDistance(p: Polynomials<Polytope>, exact: readonly Expression[], inputs?: Inputs): number;
export function squaredDistance(
  p: Polynomials<Polytope>,
  exact: readonly Expression[] | undefined,
  inputs?: Inputs,
): number | undefined;
export function squaredDistance(
  p: Polynomials<Polytope>,
  exact: readonly Expression[] | undefined,
  inputs?: Inputs,
): number | undefined {
  if (!exact) return undefined;
  if (exact.length !== p.components.length)
    throw new RangeError(`Cannot compare ${p.components.length} components with ${exact.length}.`);
  const { weights } = p.cell.rule();
  const expected = p.cell.sample(exact, inputs);
  const computed = valuesOf(p);
  let sum = 0;
  for (let c = 0; c < computed.length; c++) {
    const a = computed[c];
    const b = expected[c];
    for (let i = 0; i < weights.length; i++) sum += weights[i] * (a[i] - b[i]) * (a[i] - b[i]);
  }
  return sum;
}

export const squaredNorm = (p: Polynomials<Polytope>): number =>
  p.cell.measure * p.components.reduce((sum, { data }) => sum + dot(data, data), 0);

/** ∫ |v|² from the components of v at the points of a rule. */
export function squaredIntegral({ weights }: Pick<Rule, "weights">, components: readonly Float64Array[]): number {
  let sum = 0;
  for (const values of components) for (let p = 0; p < weights.length; p++) sum += weights[p] * values[p] * values[p];
  return sum;
}

/** ∫ |exact|² over the cell. */
export const squaredSize = (cell: Polytope, exact?: readonly Expression[]): number | undefined =>
  exact && squaredIntegral(cell.rule(), cell.sample(exact));

/** The largest error of any component at a vertex. */
export const vertexError = (
  mesh: AnyMesh,
  exact: readonly Expression[],
  computed: (vertex: number, component: number) => number,
): number =>
  maxAbs(
    evaluate(exact, coordinatesOf(mesh)).map((values, c) =>
      maxAbs(values.map((value, vertex) => value - computed(vertex, c))),
    ),
  );

/** A defect against the size of the terms in it, so that it means the same in any units. With no size it stays absolute. */
export const relative = (defect: number, size: number): number => defect / (size || 1);

/** The fields "exact" and "error", from the cells' squared errors. */
export const exactAndError = (
  exact: readonly Expression[] | undefined,
  squares: Float64Array | undefined,
  inputs?: Inputs,
): Record<"exact" | "error", Field | undefined> => ({
  exact: exact && formulaField(exact, inputs),
  error: normPerCell(squares),
});

/** Each cell's share of a norm, for drawing. */
export const normPerCell = (squares: Float64Array | undefined): Field | undefined =>
  squares && cellField(squares.map((square) => Math.sqrt(Math.max(0, square))));
