// Reads fields at points, in either dimension.
import {
  type Box,
  boundingBox,
  boxSize,
  distanceToPolygon,
  distanceToSegment,
  inflate,
  length,
  pointAt,
} from "../../mesh/plane/geometry";
import { cellBeside, cellCount, type Mesh, polygonOf } from "../../mesh/plane/mesh";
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

/** For a point that is on the boundary to six digits, or on the arc of which an edge is the chord: that edge's cell. */
export function cellsJustInside(mesh: Mesh, [x, y]: readonly number[]): number[] {
  const rounding = 1e-6 * boxSize(boundingBox(mesh.points));
  const edge = mesh.boundaryEdges.find((each) => {
    const [[ax, ay], [bx, by]] = [0, 1].map((end) => pointAt(mesh.points, mesh.edgeVertices[2 * each + end]));
    const circle = mesh.edgeCurves.get(each);
    const isUnderArc = circle && length(x - circle.x, y - circle.y) <= circle.radius + rounding;
    const rise = isUnderArc ? length(bx - ax, by - ay) ** 2 / (4 * circle.radius) : 0;
    return distanceToSegment(x, y, ax, ay, bx, by) <= rounding + rise;
  });
  return edge === undefined ? [] : [cellBeside(mesh, edge)];
}
