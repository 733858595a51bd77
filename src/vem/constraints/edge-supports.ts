// Essential conditions for spaces with derivative DOFs, on boundaries that may be slanted or curved.
import { SingularError } from "../../base/errors";
import type { Expression } from "../../expression/expression";
import { length, type Point, pointAt, STRAIGHT, turn } from "../../mesh/plane/geometry";
import { boundaryEnds, cellBeside, type Mesh, piecesOf, polygonOf } from "../../mesh/plane/mesh";
import type { Layout } from "../assembly/layout";
import type { Cells } from "../geometry/cells";
import { multiIndices, type Vector } from "../polynomials/derivatives";
import type { VertexFrame } from "../spaces/hm-dofs";
import type { HoldableSpace } from "../spaces/hm-element";
import { Constraints } from "./interpolate";

export interface EdgeSupport {
  edges: readonly number[];
  /** A function whose value and derivatives are the data. */
  value: readonly Expression[];
  /** How many of u, ∂ₙu, ∂ₙ²u are prescribed: for a plate, 2 if clamped, 1 if simply supported, 0 if free. */
  held: number;
}

/** Bends of the outline below this many degrees are taken for a curve that the mesh resolves, and not for corners. */
export const CORNER_ANGLE = 15;

/** A boundary edge as one of its vertices sees it. */
interface Arm {
  edge: number;
  /** Of the true boundary at the vertex, with the domain on the left. */
  tangent: Vector;
  length: number;
  isCurved: boolean;
}

const cross = (a: Vector, b: Vector): number => a[0] * b[1] - a[1] * b[0];
const isParallel = (a: Vector, b: Vector): boolean => Math.abs(cross(a, b)) < STRAIGHT;
const unit = (x: number, y: number): Vector => [x / length(x, y), y / length(x, y)];

/**
 * Which DOFs the conditions of a problem of order 2m determine. A vertex's derivatives are turned to follow the boundary,
 * so that each condition holds whole DOFs. On a curve they follow its true tangent, and a support that is no clamp acts
 * at the vertices alone: holding the chords would clamp the plate at each bend, which is Babuška's paradox.
 */
export class EdgeSupports {
  /** To be passed to the conforming space. */
  readonly frames = new Map<number, VertexFrame>();
  private readonly arms = new Map<number, Arm[]>();
  private readonly held = new Map<number, number>();

  constructor(
    private readonly mesh: Mesh,
    private readonly m: number,
    private readonly supports: readonly EdgeSupport[],
    cornerAngle = CORNER_ANGLE,
    private readonly columns: readonly { vertex: number; cell: number; height: number }[] = [],
  ) {
    for (const { edges, held } of supports) for (const edge of edges) this.held.set(edge, held);
    for (const edge of mesh.boundaryEdges) {
      for (const vertex of boundaryEnds(mesh, edge))
        this.arms.set(vertex, [...(this.arms.get(vertex) ?? []), armOf(mesh, edge, vertex)]);
    }
    for (const [vertex, arms] of this.arms) {
      if (arms.length === 2) smooth(arms, cornerAngle);
      const [first, ...others] = arms.filter(({ edge }) => this.held.get(edge)).map(({ tangent }) => tangent);
      if (first)
        this.frames.set(vertex, [first, others.find((other) => !isParallel(first, other)) ?? [first[1], -first[0]]]);
    }
  }

  /** Where two supports meet with different data, the later one counts. */
  constrain<Name extends string>(
    cells: Cells,
    layout: Layout<Name>,
    name: Name,
    space: HoldableSpace,
  ): Constraints<Name> {
    const result = new Constraints(cells, layout);
    const data = new Constraints(cells, layout);
    const hold = (dof: number): void => result.fix(dof, data.values[dof]);
    const derivatives = Array.from({ length: space.vertexOrders }, (_, order) => multiIndices(order)).flat();
    for (const support of this.supports) {
      const { held } = support;
      if (held === 0) continue;
      data.prescribe(name, [support]);
      for (const edge of support.edges) {
        let isCurved = false;
        for (const vertex of boundaryEnds(this.mesh, edge)) {
          const arm = this.arms.get(vertex)?.find((candidate) => candidate.edge === edge) as Arm;
          const along = (this.frames.get(vertex) as VertexFrame).findIndex((axis) => isParallel(axis, arm.tangent));
          isCurved ||= arm.isCurved;
          for (const [j, { axes }] of derivatives.entries()) {
            // Higher derivatives along a curve's tangent involve its curvature and derivatives that are not held.
            if (arm.isCurved && axes.length > held) continue;
            if (along < 0 || axes.filter((axis) => axis !== along).length < held)
              hold(layout.dof(name, "vertex", vertex, j));
          }
        }
        if (isCurved && held < this.m) continue;
        for (const [j, order] of space.edgeOrders.entries()) if (order < held) hold(layout.dof(name, "edge", edge, j));
      }
    }
    for (const { vertex, height } of this.columns) result.fix(layout.dof(name, "vertex", vertex), height);
    return result;
  }

  /** Refuses a piece of the mesh that is neither clamped nor supported at three points that are not in line. */
  requireHeld(): void {
    const { mesh } = this;
    const { cellPieces } = piecesOf(mesh, "edges");
    const isHeld = new Set<number>();
    const spans = new Map<number, Point[]>();
    const rest = (cell: number, vertex: number): void => {
      const [piece, point] = [cellPieces[cell], pointAt(mesh.points, vertex)];
      const [a = point, b] = spans.get(piece) ?? [];
      const reach = length(point[0] - a[0], point[1] - a[1]);
      if (!b) spans.set(piece, reach > 0 ? [a, point] : [a]);
      else if (Math.abs(turn(...a, ...b, ...point)) > STRAIGHT * reach * length(b[0] - a[0], b[1] - a[1]))
        isHeld.add(piece);
    };
    for (const [edge, held] of this.held) {
      if (held >= this.m) isHeld.add(cellPieces[cellBeside(mesh, edge)]);
      else if (held > 0) for (const vertex of boundaryEnds(mesh, edge)) rest(cellBeside(mesh, edge), vertex);
    }
    for (const { cell, vertex } of this.columns) rest(cell, vertex);
    const loose = cellPieces.findIndex((piece) => !isHeld.has(piece));
    if (loose < 0) return;
    const remedy = this.m === 1 ? "clamp one of its sides" : "clamp a side, or support two that are not in line";
    throw new SingularError(
      `The problem has no unique solution, as the piece of the mesh with cell ${loose + 1} can move freely: ${remedy}.`,
      { outlines: [polygonOf(mesh, loose)] },
    );
  }
}

function armOf(mesh: Mesh, edge: number, vertex: number): Arm {
  const [from, to] = boundaryEnds(mesh, edge).map((end) => pointAt(mesh.points, end));
  const chord = [to[0] - from[0], to[1] - from[1]];
  const curve = mesh.edgeCurves.get(edge);
  let tangent = unit(chord[0], chord[1]);
  if (curve) {
    const radius = [mesh.points[2 * vertex] - curve.x, mesh.points[2 * vertex + 1] - curve.y];
    const sense = Math.sign(cross(radius, chord)) || 1;
    tangent = unit(-sense * radius[1], sense * radius[0]);
  }
  return { edge, tangent, length: length(chord[0], chord[1]), isCurved: curve !== undefined };
}

/** Gives a slight bend the tangent of the circle through the vertex and its two neighbours. */
function smooth([a, b]: Arm[], cornerAngle: number): void {
  // An edge of rounding size, as some mesh generators leave, has no direction of its own.
  if (a.length < 1e-6 * b.length) a.tangent = b.tangent;
  if (b.length < 1e-6 * a.length) b.tangent = a.tangent;
  const [s, t] = [a.tangent, b.tangent];
  const bend = Math.atan2(Math.abs(cross(s, t)), s[0] * t[0] + s[1] * t[1]);
  if (bend < STRAIGHT || bend >= (cornerAngle * Math.PI) / 180) return;
  for (const arm of [a, b]) {
    arm.tangent = unit(b.length * s[0] + a.length * t[0], b.length * s[1] + a.length * t[1]);
    arm.isCurved = true;
  }
}
