import type { Lesson } from "../../problem/method";

export const lesson: Lesson = {
  problem:
    "Inside the mesh $-\\nabla\\cdot(\\kappa\\nabla u) = f$, with $u = g$ on any holes. Beyond its outer boundary $\\Gamma$ the field $u_e$ is harmonic all the way to infinity. The two meet with equal values and fluxes, unless jumps are given.",
  dofs: "Those of the $H^1$ element, and on each panel of $\\Gamma$ a polynomial of degree $k-1$ for the flux $\\lambda = \\partial_n u_e$. The three-field scheme adds a continuous trace $\\psi$ of its own.",
  idea: "Green's formula gives $u_e$ everywhere from its trace and flux on $\\Gamma$, so two boundary integral equations replace the whole exterior, at the price of one dense block. In the plane a virtual function is a known polynomial on each edge, and the integral operators act on it directly. In space it is unknown even on the faces: the operators act on $\\psi$, which is tied to $u$ through the face means that the DOFs do give.",
  tryThis:
    "Follow a contour across the outer boundary: it has no kink, although another method draws it outside. Then cut the exterior off, which puts $u = 0$ there. On the square frame the $H^1$ error then stays above 6 however fine the mesh.",
  paper: "G. N. Gatica and S. Meddahi, On the coupling of VEM and BEM in two and three dimensions.",
};
