import type { Lesson } from "../../problem/method";

export const lesson: Lesson = {
  problem:
    "Find the steady temperature $u$ with $-\\nabla\\cdot(\\kappa\\nabla u) + cu = f$. A side has a given temperature, takes in a given flux $q = \\kappa\\,\\partial_n u$, or loses $\\alpha\\,(u - u_\\infty)$ to surroundings at $u_\\infty$.",
  dofs: "At order $k$: the temperature at each vertex and at $k-1$ points of each edge, and its moments up to degree $k-2$ in each cell, and in space on each face.",
  idea: "The conductivity multiplies the projection of the gradient, which the DOFs determine on a cell of any shape. So the mesh can be cut along the border between two materials, and the kink of the temperature there costs no accuracy.",
  tryThis:
    "Open the conducting core and show the conducted heat. Then set $\\kappa$ to if(core, 0.02, 1), and watch the heat flow round the core.",
  paper:
    "L. Beirão da Veiga, F. Brezzi, L. D. Marini and A. Russo, Virtual element method for general second-order elliptic problems on polygonal meshes, Math. Models Methods Appl. Sci. 26 (2016).",
};
