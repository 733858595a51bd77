// The numbers behind a scene's formulas, at points of its mesh.

import { compile } from "../expression/evaluate";
import type { Expression } from "../expression/expression";
import type { Point } from "../mesh/plane/geometry";
import type { Mesh } from "../mesh/plane/mesh";
import type { Method, Settings } from "../problem/method";
import { timeSpanOf } from "./setup";

/** A point of the boundary, and the outward normal there. */
export interface SidePoint {
  at: Point;
  normal: Point;
}

/** `along` runs from 0 to 1, with the body on the left. A chord stands for its curve only at its middle. */
export function sidePoint(mesh: Mesh, edge: number, along: number): SidePoint {
  const { edgeCells, edgeVertices, cellEdges, cellOffsets, cellVertices, points } = mesh;
  const cell = Math.max(edgeCells[2 * edge], edgeCells[2 * edge + 1]);
  const from = cellVertices[cellEdges.indexOf(edge, cellOffsets[cell])];
  const to = edgeVertices[2 * edge] + edgeVertices[2 * edge + 1] - from;
  const [dx, dy] = [0, 1].map((axis) => points[2 * to + axis] - points[2 * from + axis]);
  const length = Math.hypot(dx, dy);
  const share = mesh.edgeCurves?.has(edge) ? 0.5 : along;
  return {
    at: [points[2 * from] + share * dx, points[2 * from + 1] + share * dy],
    normal: [dy / length, -dx / length],
  };
}

/** The time at which a result stands. */
export const finalTime = (method: Method, settings: Settings): number => timeSpanOf(method, settings)[1];

/** For each component, its values at the points. They need not be finite. */
export function valuesOnSide(formulas: readonly Expression[], points: SidePoint[], t: number): Float64Array[] {
  const [x, y, nx, ny] = (["at", "normal"] as const).flatMap((key) =>
    [0, 1].map((axis) => Float64Array.from(points, (point) => point[key][axis])),
  );
  return compile(formulas)
    .run([x, y], { nx, ny, t })
    .map((values) => values.slice());
}
