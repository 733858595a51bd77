import type { Point } from "../../mesh/plane/geometry";
import type { Settings } from "../../problem/method";

const NAMED_LAWS: Record<string, Point[]> = {
  brittle: [
    [-0.02, 0],
    [0, 0],
    [0.02, 0.1],
    [0.02, 0.04],
    [0.1, 0.2],
  ],
  softening: [
    [-0.02, 0],
    [0, 0],
    [0.02, 0.1],
    [0.06, 0.04],
    [0.1, 0.12],
  ],
};

export const LAW_NAMES = Object.keys(NAMED_LAWS);

export const graphOf = (name: string): string => NAMED_LAWS[name].map((point) => point.join(" ")).join("; ");

export const lawIn = ({ choice, graph }: Settings): Law => new Law(NAMED_LAWS[choice("law")] ?? graph("curve"));

/** From `start` up to the next branch, the pressure is value + slope (p − start). */
export interface Branch {
  start: number;
  value: number;
  slope: number;
  /** The integral of the pressure from the first point to `start`. */
  work: number;
}

/** The pressure φ(p) as a broken line. It is level before its first point and keeps its slope after the last. */
export class Law {
  private readonly branches: Branch[];
  private readonly workAtZero: number;

  constructor(readonly points: readonly Point[]) {
    this.branches = [{ start: points[0][0], value: points[0][1], slope: 0, work: 0 }];
    let work = 0;
    for (let i = 1; i < points.length; i++) {
      const [[start, value], [end, reached]] = [points[i - 1], points[i]];
      if (end > start) this.branches.push({ start, value, slope: (reached - value) / (end - start), work });
      else if (i === points.length - 1) this.branches.push({ start, value: reached, slope: 0, work });
      work += ((end - start) * (value + reached)) / 2;
    }
    this.workAtZero = this.workUpTo(0);
  }

  branchAt(p: number): Branch {
    return this.branches.findLast(({ start }) => start <= p) ?? this.branches[0];
  }

  pressure(p: number): number {
    const { start, value, slope } = this.branchAt(p);
    return value + slope * (p - start);
  }

  /** J(p), the integral of the pressure from 0. */
  potential(p: number): number {
    return this.workUpTo(p) - this.workAtZero;
  }

  /** The least and the greatest pressure within `reach` of p. They differ at a jump. */
  range(p: number, reach: number): [low: number, high: number] {
    const values = [this.pressure(p - reach), this.pressure(p + reach)];
    return [Math.min(...values), Math.max(...values)];
  }

  /** The nearby penetration at which the pressure jumps up, if there is one. A minimiser can rest there. */
  stepNear(p: number, reach: number): number | undefined {
    const { points } = this;
    return points.find(
      ([x, y], i) => i > 0 && x === points[i - 1][0] && y > points[i - 1][1] && Math.abs(x - p) <= reach,
    )?.[0];
  }

  private workUpTo(p: number): number {
    const { start, value, slope, work } = this.branchAt(p);
    return work + (p - start) * (value + (slope * (p - start)) / 2);
  }
}
