import { distanceToSegment, length, nearestOnSegment, type Point, type Segment } from "../../../mesh/plane/geometry";
import { cellCount, type Mesh, verticesOf } from "../../../mesh/plane/mesh";
import type { Projection } from "./camera";
import { NO_VALUE } from "./display";
import { interpolate, type Spot } from "./locator";
import type { Display } from "./use-display";

/** The display as it stands on the screen: where its parts are, and what lies under a pixel. */
export class Stage {
  readonly mesh: Mesh;

  constructor(
    readonly display: Display,
    readonly projection: Projection,
  ) {
    this.mesh = display.picture.mesh;
  }

  /** About how many pixels a cell is wide. */
  get cellPixels(): number {
    return (this.projection.pixelsPerUnit * this.display.picture.surface.size) / Math.sqrt(cellCount(this.mesh));
  }

  /** In the surface's own coordinates. */
  local([x, y]: Point): Point {
    const { origin, size } = this.display.picture.surface;
    return [(x - origin[0]) / size, (y - origin[1]) / size];
  }

  localToScreen(x: number, y: number, height = 0): Point {
    const { origin, size } = this.display.picture.surface;
    return this.projection.toScreen(origin[0] + size * x, origin[1] + size * y, height);
  }

  /** A value of the lifted field as a height from −½ to ½. */
  heightOf(value: number): number {
    const [low, high] = this.display.heights?.range ?? [0, 0];
    return high > low && value < NO_VALUE / 1e3 ? (value - low) / (high - low) - 0.5 : 0;
  }

  /** Where a point of the plane is drawn. */
  pointOnScreen(point: Point): Point {
    const { heights } = this.display;
    const spot = heights && this.spotOver(point);
    return this.projection.toScreen(...point, heights && spot ? this.heightOf(interpolate(spot, heights.values)) : 0);
  }

  sampleOnScreen(sample: number): Point {
    const { positions, heights } = this.display;
    return this.localToScreen(
      positions[2 * sample],
      positions[2 * sample + 1],
      heights && this.heightOf(heights.values[sample]),
    );
  }

  /** The pixels along a cell's sides, from `first` on, `count` of them. */
  sidesOnScreen(cell: number, first = 0, count = verticesOf(this.mesh, cell).length): Point[] {
    const { sampleOffsets, divisions } = this.display.picture.surface;
    const around = divisions * verticesOf(this.mesh, cell).length;
    return Array.from({ length: count * divisions + 1 }, (_, k) =>
      this.sampleOnScreen(sampleOffsets[cell] + ((first * divisions + k) % around)),
    );
  }

  edgeOnScreen(edge: number): Point[] {
    const { edgeCells, cellEdges, cellOffsets } = this.mesh;
    const cell = Math.max(edgeCells[2 * edge], edgeCells[2 * edge + 1]);
    return this.sidesOnScreen(cell, cellEdges.indexOf(edge, cellOffsets[cell]) - cellOffsets[cell], 1);
  }

  /** A lifted surface is searched along the line of sight, from the top down. */
  spotAt(pixel: Point): Spot | undefined {
    const { heights } = this.display;
    if (!heights) return this.spotOver(this.projection.toPlane(pixel));
    let before = Number.NaN;
    for (let height = 0.505; height > -0.51; height -= 0.0025) {
      const spot = this.spotOver(this.projection.toPlane(pixel, height));
      const clearance = spot ? height - this.heightOf(interpolate(spot, heights.values)) : Number.NaN;
      if (before * clearance <= 0) return spot;
      before = clearance;
    }
    return undefined;
  }

  private spotOver(point: Point): Spot | undefined {
    const { locator, values } = this.display;
    const spot = locator.find(...this.local(point));
    return spot && spot.samples[0] < values.length ? spot : undefined;
  }

  cellsNear(pixel: Point, radius: number): number[] {
    const { locator, picture } = this.display;
    return locator.cellsNear(
      ...this.local(this.projection.toPlane(pixel)),
      radius / this.projection.pixelsPerUnit / picture.surface.size,
    );
  }

  /** The nearest vertex within a radius in pixels, and where it is drawn. */
  vertexNear(pixel: Point, radius: number): { vertex: number; pixel: Point } | undefined {
    const { sampleOffsets, divisions } = this.display.picture.surface;
    let best: ReturnType<Stage["vertexNear"]>;
    let nearest = radius;
    for (const cell of this.cellsNear(pixel, radius)) {
      for (const [place, vertex] of verticesOf(this.mesh, cell).entries()) {
        const at = this.sampleOnScreen(sampleOffsets[cell] + place * divisions);
        const distance = length(at[0] - pixel[0], at[1] - pixel[1]);
        if (distance >= nearest) continue;
        nearest = distance;
        best = { vertex, pixel: at };
      }
    }
    return best;
  }

  /** The edges within a radius in pixels, nearest first, each with its nearest point. For the flat, undeformed view. */
  edgesNear(pixel: Point, radius: number): { edge: number; cell: number; foot: Point }[] {
    const { points, edgeVertices, cellEdges, cellOffsets } = this.mesh;
    const at = this.projection.toPlane(pixel);
    const sides = this.cellsNear(pixel, radius).flatMap((cell) =>
      Array.from(cellEdges.subarray(cellOffsets[cell], cellOffsets[cell + 1]), (edge) => {
        const segment = [0, 1].flatMap((end) => [
          ...points.subarray(2 * edgeVertices[2 * edge + end], 2 * edgeVertices[2 * edge + end] + 2),
        ]) as Segment;
        return {
          edge,
          cell,
          foot: nearestOnSegment(...at, ...segment),
          distance: distanceToSegment(...at, ...segment) * this.projection.pixelsPerUnit,
        };
      }),
    );
    return sides.filter(({ distance }) => distance <= radius).sort((a, b) => a.distance - b.distance);
  }
}

/** SVG path data through the points. */
export const pathThrough = (points: readonly Point[]): string =>
  points.map(([x, y], i) => `${i === 0 ? "M" : "L"}${x.toFixed(1)} ${y.toFixed(1)}`).join("");

export const pairsOf = (flat: ArrayLike<number>): Point[] =>
  Array.from({ length: flat.length / 2 }, (_, i) => [flat[2 * i], flat[2 * i + 1]]);
