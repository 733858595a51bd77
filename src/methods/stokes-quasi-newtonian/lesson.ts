import type { Lesson } from "../../problem/method";

export const lesson: Lesson = {
  problem:
    "Paint, blood and polymer melts thin where they are sheared. Carreau's law is $\\mu(s) = \\kappa_0 + \\kappa_1(1+s^2)^{\\beta/2-1}$ with $s = |\\nabla u|$, and the pseudostress is $\\sigma = 2\\mu\\nabla u - pI$.",
  dofs: "The rows of $\\sigma$ have $k+1$ moments on each edge, and from order 1 some inside. The velocity and the trace-free gradient $t = \\nabla u$ are polynomials of degree $k$ on each cell, with no continuity.",
  idea: "The law gives $\\sigma$ from $t$, and cannot be inverted in closed form. With $t$ as an unknown of its own, the nonlinearity acts on polynomials and never on a virtual function. Each Newton step eliminates $t$ cell by cell, and what is left is a linear Stokes problem with an anisotropic viscosity.",
  tryThis:
    "Open the cavity and draw the viscosity: it is lowest under the lid, above all in its corners. Then switch the iteration from Newton to Picard, and watch the residual plot turn from a plunge into a straight line.",
  paper:
    "E. Cáceres, G. N. Gatica and F. A. Sequeira, A mixed virtual element method for quasi-Newtonian Stokes flows.",
};
