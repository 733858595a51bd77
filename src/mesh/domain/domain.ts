import { formatPoint, InputError } from "../../base/errors";
import { sideName } from "../plane/boundary";
import { type Curved, chordOf, inEqualPieces, sweepOf } from "../plane/curves";
import type { Cut } from "../plane/edit/cut";
import {
  angleOn,
  boundingBox,
  boxSize,
  type Circle,
  contains,
  crossing,
  distanceToSegment,
  inflate,
  length,
  type Point,
  type Segment,
  sideOf,
  signedArea,
} from "../plane/geometry";
import { Outline } from "../spatial";
import type { Border } from "./borders";

export const MAX_OUTLINE_POINTS = 20_000;

/** A corner, with the side that leaves it: straight, or an arc of less than half a circle. */
export interface Corner extends Curved {
  at: Point;
  part: string;
}

export interface Domain {
  /** Outer loops run counter-clockwise and holes clockwise. */
  loops: Corner[][];
  /** The length that holds n cells in a mesh of size n. */
  unit: number;
  /** A cut of no width, from the outline to a tip inside. Its sides are the part "slit". */
  slit?: Segment;
  /** Of a domain of shapes: its sides, slits and interfaces, along which every tiling is cut. */
  borders?: readonly Border[];
  /** A map from the unit square, through which grids are laid in place of being clipped. */
  fromSquare?: (s: number, t: number) => Point;
}

/** A loop of straight sides. Sides with no name given are named after the way they face. */
export const polygonLoop = (polygon: readonly number[], parts: readonly (string | undefined)[] = []): Corner[] =>
  Array.from({ length: polygon.length / 2 }, (_, i) => ({
    at: [polygon[2 * i], polygon[2 * i + 1]],
    part: parts[i] ?? sideName(sideOf(polygon, i)),
  }));

export const rectangleLoop = (left: number, bottom: number, right: number, top: number): Corner[] =>
  polygonLoop([left, bottom, right, bottom, right, top, left, top]);

export const rectangle = (
  left: number,
  bottom: number,
  right: number,
  top: number,
  unit = Math.min(right - left, top - bottom),
): Domain => ({
  loops: [rectangleLoop(left, bottom, right, top)],
  unit,
});

/** A circle in four arcs named right, top, left and bottom. */
export function circleLoop(curve: Circle): Corner[] {
  const d = curve.radius * Math.SQRT1_2;
  const { x, y } = curve;
  return rectangleLoop(x - d, y - d, x + d, y + d).map((corner) => ({ ...corner, curve }));
}

/** The same loop run backwards, as a hole with one name. */
export const asHole = (loop: readonly Corner[], part = "hole"): Corner[] =>
  loop.map(({ at }, i) => ({ at, part, curve: loop.at(i - 1)?.curve, ellipse: loop.at(i - 1)?.ellipse })).reverse();

/** A loop as straight segments. Arcs are divided into steps no longer than `step` and no wider than 11°. */
export function segmentsOf(loop: readonly Corner[], step: number): Required<Cut>[] {
  return loop.flatMap(({ at, part, curve, ellipse }, i): Required<Cut>[] => {
    const end = loop[(i + 1) % loop.length].at;
    if (ellipse) {
      const arc = { from: at, to: end, ellipse };
      const count = Math.ceil(Math.abs(sweepOf(arc)) * Math.max(5.1, ellipse.a / step, ellipse.b / step));
      return inEqualPieces(arc, count).map((piece) => ({ segment: chordOf(piece), tag: { part, ellipse } }));
    }
    const tag = { part, curve };
    if (!curve) return [{ segment: [...at, ...end] as Segment, tag }];
    const angle = angleOn(curve, [...at, ...end]);
    const count = Math.ceil(Math.abs(angle) * Math.max(5.1, curve.radius / step));
    const start = Math.atan2(at[1] - curve.y, at[0] - curve.x);
    const point = (k: number): Point => {
      if (k === 0 || k === count) return k === 0 ? at : end;
      const direction = start + (angle * k) / count;
      return [curve.x + curve.radius * Math.cos(direction), curve.y + curve.radius * Math.sin(direction)];
    };
    return Array.from({ length: count }, (_, k) => ({ segment: [...point(k), ...point(k + 1)] as Segment, tag }));
  });
}

/** Each loop as a polygon, with its arcs in steps of at most 11°. */
export const polygonsOf = ({ loops }: Domain): number[][] =>
  loops.map((loop) => segmentsOf(loop, Infinity).flatMap(({ segment }) => segment.slice(0, 2)));

/** The domain inside drawn outlines, in any direction and order. An outline inside another is a hole. */
export function domainFromOutlines(drawn: readonly (readonly number[])[]): Domain {
  const total = drawn.reduce((count, outline) => count + outline.length / 2, 0);
  if (total > MAX_OUTLINE_POINTS)
    throw new InputError(`The outlines have ${total} points, and the limit is ${MAX_OUTLINE_POINTS}.`);
  const unit = boxSize(boundingBox(drawn.flat()));
  const outlines = drawn.map((outline) => withoutRepeats(outline, 1e-7 * unit));
  if (outlines.length === 0 || outlines.some((outline) => outline.length < 6))
    throw new InputError("An outline needs at least three different points.");
  refuseContacts(outlines, 1e-8 * unit);
  const loops = outlines.map((outline) => {
    const isHole =
      outlines.filter((other) => other !== outline && contains(other, outline[0], outline[1])).length % 2 === 1;
    const loop = polygonLoop(
      signedArea(outline) > 0 ? outline : outline.map((_, i) => outline[outline.length - 2 - i + 2 * (i % 2)]),
    );
    return isHole ? asHole(loop) : loop;
  });
  return { loops, unit };
}

/** A domain that comes from outside, if it is sound. Equal circles become one object, by which families know an arc's circle. */
export function checkedDomain(domain: Domain): Domain {
  const circles = new Map<string, Circle>();
  const shared = (curve: Circle, ends: Point[]): Circle => {
    const { x, y, radius } = curve;
    const stray = ends.find((end) => Math.abs(length(end[0] - x, end[1] - y) - radius) > 1e-6 * radius);
    if (stray) throw new InputError(`The corner at ${formatPoint(...stray)} is not on the circle of its arc.`);
    const key = `${x} ${y} ${radius}`;
    if (!circles.has(key)) circles.set(key, { x, y, radius });
    return circles.get(key) as Circle;
  };
  const loops = domain.loops.map((loop) =>
    loop.map(({ at, part, curve }, i) => ({
      at,
      part,
      ...(curve && { curve: shared(curve, [at, loop[(i + 1) % loop.length].at]) }),
    })),
  );
  const polygons = polygonsOf({ ...domain, loops });
  const nested = polygonsOf(domainFromOutlines(polygons));
  for (const [i, polygon] of polygons.entries()) {
    const place = formatPoint(...loops[i][0].at);
    if (polygon.length !== nested[i].length) throw new InputError(`The loop through ${place} has a corner twice.`);
    if (signedArea(polygon) * signedArea(nested[i]) < 0)
      throw new InputError(`The loop through ${place} must run the other way, with the domain on its left.`);
  }
  if (domain.slit) checkSlit(domain.slit, polygons);
  return { ...domain, loops };
}

function checkSlit(slit: Segment, polygons: number[][]): void {
  const tolerance = 1e-8 * boxSize(boundingBox(polygons.flat()));
  const sides = polygons.flatMap((polygon) => Array.from({ length: polygon.length / 2 }, (_, i) => sideOf(polygon, i)));
  const others = sides.filter((side) => distanceToSegment(slit[0], slit[1], ...side) > tolerance);
  const isTipInside = polygons.filter((polygon) => contains(polygon, slit[2], slit[3])).length % 2 === 1;
  const touches = (side: Segment): boolean =>
    !!crossing(side, slit, tolerance) || distanceToSegment(side[0], side[1], ...slit) <= tolerance;
  if (others.length < sides.length && isTipInside && !others.some(touches)) return;
  throw new InputError("The slit must run from the boundary to a tip inside, and no hole may touch it.", {
    outlines: [slit],
  });
}

function withoutRepeats(outline: readonly number[], tolerance: number): number[] {
  const kept: number[] = [];
  for (let i = 0; i < outline.length / 2; i++) {
    const [ax, ay, bx, by] = sideOf(outline, i);
    if (length(bx - ax, by - ay) > tolerance) kept.push(ax, ay);
  }
  return kept;
}

function refuseContacts(outlines: number[][], tolerance: number): void {
  const sides = outlines.flatMap((outline) => Array.from({ length: outline.length / 2 }, (_, i) => ({ outline, i })));
  const index = new Outline(sides.map(({ outline, i }) => sideOf(outline, i)));
  for (const [a, segment] of index.segments.entries()) {
    const start: Point = [segment[0], segment[1]];
    for (const b of index.near(inflate(boundingBox(segment), tolerance))) {
      const sameOutline = sides[a].outline === sides[b].outline;
      const endsHere = sameOutline && (sides[b].i + 1) % (sides[b].outline.length / 2) === sides[a].i;
      if (a === b || endsHere) continue;
      const point =
        distanceToSegment(...start, ...index.segments[b]) <= tolerance
          ? start
          : crossing(segment, index.segments[b], tolerance / 2);
      if (!point) continue;
      throw new InputError(
        `The outline crosses ${sameOutline ? "itself" : "another one"} at ${formatPoint(...point)}: move or remove a corner there.`,
        {
          outlines: [segment, index.segments[b], point],
        },
      );
    }
  }
}
