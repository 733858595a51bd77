// What all mixed methods share: the choice of space, and the figures they report.

import { InputError } from "../../base/errors";
import type { Expression } from "../../expression/expression";
import { total } from "../../linalg/dense/vector";
import type { ErrorInfo, Parameter, Settings, Solution } from "../../problem/method";
import { exactAndError, normPerCell } from "../../vem/measure/survey";
import { divergenceDegree, HDIV_VARIANTS, type HDivVariant } from "../../vem/spaces/hdiv-element";
import { STABILISATION_WEIGHT } from "./declarations";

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

/** Adds what `comparisonFields`, `estimatorField` and `estimatorError` declare. */
export function withEstimate(
  solution: Solution,
  exact: readonly Expression[] | undefined,
  errorSquares: Float64Array | undefined,
  indicator: Float64Array | undefined,
): Solution {
  const fields = { ...solution.fields, ...exactAndError(exact, errorSquares), estimator: normPerCell(indicator) };
  const errors = { ...solution.errors, estimator: indicator && Math.sqrt(total(indicator)) };
  return { ...solution, fields, errors, indicator };
}
