// The edges and faces of a polyhedral mesh, each with one frame that all its cells share.
import type { Points } from "../../expression/program";
import { allocate } from "../../linalg/dense/pool";
import { findEdges, type Mesh, type Topology } from "../../mesh/plane/mesh";
import { byAxis, cross, dot, minus, norm, plus, unit, type Vector, vectorAt } from "../../mesh/volume/space";
import { type VolumeMesh, verticesOfFace } from "../../mesh/volume/volume-mesh";
import { Cell } from "./cell";
import { Line } from "./edge";
import type { Rule } from "./quadrature";

/** Two unit vectors that make a right-handed frame after the given one. The first is normal to the axis least like it. */
function completeFrame(v: Vector): [Vector, Vector] {
  const sizes = v.map(Math.abs);
  const axis = sizes.findIndex((size) => size <= Math.min(...sizes) + 1e-9);
  const first = unit(
    cross(
      v,
      byAxis((i) => Number(i === axis)),
    ),
  );
  return [first, cross(v, first)];
}

export class SpaceEdge extends Line {
  readonly from: Vector;
  readonly to: Vector;
  readonly length: number;
  readonly tangent: Vector;

  constructor(mesh: VolumeMesh, index: number) {
    super(index);
    this.from = vectorAt(mesh.points, mesh.edgeVertices[2 * index]);
    this.to = vectorAt(mesh.points, mesh.edgeVertices[2 * index + 1]);
    const step = minus(this.to, this.from);
    this.length = norm(step);
    this.tangent = unit(step);
  }

  get normals(): Vector[] {
    return completeFrame(this.tangent);
  }
}

export interface FaceRule extends Rule {
  /** The same points in the face's own plane. */
  flat: Float64Array[];
}

export class Face {
  /** Counter-clockwise about the normal. */
  readonly vertices: Int32Array;
  /** Beside each vertex, the edge to the next. */
  readonly edges: Int32Array;
  readonly normal: Vector;
  readonly tangents: readonly [Vector, Vector];
  /** The point that the plane's coordinates are counted from. */
  readonly origin: Vector;
  /** The face as a polygon in its own plane, on which the plane spaces serve. Its edges keep their global directions. */
  readonly flat: Cell;
  private readonly rules: FaceRule[] = [];

  constructor(
    mesh: VolumeMesh,
    readonly index: number,
  ) {
    this.vertices = verticesOfFace(mesh, index);
    this.edges = mesh.faceEdges.subarray(mesh.faceOffsets[index], mesh.faceOffsets[index + 1]);
    const count = this.vertices.length;
    this.origin = vectorAt(mesh.points, this.vertices[0]);
    const offsets = Array.from(this.vertices, (vertex) => minus(vectorAt(mesh.points, vertex), this.origin));
    let area: Vector = [0, 0, 0];
    for (let i = 2; i < count; i++) area = plus(area, cross(offsets[i - 1], offsets[i]));
    this.normal = unit(area);
    this.tangents = completeFrame(this.normal);

    const sorted = this.vertices.toSorted();
    const ranks = this.vertices.map((vertex) => sorted.indexOf(vertex));
    const points = allocate(2 * count);
    for (let i = 0; i < count; i++)
      for (let axis = 0; axis < 2; axis++) points[2 * ranks[i] + axis] = dot(offsets[i], this.tangents[axis]);
    this.flat = new Cell(polygonMesh(points, ranks), 0, 0);
  }

  get measure(): number {
    return this.flat.measure;
  }

  get centroid(): number[] {
    return this.lift(this.flat.centroid.map((x) => [x])).map((axis) => axis[0]);
  }

  rule(degree: number): FaceRule {
    if (!this.rules[degree]) {
      const { points, weights } = this.flat.rule(degree);
      this.rules[degree] = { points: this.lift(points), weights, flat: points };
    }
    return this.rules[degree];
  }

  /** Points in space, in the coordinates of the face's plane. */
  flatten([x, y, z]: Points): Float64Array[] {
    return this.tangents.map((tangent) =>
      Float64Array.from(x, (_, p) => dot(minus([x[p], y[p], z[p]], this.origin), tangent)),
    );
  }

  /** Points of the face's plane, in space. */
  lift([s, t]: Points): Float64Array[] {
    const [a, b] = this.tangents;
    return this.origin.map((start, axis) => {
      const coordinates = allocate(s.length);
      for (let p = 0; p < s.length; p++) coordinates[p] = start + s[p] * a[axis] + t[p] * b[axis];
      return coordinates;
    });
  }
}

const NO_INDICES = new Int32Array(0);
const NO_CURVES: Mesh["edgeCurves"] = new Map();
/** A polygon's edges follow from the order of its vertices alone, and small polygons have few orders. */
const topologies = new Map<number, Topology>();
const MOST_SHARED_CORNERS = 6;

function topologyOf(points: Float64Array, ranks: Int32Array): Topology {
  const key = ranks.length > MOST_SHARED_CORNERS ? -1 : ranks.reduce((digits, rank) => 8 * digits + rank + 1, 0);
  const topology =
    topologies.get(key) ??
    findEdges({
      dimension: 2,
      points: points.slice(),
      cellOffsets: Int32Array.of(0, ranks.length),
      cellVertices: ranks,
    });
  if (key >= 0) topologies.set(key, topology);
  return topology;
}

/** Every field is written out, since spreading an object for each face took a fifth of the assembly. */
function polygonMesh(points: Float64Array, ranks: Int32Array): Mesh {
  const { cellOffsets, cellVertices, cellEdges, edgeVertices, edgeCells, boundaryEdges } = topologyOf(points, ranks);
  return {
    dimension: 2,
    points,
    cellOffsets,
    cellVertices,
    cellEdges,
    edgeVertices,
    edgeCells,
    boundaryEdges,
    partNames: [],
    edgeParts: NO_INDICES,
    regionNames: [],
    cellRegions: NO_INDICES,
    edgeCurves: NO_CURVES,
  };
}

/** Hands each inner face to both its cells, so that its element is built once, and then lets it go. */
export class SharedFaces {
  private readonly waiting = new Map<number, Face>();

  constructor(private readonly mesh: VolumeMesh) {}

  take(index: number): Face {
    const known = this.waiting.get(index);
    this.waiting.delete(index);
    const face = known ?? new Face(this.mesh, index);
    if (this.waiting.size > MAX_WAITING) this.waiting.clear();
    if (!known && this.mesh.faceCells[2 * index + 1] >= 0) this.waiting.set(index, face);
    return face;
  }
}

/** On a mesh whose cells come in no order, nearly all faces would wait. */
const MAX_WAITING = 10_000;
