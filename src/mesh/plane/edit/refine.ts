import { Draft, sidesOf } from "../draft";
import {
  bendAt,
  centroid,
  diameter,
  distanceBetween,
  footOnSegment,
  isStarAbout,
  kernel,
  ontoCircle,
  type Point,
  STRAIGHT,
  signedArea,
} from "../geometry";
import { type Mesh, refuseTooManyCells } from "../mesh";
import { triangulateCell } from "../triangulate";

/** Sides shorter than this share of the cell's diameter are not halved, as that would leave slivers. */
const SHORT_SIDE = 0.08;

/** Refines the given cells, or all. Their neighbours gain hanging nodes. */
export function refineMesh(mesh: Mesh, cells?: Iterable<number>): Mesh {
  const draft = Draft.from(mesh);
  const chosen = [...new Set(cells ?? draft.cells.keys())];
  refuseTooManyCells(draft.cells.length + 3 * chosen.length);
  for (const cell of chosen) refineCell(draft, cell);
  return draft.toMesh();
}

/** Cuts every cell that has more than three vertices into triangles, with no new vertex. */
export function triangulateCells(draft: Draft): void {
  for (const cell of draft.liveCells()) {
    if (draft.cells[cell].length > 3) draft.divide(cell, triangulateCell(draft.points, draft.cells[cell]));
  }
}

/**
 * Joins a centre to the midpoints of the straight sides. A triangle becomes four similar ones, and a cell with no
 * centre that sees all of it is cut into triangles first.
 */
function refineCell(draft: Draft, cell: number): void {
  const polygon = draft.polygon(cell);
  const corners = draft.cells[cell].filter((_, i) => Math.abs(bendAt(polygon, i)) > STRAIGHT);
  const centre = centreOf(polygon);
  const isTriangle = corners.length === 3;
  const shortest = isTriangle ? 0 : SHORT_SIDE * diameter(polygon);
  const longSides = sidesOf(corners).filter(([a, b]) => distanceBetween(draft.points, a, b) > shortest);
  if (!centre) {
    if (polygon.length === 6) return;
    for (const piece of draft.divide(cell, triangulateCell(draft.points, draft.cells[cell]))) refineCell(draft, piece);
    return;
  }
  const spokes =
    longSides.length >= 3
      ? longSides.map(([a, b]) => midpointOf(draft, cell, a, b))
      : [0, 1, 2, 3].map((quarter) => draft.cells[cell][Math.floor((quarter * polygon.length) / 8)]);
  const arcs = sidesOf(spokes).map(([from, to]) => pathAlong(draft, cell, from, to));
  if (isTriangle) draft.divide(cell, [spokes, ...arcs]);
  else {
    const hub = draft.addPoint(...centre);
    draft.divide(
      cell,
      arcs.map((arc) => [hub, ...arc]),
    );
  }
  bendOntoCurves(draft, spokes);
}

function centreOf(polygon: number[]): Point | undefined {
  const core = kernel(polygon);
  if (!(signedArea(core) > 0.02 * signedArea(polygon))) return undefined;
  const [x, y] = centroid(polygon);
  const deep = centroid(core);
  // The centroid serves if it is well inside the kernel.
  return isStarAbout(core, 2 * x - deep[0], 2 * y - deep[1], -1e-9 * signedArea(core)) ? [x, y] : deep;
}

function pathAlong(draft: Draft, cell: number, from: number, to: number): number[] {
  const path = [from];
  while (path[path.length - 1] !== to) path.push(draft.after(cell, path[path.length - 1]));
  return path;
}

/** The vertex in the middle of a straight side. A hanging node near it is used in place of a new one. */
function midpointOf(draft: Draft, cell: number, a: number, b: number): number {
  const path = pathAlong(draft, cell, a, b);
  const side = draft.segment(a, b);
  const offsets = path.map((vertex) => footOnSegment(...draft.point(vertex), ...side) - 0.5);
  const nearest = offsets.reduce((best, offset, i) => (Math.abs(offset) < Math.abs(offsets[best]) ? i : best), 0);
  if (Math.abs(offsets[nearest]) < 0.15) return path[nearest];
  const beyond = offsets.findIndex((offset) => offset > 0);
  return draft.splitEdge(
    path[beyond - 1],
    path[beyond],
    draft.addPoint((side[0] + side[2]) / 2, (side[1] + side[3]) / 2),
  );
}

/** Moves vertices onto the exact curve of their boundary edges, where that tangles nothing. */
export function bendOntoCurves(draft: Draft, vertices: Iterable<number>): void {
  for (const vertex of vertices) {
    const curves = draft.neighbours(vertex).flatMap((other) => draft.tagOf(vertex, other)?.curve ?? []);
    if (curves.length === 2) draft.tryMove(vertex, ontoCircle(curves[0], ...draft.point(vertex)));
  }
}
