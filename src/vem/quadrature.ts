import { allocate } from "../linalg/pool";
import { isConvex, type Polygon } from "../mesh/geometry";
import { coverWithTriangles } from "../mesh/triangulate";
import { gauss } from "./gauss";

export interface Rule {
  /** One array of coordinates for each axis. */
  points: Float64Array[];
  weights: Float64Array;
}

/**
 * A rule that is exact to the degree. Its points lie inside the polygon even if that is not convex, so data need be
 * defined on the domain alone. The polygon is covered by quadrilaterals, a triangle being one with a repeated corner.
 */
export function polygonRule(p: Polygon, degree: number): Rule {
  const corners: number[] = [];
  const last = p.length / 2 - 1;
  if (isConvex(p)) for (let i = 1; i < last; i += 2) corners.push(0, i, i + 1, i + 2 <= last ? i + 2 : 0);
  else {
    const triangles = coverWithTriangles(p);
    for (let i = 0; i < triangles.length; i += 3)
      corners.push(triangles[i], triangles[i + 1], triangles[i + 2], triangles[i]);
  }
  const line = gauss((degree + 3) >> 1);
  const { nodes } = line;
  const count = (corners.length / 4) * nodes.length * nodes.length;
  const x = allocate(count);
  const y = allocate(count);
  const weights = allocate(count);
  for (let q = 0, at = 0; q < corners.length; q += 4) {
    // The bilinear map is origin + s a + t b + s t c.
    const x0 = p[2 * corners[q]];
    const y0 = p[2 * corners[q] + 1];
    const ax = p[2 * corners[q + 1]] - x0;
    const ay = p[2 * corners[q + 1] + 1] - y0;
    const bx = p[2 * corners[q + 3]] - x0;
    const by = p[2 * corners[q + 3] + 1] - y0;
    const cx = p[2 * corners[q + 2]] - x0 - ax - bx;
    const cy = p[2 * corners[q + 2] + 1] - y0 - ay - by;
    for (let i = 0; i < nodes.length; i++) {
      const s = nodes[i];
      for (let j = 0; j < nodes.length; j++, at++) {
        const t = nodes[j];
        x[at] = x0 + (s * ax + t * (bx + s * cx));
        y[at] = y0 + (s * ay + t * (by + s * cy));
        weights[at] =
          line.weights[i] * line.weights[j] * ((ax + t * cx) * (by + s * cy) - (ay + t * cy) * (bx + s * cx));
      }
    }
  }
  return { points: [x, y], weights };
}
