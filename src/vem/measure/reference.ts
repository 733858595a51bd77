// A solution on a fine mesh that stands in for the exact one. The meshes need not be nested.
import type Flatbush from "flatbush";
import {
  type Box,
  boundingBox,
  boxSize,
  clipToSides,
  distanceToPolygon,
  gather,
  inflate,
  isConvex,
  type Point,
  signedArea,
} from "../../mesh/plane/geometry";
import { cellCount, type Mesh, polygonOf } from "../../mesh/plane/mesh";
import { coverWithTriangles } from "../../mesh/plane/triangulate";
import { indexBoxes } from "../../mesh/spatial";
import { polygonRule } from "../geometry/quadrature";
import { monomialTable, polynomialCount } from "../polynomials/monomials";
import { evaluateField, type Field, frameLength, type PiecewisePolynomial } from "./fields";

export class Reference {
  private readonly index: Flatbush;
  private readonly tolerance: number;

  constructor(
    readonly mesh: Mesh,
    readonly fields: Readonly<Record<string, Field>>,
  ) {
    this.index = indexBoxes(cellCount(mesh), (cell) => boundingBox(polygonOf(mesh, cell)));
    this.tolerance = 1e-10 * boxSize(boundingBox(mesh.points));
  }

  /** A field's mean over the cells that touch the point. Outside the mesh, as beyond a chord, the nearest cell serves. */
  valuesAt(field: Field, [x, y]: Point): number[] {
    const spot: Box = [x, y, x, y];
    const candidates = new Set([
      ...this.index.search(...inflate(spot, this.tolerance)),
      ...this.index.neighbors(x, y, 1),
    ]);
    const near = [...candidates].map((cell) => ({
      cell,
      distance: distanceToPolygon(polygonOf(this.mesh, cell), x, y),
    }));
    const least = Math.min(...near.map(({ distance }) => distance));
    const values = near
      .filter(({ distance }) => distance <= least + this.tolerance)
      .map(({ cell }) => evaluateField(field, cell, [[x], [y]]).data);
    return Array.from(values[0], (_, c) => values.reduce((sum, own) => sum + own[c], 0) / values.length);
  }

  /**
   * The L² distance in each pair of a field on `mesh` and one on the fine mesh, over the area that both cover. Each
   * overlap of two cells is integrated exactly, so the fields' jumps cost no accuracy.
   */
  distances(
    mesh: Mesh,
    pairs: readonly (readonly [coarse: PiecewisePolynomial, fine: PiecewisePolynomial])[],
  ): number[] {
    const degree = 2 * Math.max(0, ...pairs.flat().map((field) => field.degree));
    const squares = pairs.map(() => 0);
    for (let cell = 0; cell < cellCount(mesh); cell++) {
      for (const window of convexPieces(polygonOf(mesh, cell))) {
        const least = 1e-12 * signedArea(window);
        for (const fine of this.index.search(...inflate(boundingBox(window), -this.tolerance))) {
          for (const piece of convexPieces(polygonOf(this.mesh, fine))) {
            const overlap = clipToSides(piece, window);
            if (overlap.length < 6 || signedArea(overlap) <= least) continue;
            const { points, weights } = polygonRule(overlap, degree);
            for (const [i, [own, other]] of pairs.entries()) {
              const a = evaluateField(own, cell, points).data;
              const b = evaluateField(other, fine, points).data;
              // A field is NaN where it does not live.
              if (Number.isNaN(a[0] - b[0])) continue;
              for (let p = 0; p < a.length; p++) squares[i] += weights[p % weights.length] * (a[p] - b[p]) ** 2;
            }
          }
        }
      }
    }
    return squares.map((square) => Math.sqrt(Math.max(0, square)));
  }
}

/** The gradient on each cell: for each component, its derivatives along each axis. */
export function brokenGradient(field: PiecewisePolynomial): PiecewisePolynomial {
  const { components, frames, dimension } = field;
  const degree = Math.max(0, field.degree - 1);
  const [from, to] = [polynomialCount(field.degree, dimension), polynomialCount(degree, dimension)];
  const { exponents, products } = monomialTable(field.degree, dimension);
  const coefficients = new Float64Array((dimension * to * field.coefficients.length) / from);
  for (let own = 0; field.degree > 0 && own * from < field.coefficients.length; own++) {
    const W = frameLength(dimension) * Math.floor(own / components) + dimension;
    for (let a = 0; a < to; a++) {
      for (let i = 0; i < dimension; i++) {
        const slope = (exponents[a][i] + 1) * field.coefficients[own * from + products[a][i + 1]];
        for (let axis = 0; axis < dimension; axis++)
          coefficients[(dimension * own + axis) * to + a] += slope * frames[W + dimension * i + axis];
      }
    }
  }
  return { ...field, degree, components: dimension * components, coefficients };
}

function convexPieces(polygon: number[]): number[][] {
  if (isConvex(polygon)) return [polygon];
  const corners = coverWithTriangles(polygon);
  return Array.from({ length: corners.length / 3 }, (_, t) => gather(polygon, corners.slice(3 * t, 3 * t + 3)));
}
