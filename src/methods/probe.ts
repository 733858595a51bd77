import { contains, length, type Point } from "../mesh/geometry";
import { cellCount, type Mesh, polygonOf, vertexCount } from "../mesh/mesh";
import { evaluateField, type Field } from "../vem/fields";

export function nearestVertex(mesh: Mesh, [x, y]: Point): { vertex: number; distance: number } {
  const nearest = { vertex: 0, distance: Infinity };
  for (let vertex = 0; vertex < vertexCount(mesh); vertex++) {
    const distance = length(mesh.points[2 * vertex] - x, mesh.points[2 * vertex + 1] - y);
    if (distance < nearest.distance) Object.assign(nearest, { vertex, distance });
  }
  return nearest;
}

/** A scalar solution at a point: the DOF if a vertex lies there, else the projection, and nothing outside the mesh. */
export function probe(
  mesh: Mesh,
  field: Field,
  atVertex: (vertex: number) => number,
  point: Point,
): number | undefined {
  const { vertex, distance } = nearestVertex(mesh, point);
  if (distance <= 1e-12 * length(...point) + 1e-14) return atVertex(vertex);
  for (let cell = 0; cell < cellCount(mesh); cell++) {
    if (contains(polygonOf(mesh, cell), ...point)) return evaluateField(field, cell, [[point[0]], [point[1]]]).data[0];
  }
  return undefined;
}
