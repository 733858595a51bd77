import { turn } from "../../../mesh/plane/geometry";
import type { Surface } from "../../../picture/picture";
import { gridOfTriangles, type TriangleGrid } from "../../../picture/triangle-grid";

/** A point of the surface: its cell, unless it lies beyond the mesh, and the three samples around it with their weights. */
export interface Spot {
  cell?: number;
  samples: [number, number, number];
  weights: [number, number, number];
}

export const interpolate = ({ samples, weights }: Spot, values: ArrayLike<number>): number =>
  weights[0] * values[samples[0]] + weights[1] * values[samples[1]] + weights[2] * values[samples[2]];

const locators = new WeakMap<Float32Array, Locator>();

/** Finds what lies at a point, in the surface's own coordinates. Its grid of triangles is built when first asked. */
export class Locator {
  private grid?: TriangleGrid;

  private constructor(
    private readonly surface: Surface,
    private readonly positions: Float32Array,
  ) {}

  static of(surface: Surface, positions: Float32Array): Locator {
    if (!locators.has(positions)) locators.set(positions, new Locator(surface, positions));
    return locators.get(positions) as Locator;
  }

  find(x: number, y: number): Spot | undefined {
    const { positions: p } = this;
    const corners = this.surface.triangles;
    const { starts, triangles, side } = this.buckets();
    const bucket = this.step(y, 1) * side + this.step(x, 0);
    for (let i = starts[bucket]; i < starts[bucket + 1]; i++) {
      const a = corners[3 * triangles[i]];
      const b = corners[3 * triangles[i] + 1];
      const c = corners[3 * triangles[i] + 2];
      const whole = turn(p[2 * a], p[2 * a + 1], p[2 * b], p[2 * b + 1], p[2 * c], p[2 * c + 1]);
      const first = turn(x, y, p[2 * b], p[2 * b + 1], p[2 * c], p[2 * c + 1]) / whole;
      const second = turn(x, y, p[2 * c], p[2 * c + 1], p[2 * a], p[2 * a + 1]) / whole;
      if (first >= -1e-5 && second >= -1e-5 && first + second <= 1 + 1e-5)
        return { cell: this.cellOf(triangles[i]), samples: [a, b, c], weights: [first, second, 1 - first - second] };
    }
    return undefined;
  }

  /** At least the cells that come within the radius. */
  cellsNear(x: number, y: number, radius: number): number[] {
    const { starts, triangles, side } = this.buckets();
    const cells = new Set<number>();
    for (let row = this.step(y - radius, 1); row <= this.step(y + radius, 1); row++) {
      const end = starts[row * side + this.step(x + radius, 0) + 1];
      for (let i = starts[row * side + this.step(x - radius, 0)]; i < end; i++) {
        const cell = this.cellOf(triangles[i]);
        if (cell !== undefined) cells.add(cell);
      }
    }
    return [...cells];
  }

  private cellOf(triangle: number): number | undefined {
    const offsets = this.surface.triangleOffsets;
    let cell = 0;
    for (let stride = 1 << 22; stride > 0; stride >>= 1)
      if (cell + stride < offsets.length && offsets[cell + stride] <= triangle) cell += stride;
    return cell + 1 < offsets.length ? cell : undefined;
  }

  private step(coordinate: number, axis: number): number {
    const { box, side } = this.buckets();
    return Math.max(0, Math.min(side - 1, Math.floor((side * (coordinate - box[axis])) / (box[axis + 2] - box[axis]))));
  }

  private buckets(): TriangleGrid {
    const { surface, positions } = this;
    this.grid ??= (positions === surface.positions && surface.grid) || gridOfTriangles(positions, surface.triangles);
    return this.grid;
  }
}
