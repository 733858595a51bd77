// From lists of faces to a mesh with named boundary parts and regions.
import { formatCount, InputError } from "../../base/errors";
import { BOX_PARTS } from "../domain/geometry";
import { DEFAULT_REGION } from "../plane/draft";
import { DisjointSets } from "../spatial";
import { areaVector, coneVolume, mainAxis, vectorAt } from "./space";
import {
  connectFaces,
  faceCount,
  type Polyhedra,
  type VolumeMesh,
  type VolumeTopology,
  verticesOfFace,
} from "./volume-mesh";

const MAX_VOLUME_CELLS = 400_000;

export function refuseTooManyPolyhedra(count: number, limit = MAX_VOLUME_CELLS): void {
  if (count <= limit) return;
  throw new InputError(
    `The mesh would have about ${formatCount(count)} polyhedra, and the limit is ${formatCount(limit)}.`,
  );
}

export interface VolumeDraft {
  /** It may hold vertices that no cell uses. */
  points: ArrayLike<number>;
  cells: Polyhedra["cells"];
  /** The part of a boundary face, which is given as its cell and its place in that cell's list. */
  partOf?: (cell: number, side: number) => string | undefined;
  regionOf?: (cell: number) => string | undefined;
}

function withoutUnused({ points, cells }: VolumeDraft): Polyhedra {
  const numbers = new Int32Array(points.length / 3).fill(-1);
  for (const loops of cells) for (const loop of loops) for (const vertex of loop) numbers[vertex] = 0;
  const kept: number[] = [];
  for (let vertex = 0; vertex < numbers.length; vertex++)
    if (numbers[vertex] === 0) numbers[vertex] = kept.push(...vectorAt(points, vertex)) / 3 - 1;
  return {
    points: Float64Array.from(kept),
    cells:
      kept.length === points.length
        ? cells
        : cells.map((loops) => loops.map((loop) => loop.map((vertex) => numbers[vertex]))),
  };
}

/** For each boundary face in turn: hole around a cavity, and elsewhere the side that it faces. */
function defaultPartNames(mesh: VolumeTopology): string[] {
  const { points, faceOffsets, faceEdges, boundaryFaces } = mesh;
  const shells = new DisjointSets(boundaryFaces.length);
  const firstFaces = new Int32Array(mesh.edgeVertices.length / 2).fill(-1);
  for (const [i, face] of boundaryFaces.entries()) {
    for (const edge of faceEdges.subarray(faceOffsets[face], faceOffsets[face + 1])) {
      if (firstFaces[edge] < 0) firstFaces[edge] = i;
      else shells.join(i, firstFaces[edge]);
    }
  }
  const volumes = new Float64Array(boundaryFaces.length);
  for (const [i, face] of boundaryFaces.entries())
    volumes[shells.find(i)] += coneVolume(points, verticesOfFace(mesh, face), vectorAt(points, 0));
  return Array.from(boundaryFaces, (face, i) => {
    if (volumes[shells.find(i)] < 0) return "hole";
    const normal = areaVector(points, verticesOfFace(mesh, face));
    const axis = mainAxis(normal);
    return BOX_PARTS[2 * axis + Number(normal[axis] > 0)];
  });
}

/** Connects the cells and names the parts. It checks no geometry. */
export function assembleVolume(draft: VolumeDraft): VolumeMesh {
  const mesh = connectFaces(withoutUnused(draft));
  const parts = defaultPartNames(mesh).map((name, i) => {
    const face = mesh.boundaryFaces[i];
    const cell = mesh.faceCells[2 * face];
    const start = mesh.cellFaceOffsets[cell];
    return draft.partOf?.(cell, mesh.cellFaces.indexOf(face, start) - start) ?? name;
  });
  const used = new Set(parts);
  const partNames = [...new Set([...BOX_PARTS.filter((side) => used.has(side)), ...used])];
  const partNumbers = new Map(partNames.map((name, i) => [name, i]));
  const faceParts = new Int32Array(faceCount(mesh)).fill(-1);
  for (const [i, face] of mesh.boundaryFaces.entries()) faceParts[face] = partNumbers.get(parts[i]) as number;

  const regions = new Map<string, number>();
  const cellRegions = Int32Array.from(draft.cells, (_, cell) => {
    const name = draft.regionOf?.(cell) ?? DEFAULT_REGION;
    if (!regions.has(name)) regions.set(name, regions.size);
    return regions.get(name) as number;
  });
  return { ...mesh, partNames, faceParts, regionNames: [...regions.keys()], cellRegions };
}
