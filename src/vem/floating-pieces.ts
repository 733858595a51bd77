// Pieces of a mesh on which a pressure or a potential is known only up to a constant.
import { cellBeside, type Mesh, piecesOf } from "../mesh/mesh";
import type { Assembler } from "./assembler";
import type { Layout } from "./layout";
import { restricted, type Space } from "./space";
import { globalConstant, nothing } from "./spaces/discontinuous";

export interface FloatingPieces {
  count: number;
  /** Each cell's floating piece, or −1. */
  ofCell: Int32Array;
}

/** The pieces that have none of the holding edges. A shared vertex joins two pieces only for a continuous unknown. */
export function floatingPieces(
  mesh: Mesh,
  holdingEdges: readonly number[],
  joinedBy: "edges" | "vertices" = "edges",
): FloatingPieces {
  const { count: all, cellPieces } = piecesOf(mesh, joinedBy);
  const held = new Set(holdingEdges.map((edge) => cellPieces[cellBeside(mesh, edge)]));
  let count = 0;
  const numbers = Array.from({ length: all }, (_, piece) => (held.has(piece) ? -1 : count++));
  return { count, ofCell: cellPieces.map((piece) => numbers[piece]) };
}

/** The spaces followed by the unknown "mean": one multiplier for each floating piece. */
export function layoutWithMeans<Name extends string>(
  assembler: Assembler,
  spaces: Record<Name, Space>,
  { count, ofCell }: FloatingPieces,
): Layout<Name | "mean"> {
  const mean = count > 0 ? restricted(globalConstant, (cell) => ofCell[cell] >= 0) : nothing;
  const layout = assembler.layout({ ...spaces, mean } as Record<Name | "mean", Space>, Math.max(0, count - 1));
  // The first multiplier is the last DOF, and the others are the extra unknowns that follow it.
  for (let cell = 0; cell < ofCell.length; cell++) if (ofCell[cell] > 0) layout.dofsOf("mean", cell)[0] += ofCell[cell];
  return layout;
}
