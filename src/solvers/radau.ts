// Discontinuous Galerkin in time with Radau's rule, which is the Runge–Kutta method Radau IIA. For M c' + A c = F the
// values C_i at the nodes of a step of length τ solve  Σ_j T_ij M C_j + τ w_i A C_i = τ w_i F(t_i) + l_i(0) M C_old.
import { gauss, lagrange, lagrangeSlope, legendre } from "../vem/geometry/gauss";

export interface RadauScheme {
  /** In (0, 1]. The last is 1, so its value is the step's result. */
  nodes: number[];
  weights: number[];
  /** T, by rows. */
  coupling: number[][];
  /** The l_i at a place in the step, from 0 to 1. */
  shapesAt(s: number): number[];
}

/** The scheme with polynomials of this degree in time. Degree 0 is backward Euler. */
export function radauScheme(degree: number): RadauScheme {
  const line = gauss(degree + 1);
  const polynomial = (s: number): number => {
    const values = legendre(degree + 1, 2 * s - 1);
    return values[degree + 1] - values[degree];
  };
  // Its other roots lie one between each two Gauss points.
  const inner = line.nodes.slice(1).map((high, i) => {
    let root = line.nodes[i];
    for (let stride = (high - root) / 2; stride > 1e-17; stride /= 2)
      if (polynomial(root + stride) * polynomial(high) < 0) root += stride;
    return root;
  });
  const nodes = [...inner, 1];
  const shapesAt = (s: number): number[] => nodes.map((_, i) => lagrange(nodes, i, s));
  const weights = nodes.map((_, i) => line.nodes.reduce((sum, s, p) => sum + line.weights[p] * shapesAt(s)[i], 0));
  const start = shapesAt(0);
  const coupling = nodes.map((node, i) =>
    nodes.map((_, j) => weights[i] * lagrangeSlope(nodes, j, node) + start[i] * start[j]),
  );
  return { nodes, weights, coupling, shapesAt };
}
