import { type Draft, sidesOf } from "../draft";
import { diameter, distanceBetween, gather, isSound, signedArea } from "../geometry";
import { MAX_CELL_VERTICES } from "../mesh";
import { triangulateCell } from "../triangulate";

/** Merges cells into the first of them, if together they form one simple polygon. */
export function tryMerge(draft: Draft, cells: readonly number[]): boolean {
  const members = new Set(cells);
  const rim = cells
    .flatMap((cell) => sidesOf(draft.cells[cell]))
    .filter(([a, b]) => !members.has(draft.cellLeftOf(b, a) ?? -1));
  const next = new Map(rim);
  if (next.size !== rim.length || rim.length > MAX_CELL_VERTICES) return false;
  const outline = [rim[0][0]];
  for (let vertex = rim[0][1]; vertex !== outline[0]; vertex = next.get(vertex) as number) outline.push(vertex);
  if (outline.length !== rim.length || !isSound(gather(draft.points, outline))) return false;
  for (const cell of cells.slice(1)) draft.removeCell(cell);
  draft.setCell(cells[0], outline);
  return true;
}

/** The cells that share an edge with this one, the one that shares the most first. */
export function adjacentCells(draft: Draft, cell: number): number[] {
  const shared = new Map<number, number>();
  for (const [a, b] of sidesOf(draft.cells[cell])) {
    const other = draft.cellLeftOf(b, a);
    if (other !== undefined) shared.set(other, (shared.get(other) ?? 0) + distanceBetween(draft.points, a, b));
  }
  return [...shared].sort((p, q) => q[1] - p[1]).map(([other]) => other);
}

/** Those of the adjacent cells that lie in the same region. */
export const cellsToJoin = (draft: Draft, cell: number): number[] =>
  adjacentCells(draft, cell).filter((other) => draft.regions[other] === draft.regions[cell]);

/** Slides a vertex along an edge into its neighbour, unless that would tangle a cell. Triangles on the edge vanish. */
export function tryCollapse(draft: Draft, vertex: number, into: number): boolean {
  const cells = draft.cellsAt(vertex);
  const results = cells.map((cell) => {
    const renamed = draft.cells[cell].map((corner) => (corner === vertex ? into : corner));
    return renamed.filter((corner, i) => corner !== renamed[(i + 1) % renamed.length]);
  });
  const isValid = (result: number[]): boolean =>
    result.length < 3 || (new Set(result).size === result.length && isSound(gather(draft.points, result), 1e-6));
  if (!results.every(isValid) || results.every((result) => result.length < 3)) return false;
  for (const other of draft.neighbours(vertex)) {
    if (other !== into) draft.setTag(into, other, draft.tagOf(vertex, other) ?? draft.tagOf(into, other));
  }
  for (const [i, cell] of cells.entries()) draft.setCell(cell, results[i].length < 3 ? [] : results[i]);
  return true;
}

/** Exchanges the long side of a flat triangle for the other diagonal, where that is the Delaunay choice. */
export function flipIfFlat(draft: Draft, cell: number): void {
  const polygon = draft.polygon(cell);
  if (!(signedArea(polygon) < 0.06 * diameter(polygon) ** 2)) return;
  const [other] = cellsToJoin(draft, cell);
  if (other === undefined || !tryMerge(draft, [cell, other])) return;
  draft.divide(cell, triangulateCell(draft.points, draft.cells[cell]));
}

/** Joins each piece that has less than a share of its parent's area, and of its largest neighbour's, to a neighbour. */
export function mergeSlivers(draft: Draft, parents: Map<number, number[]>, share: number): void {
  const area = (cell: number): number => signedArea(draft.polygon(cell));
  const pieces = [...parents.keys()].filter((cell) => draft.cells[cell].length > 0).sort((a, b) => area(a) - area(b));
  for (const cell of pieces) {
    const others = cellsToJoin(draft, cell);
    const typical = Math.min(signedArea(parents.get(cell) as number[]), Math.max(...others.map(area)));
    if (area(cell) < share * typical) others.some((other) => tryMerge(draft, [other, cell]));
  }
}
