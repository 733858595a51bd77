// Clamped and sliding sides of a displacement in two copies of the H¹ space.

import { evaluate } from "../expression/evaluate";
import type { Expression } from "../expression/expression";
import type { Matrix } from "../linalg/matrix";
import { length, type Point } from "../mesh/geometry";
import { cellBeside } from "../mesh/mesh";
import { boundarySide } from "./boundary";
import type { Cells } from "./cells";
import type { Side } from "./edge";
import { lobatto } from "./gauss";
import { Constraints } from "./interpolate";
import type { Layout } from "./layout";
import { isRecording } from "./recorder";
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
    const { nodes: positions } = lobatto(layout.spaces.u.edgeDofs.length + 2);
    const guides = new Map<number, { side: Side; at: Point; shift: number }[]>();
    for (const { edges, value } of sliding) {
      for (const edge of edges) {
        const side = boundarySide(cells, edge);
        const [x, y] = side.pointsAt(positions);
        const [ux, uy] = evaluate(value, [x, y], side.inputs);
        const [from, to] = [0, 1].map((end) => layout.dof("u", "vertex", cells.mesh.edgeVertices[2 * edge + end]));
        const inner = positions.slice(2).map((_, j) => layout.dof("u", "edge", edge, j));
        for (const [j, node] of [from, ...inner, to].entries()) {
          const shift = ux[j] * side.outward[0] + uy[j] * side.outward[1];
          guides.set(node, [...(guides.get(node) ?? []), { side, at: [x[j], y[j]], shift }]);
        }
      }
    }
    for (const [node, [a, b = a]] of guides) {
      if (this.constraints.fixed[node]) continue;
      const cell = cellBeside(cells.mesh, a.side.index);
      const [[ax, ay], [bx, by]] = [a.side.outward, b.side.outward];
      const cosine = ax * bx + ay * by;
      const sine = ax * by - ay * bx;
      if (cosine < CORNER_COSINE && Math.abs(sine) > 1e-8) {
        this.constraints.fix(node, (a.shift * by - b.shift * ay) / sine);
        this.constraints.fix(node + this.stride, (b.shift * ax - a.shift * bx) / sine);
        this.restraints.push(...pinned(cell, a.at));
        continue;
      }
      // Weighted by length, the normal lets no volume through the two edges. A slit's tip takes the first one's.
      const [wa, wb] = [a.side.length, cosine < 0 ? 0 : b.side.length];
      const size = length(wa * ax + wb * bx, wa * ay + wb * by);
      const direction: Point = [(wa * ax + wb * bx) / size, (wa * ay + wb * by) / size];
      this.normals.set(node, direction);
      this.constraints.fix(node + this.stride, (wa * a.shift + wb * b.shift) / size);
      this.restraints.push({ cell, at: a.at, direction });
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

/** Between (x, y) and (tangent, normal). The map is its own inverse. */
function reflect(values: Float64Array, i: number, j: number, [nx, ny]: Point): void {
  [values[i], values[j]] = [nx * values[j] - ny * values[i], nx * values[i] + ny * values[j]];
}
