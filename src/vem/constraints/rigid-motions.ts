import { SingularError } from "../../base/errors";
import { boundingBox, boxSize, length, type Point } from "../../mesh/plane/geometry";
import { cellBeside, type Mesh, piecesOf, polygonOf } from "../../mesh/plane/mesh";
import { boundarySide } from "../geometry/boundary";
import { type Cells } from "../geometry/cells";
import { type Side } from "../geometry/edge";
import { CORNER_COSINES } from "./essentials";

/** A point of a cell that cannot move in one direction. */
export interface Restraint {
  cell: number;
  at: Point;
  direction: Point;
}

export const pinned = (cell: number, at: Point): Restraint[] => [
  { cell, at, direction: [1, 0] },
  { cell, at, direction: [0, 1] },
];

/** Refuses a mesh with a piece that the restraints leave free to slide or turn. `remedy` ends the message. A piece with none passes if it `mayFloat`. */
export function requireHeld(mesh: Mesh, restraints: readonly Restraint[], remedy: string, mayFloat = false): void {
  const { count, cellPieces } = piecesOf(mesh, "vertices");
  const byPiece = Array.from({ length: count }, (): Restraint[] => []);
  for (const restraint of restraints) byPiece[cellPieces[restraint.cell]].push(restraint);
  for (const [piece, own] of byPiece.entries()) {
    const freedom = freedomUnder(own);
    if (!freedom || (mayFloat && own.length === 0)) continue;
    const cell = cellPieces.indexOf(piece);
    const body = count === 1 ? "the body" : `the body with cell ${cell + 1}`;
    throw new SingularError(`Nothing holds ${body}, which is free to ${freedom}: ${remedy}.`, {
      outlines: [polygonOf(mesh, cell)],
    });
  }
}

/** Eliminates the two translations from the Gram matrix of the rigid motions, and looks for a vanishing pivot. */
function freedomUnder(restraints: readonly Restraint[]): string | undefined {
  if (restraints.length === 0) return "move in any way";
  const [x0, y0] = restraints[0].at;
  const size = boxSize(boundingBox(restraints.flatMap(({ at }) => at))) || 1;
  const rows = restraints.map(({ at: [x, y], direction: [dx, dy] }) => [
    dx,
    dy,
    ((x - x0) * dy - (y - y0) * dx) / size,
  ]);
  const gram = (i: number, j: number): number => rows.reduce((sum, row) => sum + row[i] * row[j], 0) / rows.length;
  const [xx, xy, yy, xr, yr] = [gram(0, 0), gram(0, 1), gram(1, 1), gram(0, 2), gram(1, 2)];
  const least = 1e-12;
  if (xx < least) return "slide sideways";
  if (yy < least) return "slide up and down";
  const determinant = xx * yy - xy * xy;
  if (determinant < least) return "slide along its supports";
  // A circle from a file is round only to the digits that were written.
  return gram(2, 2) - (yy * xr * xr - 2 * xy * xr * yr + xx * yr * yr) / determinant < 1e-8 ? "turn" : undefined;
}

/**
 * What sliding edges hold, judged by the curve that they stand for. Its chords would grip a round body, though only by
 * their own error.
 */
export function slidingRestraints(cells: Cells, edges: readonly number[]): Restraint[] {
  const { mesh } = cells;
  const sides = edges.map((edge) => boundarySide(cells, edge));
  const endsOf = ({ index }: Side): number[] => Array.from(mesh.edgeVertices.subarray(2 * index, 2 * index + 2));
  const meeting = new Map<number, Side[]>();
  for (const side of sides) for (const end of endsOf(side)) meeting.set(end, [...(meeting.get(end) ?? []), side]);
  /** The normal of the circle through a vertex and its neighbours, if the boundary bends gently there. */
  const curveNormal = (vertex: number): Point | undefined => {
    const [a, b = a] = meeting.get(vertex) ?? [];
    const [[ax, ay], [bx, by]] = [a.outward, b.outward];
    if (ax * bx + ay * by < CORNER_COSINES[0] || Math.abs(ax * by - ay * bx) < 1e-8) return undefined;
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

export const clampedRestraints = (cells: Cells, edges: readonly number[]): Restraint[] =>
  edges.flatMap((edge) => {
    const { from, to } = boundarySide(cells, edge);
    return [from, to].flatMap((at) => pinned(cellBeside(cells.mesh, edge), at));
  });
