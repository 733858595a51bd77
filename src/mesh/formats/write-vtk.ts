// Cells as VTK has them, and the legacy format.
import { cellCount, vertexCount } from "../plane/mesh";
import { standardCorners } from "../volume/shapes";
import { type AnyMesh, outwardFaces, type VolumeMesh } from "../volume/volume-mesh";
import { VTK_POLYGON, VTK_POLYHEDRON } from "./vtk-cells";

const TYPES_BY_CORNERS = new Map([
  [4, 10],
  [8, 12],
]);

export const spacePoints = (mesh: AnyMesh): Float64Array =>
  mesh.dimension === 3
    ? mesh.points
    : new Float64Array(3 * vertexCount(mesh)).map((_, i) => (i % 3 === 2 ? 0 : mesh.points[i - Math.floor(i / 3)]));

/** The number of faces, and then each face's size and vertices. */
export function faceStream(mesh: VolumeMesh, cell: number): number[] {
  const loops = outwardFaces(mesh, cell);
  return [loops.length, ...loops.flatMap((loop) => [loop.length, ...loop])];
}

/** One type for all cells, since some readers take no polyhedra among other cells. */
export function vtkCells(mesh: AnyMesh): { type: number; connectivity: Int32Array } {
  if (mesh.dimension === 2) return { type: VTK_POLYGON, connectivity: mesh.cellVertices };
  const size = mesh.cellOffsets[1];
  const type = TYPES_BY_CORNERS.get(size);
  const connectivity = new Int32Array(mesh.cellVertices.length);
  for (let cell = 0; cell < cellCount(mesh); cell++) {
    const corners = type ? standardCorners(outwardFaces(mesh, cell)) : undefined;
    if (corners?.length !== size) return { type: VTK_POLYHEDRON, connectivity: mesh.cellVertices };
    connectivity.set(corners, size * cell);
  }
  return { type: type ?? VTK_POLYHEDRON, connectivity };
}

export function* writeVtk(mesh: AnyMesh): Generator<string> {
  yield `# vtk DataFile Version 4.2\nTessera mesh\nASCII\nDATASET UNSTRUCTURED_GRID\nPOINTS ${vertexCount(mesh)} double\n`;
  const points = spacePoints(mesh);
  for (let i = 0; i < points.length; i += 3) yield `${points.subarray(i, i + 3).join(" ")}\n`;
  const { type, connectivity } = vtkCells(mesh);
  const cells = Array.from(mesh.cellRegions, (_, cell) =>
    mesh.dimension === 3 && type === VTK_POLYHEDRON
      ? faceStream(mesh, cell)
      : connectivity.subarray(mesh.cellOffsets[cell], mesh.cellOffsets[cell + 1]),
  );
  yield `CELLS ${cells.length} ${cells.reduce((sum, { length }) => sum + length + 1, 0)}\n`;
  for (const entries of cells) yield `${entries.length} ${entries.join(" ")}\n`;
  yield `CELL_TYPES ${cells.length}\n${`${type}\n`.repeat(cells.length)}`;
}
