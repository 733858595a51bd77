import type { Lesson } from "../../problem/method";

export const lesson: Lesson = {
  problem:
    "A solute of concentration $\\varphi$ diffuses through an elastic solid and swells it by $\\ell(\\varphi)$. The stress $\\sigma = 2\\mu\\,\\varepsilon(u) - pI$ in turn changes the mobility $\\mathbb M(\\sigma)$ in the flux $\\zeta = \\mathbb M(\\sigma)\\nabla\\varphi$. Lithium in a battery's anode behaves so.",
  dofs: "The displacement is of order 2: its values at vertices and edge midpoints, and two moments of its divergence. The pressure is linear in each cell. The order that you choose is that of the flux, with $k+1$ moments of $\\zeta\\cdot n$ on each edge and three inside at order 1, and of the concentration.",
  idea: "Both halves are mixed problems whose divergences are known polynomials. So the solid does not lock as $\\lambda$ grows, and the solute is conserved in every cell. They are solved in turn, the solid with the last concentration and the solute with the new stress, until nothing changes.",
  tryThis:
    "On the anode raise $m_1$ to $10^5$. The concentration at the inner rim climbs from 0.951 to 0.963, above the uncoupled curve in the plot. Then set the outer traction $t$ to 0, and nearly all of the gain is lost.",
  paper:
    "R. Khot, A. E. Rubiano and R. Ruiz-Baier, Robust virtual element methods for coupled stress-assisted diffusion problems.",
};
