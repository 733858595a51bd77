import type { Lesson } from "../../problem/method";

export const lesson: Lesson = {
  problem:
    "Slow viscous flow, written for the pseudostress $\\sigma = 2\\mu\\nabla u - pI$ with $-\\operatorname{div}\\sigma = f$. As $\\nabla\\cdot u = 0$, the trace gives $p = -\\tfrac12\\operatorname{tr}\\sigma$, so the pressure is never an unknown. A given velocity enters the load, and an outlet, $\\sigma n = 0$, fixes DOFs.",
  dofs: "Each row of $\\sigma$ is a flux as in mixed Darcy flow: $k+1$ moments of $\\sigma n$ on each edge, and from order 1 some moments inside. The velocity is a polynomial on each cell, with no continuity.",
  idea: "Unlike the true stress, $\\sigma$ need not be symmetric, so its rows can live in a plain $H(\\mathrm{div})$ space, and the forces on every cell balance exactly. Pressure, velocity gradient and vorticity are all read off the projection of $\\sigma$, with no differentiation and so no loss of accuracy.",
  tryThis:
    "Run a convergence study on the vortex at order 1 with the space set to thesis: the stress and the pressure converge at rate 2 and the velocity only at rate 1. Switch to l2 and the velocity catches up.",
  paper:
    "E. Cáceres, Mixed Virtual Element Methods. Applications in Fluid Mechanics, thesis, Universidad de Concepción, 2015, chapter 5.",
};
