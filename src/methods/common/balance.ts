// Whether the sources and the boundary data of a sealed piece add up to zero.

import { InputError } from "../../base/errors";
import { inner, normal } from "../../expression/calculus";
import { evaluate } from "../../expression/evaluate";
import { type Inputs } from "../../expression/program";
import { dot } from "../../linalg/dense/vector";
import type { BoundaryPart, Problem } from "../../problem/method";
import { type Coefficient, valueAt } from "../../vem/assembly/forms";
import { BOUNDARY_DEGREE } from "../../vem/assembly/tensor-rows";
import type { FloatingPieces } from "../../vem/constraints/floating-pieces";
import { facetCells, sideOf } from "../../vem/geometry/facets";
import { type Polytope } from "../../vem/geometry/polytope";

/** What the data put into one floating piece and take out of it. */
export interface Budget {
  sources: number;
  sinks: number;
  outflow: number;
  /** The size of the boundary data, against which their sum is small or not. */
  traffic: number;
}

/** `value` of a part is an outward flux or a velocity. */
export function budgetsOf<C extends Polytope>(
  { cells, mesh }: Problem<C>,
  floating: FloatingPieces,
  parts: readonly Pick<BoundaryPart, "edges" | "faces" | "value">[],
  source?: (cell: C) => Coefficient,
  inputs?: Inputs,
): Budget[] {
  const budgets = Array.from({ length: floating.count }, () => ({ sources: 0, sinks: 0, outflow: 0, traffic: 0 }));
  for (const { edges, faces, value } of parts) {
    const formulas = value.length === 1 ? value : [inner(value, normal()), ...value];
    for (const facet of [...edges, ...faces]) {
      const cell = Math.max(...facetCells(mesh).subarray(2 * facet, 2 * facet + 2));
      const budget = budgets[floating.ofCell[cell]];
      if (!budget) continue;
      const side = sideOf(cells.at(cell), facet);
      const rule = side.rule(mesh.dimension === 2 ? BOUNDARY_DEGREE : cells.dataDegree);
      const [outflow, ...velocity] = evaluate(formulas, rule.points, { ...inputs, ...side.inputsAt(rule) });
      budget.outflow += dot(rule.weights, outflow);
      for (const values of velocity.length > 0 ? velocity : [outflow])
        budget.traffic += dot(rule.weights, values.map(Math.abs));
    }
  }
  for (let index = 0; source && index < cells.count; index++) {
    const budget = budgets[floating.ofCell[index]];
    if (!budget) continue;
    const cell = cells.at(index);
    const f = source(cell);
    const { weights } = cell.rule();
    for (let p = 0; p < weights.length; p++) {
      budget.sources += weights[p] * Math.max(0, valueAt(f, p));
      budget.sinks += weights[p] * Math.max(0, -valueAt(f, p));
    }
  }
  return budgets;
}

/** Refuses data that do not balance in a piece with no free outlet. `remedy` names the condition that would be one. */
export function requireBalance(
  { cells }: Problem<Polytope>,
  floating: FloatingPieces,
  budgets: Budget[],
  remedy: string,
  tolerance = 1e-3,
): void {
  for (const [piece, { sources, sinks, outflow, traffic }] of budgets.entries()) {
    const surplus = sources - sinks - outflow;
    if (Math.abs(surplus) <= tolerance * (sources + sinks + traffic)) continue;
    const cell = floating.ofCell.indexOf(piece);
    const isWhole = floating.ofCell.every((other) => other === piece);
    const where = isWhole ? "the domain" : `the piece of the mesh with cell ${cell + 1}`;
    throw new InputError(
      `The problem has no solution, as the net flow into ${where} is ${Number(surplus.toPrecision(3))} and not 0: balance the data${remedy && `, or add ${remedy}`}.`,
      isWhole ? undefined : { outlines: cells.at(cell).outlines },
    );
  }
}
