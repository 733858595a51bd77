import { InputError } from "../../base/errors";
import { cellCount, type Mesh, vertexCount, verticesOf } from "../plane/mesh";
import { assembleVolume, refuseTooManyPolyhedra } from "./assemble";
import { prismFaces } from "./shapes";
import type { VolumeMesh } from "./volume-mesh";

/** Layers of prisms between two values of z. The walls keep the base's part names, and the cells its regions. */
export function extrude(base: Mesh, layers: number, bottom: number, top: number): VolumeMesh {
  if (!Number.isInteger(layers) || layers < 1)
    throw new InputError(`The number of layers must be a whole number from 1, not ${layers}.`);
  if (!(top > bottom))
    throw new InputError(`An extruded mesh must end above its start, but it runs from ${bottom} to ${top}.`);
  const [vertices, polygons] = [vertexCount(base), cellCount(base)];
  refuseTooManyPolyhedra(layers * polygons);
  const points: number[] = [];
  for (let layer = 0; layer <= layers; layer++) {
    const z = bottom * (1 - layer / layers) + top * (layer / layers);
    for (let i = 0; i < vertices; i++) points.push(base.points[2 * i], base.points[2 * i + 1], z);
  }
  const cells = Array.from({ length: layers * polygons }, (_, cell) => {
    const floor = Array.from(
      verticesOf(base, cell % polygons),
      (vertex) => vertex + vertices * Math.floor(cell / polygons),
    );
    return prismFaces(
      floor,
      floor.map((vertex) => vertex + vertices),
    );
  });
  return assembleVolume({
    points,
    cells,
    partOf(cell, side) {
      const at = base.cellOffsets[cell % polygons] + side;
      return at < base.cellOffsets[(cell % polygons) + 1]
        ? base.partNames[base.edgeParts[base.cellEdges[at]]]
        : undefined;
    },
    regionOf: (cell) => base.regionNames[base.cellRegions[cell % polygons]],
  });
}
