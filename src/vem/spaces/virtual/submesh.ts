import { Draft } from "../../../mesh/plane/draft";
import { boundingBox, contains, distanceToSegment, sideOf } from "../../../mesh/plane/geometry";
import type { Mesh } from "../../../mesh/plane/mesh";
import { triangulateCell } from "../../../mesh/plane/triangulate";
import type { Cell } from "../../geometry/cell";
import type { Side } from "../../geometry/edge";

/** A stretch of a side, with its ends from 0 at the edge's start to 1 at its end. */
export interface Piece {
  side: Side;
  from: number;
  to: number;
}

export interface Submesh {
  mesh: Mesh;
  /** The boundary's vertices come first, counter-clockwise, and piece i joins vertex i to the next. */
  pieces: Piece[];
}

/** Crowds points towards the corners, where virtual functions are least smooth. */
const graded = (t: number): number => t - (0.7 * Math.sin(2 * Math.PI * t)) / (2 * Math.PI);

/** Fills a cell with roughly this many triangles. */
export function submeshOf(cell: Cell, triangles: number): Submesh {
  const perimeter = cell.sides.reduce((sum, side) => sum + side.length, 0);
  const spacing = Math.max(Math.sqrt((2.6 * cell.measure) / triangles), perimeter / triangles);
  const pieces = cell.sides.flatMap((side) => {
    const count = Math.max(side.arc ? 12 : 2, Math.ceil((1.3 * side.length) / spacing));
    const at = (i: number): number => graded((side.sign > 0 ? i : count - i) / count);
    return Array.from({ length: count }, (_, i) => ({ side, from: at(i), to: at(i + 1) }));
  });
  const outline = pieces.flatMap(({ side, from }) => side.pointsAt([from]).map(([x]) => x));
  const points = [...outline, ...latticeInside(outline, cell, spacing)];
  const numbers = Array.from({ length: points.length / 2 }, (_, i) => i);
  const draft = new Draft(points);
  for (const triangle of triangulateCell(points, numbers.slice(0, pieces.length), [], numbers.slice(pieces.length)))
    draft.cells.push(triangle);
  return { mesh: draft.toMesh(), pieces };
}

/** The points of a triangular lattice that keep clear of the outline. */
function latticeInside(outline: number[], { centroid: [cx, cy] }: Cell, spacing: number): number[] {
  const [left, bottom, right, top] = boundingBox(outline);
  const segments = Array.from({ length: outline.length / 2 }, (_, i) => sideOf(outline, i));
  const rise = (spacing * Math.sqrt(3)) / 2;
  const points: number[] = [];
  for (let row = Math.ceil((bottom - cy) / rise); cy + row * rise < top; row++) {
    const y = cy + row * rise;
    for (let column = Math.floor((left - cx) / spacing); cx + column * spacing < right; column++) {
      const x = cx + (column + (row & 1) / 2) * spacing;
      if (contains(outline, x, y) && segments.every((segment) => distanceToSegment(x, y, ...segment) > 0.45 * spacing))
        points.push(x, y);
    }
  }
  return points;
}
