// Algebra on vector and tensor polynomials in the plane. A tensor lists its entries row by row.
import { applyTo, combine, gradientOf, type Polynomials } from "../polynomials/polynomials";

/** The projector of a space, applied to the DOFs of two copies: a vector's components, or a tensor's rows. */
export function applyToBoth(projector: Polynomials, dofs: Float64Array): Polynomials {
  const [first, second] = [dofs, dofs.subarray(dofs.length / 2)].map((part) => applyTo(projector, part).components);
  return { cell: projector.cell, degree: projector.degree, components: first.concat(second) };
}

export const scaled = (p: Polynomials, factor: number): Polynomials => ({
  ...p,
  components: p.components.map((component) => component.scaled(factor)),
});

export const traceOf = (tensor: Polynomials): Polynomials => combine([[1, 0, 0, 1]], tensor);

export const vorticityOf = (gradient: Polynomials): Polynomials => combine([[0, -1, 1, 0]], gradient);

/** (∂p/∂y, −∂p/∂x) */
export const curlOf = (p: Polynomials): Polynomials =>
  combine(
    [
      [0, 1],
      [-1, 0],
    ],
    gradientOf(p),
  );

/** factor · p I */
export const timesIdentity = (p: Polynomials, factor = 1): Polynomials => combine([[factor], [0], [0], [factor]], p);

/** Adds a constant multiple of I to a single tensor, in place. */
export function addIdentity(tensor: Polynomials, factor: number): void {
  for (const diagonal of [0, 3]) tensor.components[diagonal].increase(0, 0, factor);
}
