import type { Lesson } from "../../problem/method";

export const lesson: Lesson = {
  problem:
    "A linear elastic solid in plane strain, with its displacement given on the whole boundary. The pseudostress $\\rho = \\mu\\nabla u + (\\lambda+\\mu)(\\nabla\\cdot u)I$ has the same divergence as the stress $\\sigma$, so $-\\operatorname{div}\\rho = f$.",
  dofs: "Each row of $\\rho$ has $k+1$ moments on each edge, and from order 1 some inside. The displacement is a polynomial of degree $k$ on each cell, with no continuity.",
  idea: "Symmetric stresses are hard to build into a space, and $\\rho$ need not be symmetric. The stress is recovered afterwards as $\\rho + \\rho^T$ less a multiple of $\\operatorname{tr}(\\rho)I$. In the equations $\\lambda$ stands only in a denominator, so nothing locks as it grows. The price: $\\rho n$ is not the traction, so no side can be free.",
  tryThis:
    "Slide $\\nu$ from $0.49$ to its end on the nearly incompressible example: the errors change by less than one per cent. Then compare the two off-diagonal entries of $\\hat\\rho$, which differ, with those of $\\hat\\sigma$.",
  paper:
    "E. Cáceres, G. N. Gatica and F. A. Sequeira, A mixed virtual element method for a pseudostress-based formulation of linear elasticity.",
};
