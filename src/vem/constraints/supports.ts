// Clamped and sliding sides of a displacement in two copies of the H¹ space.

import { evaluate } from "../../expression/evaluate";
import type { Expression } from "../../expression/expression";
import type { Matrix } from "../../linalg/dense/matrix";
import { length, type Point } from "../../mesh/plane/geometry";
import { cellBeside } from "../../mesh/plane/mesh";
import type { Layout } from "../assembly/layout";
import { isRecording } from "../assembly/recorder";
import { boundarySide } from "../geometry/boundary";
import type { Cells } from "../geometry/cells";
import type { Side } from "../geometry/edge";
import { lobatto } from "../geometry/gauss";
import { Constraints } from "./interpolate";
import { pinned, type Restraint } from "./rigid-motions";

export interface Held {
  edges: readonly number[];
  /** The displacement, of which a sliding side takes the normal part. */
  value: readonly Expression[];
}

/** Sliding edges that meet at more than 35° form a corner. Below that they stand for a curve. */
const CORNER_COSINE = Math.cos((35 * Math.PI) / 180);

/** The tangent that has the body on its left. */
export const tangentOf = ({ outward: [nx, ny] }: Side): Point => [-ny, nx];

export function alongTangent(side: Side, [x, y]: readonly Float64Array[]): Float64Array {
  const [tx, ty] = tangentOf(side);
  return x.map((value, p) => tx * value + ty * y[p]);
}

export const timesTangent = (side: Side, values: Float64Array): Float64Array[] =>
  tangentOf(side).map((component) => values.map((value) => component * value));

/**
 * A node is a point with two DOFs, and is known by the first. At a node that slides they are turned, to hold the
 * tangential and then the normal displacement; the tangent has the body on its left.
 */
export class Supports {
  readonly constraints: Constraints<"u">;
  readonly restraints: Restraint[] = [];
  /** The outward normal of each turned node. */
  readonly normals = new Map<number, Point>();
  /** From a node's first DOF to its second. */
  readonly stride: number;

  constructor(
    cells: Cells,
    private readonly layout: Layout<"u">,
    clamped: readonly Held[],
    sliding: readonly Held[],
  ) {
    this.stride = layout.range("u")[1] / 2;
    this.constraints = new Constraints(cells, layout).prescribe("u", clamped);
    for (const edge of clamped.flatMap(({ edges }) => edges)) {
      const { from, to } = boundarySide(cells, edge);
      this.restraints.push(...[from, to].flatMap((at) => pinned(cellBeside(cells.mesh, edge), at)));
    }
    this.restraints.push(
      ...slidingRestraints(
        cells,
        sliding.flatMap(({ edges }) => edges),
      ),
    );
    const { nodes: positions } = lobatto(layout.spaces.u.edgeDofs.length + 2);
    const guides = new Map<number, { side: Side; shift: number }[]>();
    for (const { edges, value } of sliding) {
      for (const edge of edges) {
        const side = boundarySide(cells, edge);
        const [x, y] = side.pointsAt(positions);
        const [ux, uy] = evaluate(value, [x, y], side.inputs);
        const [from, to] = [0, 1].map((end) => layout.dof("u", "vertex", cells.mesh.edgeVertices[2 * edge + end]));
        const inner = positions.slice(2).map((_, j) => layout.dof("u", "edge", edge, j));
        for (const [j, node] of [from, ...inner, to].entries()) {
          const shift = ux[j] * side.outward[0] + uy[j] * side.outward[1];
          guides.set(node, [...(guides.get(node) ?? []), { side, shift }]);
        }
      }
    }
    for (const [node, [a, b = a]] of guides) {
      if (this.constraints.fixed[node]) continue;
      const [[ax, ay], [bx, by]] = [a.side.outward, b.side.outward];
      const cosine = ax * bx + ay * by;
      const sine = ax * by - ay * bx;
      if (cosine < CORNER_COSINE && Math.abs(sine) > 1e-8) {
        this.constraints.fix(node, (a.shift * by - b.shift * ay) / sine);
        this.constraints.fix(node + this.stride, (b.shift * ax - a.shift * bx) / sine);
        continue;
      }
      // Weighted by length, the normal lets no volume through the two edges. A slit's tip takes the first one's.
      const [wa, wb] = [a.side.length, cosine < 0 ? 0 : b.side.length];
      const size = length(wa * ax + wb * bx, wa * ay + wb * by);
      const direction: Point = [(wa * ax + wb * bx) / size, (wa * ay + wb * by) / size];
      this.normals.set(node, direction);
      this.constraints.fix(node + this.stride, (wa * a.shift + wb * b.shift) / size);
    }
  }

  /** Rewrites a cell's matrix and load for the turned DOFs. */
  turn(cell: number, { data, rows }: Matrix, load: Float64Array): void {
    // The microscope shows a cell in the DOFs that its space describes.
    if (this.normals.size === 0 || isRecording()) return;
    const nodes = this.layout.dofsOf("u", cell);
    for (let i = 0, j = rows / 2; j < rows; i++, j++) {
      const normal = this.normals.get(nodes[i]);
      if (!normal) continue;
      reflect(load, i, j, normal);
      for (let k = 0; k < rows; k++) reflect(data, i * rows + k, j * rows + k, normal);
      for (let k = 0; k < rows; k++) reflect(data, k * rows + i, k * rows + j, normal);
    }
  }

  /** Whether a normal traction on a sliding side falls on fixed DOFs alone. On a curve, some reaches the tangential ones. */
  absorbsPressureOn({ index, outward: [nx, ny] }: Side): boolean {
    return [0, 1].every((end) => {
      const normal = this.normals.get(this.layout.dof("u", "vertex", this.layout.mesh.edgeVertices[2 * index + end]));
      return !normal || Math.abs(normal[0] * ny - normal[1] * nx) < 1e-13;
    });
  }

  toCartesian(turned: Float64Array): Float64Array {
    const result = turned.slice();
    for (const [node, normal] of this.normals) reflect(result, node, node + this.stride, normal);
    return result;
  }
}

/**
 * What sliding edges hold, judged by the curve that they stand for. Its chords would grip a round body, though only by
 * their own error.
 */
function slidingRestraints(cells: Cells, edges: readonly number[]): Restraint[] {
  const { mesh } = cells;
  const sides = edges.map((edge) => boundarySide(cells, edge));
  const endsOf = ({ index }: Side): number[] => Array.from(mesh.edgeVertices.subarray(2 * index, 2 * index + 2));
  const meeting = new Map<number, Side[]>();
  for (const side of sides) for (const end of endsOf(side)) meeting.set(end, [...(meeting.get(end) ?? []), side]);
  /** The normal of the circle through a vertex and its neighbours, if the boundary bends gently there. */
  const curveNormal = (vertex: number): Point | undefined => {
    const [a, b = a] = meeting.get(vertex) ?? [];
    const [[ax, ay], [bx, by]] = [a.outward, b.outward];
    if (ax * bx + ay * by < CORNER_COSINE || Math.abs(ax * by - ay * bx) < 1e-8) return undefined;
    const [x, y] = [b.length * ax + a.length * bx, b.length * ay + a.length * by];
    return [x / length(x, y), y / length(x, y)];
  };
  return sides.flatMap((side) => {
    const cell = cellBeside(mesh, side.index);
    const circle = mesh.edgeCurves.get(side.index);
    const normals = endsOf(side).map(curveNormal);
    return [side.from, side.to].map((end, i): Restraint => {
      const middle: Point = [(side.from[0] + side.to[0]) / 2, (side.from[1] + side.to[1]) / 2];
      if (circle) {
        const [x, y] = [end[0] - circle.x, end[1] - circle.y];
        return { cell, at: end, direction: [x / length(x, y), y / length(x, y)] };
      }
      // Where a curve ends, only the middle of its last chord has a known normal.
      const at = !normals[i] && normals[1 - i] ? middle : end;
      return { cell, at, direction: normals[i] ?? [side.outward[0], side.outward[1]] };
    });
  });
}

/** Between (x, y) and (tangent, normal). The map is its own inverse. */
function reflect(values: Float64Array, i: number, j: number, [nx, ny]: Point): void {
  [values[i], values[j]] = [nx * values[j] - ny * values[i], nx * values[i] + ny * values[j]];
}
