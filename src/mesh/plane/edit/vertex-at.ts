// Gives a mesh a vertex at a given point.
import { Draft, sidesOf } from "../draft";
import {
  diameter,
  distanceBetween,
  distanceToSegment,
  gather,
  length,
  nearestOnSegment,
  type Point,
  type Segment,
} from "../geometry";
import type { Mesh } from "../mesh";
import { triangulateCell } from "../triangulate";

/** Nearer than this share of a cell's size, a point counts as on its vertex or edge. */
const NEAR = 1e-3;

/** The boundary edge of a curve that has the point between its chord and its arc, or as near as that on the other side. */
export function chordBeside(mesh: Mesh, [x, y]: readonly number[]): number | undefined {
  const found = Array.from(mesh.boundaryEdges).flatMap((edge) => {
    const circle = mesh.edgeCurves.get(edge);
    if (!circle && !mesh.edgeEllipses?.has(edge)) return [];
    const chord = gather(mesh.points, mesh.edgeVertices.subarray(2 * edge, 2 * edge + 2)) as Segment;
    const size = length(chord[2] - chord[0], chord[3] - chord[1]);
    const bulge = circle ? circle.radius - Math.sqrt(Math.max(0, circle.radius ** 2 - size ** 2 / 4)) : size / 8;
    const distance = distanceToSegment(x, y, ...chord);
    return distance <= bulge + NEAR * size ? [{ edge, distance }] : [];
  });
  return found.sort((a, b) => a.distance - b.distance)[0]?.edge;
}

/**
 * Moves a corner of the cell to the point if that changes no outline, and else splits an edge or the cell. `kept` are
 * points whose vertices must stay.
 */
export function withVertexAt(mesh: Mesh, point: Point, cell: number, kept: readonly Point[]): Mesh {
  const draft = Draft.from(mesh);
  const tolerance = NEAR * diameter(draft.polygon(cell));
  const distance = (vertex: number, to = point): number => distanceBetween([...draft.point(vertex), ...to], 0, 1);
  const nearest = draft.cells[cell].reduce((a, b) => (distance(b) < distance(a) ? b : a));
  if (distance(nearest) <= tolerance) return mesh;

  const chord = chordBeside(mesh, point);
  const side = sidesOf(draft.cells[cell]).find(
    ([a, b]) => distanceToSegment(...point, ...draft.segment(a, b)) <= tolerance,
  );
  const mayMove =
    !(side && draft.isBoundaryEdge(...side)) &&
    kept.every((other) => distance(nearest, other) > tolerance) &&
    draft.neighbours(nearest).every((other) => !draft.isBoundaryEdge(nearest, other)) &&
    draft.cellsAt(nearest).every((other) => draft.regions[other] === draft.regions[cell]);
  if (chord !== undefined)
    draft.splitEdge(mesh.edgeVertices[2 * chord], mesh.edgeVertices[2 * chord + 1], draft.addPoint(...point));
  else if (mayMove && draft.tryMove(nearest, point, NEAR)) return draft.toMesh();
  else if (side) draft.splitEdge(...side, draft.addPoint(...nearestOnSegment(...point, ...draft.segment(...side))));
  else draft.divide(cell, triangulateCell(draft.points, draft.cells[cell], [], [draft.addPoint(...point)]));
  return draft.toMesh();
}
