import { allocate } from "../linalg/pool";
import { length, type Point, pointAt } from "../mesh/geometry";
import type { Mesh } from "../mesh/mesh";
import { gauss, type LineRule } from "./gauss";
import type { Rule } from "./quadrature";

export interface EdgeRule extends Rule {
  /** Where the points lie, from 0 at the edge's start to 1 at its end. */
  nodes: number[];
}

/**
 * An edge in its global direction, from its lower to its higher vertex. Every space defines its edge DOFs in this
 * direction, so both cells of an edge mean the same by them and the numbering needs no signs.
 */
export class Edge {
  readonly from: Point;
  readonly to: Point;
  readonly length: number;
  readonly tangent: Point;
  /** To the right of the tangent. */
  readonly normal: Point;

  constructor(
    mesh: Mesh,
    readonly index: number,
  ) {
    this.from = pointAt(mesh.points, mesh.edgeVertices[2 * index]);
    this.to = pointAt(mesh.points, mesh.edgeVertices[2 * index + 1]);
    const dx = this.to[0] - this.from[0];
    const dy = this.to[1] - this.from[1];
    this.length = length(dx, dy);
    this.tangent = [dx / this.length, dy / this.length];
    this.normal = [dy / this.length, -dx / this.length];
  }

  pointsAt(nodes: readonly number[]): Float64Array[] {
    return this.from.map((start, axis) => {
      const coordinates = allocate(nodes.length);
      for (let i = 0; i < nodes.length; i++) coordinates[i] = start + nodes[i] * (this.to[axis] - start);
      return coordinates;
    });
  }

  /** The Gauss rule that is exact to a degree, or a given rule laid on the edge. */
  rule(choice: number | LineRule): EdgeRule {
    const line = typeof choice === "number" ? gauss((choice >> 1) + 1) : choice;
    const weights = allocate(line.nodes.length);
    for (let i = 0; i < weights.length; i++) weights[i] = line.weights[i] * this.length;
    return { nodes: line.nodes, points: this.pointsAt(line.nodes), weights };
  }
}

/** An edge as one of its cells sees it. */
export class Side extends Edge {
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

  /** The outward normal as the variables of a boundary formula. */
  get inputs(): { nx: number; ny: number } {
    return { nx: this.outward[0], ny: this.outward[1] };
  }
}
