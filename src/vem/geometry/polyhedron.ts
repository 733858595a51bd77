import type { Inputs } from "../../expression/program";
import { verticesOf } from "../../mesh/plane/mesh";
import { byAxis, diameterOf, dot, meanOf, minus, scaled, type Vector, vectorAt } from "../../mesh/volume/space";
import { facesOf, type VolumeMesh } from "../../mesh/volume/volume-mesh";
import { type Face, type FaceRule, SharedFaces, SpaceEdge } from "./face";
import { type Facet, Polytope } from "./polytope";
import { fanRule, type Rule, shapeOf } from "./quadrature";

/** A face as one of its cells sees it. */
export class Wall implements Facet {
  readonly index: number;
  readonly outward: Vector;

  /** `sign` is +1 if the face's normal points out of the cell, and otherwise −1. */
  constructor(
    readonly face: Face,
    readonly place: number,
    readonly sign: number,
  ) {
    this.index = face.index;
    this.outward = scaled(face.normal, sign);
  }

  get size(): number {
    return this.face.flat.diameter;
  }

  rule(degree: number): FaceRule {
    return this.face.rule(degree);
  }

  outwardAt(): Vector {
    return this.outward;
  }

  inputsAt(): Inputs {
    return { nx: this.outward[0], ny: this.outward[1], nz: this.outward[2] };
  }

  /** How far behind the wall's plane a point lies. */
  depthOf(point: Vector): number {
    return dot(minus(this.face.origin, point), this.outward);
  }
}

/** A cell in space. Its DOFs follow the order of `vertices`, `edgeNumbers` and `sides`. */
export class Polyhedron extends Polytope {
  readonly dimension = 3;
  readonly vertices: Int32Array;
  readonly corners: Vector[];
  readonly edgeNumbers: Int32Array;
  readonly sides: Wall[];
  readonly measure: number;
  readonly centroid: Vector;
  readonly diameter: number;
  readonly frame: number[];
  private readonly apex: Vector;
  private readonly bases: Wall[];

  constructor(
    readonly mesh: VolumeMesh,
    index: number,
    dataDegree: number,
    faces = new SharedFaces(mesh),
  ) {
    super(index, dataDegree);
    this.vertices = verticesOf(mesh, index);
    this.corners = Array.from(this.vertices, (vertex) => vectorAt(mesh.points, vertex));
    this.edgeNumbers = mesh.cellEdges.subarray(mesh.cellEdgeOffsets[index], mesh.cellEdgeOffsets[index + 1]);
    this.sides = Array.from(
      facesOf(mesh, index),
      (face, place) => new Wall(faces.take(face), place, mesh.faceCells[2 * face] === index ? 1 : -1),
    );
    this.diameter = diameterOf(mesh.points, this.vertices);

    // Cones to a point that sees every wall stay inside the cell, and a corner saves those of its own walls.
    const hair = 1e-13 * this.diameter;
    this.apex =
      this.corners.find((p) => this.sides.every((wall) => wall.depthOf(p) > -hair)) ??
      meanOf(mesh.points, this.vertices);
    this.bases = this.sides.filter((wall) => Math.abs(wall.depthOf(this.apex)) > hair);
    const shape = shapeOf(this.ruleExactTo(2));
    this.measure = shape.measure;
    this.frame = shape.frame;
    this.centroid = byAxis((axis) => shape.frame[axis]);
  }

  get edges(): SpaceEdge[] {
    return this.keep("edges", () => Array.from(this.edgeNumbers, (edge) => new SpaceEdge(this.mesh, edge)));
  }

  get boundarySides(): Wall[] {
    return this.sides.filter((wall) => this.mesh.faceParts[wall.index] >= 0);
  }

  get outlines(): number[][] {
    return [];
  }

  protected ruleExactTo(degree: number): Rule {
    return fanRule(this.bases, this.apex, degree);
  }
}
