import { coneVolume, diameterOf, vectorAt } from "./space";
import { type VolumeTopology, verticesOfFace } from "./volume-mesh";

export const cellDiameter = ({ points, cellOffsets, cellVertices }: VolumeTopology, cell: number): number =>
  diameterOf(points, cellVertices.subarray(cellOffsets[cell], cellOffsets[cell + 1]));

/** The volume of the mesh, and its largest cell diameter h. */
export function measureVolume(mesh: VolumeTopology): { measure: number; h: number } {
  const apex = vectorAt(mesh.points, 0);
  let measure = 0;
  let h = 0;
  for (const face of mesh.boundaryFaces) measure += coneVolume(mesh.points, verticesOfFace(mesh, face), apex);
  for (let cell = 0; cell + 1 < mesh.cellOffsets.length; cell++) h = Math.max(h, cellDiameter(mesh, cell));
  return { measure, h };
}
