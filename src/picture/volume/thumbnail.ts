import { verticesOf } from "../../mesh/plane/mesh";
import { generateVolume, UNIT_CUBE } from "../../mesh/volume/generate";
import { areaVector, dot, meanOf, minus, plus, scaled, unit, type Vector, vectorAt } from "../../mesh/volume/space";
import { outwardFaces } from "../../mesh/volume/volume-mesh";

const [RIGHT, UP, TOWARDS]: Vector[] = [
  [0.825, 0, -0.565],
  [-0.23, 0.913, -0.337],
  [0.516, 0.408, 0.753],
];
const SIZES: Record<string, number> = { tetrahedron: 1, prism: 2, nonconvex3d: 2, cube: 2 };

/** Faces from back to front, as path data in a square of side 100, each with its light from 0 to 1. */
export type VolumeThumbnail = { path: string; light: number }[];

/** A small mesh of the family. Cells are drawn apart, or the nearest left out, where its outside would not tell it. */
export function volumeThumbnail(family: string): VolumeThumbnail {
  const mesh = generateVolume({ family, n: SIZES[family] ?? 3 }, UNIT_CUBE);
  const { points } = mesh;
  const faces = Array.from(mesh.cellRegions).flatMap((_, cell) => {
    const middle = minus(meanOf(points, verticesOf(mesh, cell)), [0.5, 0.5, 0.5]);
    if (family === "nonconvex3d" && middle[2] > 0 && Math.max(middle[0], middle[1]) > 0) return [];
    const shift = minus(scaled(middle, family === "tetrahedron" ? 0.3 : 0), [0.5, 0.5, 0.5]);
    return outwardFaces(mesh, cell).flatMap((loop) => {
      const normal = unit(areaVector(points, loop));
      const corners = loop
        .map((vertex) => plus(vectorAt(points, vertex), shift))
        .map((point) => [50 + 66 * dot(point, RIGHT), 50 - 66 * dot(point, UP)]);
      const path = `M${corners.map((corner) => corner.map((x) => x.toFixed(1)).join(" ")).join("L")}Z`;
      // A cell's place orders its faces, but the outermost come last, as they hide all the rest.
      const isOuter =
        family !== "tetrahedron" && [0, 1, 2].some((axis) => loop.every((vertex) => points[3 * vertex + axis] === 1));
      const depth = dot(middle, TOWARDS) + (isOuter && family !== "nonconvex3d" ? 9 : 0);
      return dot(normal, TOWARDS) > 0 ? [{ path, light: 0.5 + dot(normal, [-0.2, 0.45, 0.1]), depth }] : [];
    });
  });
  return faces.sort((a, b) => a.depth - b.depth).filter(({ depth }) => depth > 5 || faces[faces.length - 1].depth < 5);
}
