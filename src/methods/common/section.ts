// A scalar solution read at the centre of the mesh's box, and along the horizontal line through it.
import { evaluate } from "../../expression/evaluate";
import { boundingBox, boxSize, contains, distanceToSegment, length, type Point, sideOf } from "../../mesh/geometry";
import { cellCount, type Mesh, polygonOf, vertexCount, verticesOf } from "../../mesh/mesh";
import { evaluateField, type Field } from "../../vem/fields";
import type { Plot, Problem } from "../method";

const SAMPLES = 160;

export class Section {
  private readonly box: number[];
  private readonly centre: Point;
  private readonly tolerance: number;
  private readonly crossed: { cell: number; polygon: number[]; left: number; right: number }[] = [];

  constructor(private readonly mesh: Mesh) {
    const box = boundingBox(mesh.points);
    this.box = box;
    this.centre = [(box[0] + box[2]) / 2, (box[1] + box[3]) / 2];
    this.tolerance = 1e-9 * boxSize(box);
    const height = (vertex: number): number => mesh.points[2 * vertex + 1] - this.centre[1];
    for (let cell = 0; cell < cellCount(mesh); cell++) {
      const vertices = verticesOf(mesh, cell);
      if (vertices.every((v) => height(v) > this.tolerance) || vertices.every((v) => height(v) < -this.tolerance))
        continue;
      const polygon = polygonOf(mesh, cell);
      const [left, , right] = boundingBox(polygon);
      this.crossed.push({ cell, polygon, left: left - this.tolerance, right: right + this.tolerance });
    }
  }

  /** The DOF of a vertex that lies at the centre, or else the field there. A hole at the centre gives nothing. */
  centreValue(field: Field, atVertex?: (vertex: number) => number): number | undefined {
    const { points } = this.mesh;
    const [x, y] = this.centre;
    for (let vertex = 0; atVertex && vertex < vertexCount(this.mesh); vertex++)
      if (length(points[2 * vertex] - x, points[2 * vertex + 1] - y) <= this.tolerance) return atVertex(vertex);
    return this.valueAt(field, x);
  }

  plot(field: Field, exact: Problem["data"][string] | undefined): Plot {
    const [left, , right] = this.box;
    const samples = Array.from({ length: SAMPLES + 1 }, (_, i) => left + ((right - left) * i) / SAMPLES)
      .map((x) => [x, this.valueAt(field, x)])
      .filter((sample): sample is Point => sample[1] !== undefined);
    const x = samples.map((sample) => sample[0]);
    const series: Plot["series"] = [{ label: "computed", x, y: samples.map((sample) => sample[1]) }];
    if (exact)
      series.push({ label: "exact", x, y: [...evaluate(exact, [x, x.map(() => this.centre[1])])[0]], dashed: true });
    return { id: "section", title: "Section through the centre", xLabel: "x", yLabel: "u", series };
  }

  /** The mean over the cells that touch the point. */
  private valueAt(field: Field, x: number): number | undefined {
    const y = this.centre[1];
    const touches = (polygon: number[]): boolean =>
      contains(polygon, x, y) ||
      polygon.some((_, i) => i % 2 === 0 && distanceToSegment(x, y, ...sideOf(polygon, i / 2)) <= this.tolerance);
    const cells = this.crossed.filter(({ polygon, left, right }) => left <= x && x <= right && touches(polygon));
    if (cells.length === 0) return undefined;
    return cells.reduce((sum, { cell }) => sum + evaluateField(field, cell, [[x], [y]]).data[0], 0) / cells.length;
  }
}
