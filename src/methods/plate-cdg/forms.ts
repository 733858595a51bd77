// The local matrices of the four variants. Tensors have the components xx, xy and yy.

import { Matrix } from "../../linalg/dense/matrix";
import type { Settings } from "../../problem/method";
import { mapped, pointwise } from "../../vem/assembly/coefficients";
import { type Coefficient, integral, ruleIntegral } from "../../vem/assembly/forms";
import type { Cell } from "../../vem/geometry/cell";
import type { Side } from "../../vem/geometry/edge";
import { basisOf, type Polynomials, repeat } from "../../vem/polynomials/polynomials";
import type { Patch } from "./patch";

export const VARIANTS = ["lcdg", "interior-penalty", "wells-dung", "cdg"];
export const LIFTING_DEGREES = ["k-2", "k-1", "k", "0", "1", "2", "3", "4"];

/** The interior penalty form is the same for all l from k − 2 on. */
export function liftingDegree({ order: k, choice }: Settings): number {
  const name = choice("variant") === "interior-penalty" ? "k-2" : choice("l");
  return name.startsWith("k") ? Math.max(0, k - 2 + LIFTING_DEGREES.indexOf(name)) : Number(name);
}

export const safePenalty = ({ order: k, choice }: Settings): number =>
  choice("variant") === "interior-penalty" ? 5 * k * k : 1;
export const penaltyOf = (settings: Settings): number => settings.number("eta") || safePenalty(settings);

/** C a : b, where C t = (1 − ν) t + ν tr(t) I. */
export const plateLaw = (nu: Coefficient): Coefficient[] => [
  1,
  0,
  nu,
  0,
  mapped(nu, (own) => 2 * (1 - own)),
  0,
  nu,
  0,
  1,
];
const compliance = (nu: Coefficient): Coefficient[] =>
  plateLaw(mapped(nu, (own) => -own)).map((entry) =>
    entry === 0 ? 0 : pointwise(entry, nu, (value, own) => value / (1 - own * own)),
  );
const CONTRACTION = plateLaw(0);

export const tensorsOn = (cell: Cell, l: number): Polynomials => repeat(basisOf(cell, l), 3);

/** The matrix over the patch's columns: scheme (3.1) of the paper and its relatives. The mixed variant has the penalty alone. */
export function patchMatrix(
  { width, creases, hessian, lifting }: Patch,
  variant: string,
  nu: Coefficient,
  eta: number,
): Matrix {
  const law = plateLaw(nu);
  const matrix = variant === "cdg" ? new Matrix(width, width) : integral(hessian, hessian, law);
  if (variant === "interior-penalty") matrix.add(integral(lifting, lifting, law), -1);
  for (const { share, jump, lifting: own } of creases) {
    if (variant === "wells-dung") matrix.addTransposeProduct(own, own, eta * share * share * hessian.cell.measure);
    else matrix.addTransposeProduct(jump, jump, eta * share);
  }
  return matrix;
}

/** The mixed variant's matrix over the triangle's moments and then the patch's columns: (2.15) and (2.16), made symmetric. */
export function withMoments(penalty: Matrix, { hessian, lifting }: Patch, nu: Coefficient): Matrix {
  const tests = tensorsOn(hessian.cell, lifting.degree);
  const coupling = integral(tests, hessian, CONTRACTION);
  const count = coupling.rows;
  return new Matrix(count + penalty.rows, count + penalty.rows)
    .add(integral(tests, tests, compliance(nu)), -1)
    .add(coupling, -1, 0, count)
    .add(coupling.transposed(), -1, count, 0)
    .add(penalty, 1, count, count);
}

/** −c h ∫ [σn] · [τn] over the moments of the two triangles at an edge. */
export function momentJumps(side: Side, triangles: readonly Cell[], l: number, c: number): Matrix {
  const rule = side.rule(2 * l);
  const values = triangles.map(({ basis }) => basis.valuesAt(rule.points, l));
  const count = values[0].rows;
  const result = new Matrix(6 * count, 6 * count);
  for (let row = 0; row < 2; row++) {
    const jump = new Matrix(6 * count, rule.weights.length);
    for (const [i, table] of values.entries())
      for (let axis = 0; axis < 2; axis++)
        jump.add(table, (1 - 2 * i) * side.normal[axis], (3 * i + row + axis) * count);
    result.add(ruleIntegral(rule, jump, jump), -c * side.length);
  }
  return result;
}
