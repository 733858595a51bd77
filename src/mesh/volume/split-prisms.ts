import { triangulateCell } from "../plane/triangulate";
import { assembleVolume } from "./assemble";
import { prismFaces } from "./shapes";
import { areaVector, dot, flatten } from "./space";
import { facesOf, outwardFaces, type VolumeMesh, verticesOfFace } from "./volume-mesh";

/** If a cell is a prism over the face: its other cap, and the vertex there above each of the face's. */
function otherCap(
  mesh: VolumeMesh,
  cell: number,
  face: number,
): { cap: number; above: Map<number, number> } | undefined {
  const floor = verticesOfFace(mesh, face);
  const faces = facesOf(mesh, cell);
  const cap = faces.find((other) => verticesOfFace(mesh, other).every((vertex) => !floor.includes(vertex)));
  const walls = Array.from(
    faces.filter((other) => other !== face && other !== cap),
    (wall) => verticesOfFace(mesh, wall),
  );
  if (cap === undefined || walls.length !== floor.length || walls.some(({ length }) => length !== 4)) return undefined;
  const above = new Map<number, number>();
  for (const wall of walls) {
    for (const [i, vertex] of wall.entries())
      for (const other of [wall[(i + 1) % 4], wall[(i + 3) % 4]])
        if (floor.includes(vertex) && !floor.includes(other)) above.set(vertex, other);
  }
  return above.size === floor.length ? { cap, above } : undefined;
}

/** Cuts the faces into triangles, and with them the columns of prisms that stand on them. */
export function splitPrisms(mesh: VolumeMesh, faces: readonly number[]): VolumeMesh {
  const { points } = mesh;
  const triangles = new Map<number, number[][]>();
  const columns = new Map<number, { face: number; cap: number; above: Map<number, number> }>();
  for (const first of faces) {
    if (triangles.has(first)) continue;
    const loop = verticesOfFace(mesh, first);
    triangles.set(
      first,
      triangulateCell(flatten(points, loop), [...loop.keys()]).map((corners) => corners.map((i) => loop[i])),
    );
    const column = [first];
    for (const face of column) {
      for (const cell of mesh.faceCells.subarray(2 * face, 2 * face + 2)) {
        const prism = cell < 0 ? undefined : otherCap(mesh, cell, face);
        if (!prism || triangles.has(prism.cap)) continue;
        triangles.set(
          prism.cap,
          (triangles.get(face) ?? []).map((corners) => corners.map((vertex) => prism.above.get(vertex) as number)),
        );
        columns.set(cell, { face, ...prism });
        column.push(prism.cap);
      }
    }
  }

  const pieces = Array.from(mesh.cellRegions).flatMap((_, parent) => {
    const sides = outwardFaces(mesh, parent);
    const piecesOf = (side: number): number[][] =>
      triangles
        .get(facesOf(mesh, parent)[side])
        ?.map((corners) =>
          dot(areaVector(points, corners), areaVector(points, sides[side])) > 0 ? corners : corners.toReversed(),
        ) ?? [sides[side]];
    const prism = columns.get(parent);
    if (!prism) return [{ parent, loops: [...sides.keys()].flatMap(piecesOf) }];
    return piecesOf(facesOf(mesh, parent).indexOf(prism.face)).map((outward) => {
      const floor = outward.toReversed();
      return {
        parent,
        loops: prismFaces(
          floor,
          floor.map((vertex) => prism.above.get(vertex) as number),
        ),
      };
    });
  });
  return assembleVolume({
    points,
    cells: pieces.map(({ loops }) => loops),
    partOf(cell, side) {
      const { parent, loops } = pieces[cell];
      const face = facesOf(mesh, parent).find((other) =>
        loops[side].every((vertex) => verticesOfFace(mesh, other).includes(vertex)),
      );
      return mesh.partNames[mesh.faceParts[face as number]];
    },
    regionOf: (cell) => mesh.regionNames[mesh.cellRegions[pieces[cell].parent]],
  });
}
