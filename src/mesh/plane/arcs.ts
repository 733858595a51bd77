// Edges as the circular arcs that they stand for.
import { formatPoint, InputError } from "../../base/errors";
import { angleOn, type Circle, gather, isSound, type Segment } from "./geometry";
import type { Mesh } from "./mesh";

/** The points circle + radius (cos, sin)(start + t sweep), for t from 0 to 1. */
export interface Arc extends Circle {
  start: number;
  sweep: number;
}

/** The arc of an edge, in the edge's direction, if the mesh is curved there. */
export function arcOf(mesh: Mesh, edge: number): Arc | undefined {
  const circle = mesh.isCurved ? mesh.edgeCurves.get(edge) : undefined;
  if (!circle) return undefined;
  const chord = gather(mesh.points, mesh.edgeVertices.subarray(2 * edge, 2 * edge + 2)) as Segment;
  return { ...circle, start: Math.atan2(chord[1] - circle.y, chord[0] - circle.x), sweep: angleOn(circle, chord) };
}

export const pointOnArc = ({ x, y, radius, start, sweep }: Arc, t: number): [number, number] => [
  x + radius * Math.cos(start + t * sweep),
  y + radius * Math.sin(start + t * sweep),
];

/** A cell's outline, with each arc as so many chords. */
export function outlineWithArcs(mesh: Mesh, cell: number, chords: number): number[] {
  const outline: number[] = [];
  for (let i = mesh.cellOffsets[cell]; i < mesh.cellOffsets[cell + 1]; i++) {
    const [vertex, edge] = [mesh.cellVertices[i], mesh.cellEdges[i]];
    outline.push(mesh.points[2 * vertex], mesh.points[2 * vertex + 1]);
    const arc = arcOf(mesh, edge);
    const isForward = mesh.edgeVertices[2 * edge] === vertex;
    for (let j = 1; arc && j < chords; j++) outline.push(...pointOnArc(arc, (isForward ? j : chords - j) / chords));
  }
  return outline;
}

/** The mesh with its cells bounded by the arcs. An edge whose ends have left their circle stays straight. */
export function withArcs(mesh: Mesh): Mesh {
  const isOn = ({ x, y, radius }: Circle, vertex: number): boolean =>
    Math.abs(Math.hypot(mesh.points[2 * vertex] - x, mesh.points[2 * vertex + 1] - y) - radius) < 1e-9 * radius;
  const curves = [...mesh.edgeCurves].filter(([edge, circle]) =>
    mesh.edgeVertices.subarray(2 * edge, 2 * edge + 2).every((vertex) => isOn(circle, vertex)),
  );
  if (curves.length === 0) return { ...mesh, isCurved: false };
  const curved = { ...mesh, edgeCurves: new Map(curves), isCurved: true };
  for (const [edge] of curves) {
    const cells = Array.from(mesh.edgeCells.subarray(2 * edge, 2 * edge + 2)).filter((cell) => cell >= 0);
    const outline = cells.map((cell) => outlineWithArcs(curved, cell, 16)).find((own) => !isSound(own));
    if (!outline) continue;
    const place = formatPoint(...pointOnArc(arcOf(curved, edge) as Arc, 0.5));
    throw new InputError(`The arc at ${place} cuts another side of its cell: refine the mesh or use straight edges.`, {
      outlines: [outline],
    });
  }
  return curved;
}
