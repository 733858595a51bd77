// The vocabulary of local matrices. Rows belong to the test function, which comes first, and columns to the trial one.

import type { Expression } from "../../expression/expression";
import type { Inputs } from "../../expression/program";
import { Matrix } from "../../linalg/dense/matrix";
import { allocate } from "../../linalg/dense/pool";
import { addScaled, dot } from "../../linalg/dense/vector";
import type { Polytope } from "../geometry/polytope";
import type { Rule } from "../geometry/quadrature";
import type { Polynomials } from "../polynomials/polynomials";
import { stabilising } from "./recorder";

/** A constant, or values at the points of the rule in use. */
export type Coefficient = number | Float64Array;

export const valueAt = (coefficient: Coefficient, point: number): number =>
  typeof coefficient === "number" ? coefficient : coefficient[point];

export const meanOf = (cell: Polytope, coefficient: Coefficient): number =>
  typeof coefficient === "number" ? coefficient : dot(cell.rule().weights, coefficient) / cell.measure;

/** Of a scalar formula over the cell. */
export const integralOf = (cell: Polytope, formula: readonly Expression[], inputs?: Inputs): number =>
  cell.measure * meanOf(cell, cell.coefficients(formula, inputs)[0]);

/**
 * ∫ test · (C trial). One weight multiplies every component alike. Several are the matrix C by rows, with a row for
 * each component of the test function and a column for each of the trial function.
 */
export function integral(
  test: Polynomials<Polytope>,
  trial: Polynomials<Polytope>,
  weight: Coefficient | readonly Coefficient[] = 1,
): Matrix {
  const { cell } = test;
  const weights = typeof weight === "number" || weight instanceof Float64Array ? [weight] : weight;
  const width = trial.components.length;
  const isScalar = weights.length === 1;
  if (isScalar ? test.components.length !== width : weights.length !== test.components.length * width) {
    throw new RangeError(
      `${weights.length} weights do not fit fields of ${test.components.length} and ${width} components.`,
    );
  }
  const result = new Matrix(test.components[0].cols, trial.components[0].cols);
  if (test.degree < 0 || trial.degree < 0) return result;
  let masses: Map<Float64Array, Matrix> | undefined;
  for (let i = 0; i < test.components.length; i++) {
    for (let j = isScalar ? i : 0; j < (isScalar ? i + 1 : width); j++) {
      const w = weights[isScalar ? 0 : i * width + j];
      if (typeof w === "number") {
        if (w !== 0) result.addTransposeProduct(test.components[i], trial.components[j], w * cell.measure);
        continue;
      }
      masses ??= new Map();
      const mass = masses.get(w) ?? cell.basis.weightedMass(cell.rule(), w, test.degree, trial.degree);
      masses.set(w, mass);
      result.addTransposeProduct(test.components[i], mass.times(trial.components[j]));
    }
  }
  return result;
}

/** ∫ test · f, with a coefficient for each component of f. */
export function load(test: Polynomials<Polytope>, f: readonly Coefficient[], factor = 1): Float64Array {
  const { cell } = test;
  const result = allocate(test.components[0].cols);
  if (test.degree < 0) return result;
  for (let i = 0; i < f.length; i++) {
    const values = f[i];
    const component = test.components[i];
    if (typeof values === "number") addScaled(result, component.row(0), factor * values * cell.measure);
    else addScaled(result, component.applyTransposed(cell.basis.moments(cell.rule(), values, test.degree)), factor);
  }
  return result;
}

/** Rᵀ diag(weights) R, where R gives the DOFs of what the projector misses. */
export function stabilisation(remainder: Matrix, weights: number | ArrayLike<number> = 1): Matrix {
  const result = new Matrix(remainder.cols, remainder.cols);
  if (typeof weights === "number") return result.addTransposeProduct(remainder, remainder, stabilising(weights));
  return result.addTransposeProduct(
    remainder,
    Matrix.from(remainder.rows, remainder.cols, (i, j) => weights[i] * remainder.get(i, j)),
    stabilising(1),
  );
}

/** I − D P: the DOFs of v − Πv, from the DOFs D of the basis polynomials and the projector's coefficients P. */
export function remainderOf(dofsOfBasis: Matrix, projector: Matrix): Matrix {
  const result = dofsOfBasis.times(projector);
  const { data, rows } = result;
  for (let i = 0; i < data.length; i++) data[i] = -data[i];
  for (let i = 0; i < rows; i++) data[i * rows + i] += 1;
  return result;
}

/** The matrix of `copies(space, count)` from that of the space. */
export function blockDiagonal(block: Matrix, count: number): Matrix {
  const result = new Matrix(count * block.rows, count * block.cols);
  for (let copy = 0; copy < count; copy++) result.add(block, 1, copy * block.rows, copy * block.cols);
  return result;
}

/** Σ w test trial over a rule's points, for tables with a row for each DOF and a column for each point, as traces are. */
export function ruleIntegral(rule: Rule, test: Matrix, trial: Matrix, weight: Coefficient = 1): Matrix {
  return test.times(
    Matrix.from(trial.cols, trial.rows, (p, j) => rule.weights[p] * valueAt(weight, p) * trial.get(j, p)),
  );
}

export function ruleLoad(rule: Rule, test: Matrix, f: Coefficient): Float64Array {
  return test.apply(rule.weights.map((weight, p) => weight * valueAt(f, p)));
}

/** The load of `copies(space, count)`, with a component of f for each copy. */
export const ruleLoads = (rule: Rule, test: Matrix, f: readonly Coefficient[]): number[] =>
  f.flatMap((component) => [...ruleLoad(rule, test, component)]);
