import { cholesky, invertLowerTriangular } from "../../linalg/dense/dense-solve";
import { Matrix } from "../../linalg/dense/matrix";
import { allocate } from "../../linalg/dense/pool";
import { dot, total } from "../../linalg/dense/vector";
import { isConvex, type Polygon } from "../../mesh/plane/geometry";
import { coverWithTriangles } from "../../mesh/plane/triangulate";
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

/** A side or a face that can be the base of a cone. */
export interface Base {
  rule(degree: number): Rule;
  outwardAt(rule: Rule): readonly (number | Float64Array)[];
}

/**
 * A rule for the body that the bases enclose, as the sum of their cones to an apex. A base that faces the apex counts
 * negatively, so the body need not be convex. Bases in line with the apex may be left out.
 */
export function fanRule(bases: readonly Base[], apex: readonly number[], degree: number): Rule {
  const dimension = apex.length;
  const line = gauss((degree + dimension + 1) >> 1);
  const rules = bases.map((base) => base.rule(degree));
  const count = line.nodes.length * rules.reduce((sum, rule) => sum + rule.weights.length, 0);
  const points = apex.map(() => allocate(count));
  const weights = allocate(count);
  let at = 0;
  for (const [b, rule] of rules.entries()) {
    const outward = bases[b].outwardAt(rule);
    for (let p = 0; p < rule.weights.length; p++) {
      let height = 0;
      for (let axis = 0; axis < dimension; axis++) {
        const normal = outward[axis];
        const offset = rule.points[axis][p] - apex[axis];
        height += offset * (typeof normal === "number" ? normal : normal[p]);
        for (let i = 0; i < line.nodes.length; i++) points[axis][at + i] = apex[axis] + line.nodes[i] * offset;
      }
      for (let i = 0; i < line.nodes.length; i++, at++) {
        const radius = line.nodes[i];
        weights[at] = rule.weights[p] * line.weights[i] * height * (dimension === 3 ? radius * radius : radius);
      }
    }
  }
  return { points, weights };
}

/** A body's measure, and its frame as a basis needs it, from a rule of degree 2. A flat body's frame is NaN. */
export function shapeOf({ points, weights }: Rule): { measure: number; frame: number[] } {
  const measure = total(weights);
  const size = points.length;
  const centroid = points.map(
    (axis) =>
      axis[0] +
      dot(
        weights,
        axis.map((x) => x - axis[0]),
      ) /
        measure,
  );
  const covariance = Matrix.from(size, size, (i, j) => {
    let sum = 0;
    for (let p = 0; p < weights.length; p++)
      sum += weights[p] * (points[i][p] - centroid[i]) * (points[j][p] - centroid[j]);
    return sum / measure;
  });
  const lower = cholesky(covariance);
  return {
    measure,
    frame: [...centroid, ...(lower ? invertLowerTriangular(lower) : covariance.scaled(Number.NaN)).data],
  };
}
