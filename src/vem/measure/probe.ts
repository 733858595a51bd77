// Reads fields at points, in either dimension.
import { type Box, boundingBox, boxSize, distanceToPolygon, inflate } from "../../mesh/plane/geometry";
import { cellCount, type Mesh, polygonOf } from "../../mesh/plane/mesh";
import { indexBoxes } from "../../mesh/spatial";
import type { AnyMesh } from "../../mesh/volume/volume-mesh";
import { VolumeLocator } from "../geometry/volume-locator";
import { evaluateField, type Field } from "./fields";

export class Probe {
  /** The cells that touch a point. */
  readonly cellsAt: (point: readonly number[]) => number[];

  constructor(mesh: AnyMesh) {
    if (mesh.dimension === 2) this.cellsAt = polygonFinder(mesh);
    else {
      const locator = new VolumeLocator(mesh);
      this.cellsAt = ([x, y, z]) => locator.cellsAround([x, y, z]);
    }
  }

  /** The mean over those of the point's cells on which the field lives. */
  valuesAt(field: Field, point: readonly number[]): number[] | undefined {
    const points = point.map((x) => [x]);
    const values = this.cellsAt(point)
      .map((cell) => evaluateField(field, cell, points).data)
      .filter(([first]) => !Number.isNaN(first));
    return values[0] && Array.from(values[0], (_, c) => values.reduce((sum, own) => sum + own[c], 0) / values.length);
  }
}

function polygonFinder(mesh: Mesh): Probe["cellsAt"] {
  const index = indexBoxes(cellCount(mesh), (cell) => boundingBox(polygonOf(mesh, cell)));
  const tolerance = 1e-9 * boxSize(boundingBox(mesh.points));
  return ([x, y]) =>
    index
      .search(...inflate([x, y, x, y] as Box, tolerance))
      .filter((cell) => distanceToPolygon(polygonOf(mesh, cell), x, y) <= tolerance);
}
