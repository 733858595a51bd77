// Tells formulas in which region a point lies.
import Flatbush from "flatbush";
import { locateRegionsBy } from "../../expression/regions";
import { boundingBox, distanceToPolygon } from "../../mesh/plane/geometry";
import { cellCount, polygonOf, verticesOf } from "../../mesh/plane/mesh";
import { areaVector, dot, minus, norm, type Vector, vectorAt } from "../../mesh/volume/space";
import { type AnyMesh, outwardFaces } from "../../mesh/volume/volume-mesh";

/** Zero or less inside. A polyhedron is taken for convex. */
function gapTo(mesh: AnyMesh, cell: number, point: number[]): number {
  if (mesh.dimension === 2) return distanceToPolygon(polygonOf(mesh, cell), point[0], point[1]);
  const heights = outwardFaces(mesh, cell).map((loop) => {
    const normal = areaVector(mesh.points, loop);
    return dot(normal, minus(point as Vector, vectorAt(mesh.points, loop[0]))) / norm(normal);
  });
  return Math.max(...heights);
}

/** Of the cells' boxes, seen along z. */
function indexOf(mesh: AnyMesh): Flatbush {
  const { points, dimension } = mesh;
  const index = new Flatbush(cellCount(mesh));
  for (let cell = 0; cell < cellCount(mesh); cell++)
    index.add(
      ...boundingBox([...verticesOf(mesh, cell)].flatMap((v) => [points[dimension * v], points[dimension * v + 1]])),
    );
  index.finish();
  return index;
}

/** A point off the mesh, as on an arc, belongs to a cell nearby. */
export function locateRegionsIn(mesh: AnyMesh): void {
  const { regionNames, cellRegions } = mesh;
  let index: Flatbush | undefined;
  locateRegionsBy((point) => {
    if (regionNames.length === 1) return regionNames[0];
    index ??= indexOf(mesh);
    const [x, y] = point;
    const over = index.search(x, y, x, y);
    const cells = over.length > 0 ? over : index.neighbors(x, y, 4);
    if (cells.every((cell) => cellRegions[cell] === cellRegions[cells[0]])) return regionNames[cellRegions[cells[0]]];
    const gaps = cells.map((cell) => gapTo(mesh, cell, point));
    return regionNames[cellRegions[cells[gaps.indexOf(Math.min(...gaps))]]];
  });
}
