import type { Inputs } from "../../expression/program";
import { allocate } from "../../linalg/dense/pool";
import { type Arc, arcOf, pointOnArc } from "../../mesh/plane/arcs";
import { length, type Point, pointAt } from "../../mesh/plane/geometry";
import type { Mesh } from "../../mesh/plane/mesh";
import { gauss, type LineRule } from "./gauss";
import type { Facet } from "./polytope";
import type { Rule } from "./quadrature";

export interface EdgeRule extends Rule {
  /** Where the points lie, from 0 at the edge's start to 1 at its end. */
  nodes: number[];
}

/**
 * An edge in any dimension, in its global direction, from its lower to its higher vertex. Every space defines its edge
 * DOFs in this direction, so all cells of an edge mean the same by them and the numbering needs no signs.
 */
export abstract class Line {
  abstract readonly from: readonly number[];
  abstract readonly to: readonly number[];
  abstract readonly length: number;

  constructor(readonly index: number) {}

  pointsAt(nodes: readonly number[]): Float64Array[] {
    return this.from.map((start, axis) => {
      const coordinates = allocate(nodes.length);
      for (let i = 0; i < nodes.length; i++) coordinates[i] = start + nodes[i] * (this.to[axis] - start);
      return coordinates;
    });
  }

  /** The Gauss rule that is exact to a degree, or a given rule laid on the edge. */
  rule(choice: number | LineRule): EdgeRule {
    const line = typeof choice === "number" ? this.lineRule(choice) : choice;
    const weights = allocate(line.nodes.length);
    for (let i = 0; i < weights.length; i++) weights[i] = line.weights[i] * this.length;
    return { nodes: line.nodes, points: this.pointsAt(line.nodes), weights };
  }

  /** Some places in [0, 1] as a rule, with equal weights. */
  at(nodes: number[]): EdgeRule {
    return this.rule({ nodes, weights: nodes.map(() => 1 / nodes.length) });
  }

  protected lineRule(degree: number): LineRule {
    return gauss((degree >> 1) + 1);
  }
}

/** An edge in the plane. An arc is run through at constant speed. */
export class Edge extends Line {
  readonly from: Point;
  readonly to: Point;
  readonly arc: Arc | undefined;
  readonly length: number;
  /** Of the chord. */
  readonly tangent: Point;
  /** To the right of the tangent. */
  readonly normal: Point;

  constructor(mesh: Mesh, index: number) {
    super(index);
    this.from = pointAt(mesh.points, mesh.edgeVertices[2 * index]);
    this.to = pointAt(mesh.points, mesh.edgeVertices[2 * index + 1]);
    this.arc = arcOf(mesh, index);
    const dx = this.to[0] - this.from[0];
    const dy = this.to[1] - this.from[1];
    const chord = length(dx, dy);
    this.length = this.arc ? this.arc.radius * Math.abs(this.arc.sweep) : chord;
    this.tangent = [dx / chord, dy / chord];
    this.normal = [dy / chord, -dx / chord];
  }

  override pointsAt(nodes: readonly number[]): Float64Array[] {
    const { arc } = this;
    if (!arc) return super.pointsAt(nodes);
    const points = nodes.map((node) => pointOnArc(arc, node));
    return [0, 1].map((axis) => Float64Array.from(points, (point) => point[axis]));
  }

  /** Along an arc a polynomial is trigonometric, and these many points integrate it to rounding. */
  protected override lineRule(degree: number): LineRule {
    if (!this.arc) return super.lineRule(degree);
    return gauss(Math.min(30, (degree >> 1) + 6 + Math.ceil(0.3 * (degree + 2) * Math.abs(this.arc.sweep))));
  }
}

/** An edge as one of its cells sees it. */
export class Side extends Edge implements Facet {
  /** +1 if the edge runs counter-clockwise around the cell, so that its normal points outwards; otherwise −1. */
  readonly sign: number;
  /** The places of `from` and `to` among the cell's vertices. */
  readonly start: number;
  readonly end: number;
  readonly outward: Point;
  /** The cell on the other side, or −1. */
  readonly neighbour: number;

  /** Side `place` joins the cell's vertex of that place to the next. */
  constructor(
    mesh: Mesh,
    cell: number,
    readonly place: number,
  ) {
    super(mesh, mesh.cellEdges[mesh.cellOffsets[cell] + place]);
    const next = (place + 1) % (mesh.cellOffsets[cell + 1] - mesh.cellOffsets[cell]);
    const isForward = mesh.edgeCells[2 * this.index] === cell;
    this.sign = isForward ? 1 : -1;
    this.start = isForward ? place : next;
    this.end = isForward ? next : place;
    this.outward = [this.sign * this.normal[0], this.sign * this.normal[1]];
    this.neighbour = mesh.edgeCells[2 * this.index + (isForward ? 1 : 0)];
  }

  get size(): number {
    return this.length;
  }

  /** The outward normal at the points of one of the side's rules. */
  outwardAt({ points }: Rule): readonly (number | Float64Array)[] {
    const { arc } = this;
    if (!arc) return this.outward;
    const scale = (this.sign * Math.sign(arc.sweep)) / arc.radius;
    return [points[0].map((x) => scale * (x - arc.x)), points[1].map((y) => scale * (y - arc.y))];
  }

  inputsAt(rule: Rule): Inputs {
    const [nx, ny] = this.outwardAt(rule);
    return { nx, ny };
  }

  /** The outward normal of a straight side, as the variables of a boundary formula. */
  get inputs(): { nx: number; ny: number } {
    return { nx: this.outward[0], ny: this.outward[1] };
  }
}
