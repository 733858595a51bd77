// A scalar solution read at the centre of the mesh's box, and along the line through it in the direction of x.
import { evaluate } from "../../expression/evaluate";
import type { Point } from "../../mesh/plane/geometry";
import { coordinatesOf } from "../../mesh/plane/mesh";
import type { AnyMesh } from "../../mesh/volume/volume-mesh";
import type { Plot, Problem } from "../../problem/method";
import type { Field } from "../../vem/measure/fields";
import { Probe } from "../../vem/measure/probe";

const SAMPLES = 160;

export class Section {
  private readonly coordinates: Float64Array[];
  private readonly spans: Point[];
  private readonly centre: number[];
  private readonly tolerance: number;
  private readonly probe: Probe;

  constructor(mesh: AnyMesh) {
    this.coordinates = coordinatesOf(mesh);
    this.spans = this.coordinates.map((axis) => [
      axis.reduce((a, b) => Math.min(a, b)),
      axis.reduce((a, b) => Math.max(a, b)),
    ]);
    this.centre = this.spans.map(([low, high]) => (low + high) / 2);
    this.tolerance = 1e-9 * Math.max(...this.spans.map(([low, high]) => high - low));
    this.probe = new Probe(mesh);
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

  private valueAt(field: Field, x: number): number | undefined {
    return this.probe.valuesAt(field, this.centre.with(0, x))?.[0];
  }
}
