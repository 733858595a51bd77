// Vectors and planar polygons in space. A loop is a list of indices into x0, y0, z0, x1, ...
export type Vector = [x: number, y: number, z: number];
export type Loop = ArrayLike<number>;

export interface Bounds {
  low: Vector;
  high: Vector;
}

export const AXES = [0, 1, 2] as const;

export const byAxis = (of: (axis: number) => number): Vector => [of(0), of(1), of(2)];
export const vectorAt = (points: ArrayLike<number>, i: number): Vector => [
  points[3 * i],
  points[3 * i + 1],
  points[3 * i + 2],
];
export const minus = (a: Vector, b: Vector): Vector => [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
export const scaled = (a: Vector, factor: number): Vector => [factor * a[0], factor * a[1], factor * a[2]];
export const plus = (a: Vector, b: Vector, factor = 1): Vector => [
  a[0] + factor * b[0],
  a[1] + factor * b[1],
  a[2] + factor * b[2],
];
export const dot = (a: Vector, b: Vector): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
export const cross = (a: Vector, b: Vector): Vector => [
  a[1] * b[2] - a[2] * b[1],
  a[2] * b[0] - a[0] * b[2],
  a[0] * b[1] - a[1] * b[0],
];
export const norm = (a: Vector): number => Math.sqrt(dot(a, a));
export const unit = (a: Vector): Vector => scaled(a, 1 / norm(a));

export function distance(points: ArrayLike<number>, a: number, b: number): number {
  const x = points[3 * a] - points[3 * b];
  const y = points[3 * a + 1] - points[3 * b + 1];
  const z = points[3 * a + 2] - points[3 * b + 2];
  return Math.sqrt(x * x + y * y + z * z);
}

/** The axis that a direction is nearest to. Ties go to the first, in spite of rounding. */
export function mainAxis(direction: Vector): number {
  const [x, y, z] = direction.map(Math.abs);
  return x >= 0.999 * Math.max(y, z) ? 0 : y >= 0.999 * z ? 1 : 2;
}

export function boundsOf(points: ArrayLike<number>): Bounds {
  const [low, high] = [byAxis(() => Infinity), byAxis(() => -Infinity)];
  for (let i = 0; i < points.length; i++) {
    low[i % 3] = Math.min(low[i % 3], points[i]);
    high[i % 3] = Math.max(high[i % 3], points[i]);
  }
  return { low, high };
}

export const longestSide = ({ low, high }: Bounds): number => Math.max(...minus(high, low));

export function meanOf(points: ArrayLike<number>, vertices: Loop): Vector {
  const sum: Vector = [0, 0, 0];
  for (let i = 0; i < vertices.length; i++)
    for (let axis = 0; axis < 3; axis++) sum[axis] += points[3 * vertices[i] + axis];
  return scaled(sum, 1 / vertices.length);
}

export function diameterOf(points: ArrayLike<number>, vertices: Loop): number {
  let largest = 0;
  for (let i = 1; i < vertices.length; i++)
    for (let j = 0; j < i; j++) largest = Math.max(largest, distance(points, vertices[i], vertices[j]));
  return largest;
}

/** The normal about which the loop runs counter-clockwise, as long as the loop's area. */
export function areaVector(points: ArrayLike<number>, loop: Loop): Vector {
  const origin = vectorAt(points, loop[0]);
  let sum: Vector = [0, 0, 0];
  let previous = minus(vectorAt(points, loop[1]), origin);
  for (let i = 2; i < loop.length; i++) {
    const next = minus(vectorAt(points, loop[i]), origin);
    sum = plus(sum, cross(previous, next), 0.5);
    previous = next;
  }
  return sum;
}

/** The signed volume of the cone from the apex over a loop. */
export const coneVolume = (points: ArrayLike<number>, loop: Loop, apex: Vector): number =>
  dot(areaVector(points, loop), minus(meanOf(points, loop), apex)) / 3;

export function enclosedVolume(points: ArrayLike<number>, loops: readonly Loop[]): number {
  const apex = vectorAt(points, loops[0][0]);
  return loops.reduce((sum, loop) => sum + coneVolume(points, loop, apex), 0);
}

export function centroidOf(points: ArrayLike<number>, loops: readonly Loop[]): Vector {
  const apex = vectorAt(points, loops[0][0]);
  let moment: Vector = [0, 0, 0];
  let volume = 0;
  for (const loop of loops) {
    const a = minus(vectorAt(points, loop[0]), apex);
    for (let i = 2; i < loop.length; i++) {
      const b = minus(vectorAt(points, loop[i - 1]), apex);
      const c = minus(vectorAt(points, loop[i]), apex);
      const part = dot(a, cross(b, c));
      moment = plus(moment, plus(plus(a, b), c), part / 4);
      volume += part;
    }
  }
  return plus(apex, moment, 1 / volume);
}

/** Two unit vectors that make a right-handed frame with the normal. */
export function tangentsOf(normal: Vector): [Vector, Vector] {
  const first = unit(
    cross(
      byAxis((axis) => Number(axis === (mainAxis(normal) + 1) % 3)),
      normal,
    ),
  );
  return [first, unit(cross(normal, first))];
}

/** The loop as a counter-clockwise polygon in its own plane. */
export function flatten(points: ArrayLike<number>, loop: Loop, normal = areaVector(points, loop)): number[] {
  const [u, v] = tangentsOf(normal);
  const origin = vectorAt(points, loop[0]);
  const polygon: number[] = [];
  for (let i = 0; i < loop.length; i++) {
    const offset = minus(vectorAt(points, loop[i]), origin);
    polygon.push(dot(offset, u), dot(offset, v));
  }
  return polygon;
}
