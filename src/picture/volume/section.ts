// Cuts cells, triangles and segments by a plane, which must pass through no vertex.
import earcut from "earcut";
import { contains, signedArea } from "../../mesh/plane/geometry";
import { areaVector, cross, dot, minus, plus, tangentsOf, type Vector, vectorAt } from "../../mesh/volume/space";

/** What is kept has normal · x < offset. The normal has unit length. */
export interface Plane {
  normal: Vector;
  offset: number;
}

export const heightOver = ({ normal, offset }: Plane, point: Vector): number => dot(normal, point) - offset;

function crossing(plane: Plane, from: Vector, to: Vector): Vector {
  const height = heightOver(plane, from);
  return plus(from, minus(to, from), height / (height - heightOver(plane, to)));
}

/** The kept part of a convex polygon. */
export function clipPolygon(plane: Plane | undefined, corners: Vector[]): Vector[] {
  if (!plane) return corners;
  const kept: Vector[] = [];
  for (const [i, from] of corners.entries()) {
    const to = corners[(i + 1) % corners.length];
    const isKept = heightOver(plane, from) < 0;
    if (isKept) kept.push(from);
    if (isKept !== heightOver(plane, to) < 0) kept.push(crossing(plane, from, to));
  }
  return kept;
}

/** The outlines of a cell on the plane: counter-clockwise about the normal, and clockwise around holes. */
export function sectionOutlines(points: ArrayLike<number>, loops: readonly number[][], plane: Plane): Vector[][] {
  const stride = points.length / 3;
  // Each crossed edge of the cell leads, over one of its two faces, to the next.
  const steps = new Map<number, { point: Vector; next: number }>();
  for (const loop of loops) {
    const crossings: { edge: number; point: Vector; isRising: boolean }[] = [];
    for (const [i, a] of loop.entries()) {
      const b = loop[(i + 1) % loop.length];
      const [from, to] = [vectorAt(points, a), vectorAt(points, b)];
      const isRising = heightOver(plane, from) < 0;
      if (isRising !== heightOver(plane, to) < 0)
        crossings.push({ edge: Math.min(a, b) * stride + Math.max(a, b), point: crossing(plane, from, to), isRising });
    }
    if (crossings.length > 2) {
      const along = cross(plane.normal, areaVector(points, loop));
      crossings.sort((a, b) => dot(along, minus(a.point, b.point)));
    }
    const ends = crossings.filter(({ isRising }) => isRising);
    for (const [i, { edge, point }] of crossings.filter(({ isRising }) => !isRising).entries())
      steps.set(edge, { point, next: ends[i].edge });
  }
  const outlines: Vector[][] = [];
  for (const first of steps.keys()) {
    const outline: Vector[] = [];
    for (let edge = first, step = steps.get(edge); step; edge = step.next, step = steps.get(edge)) {
      outline.push(step.point);
      steps.delete(edge);
    }
    outlines.push(outline);
  }
  return outlines;
}

/** Triangles that fill a section's outlines and leave its holes. */
export function fillOutlines(outlines: Vector[][], { normal }: Plane): Vector[][] {
  const [u, v] = tangentsOf(normal);
  const rings = outlines.map((corners) => ({
    corners,
    flat: corners.flatMap((corner) => [dot(corner, u), dot(corner, v)]),
  }));
  const holes = rings.filter(({ flat }) => signedArea(flat) < 0);
  return rings
    .filter((ring) => !holes.includes(ring))
    .flatMap((ring) => {
      const all = [ring, ...holes.filter(({ flat }) => contains(ring.flat, flat[0], flat[1]))];
      const corners = all.flatMap((each) => each.corners);
      const starts = all.slice(1).map((hole) => corners.indexOf(hole.corners[0]));
      const indices = earcut(
        all.flatMap(({ flat }) => flat),
        starts,
      );
      return Array.from({ length: indices.length / 3 }, (_, i) =>
        indices.slice(3 * i, 3 * i + 3).map((corner) => corners[corner]),
      );
    });
}
