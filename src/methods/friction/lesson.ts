import type { Lesson } from "../../problem/method";

export const lesson: Lesson = {
  problem:
    "A membrane with $-\\Delta u + u = f$ is gripped along its rim by friction. Where the pull $|\\partial_n u|$ stays below $g$ it sticks at $u = 0$. Elsewhere it slips, and friction resists with exactly $g$. The solution minimises the usual energy plus $g\\int|u|$ along the rim.",
  dofs: "The value at each vertex.",
  idea: "Virtual functions are linear on edges, so the friction term needs no projection: the trapezoidal rule makes it $\\sum w_i|u_i|$. The inner unknowns are eliminated, which leaves a small quadratic plus a weighted $\\ell^1$ norm. Its minimiser is the fixed point of a gradient step followed by shrinking towards zero. A semi-smooth Newton method solves that equation, and each of its steps is a guess at which vertices stick.",
  tryThis:
    "Open the example with friction all round and raise $g$ from 1 to 3.2. The corners stick first, then the stuck stretches grow towards the middle of each side. In the plots, the force lies flat at $-g$ exactly where the rim has left zero.",
  paper:
    "F. Feng, W. Han and J. Huang, Virtual Element Methods for Elliptic Variational Inequalities of the Second Kind, 2019.",
};
