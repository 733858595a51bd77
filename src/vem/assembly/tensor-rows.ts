// Forms of a tensor whose two rows lie in an H(div) space, built from the element of one row.
// They add to a local matrix or load whose first DOFs are the tensor's.

import type { Expression } from "../../expression/expression";
import { Matrix } from "../../linalg/dense/matrix";
import { dot } from "../../linalg/dense/vector";
import type { Side } from "../geometry/edge";
import { repeat } from "../polynomials/polynomials";
import type { HDivElement } from "../spaces/hdiv-element";
import { lessMean, mapped } from "./coefficients";
import { type Coefficient, integral, meanOf } from "./forms";
import { stabilising } from "./recorder";

/** A nearly incompressible solid magnifies the rule's error in ∮ g·n by λ, and boundary edges are few. */
export const BOUNDARY_DEGREE = 19;

/** For `combine`: the map τ ↦ deviatoric · τᵈ + spherical · tr(τ) I. */
export function isotropic(deviatoric: number, spherical: number): number[][] {
  const same = spherical + deviatoric / 2;
  const other = spherical - deviatoric / 2;
  return [
    [same, 0, 0, other],
    [0, deviatoric, 0, 0],
    [0, 0, deviatoric, 0],
    [other, 0, 0, same],
  ];
}

/** The map τ ↦ factor · τᵈ. */
export const deviatorTimes = (factor: Coefficient): Coefficient[][] =>
  isotropic(1, 0).map((row) => row.map((entry) => (entry === 0 ? 0 : mapped(factor, (value) => entry * value))));

/** Adds ∫ compliance Πσᵈ:Πτᵈ + spherical ∫ tr Πσ tr Πτ. */
export function addCompliance(target: Matrix, row: HDivElement, compliance: Coefficient, spherical = 0): void {
  const { size, cell } = row;
  const deviatoric = meanOf(cell, compliance);
  if (typeof compliance !== "number") {
    const tensor = repeat(row.value, 2);
    target.add(integral(tensor, tensor, deviatorTimes(lessMean(cell, compliance)).flat()));
  }
  const [x, y] = row.value.components;
  const xx = x.transposeTimes(x).data;
  const xy = x.transposeTimes(y).data;
  const yy = y.transposeTimes(y).data;
  const [[same, , , other], [, shear]] = isotropic(deviatoric * cell.measure, spherical * cell.measure);
  const { data, cols } = target;
  for (let i = 0, at = 0; i < size; i++) {
    for (let j = 0; j < size; j++, at++) {
      data[i * cols + j] += same * xx[at] + shear * yy[at];
      data[(size + i) * cols + size + j] += shear * xx[at] + same * yy[at];
      data[i * cols + size + j] += other * xy[at];
      data[(size + j) * cols + i] += other * xy[at];
    }
  }
}

export function addRowStabilisation(target: Matrix, row: HDivElement, weight: number): void {
  const root = row.stabilisationRoot();
  const block = root.transposeTimes(root);
  target.add(block, stabilising(weight)).add(block, stabilising(weight), row.size, row.size);
}

/** The stabilisation's value, with unit weight, at one tensor. */
export function missedByRows(row: HDivElement, dofs: Float64Array): number {
  const root = row.stabilisationRoot();
  const missed = [root.apply(dofs), root.apply(dofs.subarray(row.size))];
  return dot(missed[0], missed[0]) + dot(missed[1], missed[1]);
}

/** ∫ τn · g over a boundary side. */
export function tractionLoad(row: HDivElement, side: Side, g: readonly Expression[]): number[] {
  return g.flatMap((component) => [...row.normalLoad(side, BOUNDARY_DEGREE, component)]);
}
