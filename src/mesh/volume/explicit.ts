// A polyhedral mesh as plain JSON: in scenes, and as Tessera's own mesh file.
import { InputError } from "../../base/errors";
import { DEFAULT_REGION } from "../plane/draft";
import { assembleVolume, refuseTooManyPolyhedra, type VolumeDraft } from "./assemble";
import type { ExplicitVolume } from "./explicit-schema";
import { validatePolyhedra, validateShell } from "./validate";
import type { VolumeMesh } from "./volume-mesh";

export { type ExplicitVolume, explicitVolumeSchema } from "./explicit-schema";

function split(entries: number[], sizes: number[], kind: string, member: string, count: number): number[][] {
  if (sizes.reduce((sum, size) => sum + size, 0) !== entries.length)
    throw new InputError(`The mesh's ${kind} sizes do not add up to the length of its list of ${kind}s.`);
  let end = 0;
  return sizes.map((size, i) => {
    end += size;
    const list = entries.slice(end - size, end);
    const missing = list.find((entry) => entry >= count);
    if (missing === undefined) return list;
    throw new InputError(
      `The mesh's ${kind} ${i + 1} (counting from 1) uses ${member} ${missing}, which it does not list.`,
    );
  });
}

function draftOfExplicit({
  vertices,
  faceSizes,
  faces,
  cellSizes,
  cells,
  parts = [],
  regions = [],
}: ExplicitVolume): VolumeDraft {
  if (vertices.length % 3 !== 0) throw new InputError("A 3D mesh must list three coordinates for each vertex.");
  if (cellSizes.length === 0) throw new InputError("The mesh has no cells.");
  refuseTooManyPolyhedra(cellSizes.length);
  const loops = split(faces, faceSizes, "face", "vertex", vertices.length / 3);
  const cellFaces = split(cells, cellSizes, "cell", "face", loops.length);
  const uses = new Uint8Array(loops.length);
  const loopOf = (face: number): number[] => {
    if (uses[face] === 2)
      throw new InputError(`The mesh's face ${face + 1} (counting from 1) belongs to more than two cells.`);
    return uses[face]++ === 0 ? loops[face] : loops[face].toReversed();
  };
  const partNames = new Map(parts.flatMap((part) => part.faces.map((face) => [face, part.name] as const)));
  const regionNames = new Map(regions.flatMap((region) => region.cells.map((cell) => [cell, region.name] as const)));
  return {
    points: vertices,
    cells: cellFaces.map((list) => list.map(loopOf)),
    partOf: (cell, side) => partNames.get(cellFaces[cell][side]),
    regionOf: (cell) => regionNames.get(cell),
  };
}

/** Checks the cells but repairs nothing. */
export function fromExplicitVolume(explicit: ExplicitVolume): VolumeMesh {
  const draft = draftOfExplicit(explicit);
  validatePolyhedra(draft.points, draft.cells);
  const mesh = assembleVolume(draft);
  validateShell(mesh, { allowsCracks: true });
  return mesh;
}

const sizesOf = (offsets: Int32Array): number[] => Array.from(offsets.subarray(1), (end, i) => end - offsets[i]);

export function toExplicitVolume(mesh: VolumeMesh, title?: string): ExplicitVolume {
  const parts = mesh.partNames.map((name) => ({ name, faces: [] as number[] }));
  for (const face of mesh.boundaryFaces) parts[mesh.faceParts[face]].faces.push(face);
  const regions = mesh.regionNames.map((name) => ({ name, cells: [] as number[] }));
  for (const [cell, region] of mesh.cellRegions.entries()) regions[region].cells.push(cell);
  return {
    dimension: 3,
    vertices: Array.from(mesh.points),
    faceSizes: sizesOf(mesh.faceOffsets),
    faces: Array.from(mesh.faceVertices),
    cellSizes: sizesOf(mesh.cellFaceOffsets),
    cells: Array.from(mesh.cellFaces),
    parts,
    regions: regions.filter((region) => region.name !== DEFAULT_REGION),
    ...(title && { title: title.slice(0, 200) }),
  };
}
