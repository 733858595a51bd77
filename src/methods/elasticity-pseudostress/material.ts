import { div, grad, plus, times } from "../../expression/calculus";
import { constant, type Expression } from "../../expression/expression";
import type { Settings } from "../../problem/method";
import { type Material, materialOf } from "../common/elasticity";

export const planeStrain = ({ number }: Settings): Material => materialOf(number("E"), number("nu"), "strain");

/** ρ = μ∇u + (λ + μ) div u I */
export function pseudostressOf({ mu, lambda }: Material, u: readonly Expression[]): Expression[] {
  const [pressure] = times(lambda + mu, div(u));
  return plus(times(mu, grad(u)), [pressure, constant(0), constant(0), pressure]);
}

/** The matrix of σ = ρ + ρᵀ − (λ + 2μ)/(2λ + 3μ) tr(ρ) I. */
export function stressMap({ mu, lambda }: Material): number[][] {
  const share = (lambda + 2 * mu) / (2 * lambda + 3 * mu);
  return [
    [2 - share, 0, 0, -share],
    [0, 1, 1, 0],
    [0, 1, 1, 0],
    [-share, 0, 0, 2 - share],
  ];
}
