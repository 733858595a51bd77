// Arrows and streamlines of a vector field, as polylines in the surface's own coordinates.
import { boundingBox, length, type Point } from "../../../mesh/plane/geometry";
import { interpolate, type Locator } from "./locator";

type VectorAt = (x: number, y: number) => Point | undefined;

export function vectorField(locator: Locator, [u, v]: Float32Array[]): VectorAt {
  return (x, y) => {
    const spot = locator.find(x, y);
    const vector: Point | undefined = spot && [interpolate(spot, u), interpolate(spot, v)];
    return vector && Number.isFinite(vector[0] + vector[1]) ? vector : undefined;
  };
}

function gridOver(positions: Float32Array, spacing: number): Point[] {
  const [left, bottom, right, top] = boundingBox(positions);
  const [columns, rows] = [right - left, top - bottom].map((extent) => Math.max(1, Math.round(extent / spacing)));
  return Array.from({ length: columns * rows }, (_, k) => [
    left + ((right - left) * ((k % columns) + 0.5)) / columns,
    bottom + ((top - bottom) * (Math.floor(k / columns) + 0.5)) / rows,
  ]);
}

function arrowHead([x, y]: Point, [dx, dy]: Point, size: number): Point[] {
  const [ux, uy] = [dx, dy].map((part) => (size * part) / length(dx, dy));
  return [
    [x - ux - 0.5 * uy, y - uy + 0.5 * ux],
    [x, y],
    [x - ux + 0.5 * uy, y - uy - 0.5 * ux],
  ];
}

/** Lengths are to scale up to nearly the longest, so that one singular point does not shrink all the rest. */
export function arrows(at: VectorAt, positions: Float32Array, spacing: number): Point[][] {
  const found = gridOver(positions, spacing).flatMap((point) => {
    const vector = at(...point);
    return vector ? [{ point, vector, size: length(...vector) }] : [];
  });
  const full = found.map(({ size }) => size).sort((a, b) => a - b)[Math.floor(0.97 * found.length)];
  return found.flatMap(({ point: [x, y], vector, size }) => {
    const reach = 0.45 * spacing * Math.min(1, size / full);
    if (!(reach > 0.02 * spacing)) return [];
    const [dx, dy] = vector.map((part) => (reach * part) / size);
    return [
      [
        [x - dx, y - dy],
        [x + dx, y + dy],
      ],
      arrowHead([x + dx, y + dy], vector, Math.min(0.22 * spacing, reach)),
    ] as Point[][];
  });
}

/** Lines about `spacing` apart: each is traced both ways from a free seed until it nears another or closes on itself. */
export function streamlines(at: VectorAt, positions: Float32Array, spacing: number): Point[][] {
  const step = spacing / 5;
  const gap = spacing / 2.2;
  /** For each small square, the line that passed through it and how far along. */
  const taken = new Map<number, [line: number, steps: number]>();
  const square = ([x, y]: Point, dx = 0, dy = 0): number =>
    (Math.floor(x / gap) + dx) * 4096 + Math.floor(y / gap) + dy;
  const direction = (x: number, y: number, sign: number): Point | undefined => {
    const vector = at(x, y);
    const size = vector ? length(...vector) : 0;
    return vector && size > 0 ? [(sign * step * vector[0]) / size, (sign * step * vector[1]) / size] : undefined;
  };
  const trace = (seed: Point, line: number, sign: number): Point[] => {
    const points: Point[] = [];
    for (let [x, y] = seed; points.length < 2000; ) {
      const first = direction(x, y, sign);
      const middle = first && direction(x + first[0] / 2, y + first[1] / 2, sign);
      if (!first || !middle || first[0] * middle[0] + first[1] * middle[1] < 0.5 * step * step) break;
      [x, y] = [x + middle[0], y + middle[1]];
      const [owner, when] = taken.get(square([x, y])) ?? [line, sign * points.length];
      if (owner !== line || !at(x, y)) break;
      points.push([x, y]);
      if (Math.abs(when - sign * points.length) > 8) break;
      taken.set(square([x, y]), [line, when]);
    }
    return points;
  };
  const middleFirst = gridOver(positions, spacing / 2).sort((p, q) => length(...p) - length(...q));
  return middleFirst.flatMap((seed, line) => {
    if ([-1, 0, 1].some((dx) => [-1, 0, 1].some((dy) => taken.has(square(seed, dx, dy))))) return [];
    const ahead = trace(seed, line, 1);
    const points = [...trace(seed, line, -1).reverse(), seed, ...ahead];
    if (points.length < 8) return [];
    const heads = points.flatMap((point, k) =>
      k % 60 === Math.min(30, points.length >> 1)
        ? [arrowHead(point, [point[0] - points[k - 1][0], point[1] - points[k - 1][1]], spacing / 4)]
        : [],
    );
    return [points, ...heads];
  });
}
