import type { Point } from "../../../mesh/plane/geometry";
import { dot, plus, type Vector } from "../../../mesh/volume/space";
import type { Carved } from "../../../picture/volume/carver";
import type { Orbit } from "./orbit";

export interface Hit {
  /** −1 outside the domain, and where there is no face. */
  cell: number;
  face: number;
  value: number;
  /** Where it is drawn, in the mesh's coordinates. */
  point: Vector;
}

/** What is seen at a pixel. */
export function pick({ sheet, plane, origin, size }: Carved, orbit: Orbit, pixel: Point): Hit | undefined {
  const { positions, triangles, values, owners } = sheet;
  const start = orbit.fromScreen(pixel);
  const [[rx, ry, rz], [ux, uy, uz], towards] = orbit.axes;
  const [x0, y0] = [dot(start, orbit.axes[0]), dot(start, orbit.axes[1])];
  const across = (v: number): number =>
    rx * positions[3 * v] + ry * positions[3 * v + 1] + rz * positions[3 * v + 2] - x0;
  const up = (v: number): number => ux * positions[3 * v] + uy * positions[3 * v + 1] + uz * positions[3 * v + 2] - y0;
  let nearest = -Infinity;
  let hit: Hit | undefined;
  for (let t = 0; t < triangles.length; t += 3) {
    const ax = across(triangles[t]);
    const bx = across(triangles[t + 1]);
    const cx = across(triangles[t + 2]);
    if (ax * bx > 0 && ax * cx > 0) continue;
    const corners = triangles.subarray(t, t + 3);
    const [ay, by, cy] = Array.from(corners, up);
    const areas = [bx * cy - by * cx, cx * ay - cy * ax, ax * by - ay * bx];
    const weights = areas.map((area) => area / (areas[0] + areas[1] + areas[2]));
    if (!weights.every((weight) => weight >= -1e-9)) continue;
    const mix = (of: (vertex: number) => number): number =>
      weights.reduce((sum, weight, i) => sum + weight * of(corners[i]), 0);
    const point = [0, 1, 2].map((axis) => mix((vertex) => positions[3 * vertex + axis])) as Vector;
    if (dot(point, towards) <= nearest || (plane && dot(plane.normal, point) > plane.offset)) continue;
    nearest = dot(point, towards);
    hit = {
      cell: owners[(2 * t) / 3],
      face: owners[(2 * t) / 3 + 1],
      value: mix((vertex) => values[vertex]),
      point: plus(origin, point, size),
    };
  }
  return hit;
}
