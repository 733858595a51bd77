// With w = Πu, D = ∇·u given, and the drag K:
//   ∫ (Πσ + w⊗w)ᵈ:Πτ + S(σ, τ) + μ ∫ K⁻¹(div σ + D w + f)·div τ = −(μ/2) ∫ D tr Πτ + μ ∮ τn·g
//   κ₁ μ a(u, v) − κ₁ ∫ (Πσ + w⊗w)ᵈ:Π∇v + κ₂ ∮ (u − g)·v = (κ₁ μ/2) ∫ D tr Π∇v
// Where the viscosity varies, μ is its least value, and each term in (Πσ + w⊗w)ᵈ is weighted by μ over the viscosity.

import { evaluate } from "../../expression/evaluate";
import { type Operand } from "../../expression/expression";
import { invert } from "../../linalg/dense/dense-solve";
import { Matrix } from "../../linalg/dense/matrix";
import { measureMesh } from "../../mesh/plane/mesh";
import type { Problem } from "../../problem/method";
import { mapped } from "../../vem/assembly/coefficients";
import {
  blockDiagonal,
  type Coefficient,
  integral,
  load,
  meanOf,
  ruleIntegral,
  ruleLoads,
  valueAt,
} from "../../vem/assembly/forms";
import { laplaceMatrix } from "../../vem/assembly/h1-forms";
import type { LocalSystem } from "../../vem/assembly/local-system";
import { inverseOn, tensorTimes } from "../../vem/assembly/positive-tensor";
import { addCompliance, addRowStabilisation, deviatorTimes, tractionLoad } from "../../vem/assembly/tensor-rows";
import { type Cell } from "../../vem/geometry/cell";
import { applyToBoth, traceOf } from "../../vem/measure/plane-fields";
import { basisOf, combine, repeat, toDegree, valuesOf } from "../../vem/polynomials/polynomials";
import type { H1Element } from "../../vem/spaces/h1";
import type { HDivElement } from "../../vem/spaces/hdiv-element";
import { traceOn } from "../../vem/spaces/traces";
import { coefficientIn, extremesOf, sampledOn } from "../common/material";
import { addOutflow, OUTFLOW } from "./outflow";

export type Name = "sigma" | "u" | "z" | "mean";

export interface Constants {
  viscosity: Operand;
  mu: number;
  kappa1: number;
  kappa2: number;
  scale: number;
  convects: boolean;
}

export function constantsOf(problem: Problem): Constants {
  const { number, choice, mesh } = problem;
  const viscosity = coefficientIn(problem, "mu");
  const [mu] = extremesOf(problem, viscosity);
  return {
    viscosity,
    mu,
    kappa1: number("kappa1") || mu,
    kappa2: number("kappa2") || (mu * mu) / Math.sqrt(measureMesh(mesh).measure),
    scale: number("scale"),
    convects: choice("convection") === "on",
  };
}

const thinnessOn = (cell: Cell, { mu, viscosity }: Constants): Coefficient =>
  mapped(sampledOn(cell, viscosity), (own) => mu / own);

export function addLinearTerms(
  problem: Problem,
  constants: Constants,
  row: HDivElement,
  u: H1Element,
  local: LocalSystem<Name>,
): void {
  const { cell } = row;
  const { data } = problem;
  const { mu, kappa1, kappa2, scale, convects } = constants;
  const thinness = thinnessOn(cell, constants);
  const sigma = repeat(row.value, 2);
  const divergence = repeat(row.divergence, 2);
  const gradient = repeat(u.gradient, 2);
  const isFree = cell.sample(problem.formula("drag")).every((entry) => entry.every((value) => value === 0));
  const mobility = isFree ? [1] : inverseOn(cell, problem.formula("drag"), "drag");
  const [source] = cell.coefficients(data.source);

  addCompliance(local.matrix, row, thinness);
  addRowStabilisation(local.matrix, row, scale * meanOf(cell, thinness));
  // z = Π K⁻¹(div σ + D w + f) is an unknown of its own. Eliminated, it would swamp the rest on small cells.
  const z = repeat(basisOf(cell, row.order), 2);
  const drag = invert(integral(z, z, mobility)).scaled(mu * cell.measure);
  local.addSymmetric("z", "sigma", integral(z, divergence), mu);
  // With no drag, z is the multiplier of div σ + D w + f = 0, and the unit mobility cancels in the other terms.
  if (!isFree) local.add("z", "z", drag, -cell.measure);
  local.addLoad("z", drag.apply(load(z, tensorTimes(mobility, cell.sample(data.f)))), -1);
  if (source !== 0) {
    local.addLoad("sigma", load(traceOf(sigma), [source]), -mu / 2);
    local.addLoad("u", load(traceOf(gradient), [source]), (kappa1 * mu) / 2);
    const timesSource = (entry: Coefficient): Coefficient =>
      cell.rule().weights.map((_, p) => valueAt(entry, p) * valueAt(source, p));
    const w = repeat(toDegree(u.value, row.order), 2);
    if (convects) local.add("z", "u", drag.times(integral(z, w, mobility.map(timesSource))));
  }

  local.add("u", "u", blockDiagonal(laplaceMatrix(u), 2), kappa1 * mu);
  local.add("u", "sigma", integral(gradient, sigma, deviatorTimes(thinness).flat()), -kappa1);

  for (const side of cell.boundarySides) {
    const { kind, value } = problem.partOf(side.index);
    if (kind === OUTFLOW) {
      addOutflow(problem, mu, row, u, side, local);
      continue;
    }
    local.addLoad("sigma", tractionLoad(row, side, value), mu);
    const rule = side.rule(cell.dataDegree);
    const trace = traceOn(u, side, rule);

    local.add("u", "u", blockDiagonal(ruleIntegral(rule, trace, trace), 2), kappa2);
    local.addLoad("u", ruleLoads(rule, trace, evaluate(value, rule.points, side.inputs)), kappa2);
  }
}

/** A symmetric trace-free tensor [[a, b], [b, −a]] meets any other through these two combinations of its entries. */
const SYMMETRIC_PARTS = [
  [1, 0, 0, -1],
  [0, 1, 1, 0],
];

/** What (w⊗w)ᵈ is tested with: a column for each DOF of σ and then of u. */
function convectionTests(row: HDivElement, u: H1Element, kappa1: number): Matrix {
  const [ofSigma, ofU] = [row.value, u.gradient].map((part) =>
    Matrix.stack(combine(SYMMETRIC_PARTS, repeat(part, 2)).components),
  );
  return new Matrix(ofSigma.rows, ofSigma.cols + ofU.cols).add(ofSigma).add(ofU, -kappa1, 0, ofSigma.cols);
}

/**
 * Adds strength · (w⊗w)ᵈ about the iterate z. Newton's method takes w⊗z + z⊗w − z⊗z for w⊗w, and Picard's iteration
 * takes half of the first two terms.
 */
export function addConvection(
  row: HDivElement,
  u: H1Element,
  { strength, isTangent, ...constants }: Constants & { strength: number; isTangent: boolean },
  iterate: Float64Array,
  local: LocalSystem<Name>,
): void {
  const { cell, order: k } = row;
  const w = toDegree(u.value, k);
  const thinness = thinnessOn(cell, constants);
  const [x, y] = valuesOf(applyToBoth(w, iterate)).map((z) =>
    cell.basis
      .weightedMass(
        cell.rule(),
        z.map((value, p) => value * valueAt(thinness, p)),
        k,
        k,
      )
      .times(w.components[0]),
  );
  const slope = new Matrix(2 * x.rows, 2 * x.cols)
    .add(x)
    .add(y, -1, 0, x.cols)
    .add(y, 1, x.rows, 0)
    .add(x, 1, x.rows, x.cols);
  const block = cell.keep("convection tests", () => convectionTests(row, u, constants.kappa1)).transposeTimes(slope);
  local.matrix.add(block, isTangent ? strength : strength / 2, 0, 2 * row.size);
  if (isTangent) local.addLoad("sigma", block.apply(iterate), strength / 2);
}
