// An edit that was aimed at one mesh, for the mesh that earlier edits have since made of it.
import { InputError } from "../../../base/errors";
import { sameNumbers } from "../../../linalg/dense/vector";
import {
  boundingBox,
  contains,
  distanceToSegment,
  footOnSegment,
  length,
  type Point,
  type Polygon,
  type Segment,
} from "../geometry";
import { boundarySegment, cellCount, type Mesh, polygonOf } from "../mesh";
import { innerPoint } from "../triangulate";
import type { Edit } from "./apply";
import { sameVertex } from "./same-vertex";

/** Refining bends an edge onto its arc, by less than this share of its length. */
const BULGE = 0.1;

/** The cells that the chosen ones were divided or merged into. */
function sameCells(cells: number[], from: Mesh, onto: Mesh): number[] {
  const described = (polygon: number[]): { polygon: Polygon; inner: Point } => ({
    polygon,
    inner: innerPoint(polygon),
  });
  const chosen = cells.map((cell) => described(polygonOf(from, cell)));
  const boxes = chosen.map(({ polygon }) => boundingBox(polygon));
  return Array.from({ length: cellCount(onto) }, (_, cell) => cell).filter((cell) => {
    const polygon = polygonOf(onto, cell);
    const [left, bottom, right, top] = boundingBox(polygon);
    const near = chosen.filter(
      (_, i) => boxes[i][0] < right && left < boxes[i][2] && boxes[i][1] < top && bottom < boxes[i][3],
    );
    return near.some((old) => contains(polygon, ...old.inner) || contains(old.polygon, ...innerPoint(polygon)));
  });
}

function sameBoundaryEdges(edges: number[], from: Mesh, onto: Mesh): number[] {
  const chosen = edges.map((edge) => boundarySegment(from, edge));
  const covers = (side: Segment, [ax, ay, bx, by]: Segment): boolean => {
    const middle: Point = [(ax + bx) / 2, (ay + by) / 2];
    const [dx, dy] = [side[2] - side[0], side[3] - side[1]];
    const foot = footOnSegment(...middle, ...side);
    const runsAlong = dx * (bx - ax) + dy * (by - ay) > 0;
    return runsAlong && foot > 0 && foot < 1 && distanceToSegment(...middle, ...side) < BULGE * length(dx, dy);
  };
  return Array.from(onto.boundaryEdges).filter((edge) =>
    chosen.some((side) => covers(side, boundarySegment(onto, edge))),
  );
}

export function retarget(edit: Edit, from: Mesh, onto: Mesh): Edit {
  const gone = (): never => {
    throw new InputError("An earlier edit removed what this one was aimed at.");
  };
  const some = (numbers: number[]): number[] => (numbers.length > 0 ? numbers : gone());
  if ("vertex" in edit) return { ...edit, vertex: sameVertex(edit.vertex, from, onto) ?? gone() };
  if (sameNumbers(from.cellVertices, onto.cellVertices) && sameNumbers(from.cellOffsets, onto.cellOffsets)) return edit;
  if ("cells" in edit) return { ...edit, cells: some(sameCells(edit.cells, from, onto)) };
  return "edges" in edit ? { ...edit, edges: some(sameBoundaryEdges(edit.edges, from, onto)) } : edit;
}
