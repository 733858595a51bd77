import type { Lesson } from "../../problem/method";

export const lesson: Lesson = {
  problem:
    "Flow through a very porous medium feels both viscosity and drag: $\\alpha u - \\operatorname{div}\\sigma = f$ with $\\sigma = \\mu(|\\nabla u|)\\nabla u - pI$. A small $\\alpha$ gives Stokes flow and a large one Darcy flow.",
  dofs: "The rows of $\\sigma$ have $k+1$ moments on each edge, and from order 1 some inside. The trace-free gradient $t$ is a polynomial of degree $k$ on each cell. The pressure and the velocity follow from $\\sigma$.",
  idea: "The trace of $\\sigma$ gives $p$, and its divergence gives $u = (f + \\operatorname{div}\\sigma)/\\alpha$. The projection $\\hat\\sigma$ forgets part of that divergence, and so loses an order in $H(\\mathrm{div})$. A small fit in each cell, $\\sigma^\\star$, puts the known divergence back and wins the order again.",
  tryThis:
    "At order 0, refine the mesh: the $H(\\mathrm{div})$ error of $\\hat\\sigma$ does not move, while that of $\\sigma^\\star$ halves with $h$. Then open the porous channel and slide $\\alpha$ from 1 to 1000.",
  paper:
    "M. Munar, Mixed Virtual Element-Based Numerical Schemes for Nonlinear Problems in Porous Media Flow, sections 2 and 4.",
};
