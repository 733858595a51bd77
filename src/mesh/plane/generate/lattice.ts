import { Draft } from "../draft";
import type { Point } from "../geometry";
import type { Request } from "./family";

/** A grid over the domain's box. Tilings are drawn in its coordinates (i, j), and reach one square past the box. */
export interface Lattice {
  columns: number;
  rows: number;
  /** How many times the domain's unit length fits along each axis. */
  periods: Point;
  /** Moves a draft from lattice coordinates into the plane, through a map of the box scaled to the unit square. */
  place(draft: Draft, warp?: Warp): Draft;
}

export type Warp = (s: number, t: number) => Point;

export function latticeFor({ shape, n }: Request, rowsPerUnit = n): Lattice {
  const [left, bottom, right, top] = shape.box;
  const width = (right - left) / shape.domain.unit;
  const height = (top - bottom) / shape.domain.unit;
  const count = (length: number): number => Math.max(1, Math.round(length));
  const columns = count(n * width);
  const rows = count(rowsPerUnit * height);
  const place: Lattice["place"] = (draft, warp) => {
    const { points } = draft;
    for (let i = 0; i < points.length; i += 2) {
      const [s, t] = warp
        ? warp(points[i] / columns, points[i + 1] / rows)
        : [points[i] / columns, points[i + 1] / rows];
      points[i] = left * (1 - s) + right * s;
      points[i + 1] = bottom * (1 - t) + top * t;
    }
    return draft;
  };
  return { columns, rows, periods: [count(width), count(height)], place };
}

/** Adds amplitude · sin 2πx sin 2πy to both coordinates, in the domain's unit. The box's sides stay where they are. */
export const sineWarp =
  ({ periods: [across, up] }: Lattice, amplitude: number): Warp =>
  (s, t) => {
    const isInside = s > 0 && s < 1 && t > 0 && t < 1;
    const shift = isInside ? amplitude * Math.sin(2 * Math.PI * across * s) * Math.sin(2 * Math.PI * up * t) : 0;
    return [s + shift / across, t + shift / up];
  };

/** The cells of the square (i, j), whose corners run counter-clockwise from its lower left. */
export type SquareFiller = (corners: number[], i: number, j: number, draft: Draft) => number[][];

export function fillSquares({ columns, rows }: Lattice, fill: SquareFiller): Draft {
  const draft = new Draft();
  for (let j = -1; j <= rows + 1; j++) for (let i = -1; i <= columns + 1; i++) draft.addPoint(i, j);
  const stride = columns + 3;
  for (let j = -1; j <= rows; j++) {
    for (let i = -1; i <= columns; i++) {
      const corner = (j + 1) * stride + i + 1;
      draft.cells.push(...fill([corner, corner + 1, corner + stride + 1, corner + stride], i, j, draft));
    }
  }
  return draft;
}

/**
 * Adds vertices to the edges strictly inside the box. `path` gives them for the edge that leaves the lattice point
 * `from` for `to`, which is further right or straight above, as offsets from `from`.
 */
export function decorateEdges(
  draft: Draft,
  { columns, rows }: Lattice,
  path: (from: Point, to: Point) => Point[],
): Draft {
  const paths = new Map<number, number[]>();
  const base = draft.points.length;
  const between = (a: number, b: number): number[] => {
    const [from, to] = [draft.point(a), draft.point(b)];
    if (from[0] > to[0] || (from[0] === to[0] && from[1] > to[1])) return between(b, a).toReversed();
    const [x, y] = [(from[0] + to[0]) / 2, (from[1] + to[1]) / 2];
    if (x <= 0 || x >= columns || y <= 0 || y >= rows) return [];
    const vertices =
      paths.get(a * base + b) ?? path(from, to).map(([dx, dy]) => draft.addPoint(from[0] + dx, from[1] + dy));
    paths.set(a * base + b, vertices);
    return vertices;
  };
  return new Draft(
    draft.points,
    draft.cells.map((cell) => cell.flatMap((vertex, i) => [vertex, ...between(vertex, cell[(i + 1) % cell.length])])),
  );
}

/** Hands out one vertex for each point with whole coordinates, placed at those coordinates divided by the scales. */
export function sharedPoints(
  draft: Draft,
  xScale: number,
  yScale: number,
): { at(i: number, j: number): number; has(i: number, j: number): boolean } {
  const known = new Map<number, number>();
  const key = (i: number, j: number): number => i * 2 ** 26 + j;
  return {
    has: (i, j) => known.has(key(i, j)),
    at(i, j) {
      const vertex = known.get(key(i, j)) ?? draft.addPoint(i / xScale, j / yScale);
      known.set(key(i, j), vertex);
      return vertex;
    },
  };
}
