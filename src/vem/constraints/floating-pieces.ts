// Pieces of a mesh on which a pressure or a potential is known only up to a constant.

import type { Expression } from "../../expression/expression";
import { cellBeside, piecesOf } from "../../mesh/plane/mesh";
import type { AnyMesh } from "../../mesh/volume/volume-mesh";
import type { Assembler } from "../assembly/assembler";
import { integral, integralOf } from "../assembly/forms";
import type { Layout } from "../assembly/layout";
import { LocalSystem } from "../assembly/local-system";
import type { Polytope } from "../geometry/polytope";
import { basisOf, type Polynomials } from "../polynomials/polynomials";
import { globalConstant, nothing } from "../spaces/discontinuous";
import { type AnySpace, restricted } from "../spaces/space";

export interface FloatingPieces {
  count: number;
  /** Each cell's floating piece, or −1. */
  ofCell: Int32Array;
}

/** The pieces that have none of the holding edges, or in space faces. A shared vertex joins two pieces only for a continuous unknown. */
export function floatingPieces(
  mesh: AnyMesh,
  holding: readonly number[],
  joinedBy: "edges" | "vertices" = "edges",
): FloatingPieces {
  const { count: all, cellPieces } = piecesOf(mesh, joinedBy);
  const held = new Set(
    holding.map((facet) => cellPieces[mesh.dimension === 2 ? cellBeside(mesh, facet) : mesh.faceCells[2 * facet]]),
  );
  let count = 0;
  const numbers = Array.from({ length: all }, (_, piece) => (held.has(piece) ? -1 : count++));
  return { count, ofCell: cellPieces.map((piece) => numbers[piece]) };
}

/** The spaces followed by the unknown "mean": one multiplier for each floating piece. */
export function layoutWithMeans<Name extends string, C extends Polytope>(
  assembler: Assembler<C>,
  spaces: Record<Name, AnySpace>,
  pieces: FloatingPieces,
): Layout<Name | "mean", C["mesh"]> {
  const { count, ofCell } = pieces;
  const mean = count > 0 ? restricted({ ...globalConstant, pieces }, (cell) => ofCell[cell] >= 0) : nothing;
  return assembler.layout({ ...spaces, mean } as Record<Name | "mean", AnySpace>);
}

/** On a cell of a floating piece: its share of ∫ u = ∫ exact, or of ∫ u = 0. `value` is the projector of u. */
export function addMeanCondition<Name extends string>(
  local: LocalSystem<Name | "mean">,
  name: Name,
  value: Polynomials<Polytope>,
  exact?: readonly Expression[],
): void {
  local.addSymmetric("mean", name, integral(basisOf(value.cell, 0), value));
  if (exact) local.addLoad("mean", [integralOf(value.cell, exact)]);
}
