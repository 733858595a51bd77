// The two ways in which a solve goes wrong without failing.

import { InputError, SingularError } from "../../base/errors";
import type { Layers } from "../../bem/curve";
import { call, constant, product, sum, variable } from "../../expression/expression";
import { dot, total } from "../../linalg/dense/vector";
import { ComplexFactorisation } from "../../linalg/sparse/complex";
import type { SparseMatrix } from "../../linalg/sparse/sparse";
import { measureMesh } from "../../mesh/plane/mesh";
import type { Problem } from "../../problem/method";
import { squaredIntegral } from "../../vem/measure/survey";
import { coefficientIn, extremesOf } from "../common/material";
import type { OuterCurve } from "../common/outer-curve";

/** The largest κh that gives a fair picture, by order. */
const FAIR_PHASES = [0, 1, 3, 5];
const MAX_WAVELENGTHS = 300;

const rounded = (value: number, digits = 2): number => Number(value.toPrecision(digits));

/** Refuses a hopeless wave number, and warns of one that the mesh does not resolve. */
export function checkResolution(problem: Problem, curve: OuterCurve): string[] {
  const { mesh, order, number } = problem;
  const kappa = number("kappa");
  const wavelengths = (kappa * total(curve.rule.weights)) / (2 * Math.PI);
  if (wavelengths > MAX_WAVELENGTHS) {
    throw new InputError(
      `The outer boundary is ${Math.round(wavelengths)} wavelengths long, and the limit is ${MAX_WAVELENGTHS}: lower kappa or scale the domain down.`,
    );
  }
  const phase = kappa * extremesOf(problem, coefficientIn(problem, "index"))[1] * measureMesh(mesh).h;
  if (phase <= FAIR_PHASES[order]) return [];
  return [
    `The mesh is too coarse for this wavelength: κh is ${rounded(phase, 3)}, and order ${order} needs at most ${FAIR_PHASES[order]}. Refine it${order < 3 ? ", raise the order" : ""} or lower κ.`,
  ];
}

const PROBES = 4;

/**
 * V is singular where κ² is a Dirichlet eigenvalue of the whole region inside Γ. Near one, the solution of Vλ = φ is
 * mostly the eigenfunction's flux, and by Rellich's identity ⟨Vλ, λ⟩ / ∫ (x·n) λ² is the relative distance to it.
 */
export function isNearResonance(curve: OuterCurve, layers: readonly Layers[], kappa: number): boolean {
  const { points, inputs, weights } = curve.rule;
  const perimeter = total(weights);
  const [cx, cy] = points.map((axis) => dot(axis, weights) / perimeter);
  const levers = weights.map((w, p) => w * ((points[0][p] - cx) * inputs.nx[p] + (points[1][p] - cy) * inputs.ny[p]));
  // The eigenvalues crowd as κ grows, by Weyl's law, and the band around each shrinks with their spacing.
  const spacing = (4 * Math.PI) / (total(levers) * kappa ** 2);
  const band = Math.min(1e-3, 0.02 * spacing);

  const size = curve.elements.fluxCount;
  const indices = Int32Array.from({ length: size }, (_, i) => i);
  const pattern = { size, offsets: Int32Array.of(0, size), indices, dimension: 1, boxes: Float64Array.of(0, 1) };
  const [re, im] = layers.map(({ V }): SparseMatrix => ({ pattern, values: V.data, symmetric: true }));
  try {
    const factors = new ComplexFactorisation({ re, im });
    for (let probe = 0; probe < PROBES; probe++) {
      // Plane waves of this very κ would be orthogonal to the eigenfunction's flux.
      const [kx, ky] = [Math.cos, Math.sin].map((part) => (1.1 + 0.13 * probe) * kappa * part(0.4 + 0.9 * probe));
      const phase = sum(product(kx, variable("x")), product(ky, variable("y")), constant(-kx * cx - ky * cy));
      const load = { re: curve.moments(call("cos", phase)), im: curve.moments(call("sin", phase)) };
      const flux = factors.solve(load);
      const energy = Math.hypot(
        dot(load.re, flux.re) + dot(load.im, flux.im),
        dot(load.im, flux.re) - dot(load.re, flux.im),
      );
      const values = [flux.re, flux.im].map((part) => curve.fluxValues(part));
      if (energy < band * squaredIntegral({ weights: levers }, values)) return true;
    }
    return false;
  } catch (error) {
    if (error instanceof SingularError) return true;
    throw error;
  }
}

export const resonanceText = (kappa: number): string =>
  `The wave number ${rounded(kappa, 6)} is near a spurious resonance of the region inside the outer boundary, where the error can be large: change it a little, or move that boundary.`;
