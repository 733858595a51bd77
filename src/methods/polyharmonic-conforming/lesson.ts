import type { Lesson } from "../../problem/method";

export const lesson: Lesson = {
  problem:
    "Find $u$ with $(-\\Delta)^p u = f$. For $p = 1$ it is a membrane, and for $p = 2$ a thin plate, whose edges may be clamped, simply supported or free. The energy holds derivatives of order $p$, so a conforming solution must have $p-1$ continuous derivatives.",
  dofs: "At order $r$: all derivatives below order $p$ at each vertex, the moments of $\\partial_n^j v$ up to degree $r-2p+j$ on each edge, and the moments up to degree $r-2p$ in each cell. The smallest plate element has just a value and a gradient at each vertex.",
  idea: "A $C^1$ finite element on a triangle needs degree 5 and 21 DOFs, and a $C^2$ one degree 9. A virtual element needs polynomials only on the edges, where the DOFs fix $v$ and its normal derivatives by Hermite interpolation. Both cells of an edge see the same traces, which makes the function smooth. Integrating by parts $p$ times then gives the projection onto polynomials, on any polygon.",
  tryThis:
    "Under the uniform load at order 4, step $p$ from 1 to 3 and watch the section in Results: it leaves the rim with a kink, then flat, then flatter still, and the centre moves by about 0.07, 0.001 and 0.00001.",
  paper:
    "P. F. Antonietti, G. Manzini, M. Verani, The conforming virtual element method for polyharmonic problems, Comput. Math. Appl. 79 (2020).",
};
