// Finds the polyhedra at a point.
import { cellCount, verticesOf } from "../../mesh/plane/mesh";
import {
  AXES,
  type Bounds,
  boundsOf,
  cross,
  dot,
  longestSide,
  minus,
  norm,
  type Vector,
  vectorAt,
} from "../../mesh/volume/space";
import { outwardFaces, type VolumeMesh } from "../../mesh/volume/volume-mesh";

export class VolumeLocator {
  readonly bounds: Bounds;
  private readonly boxes: Bounds[];
  private readonly divisions: number;
  /** For each box of a regular grid, the cells whose own boxes meet it. */
  private readonly buckets: number[][] = [];
  private readonly loops: number[][][] = [];
  private readonly hair: number;

  constructor(private readonly mesh: VolumeMesh) {
    this.bounds = boundsOf(mesh.points);
    this.hair = 1e-9 * longestSide(this.bounds);
    this.divisions = Math.ceil(Math.cbrt(cellCount(mesh)));
    this.boxes = Array.from({ length: cellCount(mesh) }, (_, cell) =>
      boundsOf([...verticesOf(mesh, cell)].flatMap((vertex) => vectorAt(mesh.points, vertex))),
    );
    for (const [cell, { low, high }] of this.boxes.entries()) {
      const [from, to] = [this.slotsOf(low, -this.hair), this.slotsOf(high, this.hair)];
      for (let i = from[0]; i <= to[0]; i++)
        for (let j = from[1]; j <= to[1]; j++) for (let k = from[2]; k <= to[2]; k++) this.bucket(i, j, k).push(cell);
    }
  }

  /** The cell that holds the point, or −1. On a face it is one of the two. */
  cellAt(point: Vector): number {
    const [i, j, k] = this.slotsOf(point);
    // A point on a face is moved off it, in a direction that no face of a regular mesh contains.
    const moved: Vector = [point[0] + 0.8 * this.hair, point[1] + 0.53 * this.hair, point[2] + 0.29 * this.hair];
    const isInBox = ({ low, high }: Bounds): boolean => AXES.every((a) => low[a] <= moved[a] && moved[a] <= high[a]);
    return this.bucket(i, j, k).find((cell) => isInBox(this.boxes[cell]) && this.windingAbout(cell, moved) > 0.5) ?? -1;
  }

  /** The cells in the eight octants about the point. */
  cellsAround([x, y, z]: Vector): number[] {
    const steps = [-4 * this.hair, 4 * this.hair];
    const cells = steps.flatMap((a) => steps.flatMap((b) => steps.map((c) => this.cellAt([x + a, y + b, z + c]))));
    return [...new Set(cells)].filter((cell) => cell >= 0);
  }

  private slotsOf(point: Vector, shift = 0): number[] {
    const { low, high } = this.bounds;
    return AXES.map((axis) => {
      const slot = Math.floor((this.divisions * (point[axis] + shift - low[axis])) / (high[axis] - low[axis]));
      return Math.max(0, Math.min(this.divisions - 1, slot));
    });
  }

  private bucket(i: number, j: number, k: number): number[] {
    const index = (i * this.divisions + j) * this.divisions + k;
    this.buckets[index] ??= [];
    return this.buckets[index];
  }

  /** The solid angle of the cell's surface over 4π, triangle by triangle (Van Oosterom and Strackee). */
  private windingAbout(cell: number, point: Vector): number {
    this.loops[cell] ??= outwardFaces(this.mesh, cell);
    let angle = 0;
    for (const loop of this.loops[cell]) {
      const rays = loop.map((vertex) => minus(vectorAt(this.mesh.points, vertex), point));
      const lengths = rays.map(norm);
      for (let i = 2; i < rays.length; i++) {
        const [a, b, c] = [rays[0], rays[i - 1], rays[i]];
        const across =
          lengths[0] * lengths[i - 1] * lengths[i] +
          dot(a, b) * lengths[i] +
          dot(b, c) * lengths[0] +
          dot(c, a) * lengths[i - 1];
        angle += Math.atan2(dot(a, cross(b, c)), across);
      }
    }
    return angle / (2 * Math.PI);
  }
}
