import type { Lesson } from "../../problem/method";

export const lesson: Lesson = {
  problem:
    "Find $u$ with $-\\nabla\\cdot(A\\nabla u) + cu = f$, given either $u$ or $A\\nabla u\\cdot n + \\beta u$ on each part of the boundary. It is steady heat flow, or the sag of a membrane.",
  dofs: "At order $k$: the value at each vertex, the values at $k-1$ Gauss–Lobatto points of each edge, and the moments against polynomials of degree up to $k-2$ in each cell. A hanging node is just one more vertex.",
  idea: "Inside a cell a basis function solves a small Poisson problem of its own, which nobody ever solves: it is virtual. Integration by parts gives its projection $\\Pi$ onto polynomials from the DOFs alone. The local matrix is the exact energy of $\\Pi u$, plus $s$ times any reasonable measure of $u-\\Pi u$. The first term makes the method exact for polynomials, and the second keeps it stable. What you see is the projection, so it jumps slightly between cells.",
  tryThis:
    "Slide the weight $s$ from $0.1$ to $10$ and watch how little the error cares. Then type the exact solution $x^2 - xy$ at order 2 and drag vertices about: the error stays at rounding level on any mesh.",
  paper:
    "E. Cáceres, Mixed Virtual Element Methods. Applications in Fluid Mechanics, thesis, Universidad de Concepción, 2015, chapter 3.",
};
