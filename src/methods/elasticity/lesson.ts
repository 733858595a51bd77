import type { Lesson } from "../../problem/method";

export const lesson: Lesson = {
  problem:
    "Find the displacement $u$ of a plane body under a force $f$: $-\\nabla\\cdot\\sigma = f$ with $\\sigma = 2\\mu\\,\\varepsilon(u) + \\lambda(\\nabla\\cdot u)I$. A side is given its displacement or its traction $\\sigma n$, or it rides on rollers.",
  dofs: "Each component has the DOFs of the Poisson element of order $k$: values at the vertices and at $k-1$ points of each edge, and moments up to degree $k-2$ in each cell.",
  idea: "Integration by parts gives the projection of the strain onto polynomials of degree $k-1$ from the DOFs alone. Its elastic energy is the first term of the local matrix. On a polygon that term misses some deformations, the hourglass modes, so a second term gives them a stiffness of the size of $\\mu$. Only the three rigid motions then cost no energy.",
  tryThis:
    "On the cantilever go from order 2 to 3: the error drops to rounding level. Then take Cook's membrane in plane strain with $\\nu = 0.4999$ at order 1. Triangles lock and deflect far too little, while Voronoi cells, with more DOFs for each volume constraint, do not.",
  paper:
    "L. Beirão da Veiga, F. Brezzi and L. D. Marini, Virtual elements for linear elasticity problems, SIAM J. Numer. Anal. 51, 2013.",
};
