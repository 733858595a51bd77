import { length, type Point } from "./plane/geometry";
import { type Cells, vertexCount } from "./plane/mesh";

export function nearestVertex(mesh: Cells, [x, y]: Point): number {
  const distanceTo = (vertex: number): number => length(mesh.points[2 * vertex] - x, mesh.points[2 * vertex + 1] - y);
  let nearest = 0;
  for (let vertex = 1; vertex < vertexCount(mesh); vertex++)
    if (distanceTo(vertex) < distanceTo(nearest)) nearest = vertex;
  return nearest;
}
