import type { Lesson } from "../../problem/method";

export const lesson: Lesson = {
  problem:
    "Find the deflection $u$ of a thin plate of rigidity 1 under a load $f$, and its bending moments $M$. Edges may be clamped, simply supported or free. This is a finite element method on triangles, here for comparison with the virtual plates.",
  dofs: "The values at the equally spaced nodes of ordinary Lagrange triangles of degree $k$. There are no slopes among them, so the plate is continuous but creased along the edges. A clamp holds the values, and the slope only weakly.",
  idea: "A crease is curvature concentrated on a line. The lifting spreads it over the two triangles beside it, as a polynomial of degree $l$. Added to each triangle's own Hessian, it gives a discrete Hessian that goes straight into the plate's energy. That energy is a square, so any penalty $\\eta > 0$ on the creases makes the method stable. The interior penalty method drops the square of the lifting, and needs a large $\\eta$ to make up for it.",
  tryThis:
    "On the bubble at order 3, set $\\eta$ to 1 and switch the variant to interior penalty: the energy error grows severalfold, as the matrix is no longer definite. Switch back, lower $\\eta$ to $0.01$, and the local method still converges.",
  paper:
    "J. Huang, X. Huang, W. Han, A new C⁰ discontinuous Galerkin method for Kirchhoff plates, Comput. Methods Appl. Mech. Engrg. 199 (2010).",
};
