// A scalar solution read at the centre of the mesh's box, and along the line through it in the direction of x.
import { evaluate } from "../../expression/evaluate";
import { boundingBox, contains, distanceToSegment, type Point, sideOf } from "../../mesh/geometry";
import { cellCount, coordinatesOf, type Mesh, polygonOf, verticesOf } from "../../mesh/mesh";
import type { AnyMesh } from "../../mesh/volume/volume-mesh";
import { evaluateField, type Field } from "../../vem/fields";
import { VolumeLocator } from "../../vem/volume-locator";
import type { Plot, Problem } from "../method";

const SAMPLES = 160;

export class Section {
  private readonly coordinates: Float64Array[];
  private readonly spans: Point[];
  private readonly centre: number[];
  private readonly tolerance: number;
  /** The cells that touch the line at x. */
  private readonly cellsAt: (x: number) => number[];

  constructor(mesh: AnyMesh) {
    this.coordinates = coordinatesOf(mesh);
    this.spans = this.coordinates.map((axis) => [
      axis.reduce((a, b) => Math.min(a, b)),
      axis.reduce((a, b) => Math.max(a, b)),
    ]);
    this.centre = this.spans.map(([low, high]) => (low + high) / 2);
    this.tolerance = 1e-9 * Math.max(...this.spans.map(([low, high]) => high - low));
    const [, y, z] = this.centre;
    if (mesh.dimension === 2) this.cellsAt = polygonsAlong(mesh, y, this.tolerance);
    else {
      const locator = new VolumeLocator(mesh);
      this.cellsAt = (x) => locator.cellsAround([x, y, z]);
    }
  }

  /** The DOF of a vertex that lies at the centre, or else the field there. A hole at the centre gives nothing. */
  centreValue(field: Field, atVertex?: (vertex: number) => number): number | undefined {
    const vertex = this.coordinates[0].findIndex((_, i) =>
      this.centre.every((middle, axis) => Math.abs(this.coordinates[axis][i] - middle) <= this.tolerance),
    );
    return atVertex && vertex >= 0 ? atVertex(vertex) : this.valueAt(field, this.centre[0]);
  }

  plot(field: Field, exact: Problem["data"][string] | undefined): Plot {
    const [left, right] = this.spans[0];
    const samples = Array.from({ length: SAMPLES + 1 }, (_, i) => left + ((right - left) * i) / SAMPLES)
      .map((x) => [x, this.valueAt(field, x)])
      .filter((sample): sample is Point => sample[1] !== undefined);
    const x = samples.map((sample) => sample[0]);
    const series: Plot["series"] = [{ label: "computed", x, y: samples.map((sample) => sample[1]) }];
    if (exact) series.push({ label: "exact", x, y: [...evaluate(exact, this.pointsAt(x))[0]], dashed: true });
    return { id: "section", title: "Section through the centre", xLabel: "x", yLabel: "u", series };
  }

  private pointsAt(x: number[]): number[][] {
    return this.centre.map((middle, axis) => (axis === 0 ? x : x.map(() => middle)));
  }

  /** The mean over the cells that touch the point. */
  private valueAt(field: Field, x: number): number | undefined {
    const cells = this.cellsAt(x);
    if (cells.length === 0) return undefined;
    return cells.reduce((sum, cell) => sum + evaluateField(field, cell, this.pointsAt([x])).data[0], 0) / cells.length;
  }
}

function polygonsAlong(mesh: Mesh, y: number, tolerance: number): (x: number) => number[] {
  const crossed: { cell: number; polygon: number[]; left: number; right: number }[] = [];
  const height = (vertex: number): number => mesh.points[2 * vertex + 1] - y;
  for (let cell = 0; cell < cellCount(mesh); cell++) {
    const vertices = verticesOf(mesh, cell);
    if (vertices.every((v) => height(v) > tolerance) || vertices.every((v) => height(v) < -tolerance)) continue;
    const polygon = polygonOf(mesh, cell);
    const [left, , right] = boundingBox(polygon);
    crossed.push({ cell, polygon, left: left - tolerance, right: right + tolerance });
  }
  const touches = (polygon: number[], x: number): boolean =>
    contains(polygon, x, y) ||
    polygon.some((_, i) => i % 2 === 0 && distanceToSegment(x, y, ...sideOf(polygon, i / 2)) <= tolerance);
  return (x) =>
    crossed
      .filter(({ polygon, left, right }) => left <= x && x <= right && touches(polygon, x))
      .map(({ cell }) => cell);
}
