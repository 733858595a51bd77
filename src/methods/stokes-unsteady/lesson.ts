import type { Lesson } from "../../problem/method";

export const lesson: Lesson = {
  problem:
    "Follow a slow, incompressible flow in time: $\\partial_t u - \\nu\\Delta u + \\nabla p = f$ and $\\nabla\\cdot u = 0$, from a given initial velocity.",
  dofs: "For each component at order $k$: the values at the vertices and at $k-1$ points of each edge, and the moments up to degree $k-2$ in each cell. The pressure is a polynomial of degree $k-1$ in each cell. Order 1 is missing because it has spurious pressures.",
  idea: "The time derivative needs a mass matrix, and so the $L^2$ projection of a virtual function. The enhanced space makes it computable from the same DOFs. Like the stiffness, the mass is exact for polynomials and stabilised on the rest. With a constant step the matrix never changes, so one factorisation serves every step. The velocity is continuous, but only the polynomial part of its divergence vanishes.",
  tryThis:
    "Open the oscillating quadratic, which has no error in space, and double the steps. The error halves with Euler's scheme, and falls to a quarter with the other two.",
  paper:
    "D. Adak, S. Natarajan, On the H¹ conforming virtual element method for time dependent Stokes equation (2020).",
};
