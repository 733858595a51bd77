// The energy as a function of how far each free contact vertex rises, and the search for its stationary points.

import { SingularError } from "../../base/errors";
import { solveDense } from "../../linalg/dense/dense-solve";
import { Matrix } from "../../linalg/dense/matrix";
import { dot, maxAbs } from "../../linalg/dense/vector";
import type { Settings } from "../../problem/method";
import { type BundleOptions, type BundleStep, proximalBundle } from "../../solvers/bundle";
import { positiveSolver, type Quadratic, slopeOf } from "../../solvers/quadratic";
import { relative } from "../../vem/measure/survey";
import type { Law } from "./law";

export interface Foundation {
  law: Law;
  /** The largest penetration. It may be infinite. */
  depth: number;
  /** For each vertex, its lumped length and its penetration before it moves. */
  lengths: Float64Array;
  offsets: Float64Array;
}

const TOLERANCE = 1e-11;

/** f(x) = ½ xᵀSx − rᵀx + Σ c_i J(p_i), where p = offset − x is the penetration. */
export class ContactEnergy {
  constructor(
    private readonly quadratic: Quadratic,
    private readonly foundation: Foundation,
  ) {}

  penetrations(x: Float64Array): Float64Array {
    return this.foundation.offsets.map((offset, i) => offset - x[i]);
  }

  /** The pressure that the body needs for equilibrium. */
  pressures(x: Float64Array): Float64Array {
    return slopeOf(this.quadratic, x).map((force, i) => force / this.foundation.lengths[i]);
  }

  at(x: Float64Array): { value: number; subgradient: Float64Array } {
    const { law, lengths, offsets } = this.foundation;
    const subgradient = slopeOf(this.quadratic, x);
    let value = (dot(x, subgradient) - dot(x, this.quadratic.r)) / 2;
    for (let i = 0; i < x.length; i++) {
      value += lengths[i] * law.potential(offsets[i] - x[i]);
      subgradient[i] -= lengths[i] * law.pressure(offsets[i] - x[i]);
    }
    return { value, subgradient };
  }

  /** The largest force that the law, or the base beneath, cannot supply, relative to the largest force at work. */
  lawDefect(x: Float64Array): number {
    const { law, depth, lengths } = this.foundation;
    const pressures = this.pressures(x);
    const reach = 1e-13 * maxAbs(x);
    const defects = this.penetrations(x).map((p, i) => {
      const [low, high] = law.range(p, reach);
      return lengths[i] * Math.max(0, low - pressures[i], p >= depth - reach ? 0 : pressures[i] - high);
    });
    return relative(maxAbs(defects), Math.max(maxAbs(this.quadratic.r), maxAbs(slopeOf(this.quadratic, x))));
  }

  minimise(
    start: Float64Array,
    { choice }: Settings,
    onStep?: BundleOptions["onStep"],
  ): BundleStep & { hasStalled: boolean } {
    const { S, r } = this.quadratic;
    const { depth, offsets } = this.foundation;
    const lower = offsets.map((offset) => offset - depth);
    const feasible = start.map((value, i) => Math.max(value, lower[i]));
    const solve = positiveSolver(S);
    const scale = Math.max(...[r, this.at(feasible).subgradient].map((force) => dot(force, solve(force))));
    const isGeneral = choice("constraint") === "general" && depth < Infinity && start.length > 0;
    const found = proximalBundle((x) => this.at(x), feasible, {
      metric: choice("metric") === "stiffness" ? S : undefined,
      ...(isGeneral ? { constraint: { oracle: (x) => worstOverlap(x, lower), isConvex: true } } : { lower }),
      tolerance: TOLERANCE * scale,
      onStep,
    });
    // The bundle method's error is the root of its tolerance. Once each vertex's branch is known, the rest is linear.
    let best = found;
    for (let round = 0, { x } = found; round < 8 && this.lawDefect(best.x) > 1e-13; round++) {
      x = this.onSameBranches(x, lower);
      const { value } = this.at(x);
      const isBetter = value <= found.value + 1e-13 * scale && this.lawDefect(x) < this.lawDefect(best.x);
      if (isBetter) best = { ...found, x, value };
    }
    return best;
  }

  /** The equilibrium with each vertex on its present branch, or held where it rests on the base or on a step. */
  private onSameBranches(x: Float64Array, lower: Float64Array): Float64Array {
    const { S } = this.quadratic;
    const { law, depth, lengths, offsets } = this.foundation;
    const reach = 1e-6 * maxAbs(x);
    const penetrations = this.penetrations(x);
    const { subgradient } = this.at(x);
    const rests = Array.from(penetrations, (p, i) =>
      p >= depth - reach && subgradient[i] > 0 ? depth : law.stepNear(p, reach),
    );
    const tangent = Matrix.from(x.length, x.length, (i, j) => {
      if (rests[i] !== undefined) return Number(i === j);
      return S.get(i, j) + (i === j ? lengths[i] * law.branchAt(penetrations[i]).slope : 0);
    });
    const misses = subgradient.map((force, i) => (rests[i] === undefined ? force : rests[i] - penetrations[i]));
    try {
      const { data } = solveDense(tangent, new Matrix(x.length, 1, misses));
      return x.map((value, i) => Math.max(lower[i], rests[i] === undefined ? value - data[i] : offsets[i] - rests[i]));
    } catch (error) {
      if (error instanceof SingularError) return x;
      throw error;
    }
  }
}

/** The bounds as one convex constraint, max(lower − x) ≤ 0. */
function worstOverlap(x: Float64Array, lower: Float64Array): { value: number; subgradient: Float64Array } {
  const worst = x.reduce((found, value, i) => (lower[i] - value > lower[found] - x[found] ? i : found), 0);
  return { value: lower[worst] - x[worst], subgradient: x.map((_, i) => (i === worst ? -1 : 0)) };
}
