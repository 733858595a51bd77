// Hooke's law in the plane, on formulas and on projections, and the stiffness of the displacement element.
import { div, grad } from "../../expression/calculus";
import { type Expression, product, sum } from "../../expression/expression";
import { solveDense } from "../../linalg/dense/dense-solve";
import type { Matrix } from "../../linalg/dense/matrix";
import { blockDiagonal, integral, remainderOf, stabilisation } from "../../vem/assembly/forms";
import { combine, type Polynomials, repeat } from "../../vem/polynomials/polynomials";
import type { H1Element } from "../../vem/spaces/h1";

export interface Material {
  lambda: number;
  mu: number;
}

/** In plane stress the thickness is free to change, which lowers λ. */
export function materialOf(E: number, nu: number, plane: string): Material {
  const mu = E / (2 + 2 * nu);
  return { mu, lambda: (2 * mu * nu) / (plane === "stress" ? 1 - nu : 1 - 2 * nu) };
}

/** σ = 2μ ε(u) + λ div u I, by rows. */
export function stressFormulas(u: readonly Expression[], { lambda, mu }: Material): Expression[] {
  const [xx, xy, yx, yy] = grad(u);
  const volumetric = product(lambda, div(u)[0]);
  const shear = product(mu, sum(xy, yx));
  return [sum(product(2 * mu, xx), volumetric), shear, shear, sum(product(2 * mu, yy), volumetric)];
}

export const stressOf = (gradient: Polynomials, { lambda, mu }: Material): Polynomials =>
  combine(
    [
      [2 * mu + lambda, 0, 0, lambda],
      [0, mu, mu, 0],
      [0, mu, mu, 0],
      [lambda, 0, 0, 2 * mu + lambda],
    ],
    gradient,
  );

export const strainOf = (gradient: Polynomials): Polynomials => stressOf(gradient, { lambda: 0, mu: 0.5 });

export const ELASTIC_STABILISATIONS = ["shear", "trace", "mean-trace"] as const;

/**
 * ∫ σ(Π∇u) : Π∇v for two copies of the element, plus a stabilisation. "shear" weighs the DOFs of v − Πv by μ. The other
 * two weigh the misfit of the least-squares polynomial, by half the trace of the first term or by its mean diagonal.
 */
export function elasticStiffness(element: H1Element, material: Material, kind: string, scale = 1): Matrix {
  const gradient = repeat(element.gradient, 2);
  const stiffness = integral(gradient, stressOf(gradient, material));
  if (kind === "shear") return stiffness.add(blockDiagonal(stabilisation(element.remainder), 2), scale * material.mu);
  let trace = 0;
  for (let i = 0; i < stiffness.rows; i++) trace += stiffness.get(i, i);
  const D = element.dofsOfBasis;
  const misfit = remainderOf(D, solveDense(D.transposeTimes(D), D.transposed()));
  return stiffness.add(
    blockDiagonal(stabilisation(misfit), 2),
    (scale * trace) / (kind === "trace" ? 2 : stiffness.rows),
  );
}
