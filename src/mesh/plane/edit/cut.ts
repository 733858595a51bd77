import { indexBoxes } from "../../spatial";
import { type Draft, type EdgeTag, edgeKey, sidesOf } from "../draft";
import {
  type Box,
  boundingBox,
  contains,
  crossing,
  distanceToSegment,
  footOnSegment,
  inflate,
  length,
  type Point,
  type Segment,
} from "../geometry";
import { triangulateCell } from "../triangulate";

export interface Cut {
  segment: Segment;
  tag?: EdgeTag;
}

type Edge = [number, number];

export interface CutResult {
  /** For each cut, the edges that now lie along it, in its direction. */
  edges: Edge[][];
  /** For each piece of a divided cell, the outline of that cell. */
  parents: Map<number, number[]>;
}

/**
 * Makes each segment a chain of edges, dividing the cells in its way. Segments may meet only at their ends. Points
 * closer than the tolerance count as one. With `dropLooseEnds`, a chain that stops inside a cell is left out there.
 */
export function cutAlong(draft: Draft, cuts: readonly Cut[], tolerance: number, dropLooseEnds = false): CutResult {
  const cells = draft.liveCells();
  const index = indexBoxes(cells.length, (i) => boundingBox(draft.polygon(cells[i])));
  const cellsNear = (box: Box): number[] => index.search(...inflate(box, tolerance)).map((i) => cells[i]);
  const ends = new Map<string, number>();
  const vertexAt = (point: Point): number => {
    const vertex = ends.get(`${point}`) ?? placePoint(draft, point, cellsNear(boundingBox(point)), tolerance);
    ends.set(`${point}`, vertex);
    return vertex;
  };

  const chords = new Map<number, Map<number, Edge>>();
  const stops = cuts.map(({ segment: [ax, ay, bx, by] }) => [vertexAt([ax, ay]), vertexAt([bx, by])]);
  const edges = cuts.map(({ segment, tag }, i) => {
    const chain = sidesOf(stopsAlong(draft, segment, stops[i], cellsNear(boundingBox(segment)), tolerance)).slice(
      0,
      -1,
    );
    for (const [a, b] of chain) {
      if (tag) draft.setTag(a, b, tag);
      if (draft.neighbours(a).includes(b)) continue;
      const [ax, ay, bx, by] = draft.segment(a, b);
      const middle: Point = [(ax + bx) / 2, (ay + by) / 2];
      const cell = cellsNear(boundingBox(middle)).find((candidate) => contains(draft.polygon(candidate), ...middle));
      if (cell !== undefined) chords.set(cell, (chords.get(cell) ?? new Map()).set(edgeKey(a, b), [a, b]));
    }
    return chain;
  });

  const parents = new Map<number, number[]>();
  for (const [cell, found] of chords) {
    const kept = dropLooseEnds ? withoutLooseEnds([...found.values()], draft.cells[cell]) : [...found.values()];
    if (kept.length === 0) continue;
    const outline = draft.polygon(cell);
    const pieces = joinTriangles(triangulateCell(draft.points, draft.cells[cell], kept), kept);
    for (const piece of draft.divide(cell, pieces)) parents.set(piece, outline);
  }
  return { edges, parents };
}

/** The vertex at a point: one that is there, a new one on an edge, or a new one that no cell uses yet. */
export function placePoint(draft: Draft, [x, y]: Point, cells: readonly number[], tolerance: number): number {
  const sides = cells.flatMap((cell) => sidesOf(draft.cells[cell]));
  const corner = sides.find(([a]) => length(draft.points[2 * a] - x, draft.points[2 * a + 1] - y) <= tolerance);
  if (corner) return corner[0];
  const side = sides.find(([a, b]) => distanceToSegment(x, y, ...draft.segment(a, b)) <= tolerance);
  return side ? draft.splitEdge(...side, draft.addPoint(x, y)) : draft.addPoint(x, y);
}

/** The vertices along a segment, in order. Edges that it crosses are split. */
function stopsAlong(draft: Draft, segment: Segment, ends: number[], cells: number[], tolerance: number): number[] {
  const stops = new Set(ends);
  for (const cell of cells) {
    for (const [a, b] of sidesOf(draft.cells[cell])) {
      if (distanceToSegment(...draft.point(a), ...segment) <= tolerance) stops.add(a);
      const point =
        ends.includes(a) || ends.includes(b) ? undefined : crossing(segment, draft.segment(a, b), tolerance);
      if (point) stops.add(draft.splitEdge(a, b, draft.addPoint(...point)));
    }
  }
  const along = (vertex: number): number => footOnSegment(...draft.point(vertex), ...segment);
  return [...stops].sort((a, b) => along(a) - along(b));
}

function withoutLooseEnds(chords: Edge[], cell: number[]): Edge[] {
  for (let kept = chords; ; ) {
    const ends = kept.flat();
    const isHeld = (vertex: number): boolean =>
      cell.includes(vertex) || ends.indexOf(vertex) !== ends.lastIndexOf(vertex);
    const held = kept.filter((chord) => chord.every(isHeld));
    if (held.length === kept.length) return kept;
    kept = held;
  }
}

/**
 * Grows simple polygons from the triangles, never across a chord. A triangle joins only if it brings a new vertex, so
 * the ring around a hole, or a cell with a slit in it, comes out as two cells.
 */
function joinTriangles(triangles: number[][], chords: Edge[]): number[][] {
  const walls = new Set(chords.map((chord) => edgeKey(...chord)));
  const leftOf = new Map(triangles.flatMap((triangle) => sidesOf(triangle).map((side) => [`${side}`, triangle])));
  const unused = new Set(triangles);
  const pieces: number[][] = [];
  for (const seed of unused) {
    const piece = [...seed];
    const frontier = sidesOf(seed);
    for (const [a, b] of frontier) {
      const triangle = leftOf.get(`${b},${a}`);
      if (!triangle || !unused.has(triangle) || walls.has(edgeKey(a, b))) continue;
      const apex = triangle[0] + triangle[1] + triangle[2] - a - b;
      if (piece.includes(apex)) continue;
      unused.delete(triangle);
      piece.splice(piece.indexOf(a) + 1, 0, apex);
      frontier.push([a, apex], [apex, b]);
    }
    unused.delete(seed);
    pieces.push(piece);
  }
  return pieces;
}
