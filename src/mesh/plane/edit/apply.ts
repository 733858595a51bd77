import { InputError } from "../../../base/errors";
import { domainFromOutlines } from "../../domain/domain";
import { DisjointSets } from "../../spatial";
import { Draft, sidesOf } from "../draft";
import {
  boundingBox,
  boxSize,
  contains,
  crossing,
  distanceBetween,
  footOnSegment,
  length,
  type Point,
  pointAt,
  type Segment,
  sideOf,
} from "../geometry";
import { curveOf, type Mesh } from "../mesh";
import { innerPoint } from "../triangulate";
import { validateMesh } from "../validate";
import { type Cut, cutAlong, placePoint } from "./cut";
import { adjacentCells, mergeSlivers, tryCollapse, tryMerge } from "./merge";
import { refineMesh } from "./refine";

/** Lists of points are x0, y0, x1, y1, ... Numbers refer to the mesh that the edit is applied to. */
export type Edit =
  /** Adds a cell in place of whatever lies under it, leaves a hole there, or starts a new mesh with it. */
  | { kind: "draw-cell" | "draw-hole" | "first-cell"; outline: number[] }
  | { kind: "cut"; stroke: number[] }
  | { kind: "merge" | "refine" | "delete-cells"; cells: number[] }
  | { kind: "add-vertex"; at: Point }
  | { kind: "delete-vertex"; vertex: number }
  | { kind: "smooth" }
  | { kind: "paint-boundary"; edges: number[]; name: string }
  | { kind: "paint-region"; cells: number[]; name: string };

/** A cut that passes a hair from a vertex leaves a piece that nobody meant. */
const SLIVER = 0.01;

/** The edited mesh, which is valid. An edit that cannot be made throws an InputError that says why. */
export function applyEdit(mesh: Mesh, edit: Edit): Mesh {
  if (edit.kind === "refine") return refineMesh(mesh, edit.cells);
  const draft = edit.kind === "first-cell" ? new Draft() : Draft.from(mesh);
  const tolerance = 1e-9 * boxSize(boundingBox(mesh.points));
  switch (edit.kind) {
    case "first-cell":
      draft.addCell(sidesAround(edit.outline).map(({ segment }) => draft.addPoint(segment[0], segment[1])));
      break;
    case "draw-cell":
    case "draw-hole":
      stamp(draft, edit.outline, tolerance, edit.kind === "draw-cell");
      break;
    case "cut":
      cut(draft, edit.stroke, tolerance);
      break;
    case "merge":
      merge(draft, edit.cells);
      break;
    case "delete-cells":
      for (const cell of edit.cells) draft.removeCell(cell);
      break;
    case "add-vertex":
      addVertex(draft, edit.at, tolerance);
      break;
    case "delete-vertex":
      deleteVertex(draft, edit.vertex);
      break;
    case "smooth":
      smooth(draft);
      break;
    case "paint-boundary":
      for (const edge of edit.edges)
        draft.setTag(mesh.edgeVertices[2 * edge], mesh.edgeVertices[2 * edge + 1], {
          part: edit.name,
          ...curveOf(mesh, edge),
        });
      break;
    case "paint-region":
      for (const cell of edit.cells) draft.regions[cell] = edit.name;
  }
  if (draft.liveCells().length === 0) throw new InputError("That would remove every cell: keep at least one.");
  const edited = draft.toMesh();
  validateMesh(edited);
  return edited;
}

/** A drawn outline's sides, counter-clockwise. One that crosses itself is refused. */
function sidesAround(outline: number[]): Cut[] {
  const polygon = domainFromOutlines([outline]).loops[0].flatMap(({ at }) => at);
  return Array.from({ length: polygon.length / 2 }, (_, i) => ({ segment: sideOf(polygon, i) }));
}

function stamp(draft: Draft, outline: number[], tolerance: number, fill: boolean): void {
  const { edges, parents } = cutAlong(draft, sidesAround(outline), tolerance);
  const covered = draft.liveCells().filter((cell) => contains(outline, ...innerPoint(draft.polygon(cell))));
  if (!fill && covered.length === 0)
    throw new InputError("A hole must lie inside the domain: draw it on the mesh.", { outlines: [outline] });
  for (const cell of covered) draft.removeCell(cell);
  if (fill) {
    const rim = edges.flat();
    const beside = rim.map(([a, b]) => draft.cellLeftOf(b, a)).find((cell) => cell !== undefined);
    draft.addCell(
      rim.map(([a]) => a),
      draft.regions[covered[0] ?? beside ?? 0],
    );
  }
  mergeSlivers(draft, parents, SLIVER);
}

function cut(draft: Draft, stroke: number[], tolerance: number): void {
  const segments = Array.from({ length: Math.max(0, stroke.length / 2 - 1) }, (_, i) => sideOf(stroke, i)).filter(
    ([ax, ay, bx, by]) => length(bx - ax, by - ay) > 100 * tolerance,
  );
  const stops = segments.map((segment) => [pointAt(segment, 0), pointAt(segment, 1)]);
  for (const [i, segment] of segments.entries()) {
    for (let j = 0; j < i; j++) {
      const point = crossing(segment, segments[j], tolerance);
      if (point) for (const k of [i, j]) stops[k].push(point);
    }
  }
  const cuts = stops.flatMap((points, i) => {
    points.sort((p, q) => footOnSegment(...p, ...segments[i]) - footOnSegment(...q, ...segments[i]));
    return points.slice(1).map((point, k) => ({ segment: [...points[k], ...point] as Segment }));
  });
  const { parents } = cutAlong(draft, cuts, tolerance, true);
  if (parents.size === 0) throw new InputError("The stroke cut nothing: draw it right across a cell.");
  mergeSlivers(draft, parents, SLIVER);
}

/** Merges each group of the cells that hangs together. */
function merge(draft: Draft, cells: number[]): void {
  const chosen = new Set(cells);
  const sets = new DisjointSets(draft.cells.length);
  for (const cell of chosen)
    for (const other of adjacentCells(draft, cell)) if (chosen.has(other)) sets.join(cell, other);
  const groups = new Map<number, number[]>();
  for (const cell of chosen) if (!groups.get(sets.find(cell))?.push(cell)) groups.set(sets.find(cell), [cell]);
  if (groups.size === chosen.size)
    throw new InputError("Nothing was merged: drag across two or more cells that share an edge.");
  for (const group of groups.values()) {
    if (tryMerge(draft, group)) continue;
    throw new InputError(
      "These cells would merge into a ring, and a cell must be a simple polygon: include the cells inside it.",
      { outlines: group.map((cell) => draft.polygon(cell)) },
    );
  }
}

/** On an edge, the vertex splits it. Inside a cell, it is joined to the vertices that it sees. */
function addVertex(draft: Draft, at: Point, tolerance: number): void {
  const count = draft.points.length / 2;
  const vertex = placePoint(draft, at, draft.liveCells(), tolerance);
  if (vertex < count) throw new InputError("There is a vertex here already: click an edge or the inside of a cell.");
  if (draft.cellsAt(vertex).length > 0) return;
  const cell = draft.liveCells().find((candidate) => contains(draft.polygon(candidate), ...at));
  if (cell === undefined) throw new InputError("A vertex must lie on the mesh: click an edge or the inside of a cell.");
  const sides = sidesOf(draft.cells[cell]).map((side) => draft.segment(...side));
  const spokes = draft.cells[cell]
    .map((corner) => draft.segment(vertex, corner))
    .filter((spoke) => !sides.some((side) => crossing(spoke, side)));
  mergeSlivers(
    draft,
    cutAlong(
      draft,
      spokes.map((segment) => ({ segment })),
      tolerance,
      true,
    ).parents,
    SLIVER,
  );
}

/** The cells around the vertex become one. Where they cannot, it slides into its nearest neighbour. */
function deleteVertex(draft: Draft, vertex: number): void {
  if (draft.neighbours(vertex).length > 2) tryMerge(draft, draft.cellsAt(vertex));
  const nearestFirst = draft
    .neighbours(vertex)
    .sort((a, b) => distanceBetween(draft.points, vertex, a) - distanceBetween(draft.points, vertex, b));
  const alongBoundary = nearestFirst.filter((other) => draft.isBoundaryEdge(vertex, other));
  const targets = alongBoundary.length > 0 ? alongBoundary : nearestFirst;
  if (targets.length === 0 || targets.some((other) => tryCollapse(draft, vertex, other))) return;
  throw new InputError("Without this vertex a cell would tangle or vanish: move it, or delete the cell.", {
    outlines: [draft.point(vertex)],
  });
}

/** Moves each vertex halfway to the mean of its neighbours, except on the boundary and between regions. */
function smooth(draft: Draft): void {
  for (let vertex = 0; vertex < draft.points.length / 2; vertex++) {
    const others = draft.neighbours(vertex);
    const regions = new Set(draft.cellsAt(vertex).map((cell) => draft.regions[cell]));
    if (regions.size > 1 || others.some((other) => draft.isBoundaryEdge(vertex, other))) continue;
    const mean = (axis: number): number =>
      others.reduce((sum, other) => sum + draft.points[2 * other + axis], 0) / others.length;
    draft.tryMove(vertex, draft.point(vertex).map((value, axis) => (value + mean(axis)) / 2) as Point, 1e-3);
  }
}
