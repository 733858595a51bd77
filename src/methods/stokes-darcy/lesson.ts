import type { Lesson } from "../../problem/method";

export const lesson: Lesson = {
  problem:
    "A slow fluid flows along and into a porous medium. The fluid obeys Stokes's equations and the medium Darcy's law, with velocity $-\\kappa\\nabla\\varphi$. On the interface mass is conserved, the normal stress equals $\\varphi$, and the fluid slips against a friction $\\gamma = \\alpha\\mu/\\sqrt\\kappa$.",
  dofs: "In the fluid, the stream function $\\chi$ and its gradient at each vertex: the smallest $C^1$ plate element. In the medium, the pressure $\\varphi$ at each vertex. A vertex of the interface carries all four.",
  idea: "Writing $u = \\operatorname{curl}\\chi$ makes the fluid incompressible by construction and removes its pressure, at the price of a fourth-order problem. Virtual elements pay that price with three DOFs a vertex. On the interface both unknowns are known polynomials, so the coupling needs no projection. The two sides can be meshed apart, since a vertex of one is just a hanging node of the other.",
  tryThis:
    "In the scaffold, slide $K$ from $10^{-4}$ to $0.1$: the channel's share of the flow falls from 99% to under 10%. Then open the riverbed and paint a porous dam across the stream.",
  paper:
    "F. Dassi, R. Khot, D. Mora, A. E. Rubiano, R. Ruiz-Baier, Stream function – pressure virtual element methods for the Stokes–Darcy interface problem.",
};
