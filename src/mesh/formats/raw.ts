/** A mesh as a file has it, before any check or repair. */
export interface RawMesh {
  /** Three coordinates for each vertex. */
  points: number[];
  cells: number[][];
  /** Polyhedra by their faces. A file that has them is a 3D mesh, and its `cells` play no part. */
  solids?: number[][][];
  /** The number of the first vertex, as the format has it. */
  base: 0 | 1;
  /** Named boundary edges or faces, and subdomains, in the same numbering. */
  namedEdges?: { from: number; to: number; name: string }[];
  namedFaces?: { vertices: number[]; name: string }[];
  regions?: (string | undefined)[];
  notes?: string[];
}

export const HIGH_ORDER_NOTE = "Kept only the corners of high-order cells.";
