import type { Lesson } from "../../problem/method";

export const lesson: Lesson = {
  problem:
    "An elastic body slides along a rigid foundation that it cannot leave. The foundation bears a shear stress of at most $g$ (Tresca's law): below that the body sticks, and where it slips the shear stress is exactly $g$, against the motion.",
  dofs: "The two components of the displacement at each vertex. On the contact boundary they are turned into a tangential and a normal one, and the normal one is fixed.",
  idea: "Each cell has one constant strain, known from its vertices, and a stabilisation for the modes that this strain misses. The friction term $g\\int|u_\\tau|$ lives on edges, where virtual functions are plain linear ones. All unknowns but the slips are eliminated, and a semi-smooth Newton method finds which vertices stick.",
  tryThis:
    "On the pushed block lower $g$ to 0, and the whole base slips. Raise it, and the slip zone shrinks towards the loaded corner; at 2000 it is gone. The friction force in the plot is flat at $-g$ wherever the slip is positive.",
  paper:
    "F. Feng, W. Han and J. Huang, Virtual Element Methods for Elliptic Variational Inequalities of the Second Kind, 2019.",
};
