import type { Lesson } from "../../problem/method";

export const lesson: Lesson = {
  problem:
    "Fluid seeps through rock of permeability $K$ with the flux $u = -K\\nabla p$, and sources feed it: $\\nabla\\cdot u = f$. A mixed method solves for $u$ and $p$ together. The roles of the conditions are swapped: a given flux fixes DOFs, and a given pressure enters the load.",
  dofs: "At order $k$: on each edge $k+1$ moments of $u\\cdot n$, the first being the flow through it, and from order 1 some moments inside each cell. No DOF sits at a vertex. The pressure is a polynomial on each cell, with no continuity.",
  idea: "The virtual flux is never known inside a cell, but its divergence is a polynomial that the DOFs give exactly. So what leaves a cell equals its source, to rounding, on any mesh. Only $\\int K^{-1}u\\cdot v$ needs a projection and a stabilisation. Integrating the flux in each cell recovers a better pressure $p^\\star$, whose jumps show where to refine.",
  tryThis:
    "Open the inclusion, draw the flux and slide the contrast from $10^{-6}$ to $10^6$: the streamlines first avoid the lens and then crowd into it, while every cell still balances to eight digits or more. On the sine bump at order 0, compare the staircase $p_h$ with $p^\\star$.",
  paper:
    "E. Cáceres, Mixed Virtual Element Methods. Applications in Fluid Mechanics, thesis, Universidad de Concepción, 2015, chapter 4.",
};
