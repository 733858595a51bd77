// What all mixed methods share: the choice of space, the balance of their data, and the figures they report.

import { InputError } from "../../errors";
import { evaluate } from "../../expression/evaluate";
import { type Expression } from "../../expression/expression";
import { dot, total } from "../../linalg/vector";
import { cellBeside, polygonOf } from "../../mesh/mesh";
import type { Cell } from "../../vem/cell";
import { type Field, formulaField } from "../../vem/fields";
import type { FloatingPieces } from "../../vem/floating-pieces";
import { type Coefficient, valueAt } from "../../vem/forms";
import { divergenceDegree, HDIV_VARIANTS, type HDivVariant } from "../../vem/spaces/hdiv-element";
import { normPerCell } from "../../vem/survey";
import { BOUNDARY_DEGREE } from "../../vem/tensor-rows";
import type { BoundaryPart, ErrorInfo, FieldInfo, Parameter, Problem, Settings, Solution } from "../method";
import { STABILISATION_WEIGHT } from "./stabilisation-weight";

export const variantParameter: Parameter = {
  type: "choice",
  id: "variant",
  label: "Space",
  meaning: "l2 is like Raviart–Thomas. thesis is like BDM: it starts at order 1, and its divergence is a degree lower.",
  default: "l2",
  choices: HDIV_VARIANTS,
  titles: { l2: "Raviart–Thomas (l2)", thesis: "BDM (thesis)" },
};

export const scaleParameter: Parameter = {
  ...STABILISATION_WEIGHT,
  label: "Stabilisation $s$",
  meaning: "The factor on the stabilisation, which is already scaled by the material.",
};

export function variantOf({ choice, order }: Settings): HDivVariant {
  const variant = choice("variant") as HDivVariant;
  if (divergenceDegree(order, variant) >= 0) return variant;
  throw new InputError("The thesis variant starts at order 1: raise the order, or choose the variant l2.");
}

export const quadratureDegree = ({ order }: Settings): number => 2 * order + 4;

export const fullRate = ({ order }: Settings): number => order + 1;
export const divergenceRate = ({ order, choice }: Settings): number => (choice("variant") === "l2" ? order + 1 : order);
/** The recovered potential is as good as the cell means of the computed one, which superconverge. */
export const recoveredRate = ({ order, choice }: Settings): number =>
  choice("variant") === "thesis" && order === 1 ? 2 : order + 2;

export const estimatorError: ErrorInfo = { id: "estimator", label: "Estimator", rate: fullRate };

export const errorFields = (exact: Pick<FieldInfo, "label" | "kind">, measured: string): FieldInfo[] => [
  { id: "exact", ...exact },
  { id: "error", label: `${measured} error per cell`, kind: "scalar" },
  { id: "estimator", label: "Estimator per cell", kind: "scalar" },
];

/** Adds what `errorFields` and `estimatorError` declare. */
export function withEstimate(
  solution: Solution,
  exact: readonly Expression[] | undefined,
  errorSquares: Float64Array | undefined,
  indicator: Float64Array | undefined,
): Solution {
  const fields: Record<string, Field | undefined> = {
    ...solution.fields,
    exact: exact && formulaField(exact),
    error: normPerCell(errorSquares),
    estimator: normPerCell(indicator),
  };
  const errors = { ...solution.errors, estimator: indicator && Math.sqrt(total(indicator)) };
  return { ...solution, fields, errors, indicator };
}

/** A check's size against that of the terms in it, so that it is at rounding level in any units. */
export const relative = (defect: number, size: number): number => (size > 0 ? defect / size : defect);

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
      const cell = cells.at(cellBeside(mesh, edge));
      const budget = budgets[floating.ofCell[cell.index]];
      const side = cell.sides.find(({ index }) => index === edge);
      if (!budget || !side) continue;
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
