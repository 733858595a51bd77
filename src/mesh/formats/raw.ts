import { InputError } from "../../errors";

/** A mesh as a file has it, before any check or repair. */
export interface RawMesh {
  /** Three coordinates for each vertex. */
  points: number[];
  cells: number[][];
  /** The number of the first vertex, as the format has it. */
  base: 0 | 1;
  /** Named boundary edges and subdomains, in the same numbering. */
  namedEdges?: { from: number; to: number; name: string }[];
  regions?: (string | undefined)[];
  notes?: string[];
}

export const HIGH_ORDER_NOTE = "Kept only the corners of high-order cells.";

export const volumeMeshError = (): InputError =>
  new InputError("This is a 3D mesh, and Tessera reads plane meshes only: export a flat surface.");
