import type { Lesson } from "../../problem/method";

export const lesson: Lesson = {
  problem:
    "A flow $b$ carries heat or a dye, which also diffuses: $b\\cdot\\nabla u - \\nabla\\cdot(\\kappa\\nabla u) + cu = f$. A side has a given value, a given conducted flux, or a Robin condition. Where the flow leaves, a zero flux lets it go freely.",
  dofs: "At order $k$: the value at each vertex and at $k-1$ points of each edge, and the moments up to degree $k-2$ in each cell, and in space on each face.",
  idea: "When a cell's Péclet number $|b|h/2\\kappa$ passes 1, a layer is thinner than the cell and the plain method wiggles. SUPG tests the equation's residual with $\\tau\\,b\\cdot\\nabla v$ too. That damps along the flow only, and the exact solution does not feel it.",
  tryThis: "Open the boundary layer, and slide the SUPG weight from 1 to 0: the wiggles spread far upstream.",
  paper:
    "M. F. Benedetto, S. Berrone, A. Borio, S. Pieraccini and S. Scialò, Order preserving SUPG stabilization for the virtual element formulation of advection–diffusion problems, Comput. Methods Appl. Mech. Engrg. 311 (2016).",
};
