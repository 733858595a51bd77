// The saddle point of the pseudostress methods, for any material law a:
//   a(σ, τ) + ∫ u·div τ = ∫ τn·g over the boundary,   ∫ v·div σ − ∫ α u·v = −∫ f·v.

import { div, normal, times } from "../../expression/calculus";
import type { Expression } from "../../expression/expression";
import type { Matrix } from "../../linalg/dense/matrix";
import { maxAbs } from "../../linalg/dense/vector";
import type { Problem } from "../../problem/method";
import type { System } from "../../vem/assembly/assembler";
import { type Coefficient, integral, integralOf, load, valueAt } from "../../vem/assembly/forms";
import type { Layout } from "../../vem/assembly/layout";
import type { LocalSystem } from "../../vem/assembly/local-system";
import { tractionLoad } from "../../vem/assembly/tensor-rows";
import { addMeanCondition, type FloatingPieces, layoutWithMeans } from "../../vem/constraints/floating-pieces";
import { Constraints } from "../../vem/constraints/interpolate";
import type { Cell } from "../../vem/geometry/cell";
import { applyToBoth, traceOf } from "../../vem/measure/plane-fields";
import { RecoveryEstimator } from "../../vem/measure/recovery";
import { squaredDistance, squaredIntegral } from "../../vem/measure/survey";
import { divergenceOf, type Polynomials, repeat, valuesOf } from "../../vem/polynomials/polynomials";
import { piecewisePolynomials } from "../../vem/spaces/discontinuous";
import { hDiv } from "../../vem/spaces/hdiv";
import { divergenceDegree, type HDivElement, type HDivVariant } from "../../vem/spaces/hdiv-element";
import { copies, type Space } from "../../vem/spaces/space";

type Name = "sigma" | "u" | "mean";

export interface PseudostressOptions {
  variant: HDivVariant;
  /** The pieces on which a multiplier fixes ∫ tr σ, and a formula whose integral it is to equal. Zero if left out. */
  floating: FloatingPieces;
  trace?: readonly Expression[];
  /** α; none if left out. */
  drag?(cell: Cell): Coefficient;
}

/** A solution on one cell. */
export interface PseudostressCell {
  row: HDivElement;
  dofs: Float64Array;
  divergence: Polynomials;
  u: Polynomials;
  multiplier: number;
  /** The cell's mean of α. */
  drag: number;
  /** The largest moment of div σ − αu + f, and the size of the terms in it. */
  imbalance: number;
  force: number;
}

/** A side whose condition is "traction" has σn prescribed; on any other, the condition's value is g. */
export class PseudostressSystem {
  readonly rows: Space<HDivElement>;
  readonly layout: Layout<Name>;
  private readonly velocities: Space;
  private readonly constraints: Constraints<Name>;

  constructor(
    private readonly problem: Problem,
    private readonly options: PseudostressOptions,
  ) {
    const { assembler, cells, order } = problem;
    this.rows = hDiv(order, options.variant);
    this.velocities = piecewisePolynomials(divergenceDegree(order, options.variant));
    const spaces = { sigma: copies(this.rows, 2), u: copies(this.velocities, 2) };
    this.layout = layoutWithMeans(assembler, spaces, options.floating);
    const tractions = problem.parts("traction").map(({ edges, value }) => ({
      edges,
      value: value.flatMap((component) => times(component, normal())),
    }));
    this.constraints = new Constraints(cells, this.layout).prescribe("sigma", tractions);
  }

  /** `addMaterial` adds a(σ, τ), whose DOFs come first. Name with `keepAs` one that depends on the cell alone. */
  assemble(addMaterial: (row: HDivElement, local: LocalSystem<Name>) => void, keepAs?: string): System {
    const { assembler, partOf } = this.problem;
    return assembler.assemble(this.layout, { symmetric: true, keepAs }, (cell, local) => {
      const row = this.rows.on(cell);
      addMaterial(row, local);
      const [divergence] = row.divergence.components;
      const transposed = divergence.transposed();
      const drag = this.dragOn(cell);
      const forces = this.forcesOn(cell);
      for (let i = 0; i < 2; i++) {
        const at = 2 * row.size + i * divergence.rows;
        local.matrix.add(divergence, cell.measure, at, i * row.size).add(transposed, cell.measure, i * row.size, at);
        if (drag) local.matrix.add(drag, -1, at, at);
        for (let a = 0; a < divergence.rows; a++) local.load[at + a] = -forces[i][a];
      }
      for (const side of cell.boundarySides) {
        const { kind, value } = partOf(side.index);
        if (kind !== "traction") local.addLoad("sigma", tractionLoad(row, side, value));
      }
      const { floating, trace } = this.options;
      if (floating.ofCell[cell.index] >= 0) addMeanCondition(local, "sigma", traceOf(repeat(row.value, 2)), trace);
    });
  }

  get multipliers(): number {
    return this.options.floating.count;
  }

  /** The cell's share of the value that ∫ tr σ is fixed at, if it is fixed on the cell's piece. */
  fixedTrace(cell: Cell): number | undefined {
    const { floating, trace } = this.options;
    if (floating.ofCell[cell.index] < 0) return undefined;
    return trace ? integralOf(cell, trace) : 0;
  }

  solve(system: System): Float64Array {
    return this.problem.assembler.solve(system, this.constraints);
  }

  on(cell: Cell, x: Float64Array): PseudostressCell {
    const row = this.rows.on(cell);
    const dofs = this.layout.gather("sigma", cell.index, x);
    const divergence = applyToBoth(row.divergence, dofs);
    const u = applyToBoth(this.velocities.on(cell).value, this.layout.gather("u", cell.index, x));
    const drag = this.dragOn(cell);
    let imbalance = 0;
    let force = maxAbs(dofs);
    for (const [i, moments] of this.forcesOn(cell).entries()) {
      const resisted = drag?.apply(u.components[i].data);
      const { data } = divergence.components[i];
      imbalance = Math.max(imbalance, maxAbs(moments.map((f, a) => f + cell.measure * data[a] - (resisted?.[a] ?? 0))));
      force = Math.max(force, maxAbs(moments));
    }
    const multiplier = this.layout.gather("mean", cell.index, x)[0] ?? 0;
    return { row, dofs, divergence, u, multiplier, drag: drag ? drag.get(0, 0) / cell.measure : 0, imbalance, force };
  }

  /** ‖div σ − αu + f‖² on the cell. */
  squaredResidual({ divergence, u }: PseudostressCell): number {
    const { cell } = u;
    const drag = this.options.drag?.(cell) ?? 0;
    const [f, velocity] = [cell.sample(this.problem.data.f), valuesOf(u)];
    const residual = valuesOf(divergence).map((d, i) =>
      d.map((value, p) => value + f[i][p] - valueAt(drag, p) * velocity[i][p]),
    );
    return squaredIntegral(cell.rule(), residual);
  }

  private dragOn(cell: Cell): Matrix | undefined {
    const drag = this.options.drag?.(cell);
    const { value } = this.velocities.on(cell);
    return drag ? integral(value, value, drag) : undefined;
  }

  private forcesOn(cell: Cell): Float64Array[] {
    const { value } = this.velocities.on(cell);
    return cell.keep("pseudostress forces", () => cell.coefficients(this.problem.data.f).map((f) => load(value, [f])));
  }
}

export function estimatorFor({ mesh, order, partOf, wantsErrors }: Problem): RecoveryEstimator | undefined {
  const given = (edge: number) =>
    ["traction", "outflow"].includes(partOf(edge).kind) ? undefined : partOf(edge).value;
  return wantsErrors ? new RecoveryEstimator(mesh, order, 2, given) : undefined;
}

/** An exact tensor with its divergence. */
export interface KnownTensor {
  value: readonly Expression[];
  divergence: readonly Expression[];
}

export const knownTensor = (value: readonly Expression[]): KnownTensor => ({ value, divergence: div(value) });

/** The cell's share of the squared error in the broken H(div) norm. */
export const squaredHDivDistance = (sigma: Polynomials, exact?: KnownTensor): number | undefined =>
  exact && squaredDistance(sigma, exact.value) + squaredDistance(divergenceOf(sigma), exact.divergence);
