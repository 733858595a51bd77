import type { Lesson } from "../../problem/method";

export const lesson: Lesson = {
  problem:
    "A wave $\\mathrm{Re}(u\\,e^{-i\\omega t})$ meets an obstacle. Its scattered part solves $-\\Delta u - \\kappa^2 u = f$ in the whole plane outside, and travels outwards. With the incident wave it vanishes on a soft obstacle, and has no normal derivative on a hard one.",
  dofs: "Those of the $H^1$ element, now complex. Along an arc a function is a polynomial of the arc length, so the cells fit a circle exactly. On each edge of the outer boundary $\\Gamma$ the flux $\\lambda = \\partial_n u$ is a polynomial of degree $k$.",
  idea: "The mesh must end somewhere, and a local condition there reflects part of the wave. The boundary integral equation $(\\tfrac12 - K)u + V\\lambda = 0$ holds for every outgoing wave, so it reflects nothing, however close $\\Gamma$ lies. Green's formula then continues the wave beyond the mesh. The price is a dense block, and failure at the wave numbers at which the region inside $\\Gamma$ would resonate.",
  tryThis:
    "Draw a domain of your own: it becomes the obstacle. On the source in an annulus, run a convergence study at order 3 and switch from arcs to chords: the $L^2$ rate falls from 4 to 2. Then type $\\kappa = 1.2024$ for a spurious resonance.",
  paper:
    "L. Desiderio, S. Falletta, M. Ferrari and L. Scuderi, On the coupling of the Curved Virtual Element Method with the one-equation Boundary Element Method for 2D exterior Helmholtz problems.",
};
