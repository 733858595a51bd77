// The double integrals of a kernel against Legendre polynomials on two panels.
import { length, type Point } from "../mesh/plane/geometry";
import { gauss } from "../vem/geometry/gauss";
import type { Kernel } from "./kernels";
import { type PanelRule, type Span, shapesAt } from "./panel";

const SINGULAR = gauss(16);

/** If f = −a log z + smooth, then ∫₀¹ f = Σ w f + Σ c a over the Gauss points, with these c. */
const LOG_CORRECTIONS = SINGULAR.nodes.map((z, i) => {
  const expansion = shapesAt(15, z).reduce(
    (sum, value, j) => sum + (2 * j + 1) * value * (j === 0 ? 1 : (-1) ** j / (j * (j + 1))),
    0,
  );
  return SINGULAR.weights[i] * (Math.log(z) + expansion);
});

/** Neighbours of more unequal length, or with more phase along them, are halved first. */
const MAX_RATIO = 2.5;
const MAX_PHASE = 3;

const endOf = ({ panel, start, end }: Span, side: number): Point | undefined =>
  side === 0 ? (start === 0 ? panel.from : undefined) : end === 1 ? panel.to : undefined;

export class PairIntegrator {
  /**
   * For each part of the kernel three blocks, with a row for each polynomial of the first panel and a column for each of
   * the second: G, its normal derivative on the second panel, and that on the first.
   */
  readonly blocks: Float64Array;
  private readonly size: number;
  private readonly inner: Float64Array;
  private readonly values = new Float64Array(4);
  private readonly steps = new Float64Array(8);

  constructor(
    private readonly kernel: Kernel,
    private readonly degree: number,
  ) {
    this.size = degree + 1;
    this.inner = new Float64Array(3 * kernel.parts * this.size);
    this.blocks = new Float64Array(this.inner.length * this.size);
  }

  integrate(a: Span, b: Span): void {
    this.blocks.fill(0);
    this.add(a, b);
  }

  private add(a: Span, b: Span): void {
    const distance = length(a.x - b.x, a.y - b.y);
    const first = a.ruleFor(distance - b.length / 2);
    const second = first && b.ruleFor(distance - a.length / 2);
    if (first && second) return this.addSeparate(first, second);
    const longer = Math.max(a.length, b.length);
    const isGentle = longer * this.kernel.waveNumber <= MAX_PHASE;
    if (a === b && isGentle) return this.addSame(a);
    if (a === b) {
      for (const left of a.halves) for (const right of a.halves) this.add(left, right);
      return;
    }
    const isEven = isGentle && longer <= MAX_RATIO * Math.min(a.length, b.length);
    const joint = isEven ? jointOf(a, b) : undefined;
    if (joint) this.addTouching(a, b, joint);
    else if (a.length === longer) for (const half of a.halves) this.add(half, b);
    else for (const half of b.halves) this.add(a, half);
  }

  private addSeparate(a: PanelRule, b: PanelRule): void {
    const { kernel, values, inner, size } = this;
    const { places, shapes } = b;
    for (let p = 0; p < a.count; p++) {
      for (let i = 0; i < inner.length; i++) inner[i] = 0;
      for (let q = 0; q < b.count; q++) {
        const dx = a.places[4 * p] - places[4 * q];
        const dy = a.places[4 * p + 1] - places[4 * q + 1];
        kernel.evaluate(dx * dx + dy * dy, values);
        const there = dx * places[4 * q + 2] + dy * places[4 * q + 3];
        const here = -dx * a.places[4 * p + 2] - dy * a.places[4 * p + 3];
        this.addInner(there, here, shapes, q * size);
      }
      this.addOuter(a.shapes, p * size, 1);
    }
  }

  private addInner(there: number, here: number, shapes: ArrayLike<number>, from: number): void {
    const { values, inner, size } = this;
    for (let part = 0, at = 0; at < inner.length; part += 2, at += 3 * size) {
      for (let j = 0; j < size; j++) {
        const double = values[part + 1] * shapes[from + j];
        inner[at + j] += values[part] * shapes[from + j];
        inner[at + size + j] += double * there;
        inner[at + 2 * size + j] += double * here;
      }
    }
  }

  private addOuter(shapes: ArrayLike<number>, from: number, weight: number): void {
    const { blocks, inner, size } = this;
    for (let at = 0, to = 0; at < inner.length; at += size) {
      for (let i = 0; i < size; i++) {
        const factor = weight * shapes[from + i];
        for (let j = 0; j < size; j++) blocks[to++] += factor * inner[at + j];
      }
    }
  }

  /** One point (s, t) of a rule in which the distance is z_i times a smooth function. `steps` holds the two places. */
  private addSingular(i: number, s: number, t: number, weight: number): void {
    const { kernel, values, steps } = this;
    const dx = steps[0] - steps[4];
    const dy = steps[1] - steps[5];
    kernel.evaluate(dx * dx + dy * dy, values);
    const factors = kernel.logFactors(values);
    for (let n = 0; n < 2; n++) values[n] += (LOG_CORRECTIONS[i] / SINGULAR.weights[i]) * factors[n];
    this.inner.fill(0);
    this.addInner(dx * steps[6] + dy * steps[7], -dx * steps[2] - dy * steps[3], shapesAt(this.degree, t), 0);
    this.addOuter(shapesAt(this.degree, s), 0, weight * SINGULAR.weights[i]);
  }

  /** On a segment or an arc the kernel depends on s − t alone, so the rule along the diagonal is for polynomials. */
  private addSame({ panel, start, end, length: size }: Span): void {
    const along = gauss(this.degree + 1);
    for (const [i, z] of SINGULAR.nodes.entries()) {
      for (const [l, v] of along.nodes.entries()) {
        const low = start + (end - start) * (1 - z) * v;
        const gap = (end - start) * z;
        for (let half = 0; half < 2; half++) {
          panel.stepFrom(low, half * gap, this.steps, 0);
          panel.stepFrom(low, (1 - half) * gap, this.steps, 4);
          this.addSingular(i, low + half * gap, low + (1 - half) * gap, along.weights[l] * (1 - z) * size * size);
        }
      }
    }
  }

  /** Duffy's map about the common point. At a sharp corner its other direction is nearly singular too, and is divided. */
  private addTouching(a: Span, b: Span, [sideA, sideB]: number[]): void {
    const { steps } = this;
    const [s, ds] = sideA === 0 ? [a.start, a.end - a.start] : [a.end, a.start - a.end];
    const [t, dt] = sideB === 0 ? [b.start, b.end - b.start] : [b.end, b.start - b.end];
    a.panel.stepFrom(s, ds, steps, 0);
    b.panel.stepFrom(t, dt, steps, 4);
    const angle = Math.abs(
      Math.atan2(steps[0] * steps[5] - steps[1] * steps[4], steps[0] * steps[4] + steps[1] * steps[5]),
    );
    const pieces = Math.min(200, Math.ceil(2 / angle));
    const across = angle > 2.5 ? gauss(12) : SINGULAR;
    for (let n = 0; n < pieces * across.nodes.length; n++) {
      const l = n % across.nodes.length;
      const v = (Math.floor(n / across.nodes.length) + across.nodes[l]) / pieces;
      for (let i = 0; i < SINGULAR.nodes.length; i++) {
        const z = SINGULAR.nodes[i];
        for (let half = 0; half < 2; half++) {
          const stepA = ds * z * (half ? v : 1);
          const stepB = dt * z * (half ? 1 : v);
          a.panel.stepFrom(s, stepA, steps, 0);
          b.panel.stepFrom(t, stepB, steps, 4);
          this.addSingular(i, s + stepA, t + stepB, (across.weights[l] * z * a.length * b.length) / pieces);
        }
      }
    }
  }
}

/** Which ends of two spans meet, if exactly one pair does. */
function jointOf(a: Span, b: Span): number[] | undefined {
  if (a.panel === b.panel) return a.end === b.start ? [1, 0] : a.start === b.end ? [0, 1] : undefined;
  const joints = [0, 1, 2, 3]
    .map((n) => [n >> 1, n & 1])
    .filter(([sideA, sideB]) => {
      const [p, q] = [endOf(a, sideA), endOf(b, sideB)];
      return p && q && p[0] === q[0] && p[1] === q[1];
    });
  return joints.length === 1 ? joints[0] : undefined;
}
