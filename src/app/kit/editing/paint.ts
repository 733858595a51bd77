// What a brush names goes into the domain's text, so that it outlives the mesh. Cells that have no text take it themselves.
import { extendPart, extendRegion, type Piece } from "../../../language/geometry/naming";
import { shapeText } from "../../../language/geometry/write";
import { outlinesOf, runsOf } from "../../../mesh/plane/edit/traced";
import { signedArea } from "../../../mesh/plane/geometry";
import type { Mesh } from "../../../mesh/plane/mesh";
import { conditionOf } from "../../../scene/setup";
import { commitEdit } from "./commit";
import { editDomain, hasOwnCells } from "./domain-document";

/** The part takes the condition that `like` has, whatever sides it covers. */
export const namePieces = (name: string, pieces: Piece[], like = name): Promise<boolean> =>
  editDomain(({ text }, { scene, method }) => ({
    text: extendPart(text, name, pieces),
    conditions: { ...scene.conditions, [name]: conditionOf(scene, method, like) },
  }));

export async function paintPart(mesh: Mesh, edges: number[], name: string): Promise<boolean> {
  const pieces = runsOf(mesh, edges).filter(({ part }) => part !== name);
  if (pieces.length === 0) return true;
  return hasOwnCells() ? commitEdit({ kind: "paint-boundary", edges, name }, mesh) : namePieces(name, pieces);
}

export async function paintRegion(mesh: Mesh, cells: number[], name: string): Promise<boolean> {
  if (cells.length === 0) return true;
  if (hasOwnCells()) return commitEdit({ kind: "paint-region", cells, name }, mesh);
  const shape = outlinesOf(mesh, cells)
    .map((numbers) => ({ numbers, area: signedArea(numbers) }))
    .sort((a, b) => Math.abs(b.area) - Math.abs(a.area))
    .map(({ numbers, area }, i) => (i === 0 ? "" : area > 0 ? " + " : " - ") + shapeText({ kind: "polygon", numbers }))
    .join("");
  return editDomain(({ text }) => extendRegion(text, name, shape));
}
