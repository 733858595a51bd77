// What is gathered step by step: the error in time, the solute's budget, its range, and its course at a probe.
import { formatPoint } from "../../base/errors";
import { dot } from "../../linalg/dense/vector";
import { contains, type Point } from "../../mesh/plane/geometry";
import { edgeCount, polygonOf, vertexCount } from "../../mesh/plane/mesh";
import type { Plot, Problem, Solution } from "../../problem/method";
import { gauss } from "../../vem/geometry/gauss";
import { tabulate } from "../../vem/polynomials/polynomials";
import type { Semidiscrete } from "./semidiscrete";
import type { Step, Stepper } from "./stepper";

/** Longer runs record only every few steps, which bounds the plots. */
const MAX_RECORDS = 500;

type Course = "t" | "supplied" | "stored" | "removed" | "lowest" | "highest";

export class History {
  private readonly courses: Record<Course, number[]> = {
    t: [],
    supplied: [],
    stored: [],
    removed: [],
    lowest: [],
    highest: [],
  };
  private readonly probed = { x: [] as number[], y: [] as number[] };
  private readonly point: Point;
  private readonly probe?: (x: Float64Array) => number;
  private supplied: number;
  private removed = 0;
  private lowest = Infinity;
  private highest = -Infinity;
  private squaredError = 0;

  constructor(
    private readonly problem: Problem,
    private readonly system: Semidiscrete,
    private readonly stepper: Stepper,
    initial: Float64Array,
  ) {
    this.point = [problem.number("probe-x"), problem.number("probe-y")];
    for (let cell = 0; cell < problem.cells.count && !this.probe; cell++) {
      if (!contains(polygonOf(problem.mesh, cell), ...this.point)) continue;
      const [shapes] = tabulate(
        system.space.on(problem.cells.at(cell)).value,
        this.point.map((x) => [x]),
      );
      this.probe = (x) => dot(shapes.data, system.layout.gather("u", cell, x));
    }
    this.supplied = dot(system.content, initial);
    this.record(initial, 0, true);
  }

  add({ stages, supplies, timeAt, at }: Step, step: number): void {
    const { scheme, duration, steps } = this.stepper;
    for (const [i, weight] of scheme.weights.entries()) {
      this.supplied += duration * weight * supplies[i];
      this.removed += duration * weight * dot(this.system.removal, stages[i]);
    }
    const line = gauss(stages.length + 1);
    for (let p = 0; this.problem.exact && p < line.nodes.length; p++) {
      const squares = this.system.squaredErrors(at(line.nodes[p]), timeAt(line.nodes[p]));
      if (squares) this.squaredError += duration * line.weights[p] * (squares.l2 + squares.h1);
    }
    const isKept = (steps - 1 - step) % Math.ceil(steps / MAX_RECORDS) === 0;
    this.record(stages[stages.length - 1], timeAt(1), isKept);
    if (!this.probe || !isKept) return;
    const values = stages.map(this.probe);
    const samples = Math.max(1, 4 * (stages.length - 1) - 3);
    for (let i = 0; i <= samples; i++) {
      this.probed.x.push(timeAt(i / samples));
      this.probed.y.push(dot(scheme.shapesAt(i / samples), values));
    }
  }

  finish(last: Float64Array): Pick<Solution, "errors" | "plots"> {
    const final = this.system.squaredErrors(last, this.problem.number("T"));
    const { t, ...courses } = this.courses;
    const series = (...names: (keyof typeof courses)[]): Plot["series"] =>
      names.map((label) => ({ label, x: t, y: courses[label] }));
    // What diffuses into a reservoir is not counted, so with one the budget cannot close.
    const isCounted = this.problem.parts("reservoir").length === 0;
    const stored = dot(this.system.content, last);
    const turnover = Math.max(Math.abs(this.supplied), Math.abs(this.removed), Math.abs(stored));
    const plots = [
      isCounted && {
        id: "budget",
        title: "Solute budget",
        yLabel: "solute",
        series: series("supplied", "stored", "removed"),
      },
      { id: "range", title: "Range at the nodes", yLabel: "u", series: series("lowest", "highest") },
      this.probe && {
        id: "probe",
        title: `Concentration at ${formatPoint(...this.point)}`,
        yLabel: "u",
        series: [{ label: "u", ...this.probed }],
      },
    ];
    return {
      errors: {
        err: final && Math.sqrt(final.l2 + this.squaredError),
        "l2-final": final && Math.sqrt(final.l2),
        "h1-final": final && Math.sqrt(final.h1),
        lowest: this.lowest,
        highest: this.highest,
        "solute-defect":
          isCounted && turnover > 0 ? Math.abs(this.supplied - this.removed - stored) / turnover : undefined,
      },
      plots: plots.flatMap((plot) => (plot ? [{ ...plot, xLabel: "t" }] : [])),
    };
  }

  private record(x: Float64Array, t: number, isKept: boolean): void {
    // The DOFs that are point values come before the cells' moments.
    const { mesh, order } = this.problem;
    const atNodes = x.subarray(0, vertexCount(mesh) + (order - 1) * edgeCount(mesh));
    const lowest = atNodes.reduce((least, value) => Math.min(least, value));
    const highest = atNodes.reduce((most, value) => Math.max(most, value));
    this.lowest = Math.min(this.lowest, lowest);
    this.highest = Math.max(this.highest, highest);
    if (!isKept) return;
    const now = {
      t,
      supplied: this.supplied,
      stored: dot(this.system.content, x),
      removed: this.removed,
      lowest,
      highest,
    };
    for (const name of Object.keys(now) as Course[]) this.courses[name].push(now[name]);
  }
}
