// Faces that only one cell has, indexed to find where they meet or enclose each other.
import type Flatbush from "flatbush";
import { boundingBox, contains, inflate, type Point } from "../plane/geometry";
import { coverWithTriangles } from "../plane/triangulate";
import { indexBoxes } from "../spatial";
import { areaVector, dot, flatten, minus, norm, plus, scaled, unit, type Vector, vectorAt } from "./space";
import { type VolumeTopology, verticesOfFace } from "./volume-mesh";

export interface OpenFace {
  cell: number;
  loop: readonly number[];
}

/** Lines of sight run along a direction that no sensible mesh has a face along. */
const SIGHT: Vector = [0.613_257_1, 0.831_791_3, 1];
const project = ([x, y, z]: Vector): Point => [x - SIGHT[0] * z, y - SIGHT[1] * z];

/** Triangles that cover a face, as triples of its vertices. */
export const faceTriangles = (points: ArrayLike<number>, loop: ArrayLike<number>): number[] =>
  loop.length === 3 ? Array.from(loop) : coverWithTriangles(flatten(points, loop)).map((corner) => loop[corner]);

/** A point well inside a face, and off its lines of symmetry. */
function innerPoint(points: ArrayLike<number>, loop: readonly number[]): Vector {
  const corners = faceTriangles(points, loop);
  const triangles = Array.from({ length: corners.length / 3 }, (_, i) => corners.slice(3 * i, 3 * i + 3));
  const areas = triangles.map((triangle) => norm(areaVector(points, triangle)));
  const [a, b, c] = (triangles[areas.indexOf(Math.max(...areas))] ?? loop).map((vertex) => vectorAt(points, vertex));
  return plus(plus(a, minus(b, a), 0.3183), minus(c, a), 0.3679);
}

export class Shell {
  private readonly shadows: number[][];
  private readonly normals: Vector[];
  private readonly index: Flatbush;

  constructor(
    private readonly points: ArrayLike<number>,
    readonly faces: readonly OpenFace[],
    private readonly tolerance: number,
  ) {
    this.shadows = faces.map(({ loop }) => loop.flatMap((vertex) => project(vectorAt(points, vertex))));
    this.normals = faces.map(({ loop }) => unit(areaVector(points, loop)));
    this.index = indexBoxes(faces.length, (face) => boundingBox(this.shadows[face]));
  }

  static of(mesh: VolumeTopology, tolerance: number): Shell {
    const faces = Array.from(mesh.boundaryFaces, (face) => ({
      cell: mesh.faceCells[2 * face],
      loop: Array.from(verticesOfFace(mesh, face)),
    }));
    return new Shell(mesh.points, faces, tolerance);
  }

  encloses(point: Vector): boolean {
    return (
      this.crossings(point).reduce(
        (depth, { face, gap }) => depth + (gap * dot(this.normals[face], SIGHT) > 0 ? Math.sign(gap) : 0),
        0,
      ) > 0
    );
  }

  /** The faces on the line of sight through a point, and how far behind each one's plane it lies. */
  private crossings(point: Vector): { face: number; gap: number }[] {
    const [x, y] = project(point);
    return this.index
      .search(x, y, x, y, (face) => contains(this.shadows[face], x, y))
      .map((face) => ({
        face,
        gap: dot(this.normals[face], minus(vectorAt(this.points, this.faces[face].loop[0]), point)),
      }));
  }

  /** The faces that may come near a segment. */
  near(from: Vector, to: Vector): number[] {
    return this.index.search(...inflate(boundingBox([...project(from), ...project(to)]), 2 * this.tolerance));
  }

  /** The face that lies against this one's middle, if any, and how many cells cover the point just inside. */
  probe(face: number): { facing?: number; depth: number; point: Vector } {
    const { points, faces, normals } = this;
    const point = innerPoint(points, faces[face].loop);
    const outwards = scaled(SIGHT, Math.sign(dot(normals[face], SIGHT)));
    let facing: number | undefined;
    let depth = 1;
    for (const { face: other, gap } of this.crossings(point)) {
      if (other === face) continue;
      const slope = dot(normals[other], outwards);
      const isTouching =
        Math.abs(gap) <= this.tolerance &&
        faces[other].cell !== faces[face].cell &&
        Math.abs(dot(normals[other], normals[face])) > 0.999;
      if (isTouching && slope < 0) facing = other;
      if (isTouching || gap * slope > 0) depth += Math.sign(slope);
    }
    return { facing, depth, point };
  }
}
