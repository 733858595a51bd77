import type { Lesson } from "../../problem/method";

export const lesson: Lesson = {
  problem:
    "Two elastic bodies in plane strain touch without friction. They may part but not overlap, and they press on each other only where they touch. The pressure $p = \\lambda\\,\\nabla\\cdot u$ is an unknown of its own, so that a nearly incompressible material does not lock.",
  dofs: "The displacement at each vertex, and at each edge's midpoint its normal part (order 1) or all of it (order 2). Order 2 adds two moments of $\\nabla\\cdot u$ in each cell. The pressure is a polynomial of degree $k-1$ in each cell.",
  idea: "A polygon may have as many vertices as it likes. So each contact vertex of one body is simply inserted into the cell opposite, and the two meshes match with no cell split. Overlap is then forbidden at each vertex and in the mean over each edge. An active set method guesses where the bodies touch, solves, frees the places that pull, and closes those that overlap.",
  tryThis:
    "Slide the load $q$ on the Hertz example: the contact zone grows like $\\sqrt q$. Then take the lift-off example on triangles at order 1 with $\\lambda = 10^5$, and make the edge normal linear. The element locks, and the pressure error grows more than twentyfold.",
  paper: "C. Lovadina and L. Molinari, Volumetric locking-free Mixed Virtual Element Methods for Contact Problems.",
};
