// Coloured triangles and lines in space, as arrays for the GPU.
import { byAxis, type Vector } from "../../mesh/volume/space";
import type { latticeOf } from "../picture";

/** A point lies at origin + size · position, which keeps single precision enough anywhere. */
export interface Frame {
  origin: Vector;
  size: number;
}

export interface Sheet {
  positions: Float32Array;
  /** Zero where the colour is to be shown unshaded. */
  normals: Float32Array;
  values: Float32Array;
  triangles: Uint32Array;
  /** For each triangle: its cell, or −1 outside the domain, and its face, or −1. */
  owners: Int32Array;
}

/** A flat convex piece of one cell, before it is divided and sampled. */
export interface Patch {
  corners: Vector[];
  normal?: Vector;
  face?: number;
}

/** The values at points, given by axis, of one cell. */
export type Sampler = (cell: number, points: number[][]) => Float64Array;

export class SheetBuilder {
  private readonly positions: number[] = [];
  private readonly normals: number[] = [];
  private readonly values: number[] = [];
  private readonly triangles: number[] = [];
  private readonly owners: number[] = [];

  constructor(private readonly frame: Frame) {}

  addVertex([x, y, z]: Vector, normal: Vector, value: number): number {
    const { origin, size } = this.frame;
    this.positions.push((x - origin[0]) / size, (y - origin[1]) / size, (z - origin[2]) / size);
    this.normals.push(normal[0], normal[1], normal[2]);
    return this.values.push(value) - 1;
  }

  addTriangle(a: number, b: number, c: number, cell: number, face = -1): void {
    this.triangles.push(a, b, c);
    this.owners.push(cell, face);
  }

  /** Divides a cell's patches by the lattice and samples them in one call. `place` moves what is drawn. */
  addPatches(
    cell: number,
    patches: readonly Patch[],
    { weights, triangles }: ReturnType<typeof latticeOf>,
    sample: (points: number[][], faces: number[]) => ArrayLike<number>,
    place: (point: Vector) => Vector,
  ): void {
    const points: number[][] = [[], [], []];
    const faces: number[] = [];
    const first = this.values.length;
    for (const { corners, normal = [0, 0, 0] as Vector, face = -1 } of patches) {
      for (let k = 2; k < corners.length; k++) {
        const [a, b, c] = [corners[0], corners[k - 1], corners[k]];
        const start = this.values.length;
        for (let i = 0; i < weights.length; i += 2) {
          const point = byAxis(
            (axis) => a[axis] + weights[i] * (b[axis] - a[axis]) + weights[i + 1] * (c[axis] - a[axis]),
          );
          for (let axis = 0; axis < 3; axis++) points[axis].push(point[axis]);
          faces.push(face);
          this.addVertex(place(point), normal, 0);
        }
        for (let i = 0; i < triangles.length; i += 3)
          this.addTriangle(start + triangles[i], start + triangles[i + 1], start + triangles[i + 2], cell, face);
      }
    }
    const values = faces.length > 0 ? sample(points, faces) : [];
    for (let i = 0; i < values.length; i++) this.values[first + i] = values[i];
  }

  finish(): Sheet {
    return {
      positions: new Float32Array(this.positions),
      normals: new Float32Array(this.normals),
      values: new Float32Array(this.values),
      triangles: new Uint32Array(this.triangles),
      owners: new Int32Array(this.owners),
    };
  }
}

/** Each end of a line has its position and the width of its cell, by which the line fades. */
export class LineBuilder {
  private readonly ends: number[] = [];

  constructor(private readonly frame: Frame) {}

  add(from: Vector, to: Vector, width: number): void {
    const { origin, size } = this.frame;
    for (const [x, y, z] of [from, to])
      this.ends.push((x - origin[0]) / size, (y - origin[1]) / size, (z - origin[2]) / size, width / size);
  }

  finish(): Float32Array {
    return new Float32Array(this.ends);
  }
}
