// Laplace's boundary elements on closed surfaces: a constant flux on each triangle, and continuous linear traces.
import type { Points } from "../expression/program";
import { Matrix } from "../linalg/dense/matrix";
import type { Vector } from "../mesh/volume/space";
import { congruence, type Layers } from "./curve";
import type { CauchyData } from "./curve-potential";
import { DEGREE_2, DEGREE_5, productRule, Triangle, type TriangleRule } from "./triangle";

/** Distances of centroids, in diameters, up to which the inner integral is taken in closed form, and then to degree 5. */
const NEAR = 1.6;
const MIDDLE = 7;
const TOUCHING = productRule(11, true);
const CLOSE = productRule(5, false);

/** For a potential, the distances in diameters up to which it is taken in closed form, and then from three points. */
const FINE_REACHES = [3, Infinity];
export const PICTURE_REACHES = [1.1, 3];

const distanceBetween = (a: Vector, b: Vector): number =>
  Math.sqrt((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2 + (a[2] - b[2]) ** 2);

export class SurfaceElements {
  readonly triangles: Triangle[];
  readonly fluxCount: number;
  readonly traceCount: number;
  /** Each triangle's points of DEGREE_2 and of DEGREE_5. */
  private readonly coarse: Float64Array[];
  private readonly fine: Float64Array[];

  /** `nodes` lists each triangle's points, counter-clockwise seen from infinity. */
  constructor(
    readonly points: readonly Vector[],
    readonly nodes: readonly (readonly number[])[],
  ) {
    this.triangles = nodes.map((corners) => new Triangle(corners.map((node) => points[node])));
    this.fluxCount = nodes.length;
    this.traceCount = points.length;
    this.coarse = this.triangles.map((triangle) => triangle.place(DEGREE_2));
    this.fine = this.triangles.map((triangle) => triangle.place(DEGREE_5));
  }

  get fluxIntegrals(): Float64Array {
    return Float64Array.from(this.triangles, ({ area }) => area);
  }

  mass(): Matrix {
    const M = new Matrix(this.fluxCount, this.traceCount);
    for (const [t, { area }] of this.triangles.entries()) for (const node of this.nodes[t]) M.set(t, node, area / 3);
    return M;
  }

  layers(onProgress?: (fraction: number) => void): Layers {
    const { triangles, nodes, fluxCount } = this;
    const V = new Matrix(fluxCount, fluxCount);
    const K = new Matrix(fluxCount, this.traceCount);
    const forth = new Float64Array(4);
    const back = new Float64Array(4);
    for (let a = 0; a < fluxCount; a++) {
      onProgress?.((a / fluxCount) ** 2);
      const first = triangles[a];
      for (let b = 0; b <= a; b++) {
        const second = triangles[b];
        const ratio = distanceBetween(first.centroid, second.centroid) / Math.max(first.diameter, second.diameter);
        for (let i = 0; i < 4; i++) forth[i] = back[i] = 0;
        // The potential of the larger triangle is the smoother on the other.
        const isFirstOuter = first.diameter <= second.diameter;
        if (ratio >= MIDDLE) addFar(first, second, this.coarse[a], this.coarse[b], DEGREE_2, forth, back);
        else if (ratio >= NEAR) addFar(first, second, this.fine[a], this.fine[b], DEGREE_5, forth, back);
        else {
          // Within one plane the double layer vanishes.
          const isFlat =
            a === b || second.corners.every(([x, y, z]) => Math.abs(first.heightOf(x, y, z)) < 1e-10 * first.diameter);
          if (!isFlat || isFirstOuter) addNear(first, second, forth);
          if (!isFlat || !isFirstOuter) addNear(second, first, back);
          for (let i = 0; isFlat && i < 3; i++) forth[i] = back[i] = 0;
        }
        V.data[a * fluxCount + b] = V.data[b * fluxCount + a] = isFirstOuter ? forth[3] : back[3];
        for (let i = 0; i < 3; i++) {
          K.increase(a, nodes[b][i], forth[i]);
          K.increase(b, nodes[a][i], back[i]);
        }
      }
    }
    return { V, K };
  }

  /** W = ∫∫ G curl φ · curl φ, from V, as the surface curl of a hat function is constant on each triangle. */
  hypersingular(V: Matrix): Matrix {
    const W = new Matrix(this.traceCount, this.traceCount);
    for (let axis = 0; axis < 3; axis++) {
      const curl = new Matrix(this.fluxCount, this.traceCount);
      for (const [t, { sides, area }] of this.triangles.entries())
        for (const [i, node] of this.nodes[t].entries()) curl.set(t, node, sides[i][axis] / (2 * area));
      W.add(congruence(curl, V));
    }
    return W;
  }

  /** ∫ (∂G/∂n_y trace − G flux) at points off the surface, however near: the decaying field outside, and zero inside. */
  potential({ trace, flux }: CauchyData, [xs, ys, zs]: Points, reaches = FINE_REACHES): Float64Array {
    const result = new Float64Array(xs.length);
    const parts = new Float64Array(4);
    for (const [t, triangle] of this.triangles.entries()) {
      const [a, b, c] = this.nodes[t].map((node) => trace[node]);
      const [cx, cy, cz] = triangle.centroid;
      const places = this.coarse[t];
      const traces = [a, b, c].map((own) => (a + b + c) / 6 + own / 2);
      const weight = triangle.area / (12 * Math.PI);
      const [near, far] = reaches.map((reach) => (reach * triangle.diameter) ** 2);
      for (let p = 0; p < xs.length; p++) {
        const x = xs[p];
        const y = ys[p];
        const z = zs[p];
        const squared = (x - cx) * (x - cx) + (y - cy) * (y - cy) + (z - cz) * (z - cz);
        if (squared < near) {
          parts[0] = parts[1] = parts[2] = parts[3] = 0;
          triangle.addPotentials(x, y, z, 1, parts);
          result[p] += a * parts[0] + b * parts[1] + c * parts[2] - flux[t] * parts[3];
          continue;
        }
        const height = triangle.heightOf(x, y, z);
        if (squared > far) {
          result[p] += (weight * ((height * (a + b + c)) / squared - 3 * flux[t])) / Math.sqrt(squared);
          continue;
        }
        for (let q = 0; q < 3; q++) {
          const inverse =
            1 / Math.sqrt((x - places[3 * q]) ** 2 + (y - places[3 * q + 1]) ** 2 + (z - places[3 * q + 2]) ** 2);
          result[p] += weight * inverse * (height * inverse * inverse * traces[q] - flux[t]);
        }
      }
    }
    return result;
  }
}

const placed = new Float64Array((3 * TOUCHING.length) / 4);

/** Integrates the potentials of `inner` over `outer`, which is halved until it is no longer much the larger. */
function addNear(outer: Triangle, inner: Triangle, out: Float64Array): void {
  const distance = distanceBetween(outer.centroid, inner.centroid);
  const isClose =
    distance < 0.55 * outer.diameter + 0.55 * inner.diameter ||
    outer.corners.some((corner) => inner.corners.includes(corner));
  if (isClose && outer.diameter > 1.5 * inner.diameter) {
    for (const half of outer.halves) addNear(half, inner, out);
    return;
  }
  const rule = isClose ? TOUCHING : CLOSE;
  outer.place(rule, placed);
  for (let p = 0; 4 * p < rule.length; p++)
    inner.addPotentials(placed[3 * p], placed[3 * p + 1], placed[3 * p + 2], outer.area * rule[4 * p + 3], out);
}

/** One pass over the pairs of points serves both directions. */
function addFar(
  first: Triangle,
  second: Triangle,
  xs: Float64Array,
  ys: Float64Array,
  rule: TriangleRule,
  forth: Float64Array,
  back: Float64Array,
): void {
  const scale = (first.area * second.area) / (4 * Math.PI);
  const [nx, ny, nz] = first.normal;
  for (let p = 0, i = 0; p < xs.length; p += 3, i += 4) {
    const height = second.heightOf(xs[p], xs[p + 1], xs[p + 2]);
    let single = 0;
    let towards = 0;
    for (let q = 0, j = 0; q < ys.length; q += 3, j += 4) {
      const dx = ys[q] - xs[p];
      const dy = ys[q + 1] - xs[p + 1];
      const dz = ys[q + 2] - xs[p + 2];
      const inverse = 1 / Math.sqrt(dx * dx + dy * dy + dz * dz);
      const value = scale * rule[i + 3] * rule[j + 3] * inverse;
      const slope = value * inverse * inverse;
      single += value;
      towards += slope * (dx * nx + dy * ny + dz * nz);
      for (let n = 0; n < 3; n++) forth[n] += slope * height * rule[j + n];
    }
    for (let n = 0; n < 3; n++) back[n] += towards * rule[i + n];
    forth[3] += single;
    back[3] += single;
  }
}
