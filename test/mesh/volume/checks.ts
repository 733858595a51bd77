import { expect } from "vitest";
import { measureVolume } from "../../../src/mesh/volume/measure";
import { areaVector, distance, enclosedVolume, norm } from "../../../src/mesh/volume/space";
import { validatePolyhedra, warpOf } from "../../../src/mesh/volume/validate";
import { outwardFaces, type VolumeMesh, verticesOfFace } from "../../../src/mesh/volume/volume-mesh";

export const SIDES = ["left", "right", "bottom", "top", "back", "front"];

/** A boundary of the right area shows that all other faces have found their twins. */
export function expectSound(mesh: VolumeMesh, volume: number, area: number): void {
  const { points, edgeVertices, boundaryFaces } = mesh;
  const cells = Array.from(mesh.cellRegions, (_, cell) => outwardFaces(mesh, cell));
  validatePolyhedra(points, cells);
  expect(measureVolume(mesh).measure).toBeCloseTo(volume, 10);
  expect(cells.reduce((sum, loops) => sum + enclosedVolume(points, loops), 0)).toBeCloseTo(volume, 10);
  expect(
    boundaryFaces.reduce((sum, face) => sum + norm(areaVector(points, verticesOfFace(mesh, face))), 0),
  ).toBeCloseTo(area, 10);
  expect(cells.flat().reduce((most, loop) => Math.max(most, warpOf(points, loop)), 0)).toBeLessThan(1e-12);
  let shortest = Infinity;
  for (let i = 0; i < edgeVertices.length; i += 2)
    shortest = Math.min(shortest, distance(points, edgeVertices[i], edgeVertices[i + 1]));
  expect(shortest).toBeGreaterThan(1e-5);
}
