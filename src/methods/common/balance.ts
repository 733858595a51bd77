// Whether the sources and the boundary data of a sealed piece add up to zero.

import { InputError } from "../../base/errors";
import { evaluate } from "../../expression/evaluate";
import { dot } from "../../linalg/dense/vector";
import { cellBeside, polygonOf } from "../../mesh/plane/mesh";
import type { BoundaryPart, Problem } from "../../problem/method";
import { type Coefficient, valueAt } from "../../vem/assembly/forms";
import { BOUNDARY_DEGREE } from "../../vem/assembly/tensor-rows";
import type { FloatingPieces } from "../../vem/constraints/floating-pieces";
import { boundarySide } from "../../vem/geometry/boundary";
import type { Cell } from "../../vem/geometry/cell";

/** What the data put into one floating piece and take out of it. */
export interface Budget {
  sources: number;
  sinks: number;
  outflow: number;
  /** The size of the boundary data, against which their sum is small or not. */
  traffic: number;
}

/** `value` of a part is a normal flux or a velocity. */
export function budgetsOf(
  { cells, mesh }: Problem,
  floating: FloatingPieces,
  parts: readonly BoundaryPart[],
  source?: (cell: Cell) => Coefficient,
): Budget[] {
  const budgets = Array.from({ length: floating.count }, () => ({ sources: 0, sinks: 0, outflow: 0, traffic: 0 }));
  for (const { edges, value } of parts) {
    for (const edge of edges) {
      const budget = budgets[floating.ofCell[cellBeside(mesh, edge)]];
      if (!budget) continue;
      const side = boundarySide(cells, edge);
      const { points, weights } = side.rule(BOUNDARY_DEGREE);
      for (const [axis, values] of evaluate(value, points, side.inputs).entries()) {
        budget.outflow += dot(weights, values) * (value.length === 1 ? 1 : side.outward[axis]);
        budget.traffic += dot(weights, values.map(Math.abs));
      }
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

/** Refuses data that lose or gain fluid in a piece with no free outlet. `remedy` names the condition that would be one. */
export function requireBalance({ mesh }: Problem, floating: FloatingPieces, budgets: Budget[], remedy: string): void {
  for (const [piece, { sources, sinks, outflow, traffic }] of budgets.entries()) {
    const surplus = sources - sinks - outflow;
    if (Math.abs(surplus) <= 1e-3 * (sources + sinks + traffic)) continue;
    const cell = floating.ofCell.indexOf(piece);
    const isWhole = floating.ofCell.every((other) => other === piece);
    const where = isWhole ? "the domain" : `the piece of the mesh with cell ${cell + 1}`;
    throw new InputError(
      `The problem has no solution, as the net flow into ${where} is ${Number(surplus.toPrecision(3))} and not 0: balance the data${remedy && `, or add ${remedy}`}.`,
      isWhole ? undefined : { outlines: [polygonOf(mesh, cell)] },
    );
  }
}
