// The usual local matrices of the enhanced H¹ element in the plane, with the DOF-by-DOF stabilisation.

import { Matrix } from "../../linalg/dense/matrix";
import { gradientOf } from "../polynomials/polynomials";
import { H1Element } from "../spaces/h1";
import { inMonomialMoments } from "../spaces/stabilisations";
import { integral, stabilisation } from "./forms";

/** ∫ ∇Π∇u · ∇Π∇v + S(u − Π∇u, v − Π∇v) */
export function laplaceMatrix(u: H1Element): Matrix {
  const gradient = gradientOf(u.ritz);
  return integral(gradient, gradient).add(stabilisation(inMonomialMoments(u, u.remainder)));
}

/** ∫ Π⁰u Π⁰v + weight |K| S(u − Π⁰u, v − Π⁰v) */
export const massMatrix = (u: H1Element, weight = 1): Matrix =>
  integral(u.value, u.value).add(stabilisation(inMonomialMoments(u, u.valueRemainder), weight * u.cell.measure));
