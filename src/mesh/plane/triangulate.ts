import Constrainautor from "@kninnug/constrainautor";
import Delaunator from "delaunator";
import earcut from "earcut";
import { formatPoint, InputError } from "../../base/errors";
import { sidesOf } from "./draft";
import {
  boundingBox,
  boxSize,
  centroid,
  gather,
  inflate,
  isConvex,
  type Point,
  type Polygon,
  signedArea,
} from "./geometry";

/** Triangles that cover a polygon, as triples of its vertices. They may be flat or skip a straight angle. */
export function coverWithTriangles(polygon: Polygon): number[] {
  if (!isConvex(polygon)) return earcut(polygon);
  const fan: number[] = [];
  for (let i = 2; i < polygon.length / 2; i++) fan.push(0, i - 1, i);
  return fan;
}

/** A point well inside a polygon, which its centroid need not be. */
export function innerPoint(polygon: Polygon): Point {
  const corners = coverWithTriangles(polygon);
  let largest = gather(polygon, corners.slice(0, 3));
  for (let i = 3; i < corners.length; i += 3) {
    const triangle = gather(polygon, corners.slice(i, i + 3));
    if (Math.abs(signedArea(triangle)) > Math.abs(signedArea(largest))) largest = triangle;
  }
  return centroid(largest);
}

type Edge = readonly [number, number];

/** The constrained Delaunay triangles of a cell, counter-clockwise. They use every vertex, and have the cuts as edges. */
export function triangulateCell(
  points: ArrayLike<number>,
  cell: readonly number[],
  cuts: readonly Edge[] = [],
  inner: readonly number[] = [],
): number[][] {
  const vertices = [...new Set([...cell, ...cuts.flat(), ...inner])];
  const local = new Map(vertices.map((vertex, i) => [vertex, i]));
  const toLocal = ([a, b]: Edge): [number, number] => [local.get(a) as number, local.get(b) as number];
  const polygon = gather(points, vertices);
  // A frame keeps the cell's nearly straight angles off the convex hull.
  const [left, bottom, right, top] = inflate(boundingBox(polygon), boxSize(boundingBox(polygon)));
  const delaunay = new Delaunator([...polygon, left, bottom, right, bottom, right, top, left, top]);
  const sides = sidesOf(cell).map(toLocal);
  try {
    new Constrainautor(delaunay, [...sides, ...cuts.map(toLocal)]);
  } catch {
    const outline = gather(points, cell);
    throw new InputError(`The cell at ${formatPoint(...centroid(outline))} is too nearly degenerate to be divided.`, {
      outlines: [outline],
    });
  }

  // Delaunator's triangles are clockwise. Flood the inside from the first side.
  const { triangles, halfedges } = delaunay;
  const next = (half: number): number => (half % 3 === 2 ? half - 2 : half + 1);
  const isSide = (half: number): boolean =>
    triangles[half] < cell.length && sides[triangles[next(half)]]?.[1] === triangles[half];
  const inside = new Set([Math.floor(triangles.findIndex((_, half) => isSide(half)) / 3)]);
  for (const triangle of inside) {
    for (let half = 3 * triangle; half < 3 * triangle + 3; half++)
      if (!isSide(half)) inside.add(Math.floor(halfedges[half] / 3));
  }
  return [...inside].map((triangle) => [2, 1, 0].map((corner) => vertices[triangles[3 * triangle + corner]]));
}
