// Joins cells that meet in space but not in their lists of vertices.

import { DisjointSets, indexBoxes } from "../spatial";
import { type Draft, edgeEnds, edgeKey, sidesOf } from "./draft";
import { boundingBox, boxSize, distanceBetween, distanceToSegment, footOnSegment, inflate } from "./geometry";

/** Points count as one within both these shares, of the mesh's size and of the edge at hand: six digits are enough. */
const MESH_SHARE = 2e-6;
const EDGE_SHARE = 1e-3;

type Side = { from: number; to: number; cell: number };

/** The sides that no other cell runs back along. */
function openSides(draft: Draft): Side[] {
  const ahead = new Map<number, number[]>();
  for (const vertices of draft.cells)
    for (const [from, to] of sidesOf(vertices)) if (!ahead.get(from)?.push(to)) ahead.set(from, [to]);
  return draft.cells.flatMap((vertices, cell) =>
    sidesOf(vertices).flatMap(([from, to]) => (ahead.get(to)?.includes(from) ? [] : [{ from, to, cell }])),
  );
}

export const withoutRepeats = (vertices: number[]): number[] =>
  vertices.filter((vertex, i) => vertex !== vertices[(i + 1) % vertices.length]);

function rename(draft: Draft, same: DisjointSets): number {
  const merged = new Set<number>();
  for (const [cell, vertices] of draft.cells.entries()) {
    if (vertices.every((vertex) => same.find(vertex) === vertex)) continue;
    for (const vertex of vertices) if (same.find(vertex) !== vertex) merged.add(vertex);
    draft.setCell(cell, withoutRepeats(vertices.map((vertex) => same.find(vertex))));
  }
  for (const [key, tag] of merged.size > 0 ? Array.from(draft.tags) : []) {
    const [a, b] = edgeEnds(key);
    draft.tags.set(edgeKey(same.find(a), same.find(b)), tag);
  }
  return merged.size;
}

/** Merges duplicate vertices and returns how many went. Those that a tiny edge joins stay distinct. Cells must run counter-clockwise. */
export function weldVertices(draft: Draft): number {
  const { points } = draft;
  const same = new DisjointSets(points.length / 2);
  const order = Uint32Array.from(new Set(draft.cells.flat())).sort(
    (a, b) => points[2 * a] - points[2 * b] || points[2 * a + 1] - points[2 * b + 1],
  );
  for (let i = 1; i < order.length; i++)
    if (distanceBetween(points, order[i - 1], order[i]) === 0) same.join(order[i - 1], order[i]);
  const exact = rename(draft, same);

  const reach = MESH_SHARE * boxSize(boundingBox(points));
  const linked = new DisjointSets(points.length / 2);
  for (const vertices of draft.cells)
    for (const [a, b] of sidesOf(vertices)) if (distanceBetween(points, a, b) <= 2 * reach) linked.join(a, b);
  const reaches = new Map<number, number>();
  for (const { from, to } of openSides(draft)) {
    for (const vertex of [from, to])
      reaches.set(vertex, Math.min(reaches.get(vertex) ?? reach, EDGE_SHARE * distanceBetween(points, from, to)));
  }
  const open = [...reaches.keys()];
  if (open.length === 0) return exact;
  const index = indexBoxes(open.length, (i) => boundingBox(draft.point(open[i])));
  for (const [vertex, own] of reaches) {
    for (const i of index.search(...inflate(boundingBox(draft.point(vertex)), own))) {
      if (linked.find(vertex) !== linked.find(open[i])) same.join(vertex, open[i]);
    }
  }
  return exact + rename(draft, same);
}

/** Adds each vertex that lies on another cell's open side to that cell, and returns how many there were. */
export function insertHangingNodes(draft: Draft): number {
  const sides = openSides(draft);
  if (sides.length === 0) return 0;
  const reach = MESH_SHARE * boxSize(boundingBox(draft.points));
  const index = indexBoxes(sides.length, (i) => boundingBox(draft.segment(sides[i].from, sides[i].to)));
  let count = 0;
  for (const { from, to, cell } of sides) {
    const segment = draft.segment(from, to);
    const tolerance = Math.min(reach, EDGE_SHARE * distanceBetween(draft.points, from, to));
    const along = (vertex: number): number => footOnSegment(...draft.point(vertex), ...segment);
    // Only a side that runs back along this one counts, and not a corner that merely touches it.
    const facing = index
      .search(...inflate(boundingBox(segment), tolerance))
      .map((i) => sides[i])
      .filter(
        (other) => other.cell !== cell && along(other.from) > along(other.to) && areAligned(draft, segment, other),
      );
    const ends = facing.flatMap((other) => {
      const limit = Math.min(tolerance, EDGE_SHARE * distanceBetween(draft.points, other.from, other.to));
      return [other.from, other.to].filter((vertex) => distanceToSegment(...draft.point(vertex), ...segment) <= limit);
    });
    const nodes = [...new Set(ends)].filter(
      (vertex) => along(vertex) > 0 && along(vertex) < 1 && !draft.cells[cell].includes(vertex),
    );
    let previous = from;
    for (const vertex of nodes.sort((a, b) => along(a) - along(b))) previous = draft.splitEdge(previous, to, vertex);
    count += nodes.length;
  }
  return count;
}

function areAligned(draft: Draft, [ax, ay, bx, by]: number[], other: Side): boolean {
  const [cx, cy, dx, dy] = draft.segment(other.from, other.to);
  return (
    Math.abs((bx - ax) * (dy - cy) - (by - ay) * (dx - cx)) <
    0.01 * Math.abs((bx - ax) * (dx - cx) + (by - ay) * (dy - cy))
  );
}
