import type { Lesson } from "../../problem/method";

export const lesson: Lesson = {
  problem:
    "A thin plate is pushed up by a rigid obstacle $\\psi$. Its deflection minimises the bending energy among all $u \\ge \\psi$. Where the plate is clear of the obstacle $\\Delta^2 u = f$, and where it touches the obstacle may push but not pull.",
  dofs: "The $C^1$ element has the value and the gradient at each vertex. The nonconforming one, which is Morley's on triangles, has the value at each vertex and the integral of $\\partial_n u$ over each edge.",
  idea: "Either set of DOFs gives the mean curvature of a cell by integration by parts, and that is all the bending energy needs. The obstacle is enforced at the vertices, where the values are DOFs. An active set method pins the vertices that it believes to touch, solves, lets go of those that pull, and pins those that have sunk in.",
  tryThis:
    "Open the ring example and draw the contact force. A whole disc touches, but nearly all the force sits on its rim: a plate, unlike a membrane, can follow a parabola with no load at all. Then step through the active sets on the timeline.",
  paper:
    "F. Feng, W. Han and J. Huang, The virtual element method for an obstacle problem of a Kirchhoff-Love plate, 2021.",
};
