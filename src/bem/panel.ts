// The pieces of a boundary in the plane, and how many Gauss points each needs.
import type { Arc } from "../mesh/plane/arcs";
import type { Point } from "../mesh/plane/geometry";
import { gauss, legendre } from "../vem/geometry/gauss";

/** Gauss points on a span of a panel. */
export interface PanelRule {
  count: number;
  /** x, y, nx and ny for each point. */
  places: Float64Array;
  /** For each point, its weight times each of the panel's Legendre polynomials. */
  shapes: Float64Array;
}

/** A segment or an arc, run through at constant speed as t goes from 0 to 1. Its normal points to the right. */
export class Panel {
  readonly length: number;

  constructor(
    readonly from: Point,
    readonly to: Point,
    readonly arc?: Arc,
  ) {
    this.length = arc ? arc.radius * Math.abs(arc.sweep) : Math.hypot(to[0] - from[0], to[1] - from[1]);
  }

  /** Writes x(t + step) − x(t), which does not cancel however short the step, and the normal at t + step. */
  stepFrom(t: number, step: number, out: Float64Array, at = 0): void {
    const { arc, from, to } = this;
    if (!arc) {
      out[at] = step * (to[0] - from[0]);
      out[at + 1] = step * (to[1] - from[1]);
      out[at + 2] = (to[1] - from[1]) / this.length;
      out[at + 3] = (from[0] - to[0]) / this.length;
      return;
    }
    const half = (step * arc.sweep) / 2;
    const middle = arc.start + t * arc.sweep + half;
    const chord = 2 * arc.radius * Math.sin(half);
    out[at] = -chord * Math.sin(middle);
    out[at + 1] = chord * Math.cos(middle);
    out[at + 2] = Math.sign(arc.sweep) * Math.cos(middle + half);
    out[at + 3] = Math.sign(arc.sweep) * Math.sin(middle + half);
  }

  /** x, y, nx and ny at t. */
  placeAt(t: number): Float64Array {
    const place = new Float64Array(4);
    this.stepFrom(0, t, place);
    place[0] += this.from[0];
    place[1] += this.from[1];
    return place;
  }
}

/** The Legendre polynomials of [0, 1], up to a degree. */
export const shapesAt = (degree: number, t: number): number[] => legendre(degree, 2 * t - 1);

const MAX_POINTS = 16;
/** A span of this share of its panel is not halved again. */
const SHORTEST = 2 ** -40;

/** What the integrands on a span are like, and the relative error to aim for. */
export interface Demand {
  degree: number;
  waveNumber: number;
  tolerance: number;
}

/** A stretch of a panel. It keeps its rules and its halves, which many integrals share. */
export class Span {
  readonly length: number;
  readonly x: number;
  readonly y: number;
  /** For each count of points, the least distance from the middle at which it copes with a singularity. */
  private readonly reaches = new Float64Array(MAX_POINTS + 1).fill(Infinity);
  private readonly rules: PanelRule[] = [];
  private parts?: [Span, Span];

  constructor(
    readonly panel: Panel,
    private readonly demand: Demand,
    readonly start = 0,
    readonly end = 1,
  ) {
    this.length = (end - start) * panel.length;
    [this.x, this.y] = panel.placeAt((start + end) / 2);
    const { degree, waveNumber, tolerance } = demand;
    const turn = this.length * (waveNumber + (panel.arc ? 1 / panel.arc.radius : 0));
    // A rule has `spare` orders left for the kernel. Its terms fall like those of exp(i turn t), and like ρ^−order for a
    // singularity on the Bernstein ellipse ρ.
    for (let spare = 1, term = turn / 4; spare + degree <= 2 * MAX_POINTS; term *= turn / (4 * ++spare)) {
      if ((spare + degree) % 2 === 1 || term > tolerance) continue;
      const rho = tolerance ** (-1 / spare);
      this.reaches[(spare + degree) / 2] = this.length * Math.max(1, (rho + 1 / rho) / 4);
    }
  }

  get halves(): [Span, Span] {
    const { panel, demand, start, end } = this;
    this.parts ??= [new Span(panel, demand, start, (start + end) / 2), new Span(panel, demand, (start + end) / 2, end)];
    return this.parts;
  }

  /** The cheapest rule for a singularity at this distance from the middle, or none if the span must be halved. */
  ruleFor(distance: number): PanelRule | undefined {
    let count = 1;
    while (count <= MAX_POINTS && !(distance >= this.reaches[count])) count++;
    if (count > MAX_POINTS) return this.end - this.start > SHORTEST ? undefined : this.build(2);
    this.rules[count] ??= this.build(count);
    return this.rules[count];
  }

  private build(count: number): PanelRule {
    const { nodes, weights } = gauss(count);
    const { degree } = this.demand;
    const places = new Float64Array(4 * count);
    const shapes = new Float64Array((degree + 1) * count);
    for (let p = 0; p < count; p++) {
      const t = this.start + nodes[p] * (this.end - this.start);
      places.set(this.panel.placeAt(t), 4 * p);
      for (const [j, value] of shapesAt(degree, t).entries())
        shapes[(degree + 1) * p + j] = value * weights[p] * this.length;
    }
    return { count, places, shapes };
  }
}
