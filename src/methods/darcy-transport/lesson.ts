import type { Lesson } from "../../problem/method";

export const lesson: Lesson = {
  problem:
    "Groundwater carries a solute of concentration $u$. First the mixed method gives the Darcy velocity $w$, with wells $f$ that inject ($f^+$) or extract ($f^-$). Then $u$ is advected, diffuses and decays. Inflowing water brings a given concentration, and outflowing water takes what it has.",
  dofs: "The velocity has $k+1$ moments of $w\\cdot n$ on each edge. The concentration is continuous, with the DOFs of the Poisson problem at order $k$. In each time step it is a polynomial of degree $q$, known at $q+1$ Radau points and free to jump between steps.",
  idea: "Convection is written in a skew form, so that it can create no energy and every step size is stable. Stable is not smooth, though: a layer thinner than a cell makes the solution wiggle. SUPG also tests the equation's residual with $w\\cdot\\nabla v$, which adds diffusion along the streamlines and leaves exact solutions exact.",
  tryThis:
    "Open the sharp layer and switch SUPG off: when the front meets the right side, wiggles run upstream and the highest concentration overshoots 1 by far. Then take the example with error in time alone, set $q = 0$, and see the jumps in the probe's plot.",
  paper:
    "R. A. Caraballo Diaz and F. Dassi, A discontinuous in time Streamline Diffusion Virtual Element Method for Darcy-transport problem.",
};
