import { Draft } from "../draft";
import { refuseTooManyCells } from "../mesh";
import { clipToShape } from "./clip";
import { gradingOptions, sampleDensity } from "./density";
import type { Family, Request } from "./family";
import { latticeFor, sharedPoints } from "./lattice";

/** A square in units of the finest level. */
type Square = [i: number, j: number, size: number];

function build(request: Request): Draft {
  const { shape, density, options } = request;
  const lattice = latticeFor(request);
  const finest = 2 ** options.levels;
  const [left, bottom, right, top] = shape.box;
  const lowest = density
    ? sampleDensity(shape, density).reduce((low, value) => (value > 0 ? Math.min(low, value) : low), Infinity)
    : 1;
  const leaves: Square[] = [];
  let level: Square[] = [];
  for (let j = -1; j <= lattice.rows; j++)
    for (let i = -1; i <= lattice.columns; i++) level.push([i * finest, j * finest, finest]);
  for (let size = finest; level.length > 0; size /= 2) {
    refuseTooManyCells(leaves.length + level.length);
    const x = level.map(([i]) => left + ((right - left) * (i + size / 2)) / (finest * lattice.columns));
    const y = level.map(([, j]) => bottom + ((top - bottom) * (j + size / 2)) / (finest * lattice.rows));
    const wanted = density?.(x, y);
    // A square is halved where the density asks for more than twice as many cells as it gives.
    const enough = 2 * lowest * (finest / size) ** 2;
    const half = size / 2;
    level = level.flatMap(([i, j], k): Square[] => {
      if (size > 1 && wanted && wanted[k] > enough)
        return [
          [i, j, half],
          [i + half, j, half],
          [i, j + half, half],
          [i + half, j + half, half],
        ];
      leaves.push([i, j, size]);
      return [];
    });
  }

  const draft = new Draft();
  const points = sharedPoints(draft, finest, finest);
  const cornersOf = ([i, j, size]: Square): number[][] => [
    [i, j],
    [i + size, j],
    [i + size, j + size],
    [i, j + size],
  ];
  for (const leaf of leaves) for (const [i, j] of cornersOf(leaf)) points.at(i, j);
  const side = (from: number[], to: number[]): number[] => {
    const middle = [(from[0] + to[0]) / 2, (from[1] + to[1]) / 2];
    const hangs = middle.every(Number.isInteger) && points.has(middle[0], middle[1]);
    return hangs ? [...side(from, middle), ...side(middle, to)] : [points.at(from[0], from[1])];
  };
  for (const leaf of leaves)
    draft.cells.push(cornersOf(leaf).flatMap((corner, k, corners) => side(corner, corners[(k + 1) % 4])));
  return clipToShape(lattice.place(draft), shape);
}

export const quadtree: Family = {
  id: "quadtree",
  title: "Quadtree",
  description:
    "Squares halved where the density is high. Each hanging node is one more vertex of the larger neighbour.",
  takesDensity: true,
  options: [
    {
      id: "levels",
      label: "Levels",
      meaning: "How often a square may be halved.",
      default: 2,
      min: 0,
      max: 6,
      step: 1,
    },
    ...gradingOptions(0.6),
  ],
  build,
};
