import type { QualityMeasure } from "../plane/quality";
import { kernelOf } from "./kernel";
import { cellDiameter } from "./measure";
import { areaVector, distance, enclosedVolume, norm } from "./space";
import { outwardFaces, type VolumeMesh } from "./volume-mesh";

interface Solid {
  points: ArrayLike<number>;
  faces: number[][];
}

const areasOf = ({ points, faces }: Solid): number[] => faces.map((loop) => norm(areaVector(points, loop)));
const volumeOf = (solid?: Solid): number => (solid ? Math.max(0, enclosedVolume(solid.points, solid.faces)) : 0);

export const volumeQualityMeasures: readonly QualityMeasure<Solid & { diameter: number; kernel?: Solid }>[] = [
  {
    id: "diameter",
    label: "Diameter",
    meaning: "The largest distance between two vertices.",
    of: ({ diameter }) => diameter,
  },
  {
    id: "edge-ratio",
    label: "Edge ratio",
    meaning: "The shortest edge over the diameter.",
    of: ({ points, faces, diameter }) =>
      Math.min(
        ...faces.flatMap((loop) => loop.map((vertex, i) => distance(points, vertex, loop[(i + 1) % loop.length]))),
      ) / diameter,
    assumption: { least: 0.02, broken: "with an edge shorter than 2% of the diameter" },
  },
  {
    id: "face-ratio",
    label: "Face ratio",
    meaning: "The square root of the smallest face's area over the diameter.",
    of: (cell) => Math.sqrt(Math.min(...areasOf(cell))) / cell.diameter,
    assumption: { least: 0.02, broken: "with a face smaller than a square of 2% of the diameter" },
  },
  {
    id: "kernel",
    label: "Star-shapedness",
    meaning: "The radius of the kernel, from which the whole cell is seen, over the diameter.",
    // Three times the kernel's volume over its area is the radius of its largest ball, or at most three times that.
    of: ({ kernel, diameter }) =>
      kernel ? (3 * volumeOf(kernel)) / areasOf(kernel).reduce((sum, area) => sum + area, 0) / diameter || 0 : 0,
    assumption: { least: 0.02, broken: "not star-shaped about a ball of 2% of the diameter" },
  },
  {
    id: "convexity",
    label: "Convexity",
    meaning: "The kernel's share of the cell's volume: 1 if the cell is convex, and 0 if it is not star-shaped.",
    of: (cell) => Math.round((1e4 * volumeOf(cell.kernel)) / volumeOf(cell)) / 1e4,
  },
  { id: "faces", label: "Faces", meaning: "How many faces the cell has.", of: ({ faces }) => faces.length },
];

/** Each measure on one cell, in their order. */
export function measureSolid(mesh: VolumeMesh, cell: number): number[] {
  const { points } = mesh;
  const faces = outwardFaces(mesh, cell);
  const solid = { points, faces, diameter: cellDiameter(mesh, cell), kernel: kernelOf(points, faces) };
  return volumeQualityMeasures.map(({ of }) => of(solid));
}

/** Each measure on each cell. */
export function measureVolumeQuality(mesh: VolumeMesh): Record<string, Float64Array> {
  const columns = volumeQualityMeasures.map(() => new Float64Array(mesh.cellRegions.length));
  for (const cell of mesh.cellRegions.keys())
    for (const [i, value] of measureSolid(mesh, cell).entries()) columns[i][cell] = value;
  return Object.fromEntries(volumeQualityMeasures.map(({ id }, i) => [id, columns[i]]));
}
