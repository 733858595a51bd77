// Plane geometry. A polygon lists x0, y0, x1, y1, ... and is closed implicitly.
export type Polygon = ArrayLike<number>;
export type Point = [x: number, y: number];
export type Box = [left: number, bottom: number, right: number, top: number];

export const length = (dx: number, dy: number): number => Math.sqrt(dx * dx + dy * dy);

/** Twice the signed area of the triangle a, b, c: positive if it turns left. */
export const turn = (ax: number, ay: number, bx: number, by: number, cx: number, cy: number): number =>
  (bx - ax) * (cy - ay) - (by - ay) * (cx - ax);

/** The polygon through some of the points. */
export function gather(points: ArrayLike<number>, vertices: ArrayLike<number>): number[] {
  const polygon: number[] = [];
  for (let i = 0; i < vertices.length; i++) polygon.push(points[2 * vertices[i]], points[2 * vertices[i] + 1]);
  return polygon;
}

export const pointAt = (points: ArrayLike<number>, index: number): Point => [points[2 * index], points[2 * index + 1]];

export const distanceBetween = (points: ArrayLike<number>, a: number, b: number): number =>
  length(points[2 * a] - points[2 * b], points[2 * a + 1] - points[2 * b + 1]);

export function signedArea(p: Polygon): number {
  let twice = 0;
  for (let i = 2; i + 2 < p.length; i += 2) twice += turn(p[0], p[1], p[i], p[i + 1], p[i + 2], p[i + 3]);
  return twice / 2;
}

export function centroid(p: Polygon): Point {
  let total = 0;
  let x = 0;
  let y = 0;
  for (let i = 2; i + 2 < p.length; i += 2) {
    const weight = turn(p[0], p[1], p[i], p[i + 1], p[i + 2], p[i + 3]);
    total += weight;
    x += weight * (p[i] - p[0] + (p[i + 2] - p[0]));
    y += weight * (p[i + 1] - p[1] + (p[i + 3] - p[1]));
  }
  return [p[0] + x / (3 * total), p[1] + y / (3 * total)];
}

export function diameter(p: Polygon): number {
  let squared = 0;
  for (let i = 0; i < p.length; i += 2) {
    for (let j = 0; j < i; j += 2) {
      const dx = p[i] - p[j];
      const dy = p[i + 1] - p[j + 1];
      if (dx * dx + dy * dy > squared) squared = dx * dx + dy * dy;
    }
  }
  return Math.sqrt(squared);
}

export function boundingBox(p: Polygon): Box {
  const box: Box = [Infinity, Infinity, -Infinity, -Infinity];
  for (let i = 0; i < p.length; i += 2) {
    if (p[i] < box[0]) box[0] = p[i];
    if (p[i] > box[2]) box[2] = p[i];
    if (p[i + 1] < box[1]) box[1] = p[i + 1];
    if (p[i + 1] > box[3]) box[3] = p[i + 1];
  }
  return box;
}

export const boxSize = ([left, bottom, right, top]: Box): number => Math.max(right - left, top - bottom);

export const inflate = ([left, bottom, right, top]: Box, margin: number): Box => [
  left - margin,
  bottom - margin,
  right + margin,
  top + margin,
];

/** +1 or −1 if the segment from a to b crosses the ray to the right of (x, y) upwards or downwards, otherwise 0. */
export function rayCrossing(x: number, y: number, ax: number, ay: number, bx: number, by: number): number {
  if (ay <= y === by <= y) return 0;
  const upwards = by > ay ? 1 : -1;
  return upwards * turn(ax, ay, bx, by, x, y) > 0 ? upwards : 0;
}

export function contains(p: Polygon, x: number, y: number): boolean {
  let winding = 0;
  for (let i = 0, j = p.length - 2; i < p.length; j = i, i += 2)
    winding += rayCrossing(x, y, p[j], p[j + 1], p[i], p[i + 1]);
  return winding !== 0;
}

/** How far along the segment from a to b its nearest point to (x, y) lies, from 0 to 1. */
export function footOnSegment(x: number, y: number, ax: number, ay: number, bx: number, by: number): number {
  const t = ((x - ax) * (bx - ax) + (y - ay) * (by - ay)) / ((bx - ax) ** 2 + (by - ay) ** 2);
  return t > 0 ? Math.min(1, t) : 0;
}

export function nearestOnSegment(x: number, y: number, ax: number, ay: number, bx: number, by: number): Point {
  const t = footOnSegment(x, y, ax, ay, bx, by);
  return t === 1 ? [bx, by] : [ax + t * (bx - ax), ay + t * (by - ay)];
}

export function distanceToSegment(x: number, y: number, ax: number, ay: number, bx: number, by: number): number {
  const t = footOnSegment(x, y, ax, ay, bx, by);
  return length(ax - x + t * (bx - ax), ay - y + t * (by - ay));
}

export type Segment = [ax: number, ay: number, bx: number, by: number];

/** Where two segments cross, if each has its ends on opposite sides of the other by more than the tolerance. */
export function crossing([ax, ay, bx, by]: Segment, [cx, cy, dx, dy]: Segment, tolerance = 0): Point | undefined {
  const straddles = (p: number, q: number, reach: number): boolean => Math.min(p, q) < -reach && Math.max(p, q) > reach;
  const a = turn(cx, cy, dx, dy, ax, ay);
  const b = turn(cx, cy, dx, dy, bx, by);
  if (!straddles(a, b, tolerance * length(dx - cx, dy - cy))) return undefined;
  if (!straddles(turn(ax, ay, bx, by, cx, cy), turn(ax, ay, bx, by, dx, dy), tolerance * length(bx - ax, by - ay)))
    return undefined;
  const t = a / (a - b);
  return [ax + t * (bx - ax), ay + t * (by - ay)];
}

export function sideOf(p: Polygon, i: number): Segment {
  const next = (2 * i + 2) % p.length;
  return [p[2 * i], p[2 * i + 1], p[next], p[next + 1]];
}

/**
 * A point where the polygon crosses itself, or comes within `margin` times its size of doing so. Sides shorter than a
 * few times that count as points, since real meshes have edges of rounding size.
 */
export function selfContact(polygon: Polygon, margin = 1e-12): Point | undefined {
  const reach = margin * boxSize(boundingBox(polygon));
  const p: number[] = [];
  for (let i = 0; i < polygon.length / 2; i++) {
    const [ax, ay, bx, by] = sideOf(polygon, i);
    if (length(bx - ax, by - ay) > 30 * reach) p.push(ax, ay);
  }
  const n = p.length / 2;
  if (n < 3) return pointAt(polygon, 0);
  const sides = Array.from({ length: n }, (_, i) => sideOf(p, i));
  for (let i = 0; i < n; i++) {
    const [ax, ay, bx, by] = sides[i];
    for (let j = 0; j < n; j++) {
      if (j === i || j === (i + 1) % n) continue;
      if (distanceToSegment(p[2 * j], p[2 * j + 1], ax, ay, bx, by) <= reach) return pointAt(p, j);
      const point = j > i && (j + 1) % n !== i ? crossing(sides[i], sides[j]) : undefined;
      if (point) return point;
    }
  }
  return undefined;
}

/** Whether the polygon winds once, counter-clockwise, about a point that sees all its sides. */
export function isStarAbout(p: Polygon, x: number, y: number, leastTurn = 0): boolean {
  let winding = 0;
  for (let i = 0, j = p.length - 2; i < p.length; j = i, i += 2) {
    if (!(turn(x, y, p[j], p[j + 1], p[i], p[i + 1]) > leastTurn)) return false;
    if (p[j + 1] <= y && p[i + 1] > y) winding++;
  }
  return winding === 1;
}

/** Whether a polygon can be a cell: simple, counter-clockwise, and not flat within the margin. */
export function isSound(p: Polygon, margin = 1e-12): boolean {
  const least = margin * boxSize(boundingBox(p)) ** 2;
  if (!(signedArea(p) > least)) return false;
  const [x, y] = centroid(p);
  // A wide margin passes over short sides, which must not cross either.
  return isStarAbout(p, x, y, least) || !(selfContact(p, margin) || (margin > 1e-12 && selfContact(p)));
}

/** The sine of the angle by which the polygon turns left at a vertex; NaN next to a side of no length. */
export function bendAt(p: Polygon, i: number): number {
  const before = (2 * i + p.length - 2) % p.length;
  const after = (2 * i + 2) % p.length;
  const x = p[2 * i];
  const y = p[2 * i + 1];
  const lengths = length(x - p[before], y - p[before + 1]) * length(p[after] - x, p[after + 1] - y);
  return turn(p[before], p[before + 1], x, y, p[after], p[after + 1]) / lengths;
}

/** A bend below this is a straight angle, as at a hanging node. */
export const STRAIGHT = 1e-7;

export function isConvex(p: Polygon): boolean {
  for (let i = 0, j = p.length - 2, k = p.length - 4; i < p.length; k = j, j = i, i += 2) {
    if (turn(p[k], p[k + 1], p[j], p[j + 1], p[i], p[i + 1]) < 0 && bendAt(p, j / 2) < -STRAIGHT) return false;
  }
  return true;
}

/** The part of the subject that lies to the left of every side of the window (Sutherland and Hodgman). */
export function clipToSides(subject: Polygon, window: Polygon): number[] {
  let result = Array.from(subject);
  const shortest = 1e-10 * boxSize(boundingBox(window));
  for (let side = 0; side < window.length / 2; side++) {
    const [ax, ay, bx, by] = sideOf(window, side);
    if (length(bx - ax, by - ay) < shortest) continue;
    const p = result;
    result = [];
    for (let i = 0, j = p.length - 2; i < p.length; j = i, i += 2) {
      const from = turn(ax, ay, bx, by, p[j], p[j + 1]);
      const to = turn(ax, ay, bx, by, p[i], p[i + 1]);
      const t = from / (from - to);
      if (from < 0 !== to < 0) result.push(p[j] + t * (p[i] - p[j]), p[j + 1] + t * (p[i + 1] - p[j + 1]));
      if (to >= 0) result.push(p[i], p[i + 1]);
    }
  }
  return result;
}

/** The points from which the whole polygon can be seen. It has no area unless the polygon is star-shaped. */
export function kernel(p: Polygon): number[] {
  const [left, bottom, right, top] = boundingBox(p);
  return clipToSides([left, bottom, right, bottom, right, top, left, top], p);
}

export interface Circle {
  x: number;
  y: number;
  radius: number;
}

export function ontoCircle({ x: cx, y: cy, radius }: Circle, x: number, y: number): Point {
  const scale = radius / length(x - cx, y - cy);
  return [cx + scale * (x - cx), cy + scale * (y - cy)];
}

/** The signed angle from a to b as seen from the circle's centre. */
export const angleOn = ({ x, y }: Circle, [ax, ay, bx, by]: Segment): number =>
  Math.atan2(turn(x, y, ax, ay, bx, by), (ax - x) * (bx - x) + (ay - y) * (by - y));

/** Zero inside. */
export function distanceToPolygon(p: Polygon, x: number, y: number): number {
  if (contains(p, x, y)) return 0;
  return Math.min(...Array.from({ length: p.length / 2 }, (_, i) => distanceToSegment(x, y, ...sideOf(p, i))));
}
