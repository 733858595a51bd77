import type { Lesson } from "../../problem/method";

export const lesson: Lesson = {
  problem:
    "Find $u$ with $(-\\Delta)^m u = f$: a membrane for $m = 1$, and for $m = 2$ a thin plate with clamped, simply supported or free edges. Here the discrete solution need not even be continuous.",
  dofs: "A face of codimension $j$ carries the moments of each normal derivative of order $s \\le m-j$, up to degree $k-2m+j+s$. For a plate of order 2 that is the value at each vertex and the mean normal slope on each edge. As $m$ grows, the DOFs sink to faces of lower dimension.",
  idea: "The projection needs integrals of derivatives of $v$ against polynomials. On any face, a derivative along it can be integrated by parts, which hands the work to the face's own boundary. What remains in the end are normal derivatives, and those are the DOFs. One recursion thus serves every $m$ and every dimension. Neighbours agree only in these moments, so the patches show gaps and creases that close under refinement.",
  tryThis:
    "At order 2 on squares, slide $\\tau$ under the uniform load: the plate goes from floppy to stiff. Now switch to triangles, and $\\tau$ does nothing. The space has become Morley's element, with nothing left to stabilise.",
  paper:
    "L. Chen, X. Huang, Nonconforming virtual element method for 2mth order partial differential equations in Rⁿ, Math. Comp. 89 (2020).",
};
