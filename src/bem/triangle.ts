// A flat triangle of a surface: Laplace's potentials of it in closed form, and rules on it.
import { byAxis, cross, minus, norm, scaled, type Vector } from "../mesh/volume/space";
import { gauss } from "../vem/geometry/gauss";

/** Four numbers for each point: the three hat functions there, and its share of the area. */
export type TriangleRule = Float64Array;

const orbit = (a: number, weight: number): number[] =>
  [0, 1, 2].flatMap((corner) => [...[0, 1, 2].map((i) => (i === corner ? 1 - 2 * a : a)), weight]);

export const DEGREE_2: TriangleRule = Float64Array.from(orbit(1 / 6, 1 / 3));
/** Radon's seven points. */
export const DEGREE_5: TriangleRule = Float64Array.from([
  ...[1 / 3, 1 / 3, 1 / 3, 9 / 40],
  ...[-1, 1].flatMap((sign) => orbit((6 + sign * Math.sqrt(15)) / 21, (155 + sign * Math.sqrt(15)) / 1200)),
]);

/** Gauss points on a collapsed square. Graded ones crowd towards the sides, where potentials behave like r log r. */
export function productRule(count: number, isGraded: boolean): TriangleRule {
  const { nodes, weights } = gauss(count);
  const line = nodes.map((z, i) => (isGraded ? [z * z * (3 - 2 * z), 6 * z * (1 - z) * weights[i]] : [z, weights[i]]));
  return Float64Array.from(
    line.flatMap(([s, v]) => line.flatMap(([t, w]) => [1 - s, s * (1 - t), s * t, 2 * s * v * w])),
  );
}

export class Triangle {
  readonly area: number;
  readonly normal: Vector;
  readonly centroid: Vector;
  readonly diameter: number;
  /** Side i lies opposite corner i. */
  readonly sides: Vector[];
  readonly lengths: number[];
  /** The corners, and then each side's outward normal within the plane. */
  private readonly frame: Float64Array;

  /** The corners run counter-clockwise about the normal. */
  constructor(readonly corners: readonly Vector[]) {
    this.sides = [0, 1, 2].map((i) => minus(corners[(i + 2) % 3], corners[(i + 1) % 3]));
    this.lengths = this.sides.map(norm);
    const twice = cross(this.sides[0], this.sides[1]);
    this.area = norm(twice) / 2;
    this.normal = scaled(twice, 0.5 / this.area);
    this.centroid = byAxis((axis) => (corners[0][axis] + corners[1][axis] + corners[2][axis]) / 3);
    this.diameter = Math.max(...this.lengths);
    const outward = this.sides.flatMap((side, i) => cross(side, this.normal).map((part) => part / this.lengths[i]));
    this.frame = Float64Array.from([...corners.flat(), ...outward]);
  }

  /** The points of a rule: x, y and z for each. */
  place(rule: TriangleRule, out = new Float64Array((3 * rule.length) / 4)): Float64Array {
    const { frame } = this;
    for (let from = 0, to = 0; from < rule.length; from += 4) {
      for (let axis = 0; axis < 3; axis++)
        out[to++] = rule[from] * frame[axis] + rule[from + 1] * frame[3 + axis] + rule[from + 2] * frame[6 + axis];
    }
    return out;
  }

  /** Cut through the middle of the longest side. */
  get halves(): Triangle[] {
    const i = this.lengths.indexOf(this.diameter);
    const [a, b, c] = [0, 1, 2].map((step) => this.corners[(i + step) % 3]);
    const middle = byAxis((axis) => (b[axis] + c[axis]) / 2);
    return [new Triangle([a, b, middle]), new Triangle([a, middle, c])];
  }

  /** How far a point lies in front of the plane. */
  heightOf(x: number, y: number, z: number): number {
    const { frame, normal } = this;
    return (x - frame[0]) * normal[0] + (y - frame[1]) * normal[1] + (z - frame[2]) * normal[2];
  }

  /** Adds weight times the double layer potential of each hat function, and then the single layer potential of 1. */
  addPotentials(x: number, y: number, z: number, weight: number, out: Float64Array): void {
    const { frame: f, lengths, area } = this;
    const height = this.heightOf(x, y, z);
    for (let i = 0; i < 3; i++) {
      const dx = f[3 * i] - x;
      const dy = f[3 * i + 1] - y;
      const dz = f[3 * i + 2] - z;
      const side = (i + 2) % 3;
      radii[i] = Math.sqrt(dx * dx + dy * dy + dz * dz);
      clearances[side] = dx * f[9 + 3 * side] + dy * f[10 + 3 * side] + dz * f[11 + 3 * side];
    }
    let below = radii[0] * radii[1] * radii[2];
    let single = 0;
    let mx = 0;
    let my = 0;
    let mz = 0;
    for (let i = 0; i < 3; i++) {
      const a = radii[(i + 1) % 3];
      const b = radii[(i + 2) % 3];
      const l = lengths[i];
      below += (radii[i] * (a * a + b * b - l * l)) / 2;
      // ∫ 1/r along the side. On the side itself its factors vanish.
      const line = Math.log((a + b + l) / Math.max(a + b - l, 1e-17 * l));
      single += clearances[i] * line;
      mx += line * f[9 + 3 * i];
      my += line * f[10 + 3 * i];
      mz += line * f[11 + 3 * i];
    }
    const solidAngle = 2 * Math.atan2(2 * area * height, below);
    const scale = weight / (4 * Math.PI);
    for (let i = 0; i < 3; i++) {
      const moment = mx * f[9 + 3 * i] + my * f[10 + 3 * i] + mz * f[11 + 3 * i];
      out[i] += (scale * lengths[i] * (clearances[i] * solidAngle + height * moment)) / (2 * area);
    }
    out[3] += scale * (single - height * solidAngle);
  }
}

const radii = new Float64Array(3);
const clearances = new Float64Array(3);
