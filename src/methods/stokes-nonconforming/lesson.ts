import type { Lesson } from "../../problem/method";

export const lesson: Lesson = {
  problem:
    "Find the velocity $u$ and the pressure $p$ of a slow, incompressible flow: $-\\nu\\Delta u + \\nabla p = f$ and $\\nabla\\cdot u = 0$. Each side either has a given velocity or lets the fluid out.",
  dofs: "For each component at order $k$: the moments up to degree $k-1$ on each edge and up to degree $k-2$ in each cell, with nothing at the vertices. The pressure is a polynomial of degree $k-1$ in each cell. On triangles, order 1 is the element of Crouzeix and Raviart.",
  idea: "The virtual velocities are chosen to have a divergence of degree $k-1$, which is just what the pressures test. So the divergence vanishes at every point, and not only on average. The net flux out of each cell is then zero, and adding up fluxes along any route of edges gives the same stream function.",
  tryThis:
    "Show the divergence: it is rounding noise on any mesh. Then open the example with no flow and lower $\\nu$ tenfold. The spurious velocity grows tenfold, since being free of divergence does not make a method blind to the pressure.",
  paper:
    "J. Zhao, B. Zhang, S. Mao, S. Chen, The divergence-free nonconforming virtual element for the Stokes problem (2019).",
};
