import type { Lesson } from "../../problem/method";

export const lesson: Lesson = {
  problem:
    "Fast flow through a porous medium, with convection, a drag $K$ and a prescribed divergence $D$. The pseudostress $\\sigma = \\mu\\nabla u - u\\otimes u - pI$ takes in the momentum flux, so that the balance of forces reads $Ku = f + Du + \\operatorname{div}\\sigma$.",
  dofs: "Two spaces meet. The rows of $\\sigma$ have $k+1$ moments on each edge, and from order 1 some inside. The velocity is continuous and of order $k+1$, with values at the vertices and on the edges. No DOF is fixed: the boundary velocity is imposed weakly.",
  idea: "The term $u\\otimes u$ needs more of $u$ than square integrability, so a second equation recovers a continuous velocity from $\\sigma$. Newton's method solves the pair. Where it cannot get there from rest, convection is switched on in stages.",
  tryThis:
    "Open the cavity and switch convection off: the vortex is symmetric about the middle. Switch it on, and the vortex moves towards the corner that the lid runs into.",
  paper:
    "M. Munar, Mixed Virtual Element-Based Numerical Schemes for Nonlinear Problems in Porous Media Flow, section 3.",
};
