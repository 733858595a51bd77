import { type Ellipse, ontoEllipse } from "../curves";
import { Draft, sidesOf } from "../draft";
import {
  bendAt,
  centroid,
  diameter,
  distanceBetween,
  distanceToPolygon,
  footOnSegment,
  isSound,
  isStarAbout,
  kernel,
  ontoCircle,
  type Point,
  STRAIGHT,
  signedArea,
} from "../geometry";
import { type Mesh, refuseTooManyCells } from "../mesh";
import { triangulateCell } from "../triangulate";
import { cellsToJoin, tryCollapse, tryMerge } from "./merge";

/** Sides shorter than this share of the cell's diameter are not halved, as that would leave slivers. */
const SHORT_SIDE = 0.08;
const MAX_JOINS = 4;

/** Refines the given cells, or all. Their neighbours gain hanging nodes. */
export function refineMesh(mesh: Mesh, cells?: Iterable<number>): Mesh {
  const draft = Draft.from(mesh);
  const chosen = [...new Set(cells ?? draft.cells.keys())];
  refuseTooManyCells(draft.cells.length + 3 * chosen.length);
  // A midpoint that was bent at once would be a corner of the cell across an interface.
  const midpoints = chosen.flatMap((cell) => refineCell(draft, cell));
  for (const [vertex, target] of bendOntoCurves(draft, midpoints)) makeRoom(draft, vertex, target);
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
 * centre that sees all of it is cut into triangles first. Returns the midpoints.
 */
function refineCell(draft: Draft, cell: number): number[] {
  const polygon = draft.polygon(cell);
  const corners = draft.cells[cell].filter((_, i) => Math.abs(bendAt(polygon, i)) > STRAIGHT);
  const centre = centreOf(polygon);
  const isTriangle = corners.length === 3;
  const shortest = isTriangle ? 0 : SHORT_SIDE * diameter(polygon);
  const longSides = sidesOf(corners).filter(([a, b]) => distanceBetween(draft.points, a, b) > shortest);
  if (!centre) {
    if (polygon.length === 6) return [];
    return draft
      .divide(cell, triangulateCell(draft.points, draft.cells[cell]))
      .flatMap((piece) => refineCell(draft, piece));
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
  return spokes;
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

/** Moves vertices onto the exact curve of their edges, where that tangles nothing. Returns the others with their targets. */
export function bendOntoCurves(draft: Draft, vertices: Iterable<number>): [number, Point][] {
  const stuck: [number, Point][] = [];
  for (const vertex of vertices) {
    const tags = draft.neighbours(vertex).flatMap((other) => draft.tagOf(vertex, other) ?? []);
    const curved = tags.filter(({ curve, ellipse }) => curve || ellipse);
    if (curved.length !== 2) continue;
    const [{ curve, ellipse }, at] = [curved[0], draft.point(vertex)];
    const target = curve ? ontoCircle(curve, ...at) : ontoEllipse(ellipse as Ellipse, at);
    if (!draft.tryMove(vertex, target)) stuck.push([vertex, target]);
  }
  return stuck;
}

/**
 * A curve may bulge past a thin cell, which then joins its neighbours until the vertex can move. In a cusp even that can
 * fail, and the edge stays whole.
 */
function makeRoom(draft: Draft, vertex: number, target: Point): void {
  const isTangled = (cell: number): boolean =>
    !isSound(
      draft.cells[cell].flatMap((corner) => (corner === vertex ? target : draft.point(corner))),
      1e-10,
    );
  const gap = (cell: number): number => distanceToPolygon(draft.polygon(cell), ...target);
  const join = (cell: number): boolean =>
    cellsToJoin(draft, cell)
      .sort((a, b) => gap(a) - gap(b))
      .some((other) => tryMerge(draft, [other, cell]));
  for (let attempt = 0; attempt < MAX_JOINS; attempt++) {
    if (draft.tryMove(vertex, target, 1e-10)) return;
    if (!draft.cellsAt(vertex).filter(isTangled).some(join)) break;
  }
  for (let attempt = 0; attempt < MAX_JOINS; attempt++) {
    if (draft.neighbours(vertex).some((other) => draft.tagOf(vertex, other) && tryCollapse(draft, vertex, other)))
      return;
    if (!draft.cellsAt(vertex).some(join)) return;
  }
}
