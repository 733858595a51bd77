// The side at a point, and the edits that make it a part of its own.
import { splitSide } from "../../../language/geometry/edit";
import { listSides } from "../../../language/geometry/list";
import { extendPart, freshName } from "../../../language/geometry/naming";
import type { Border } from "../../../mesh/domain/borders";
import { apart, boxOf, footOn } from "../../../mesh/plane/curves";
import { distanceToSegment, type Point } from "../../../mesh/plane/geometry";
import { boundarySegment, type Mesh } from "../../../mesh/plane/mesh";
import { conditionOf } from "../../../scene/setup";
import { type DomainDocument, editDomain } from "../../kit/editing/domain-document";
import type { Stage } from "../../kit/viewport/stage";
import { useDrawing } from "./drawing-store";
import { onGrid } from "./grid";

const nearest = <T>(things: T[], distance: (thing: T) => number): T =>
  things.reduce((best, thing) => (distance(thing) < distance(best) ? thing : best));

export function partAt(mesh: Mesh, point: Point): { part: string; edges: number[] } {
  const all = [...mesh.boundaryEdges];
  const number = mesh.edgeParts[nearest(all, (edge) => distanceToSegment(...point, ...boundarySegment(mesh, edge)))];
  return { part: mesh.partNames[number], edges: all.filter((edge) => mesh.edgeParts[edge] === number) };
}

/** The side of the text at a point, and whether it is a straight one that shares its part with others. */
export function sideAt({ text, within }: DomainDocument, point: Point): { side: Border; isShared: boolean } {
  const sides = listSides(text, within).filter(({ part }) => part);
  const side = nearest(sides, (own) => apart(footOn(own, point), point));
  return { side, isShared: !side.ellipse && sides.some((other) => other !== side && other.part === side.part) };
}

/** Where a split would be: on the side, and on a line of the grid. */
export const splitPoint = (side: Border, point: Point, stage: Stage): Point => footOn(side, onGrid(stage, point));

/** The new part starts with the old one's condition. */
const partOff = (part: string, write: (document: DomainDocument, name: string) => string): Promise<boolean> =>
  editDomain((document, { scene, method }) => {
    const name = freshName(document.text, part.replace(/\W|\d+$/g, "") || "side", [part]);
    return {
      text: write(document, name),
      conditions: { ...scene.conditions, [name]: conditionOf(scene, method, part) },
    };
  });

/** The card then belongs to the new piece. */
export async function split(side: Border, at: Point): Promise<void> {
  if (await partOff(side.part as string, ({ text, within }, name) => splitSide(text, at, name, within)))
    useDrawing.setState({ pointed: footOn(side, [(at[0] + side.to[0]) / 2, (at[1] + side.to[1]) / 2]) });
}

export const setApart = (side: Border): Promise<boolean> =>
  partOff(side.part as string, ({ text }, name) =>
    extendPart(text, name, [{ part: side.part as string, box: boxOf(side) }]),
  );
