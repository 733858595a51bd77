// Pressures that are known only up to a constant. Pinning one DOF keeps the matrix sparser than a multiplier would.
import { total } from "../../linalg/dense/vector";

/** A connected piece of a pressure: the DOFs that are 1 for the constant 1, and the integrals of their basis functions. */
export interface Level {
  dofs: number[];
  weights: number[];
}

/**
 * Takes out of the load, evenly over the piece, what its equations cannot balance, so that the pinned DOF does not become
 * a source. `lifted` is the matrix times the prescribed values. Returns the amount.
 */
export function balance({ dofs, weights }: Level, load: Float64Array, lifted: Float64Array): number {
  let excess = 0;
  for (const dof of dofs) excess += load[dof] - lifted[dof];
  const density = excess / total(weights);
  for (let i = 0; i < dofs.length; i++) load[dofs[i]] -= density * weights[i];
  return excess;
}

/** Adds the constant that gives the piece this integral. */
export function shiftTo({ dofs, weights }: Level, x: Float64Array, integral: number): void {
  let missing = integral;
  for (let i = 0; i < dofs.length; i++) missing -= weights[i] * x[dofs[i]];
  const shift = missing / total(weights);
  for (const dof of dofs) x[dof] += shift;
}
