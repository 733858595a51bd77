// The families that repeat a pattern on a lattice.
import type { Slider } from "../../../base/slider";
import { Draft, edgeEnds } from "../draft";
import { flipIfFlat } from "../edit/merge";
import { triangulateCells } from "../edit/refine";
import type { Point } from "../geometry";
import { clipToShape } from "./clip";
import type { Family, Request } from "./family";
import {
  decorateEdges,
  fillSquares,
  type Lattice,
  latticeFor,
  type SquareFiller,
  sharedPoints,
  sineWarp,
  type Warp,
} from "./lattice";

interface Pattern extends Omit<Family, "build" | "options"> {
  options?: Slider[];
  /** The tiling, in lattice coordinates. */
  tile(lattice: Lattice, request: Request): Draft;
  rowsPerUnit?(request: Request): number;
  warp?(lattice: Lattice, options: Request["options"]): Warp;
  /** Cells that clipping turns into other polygons are cut into triangles again. */
  keepsTriangles?: boolean;
}

function grid({ tile, rowsPerUnit, warp, keepsTriangles, options = [], ...family }: Pattern): Family {
  const build = (request: Request): Draft => {
    const lattice = latticeFor(request, rowsPerUnit?.(request));
    const draft = clipToShape(lattice.place(tile(lattice, request), warp?.(lattice, request.options)), request.shape);
    if (keepsTriangles) restoreTriangles(draft);
    return draft;
  };
  return { ...family, options, isGrid: true, build };
}

function restoreTriangles(draft: Draft): void {
  triangulateCells(draft);
  const rim = new Set([...draft.tags.keys()].flatMap(edgeEnds));
  for (const cell of draft.liveCells())
    if (draft.cells[cell].some((vertex) => rim.has(vertex))) flipIfFlat(draft, cell);
}

const squares = (fill: SquareFiller) => (lattice: Lattice) => fillSquares(lattice, fill);
const quads = squares((corners) => [corners]);
const triangles = squares(([a, b, c, d]) => [
  [a, b, c],
  [a, c, d],
]);
const triangular = { keepsTriangles: true, cellsPerSquare: () => 2 };

const distorted = {
  options: [
    {
      id: "distortion",
      label: "Distortion",
      meaning: "The amplitude of the sine wave that moves the vertices.",
      default: 0.1,
      min: 0,
      max: 0.12,
    },
  ],
  warp: (lattice: Lattice, { distortion }: Request["options"]) => sineWarp(lattice, distortion),
};

/** Rows of hexagons whose centres lie on the box's bottom and top, and in every other row on its sides. */
const hexagonal = {
  rowsPerUnit: ({ n }: Request) => Math.round((2 * n) / Math.sqrt(3)),
  cellsPerSquare: () => 1.2,
  tile({ columns, rows }: Lattice): Draft {
    const draft = new Draft();
    const points = sharedPoints(draft, 2, 3);
    const corners = [
      [0, -2],
      [1, -1],
      [1, 1],
      [0, 2],
      [-1, 1],
      [-1, -1],
    ];
    for (let j = -1; j <= rows + 1; j++) {
      for (let i = -1; i <= columns + 1; i++)
        draft.cells.push(corners.map(([di, dj]) => points.at(2 * i + (j & 1) + di, 3 * j + dj)));
    }
    return draft;
  },
};

/** Kershaw's map: the middle line of the rows zigzags between eps / 2 and 1 − eps / 2 across six strips. */
function kershawWarp(eps: number): Warp {
  const lifts = [0, 0, 1, 0.5, 0, 1, 1];
  return (s, t) => {
    if (t <= 0 || t >= 1) return [s, t];
    const strip = 6 * Math.min(1, Math.max(0, s));
    const k = Math.min(5, Math.floor(strip));
    const middle = eps / 2 + (1 - eps) * (lifts[k] + (strip - k) * (lifts[k + 1] - lifts[k]));
    return [s, t <= 0.5 ? 2 * t * middle : 1 - 2 * (1 - t) * (1 - middle)];
  };
}

/** The figure's back and head along its top, and its tail down its left side. Neighbours fit by translation. */
const KANGAROO: Record<"across" | "up", Point[]> = {
  across: [
    [0.14, -0.2],
    [0.34, -0.17],
    [0.52, -0.06],
    [0.6, 0.1],
    [0.52, 0.34],
    [0.68, 0.23],
    [0.84, 0.2],
  ],
  up: [
    [0.14, 0.16],
    [0.04, 0.33],
    [-0.16, 0.38],
    [-0.4, 0.56],
    [-0.12, 0.55],
    [0.06, 0.63],
    [-0.1, 0.8],
  ],
};

export const gridFamilies: Family[] = [
  grid({ id: "quad", title: "Squares", description: "Equal squares.", tile: quads }),
  grid({
    id: "triangle",
    title: "Triangles",
    description: "Squares cut from lower left to upper right.",
    ...triangular,
    tile: triangles,
  }),
  grid({
    id: "triangle-back",
    title: "Triangles, other diagonal",
    description: "Squares cut from upper left to lower right.",
    ...triangular,
    tile: squares(([a, b, c, d]) => [
      [a, b, d],
      [b, c, d],
    ]),
  }),
  grid({
    id: "crisscross",
    title: "Criss-cross",
    description: "Squares cut along both diagonals.",
    keepsTriangles: true,
    cellsPerSquare: () => 4,
    tile: squares((corners, i, j, draft) => {
      const centre = draft.addPoint(i + 0.5, j + 0.5);
      return corners.map((corner, k) => [corner, corners[(k + 1) % 4], centre]);
    }),
  }),
  grid({
    id: "distorted-quad",
    title: "Distorted squares",
    description: "Squares moved by a sine wave.",
    ...distorted,
    tile: quads,
  }),
  grid({
    id: "distorted-triangle",
    title: "Distorted triangles",
    description: "Triangles moved by a sine wave.",
    ...triangular,
    ...distorted,
    tile: triangles,
  }),
  grid({ id: "hexagon", title: "Hexagons", description: "Nearly regular hexagons.", ...hexagonal }),
  grid({
    id: "distorted-hexagon",
    title: "Distorted hexagons",
    description: "Hexagons moved by a sine wave.",
    ...hexagonal,
    ...distorted,
  }),
  grid({
    id: "nonconvex",
    title: "Non-convex",
    description: "Squares cut along a broken diagonal into a convex and a non-convex cell.",
    options: [
      {
        id: "dent",
        label: "Dent",
        meaning: "How far the break lies from the square's centre along each axis.",
        default: 0.125,
        min: 0,
        max: 0.3,
      },
    ],
    cellsPerSquare: () => 2,
    tile: (lattice, { options: { dent } }) =>
      fillSquares(lattice, ([a, b, c, d], i, j, draft) => {
        const knee = draft.addPoint(i + 0.5 + dent, j + 0.5 - dent);
        return [
          [a, b, c, knee],
          [a, knee, c, d],
        ];
      }),
  }),
  grid({
    id: "zigzag",
    title: "Zigzag",
    description: "Squares with a displaced vertex on every inner edge.",
    options: [
      {
        id: "dent",
        label: "Dent",
        meaning: "How far the midpoints move, in cell widths.",
        default: 0.2,
        min: 0,
        max: 0.4,
      },
    ],
    tile: (lattice, { options: { dent } }) =>
      decorateEdges(quads(lattice), lattice, (from, to) => [from[1] === to[1] ? [0.5, dent] : [dent, 0.5]]),
  }),
  grid({
    id: "web",
    title: "Web",
    description: "Triangles whose edge midpoints are moved at random, which makes non-convex hexagons.",
    options: [
      {
        id: "dent",
        label: "Dent",
        meaning: "How far the midpoints may move, in cell widths.",
        default: 0.12,
        min: 0,
        max: 0.14,
      },
    ],
    isRandom: true,
    cellsPerSquare: () => 2,
    tile: (lattice, { options: { dent }, random }) =>
      decorateEdges(triangles(lattice), lattice, (from, to) => [
        [0, 1].map((axis) => (to[axis] - from[axis]) / 2 + dent * (2 * random() - 1)) as Point,
      ]),
  }),
  grid({
    id: "kangaroo",
    title: "Kangaroos",
    description: "Interlocking figures in the manner of Escher. No cell is star-shaped.",
    options: [
      { id: "morph", label: "Morph", meaning: "From squares at 0 to whole figures at 1.", default: 1, min: 0, max: 1 },
    ],
    tile: (lattice, { options: { morph } }) =>
      decorateEdges(quads(lattice), lattice, (from, to) =>
        KANGAROO[from[1] === to[1] ? "across" : "up"].map(
          (point, k, { length }) =>
            point.map(
              (offset, axis) => morph * offset + ((1 - morph) * (to[axis] - from[axis]) * (k + 1)) / (length + 1),
            ) as Point,
        ),
      ),
  }),
  grid({
    id: "kershaw",
    title: "Kershaw",
    description: "The sheared zigzag grid that tests diffusion schemes.",
    options: [
      {
        id: "squeeze",
        label: "Squeeze",
        meaning: "The height of the thinnest rows against even ones.",
        default: 0.3,
        min: 0.05,
        max: 1,
      },
    ],
    tile: quads,
    warp: (_, { squeeze }) => kershawWarp(squeeze),
  }),
  grid({
    id: "stretched",
    title: "Stretched",
    description: "Thin rectangles.",
    options: [
      {
        id: "aspect",
        label: "Aspect ratio",
        meaning: "A cell's width over its height.",
        default: 6,
        min: 1,
        max: 200,
        step: 1,
        log: true,
      },
    ],
    cellsPerSquare: ({ aspect }) => aspect,
    rowsPerUnit: ({ n, options: { aspect } }) => n * aspect,
    tile: quads,
  }),
  grid({
    id: "tiny-edges",
    title: "Tiny edges",
    description: "Squares with an extra vertex very near one end of every inner edge.",
    options: [
      {
        id: "ratio",
        label: "Edge ratio",
        meaning: "The tiny edges' length in cell widths.",
        default: 0.01,
        min: 1e-6,
        max: 0.5,
        log: true,
      },
    ],
    tile: (lattice, { options: { ratio } }) =>
      decorateEdges(quads(lattice), lattice, (from, to) => [[ratio * (to[0] - from[0]), ratio * (to[1] - from[1])]]),
  }),
];
