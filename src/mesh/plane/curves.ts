// Sides that are straight or arcs of an ellipse, and where they meet.
import {
  type Box,
  boundingBox,
  type Circle,
  crossing,
  footOnSegment,
  length,
  type Point,
  type Segment,
  turn,
} from "./geometry";

/** Its half axes a and b lie along x and y. */
export interface Ellipse {
  x: number;
  y: number;
  a: number;
  b: number;
}

/** Straight, or an arc of less than half its ellipse. */
export interface Side {
  from: Point;
  to: Point;
  ellipse?: Ellipse;
}

/** How meshes and corners hold a curve. Circles stand apart, since cells can follow them. */
export interface Curved {
  curve?: Circle;
  ellipse?: Ellipse;
}

export const ellipseOf = ({ curve, ellipse }: Curved = {}): Ellipse | undefined =>
  curve ? { x: curve.x, y: curve.y, a: curve.radius, b: curve.radius } : ellipse;

export function curvedAs(ellipse?: Ellipse): Curved {
  if (!ellipse) return {};
  return ellipse.a === ellipse.b ? { curve: { x: ellipse.x, y: ellipse.y, radius: ellipse.a } } : { ellipse };
}

export const apart = (p: Point, q: Point): number => length(p[0] - q[0], p[1] - q[1]);
export const chordOf = ({ from, to }: Side): Segment => [...from, ...to];
/** It holds an arc that stays in one quadrant. */
export const boxOf = (side: Side): Box => boundingBox(chordOf(side));

const onUnitCircle = ({ x, y, a, b }: Ellipse, p: Point): Point => [(p[0] - x) / a, (p[1] - y) / b];

export function ontoEllipse(ellipse: Ellipse, point: Point): Point {
  const scale = 1 / length(...onUnitCircle(ellipse, point));
  return [ellipse.x + scale * (point[0] - ellipse.x), ellipse.y + scale * (point[1] - ellipse.y)];
}

/** The distance of a point near the ellipse, negative inside. */
export function gapTo(ellipse: Ellipse, point: Point): number {
  const [u, v] = onUnitCircle(ellipse, point);
  const level = length(u, v);
  return level < 0.5
    ? (level - 1) * Math.min(ellipse.a, ellipse.b)
    : ((level - 1) * level) / length(u / ellipse.a, v / ellipse.b);
}

/** The signed angle of an arc, on the circle of which its ellipse is the image. */
export function sweepOf({ from, to, ellipse }: Side): number {
  if (!ellipse) return 0;
  const [[ux, uy], [vx, vy]] = [onUnitCircle(ellipse, from), onUnitCircle(ellipse, to)];
  return Math.atan2(ux * vy - uy * vx, ux * vx + uy * vy);
}

/** The point a share t of the way along a side. */
export function pointAlong(side: Side, t: number): Point {
  const { from, to, ellipse } = side;
  if (t === 0 || t === 1) return t === 0 ? from : to;
  if (!ellipse) return [from[0] + t * (to[0] - from[0]), from[1] + t * (to[1] - from[1])];
  const [u, v] = onUnitCircle(ellipse, from);
  const angle = Math.atan2(v, u) + t * sweepOf(side);
  return [ellipse.x + ellipse.a * Math.cos(angle), ellipse.y + ellipse.b * Math.sin(angle)];
}

/** The inverse of `pointAlong`, from 0 to 1. */
export const shareAlong = (side: Side, point: Point): number =>
  side.ellipse
    ? Math.min(1, Math.max(0, sweepOf({ ...side, to: point }) / sweepOf(side) || 0))
    : footOnSegment(...point, ...chordOf(side));

/** A point of the side near the given one: the nearest, unless the side is part of a true ellipse. */
export const footOn = (side: Side, point: Point): Point => pointAlong(side, shareAlong(side, point));

/** The side in pieces between those of the points that lie on it. */
export function splitAt<S extends Side>(side: S, points: readonly Point[], tolerance: number): S[] {
  const isOn = (point: Point): boolean => {
    if (!side.ellipse) return apart(point, footOn(side, point)) <= tolerance;
    const share = shareAlong(side, point);
    return share > 0 && share < 1 && Math.abs(gapTo(side.ellipse, point)) <= tolerance;
  };
  const stops = [side.from];
  for (const point of points.filter(isOn).sort((p, q) => shareAlong(side, p) - shareAlong(side, q)))
    if (apart(point, stops[stops.length - 1]) > tolerance && apart(point, side.to) > tolerance) stops.push(point);
  return stops.map((from, i) => ({ ...side, from, to: stops[i + 1] ?? side.to }));
}

export const inEqualPieces = <S extends Side>(side: S, count: number): S[] =>
  Array.from({ length: count }, (_, k) => ({
    ...side,
    from: pointAlong(side, k / count),
    to: pointAlong(side, (k + 1) / count),
  }));

/** Counter-clockwise from the right. */
export const extremesOf = ({ x, y, a, b }: Ellipse): Point[] => [
  [x + a, y],
  [x, y + b],
  [x - a, y],
  [x, y - b],
];

/** Where a segment crosses or touches an ellipse. */
export function segmentMeets(segment: Side, ellipse: Ellipse, tolerance: number): Point[] {
  const [[px, py], [qx, qy]] = [onUnitCircle(ellipse, segment.from), onUnitCircle(ellipse, segment.to)];
  const size = length(qx - px, qy - py);
  const middle = -(px * (qx - px) + py * (qy - py)) / size ** 2;
  const height = Math.abs(px * qy - py * qx) / size;
  const span = apart(segment.from, segment.to);
  const depth = ((1 - height) * size * ellipse.a * ellipse.b) / span;
  if (!(depth >= -tolerance)) return [];
  const half = Math.sqrt(1 - height * height) / size;
  return (depth <= tolerance ? [middle] : [middle - half, middle + half])
    .filter((t) => t * span > -tolerance && (t - 1) * span < tolerance)
    .map((t) => pointAlong(segment, t));
}

/** Where a test that differs at the two ends changes. */
export function bisect(low: number, high: number, test: (t: number) => boolean): number {
  const atLow = test(low);
  let [from, to] = [low, high];
  for (let step = 0; step < 54; step++) {
    const middle = (from + to) / 2;
    if (test(middle) === atLow) from = middle;
    else to = middle;
  }
  return to;
}

/** Between the places where an arc turns towards or away from the other ellipse, it crosses it at most once. */
function arcMeets(arc: Side, own: Ellipse, other: Ellipse, tolerance: number): Point[] {
  const isLeaving = (t: number): boolean => {
    const point = pointAlong(arc, t);
    const [[u, v], [p, q]] = [onUnitCircle(own, point), onUnitCircle(other, point)];
    return (q * u * own.b) / other.b > (p * v * own.a) / other.a;
  };
  const gap = (t: number): number => gapTo(other, pointAlong(arc, t));
  const samples = 32;
  const turns = [0];
  for (let k = 0; k < samples; k++)
    if (isLeaving(k / samples) !== isLeaving((k + 1) / samples))
      turns.push(bisect(k / samples, (k + 1) / samples, isLeaving));
  turns.push(1);
  const signs = turns.map((t) => (Math.abs(gap(t)) <= tolerance ? 0 : Math.sign(gap(t))));
  return turns.slice(1).flatMap((t, i) => {
    if (signs[i] * signs[i + 1] < 0)
      return [
        pointAlong(
          arc,
          bisect(turns[i], t, (s) => gap(s) > 0),
        ),
      ];
    return signs[i + 1] === 0 && signs[i] !== 0 && signs[i + 2] ? [pointAlong(arc, t)] : [];
  });
}

/** The points inside two sides at which they cross or touch. A few more on the rest of their ellipses may come too. */
export function meetings(p: Side, q: Side, tolerance: number): Point[] {
  if (p.ellipse && q.ellipse) return arcMeets(p, p.ellipse, q.ellipse, tolerance);
  if (p.ellipse) return segmentMeets(q, p.ellipse, tolerance);
  if (q.ellipse) return segmentMeets(p, q.ellipse, tolerance);
  const point = crossing(chordOf(p), chordOf(q), tolerance);
  return point ? [point] : [];
}

/** Whether a point other than its ends lies between an arc and its chord, or on that chord. */
export function isUnderArc(arc: Side, point: Point, tolerance: number): boolean {
  const { from, to, ellipse } = arc;
  if (!ellipse || Math.min(apart(point, from), apart(point, to)) <= tolerance) return false;
  const beyond = -Math.sign(sweepOf(arc)) * turn(...from, ...to, ...point);
  return beyond >= -tolerance * apart(from, to) && gapTo(ellipse, point) < -tolerance;
}

/** The area that a side adds to a loop about the origin. */
export function areaUnder(side: Side): number {
  const sweep = sweepOf(side);
  const { a = 0, b = 0 } = side.ellipse ?? {};
  return (turn(0, 0, ...side.from, ...side.to) + a * b * (sweep - Math.sin(sweep))) / 2;
}

/** How far to the right of a point a side within one quadrant passes, if it passes that height. */
export function reachTo({ from, to, ellipse }: Side, [x, y]: Point): number | undefined {
  if (from[1] <= y === to[1] <= y) return undefined;
  if (!ellipse) return from[0] + ((y - from[1]) * (to[0] - from[0])) / (to[1] - from[1]) - x;
  const half = ellipse.a * Math.sqrt(Math.max(0, 1 - ((y - ellipse.y) / ellipse.b) ** 2));
  return ellipse.x + Math.sign(from[0] + to[0] - 2 * ellipse.x) * half - x;
}
