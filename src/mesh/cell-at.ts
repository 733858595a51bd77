import { contains, distanceToPolygon } from "./plane/geometry";
import { cellCount, polygonOf, verticesOf } from "./plane/mesh";
import { meanOf } from "./volume/space";
import type { AnyMesh } from "./volume/volume-mesh";

/** The cell that holds the point, or else the nearest. */
export function cellAt(mesh: AnyMesh, point: number[]): number {
  const [x, y] = point;
  const distanceTo = (cell: number): number => {
    if (mesh.dimension === 3)
      return Math.hypot(...meanOf(mesh.points, verticesOf(mesh, cell)).map((at, axis) => at - (point[axis] ?? 0)));
    const polygon = polygonOf(mesh, cell);
    return contains(polygon, x, y) ? 0 : distanceToPolygon(polygon, x, y);
  };
  const distances = Array.from({ length: cellCount(mesh) }, (_, cell) => distanceTo(cell));
  return distances.reduce((best, distance, cell) => (distance < distances[best] ? cell : best), 0);
}
