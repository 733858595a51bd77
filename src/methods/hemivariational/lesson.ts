import type { Lesson } from "../../problem/method";

export const lesson: Lesson = {
  problem:
    "An elastic body is pressed onto a foundation whose pressure $\\varphi(p)$ may fall or jump as the penetration $p$ grows, as when a crust breaks. The energy is then neither smooth nor convex. Each of its local minima is an equilibrium, and there may be several.",
  dofs: "The two components of the displacement at each vertex.",
  idea: "All unknowns but the heights of the contact vertices are eliminated. A proximal bundle method then minimises what is left. It gathers tangent planes of the energy, trusts those from far away less, and finds each step from a small quadratic program. A step that fails is a null step: the point stays, and the new plane improves the model.",
  tryThis:
    "Open the hysteresis example and its Results. The foundation breaks at about three quarters of the load and recovers only at half of it, so in between one load has two answers. Redraw the law so that it never falls, and the loop closes.",
  paper:
    "M. Miettinen, M. M. Mäkelä and J. Haslinger, On numerical solution of hemivariational inequalities by nonsmooth optimization methods. The paper uses linear triangles, which this element equals on a triangular mesh.",
};
