// The families that divide the cubes of a grid.
import type { VolumeDraft } from "./assemble";
import type { VolumeFamily, VolumeRequest } from "./family";
import { cubeFaces, prismFaces, standardFaces } from "./shapes";
import { AXES, byAxis, cross, dot, meanOf, plus, scaled, type Vector, vectorAt } from "./space";

/** A plane of the grid, `share` of the way through a stretch between two walls of the block or the cavity. */
interface Station {
  at: number;
  share: number;
  stretch: number;
  steps: number;
}

function stationsAlong({ block: { low, high, cavity, bricks }, spacing }: VolumeRequest, axis: number): Station[] {
  const inner = bricks?.walls[axis] ?? (cavity ? [cavity.low[axis], cavity.high[axis]] : []);
  const walls = [...new Set([low[axis], ...inner, high[axis]])];
  const stations = walls.slice(1).flatMap((end, i) => {
    const stretch = end - walls[i];
    const steps = Math.max(1, Math.round(stretch / spacing - 1e-9));
    return Array.from({ length: steps }, (_, step) => ({
      at: walls[i] + (stretch * step) / steps,
      share: step / steps,
      stretch,
      steps,
    }));
  });
  return [...stations, { at: high[axis], share: 0, stretch: 0, steps: 1 }];
}

interface Grid {
  stations: Station[][];
  points: number[];
  /** Corner i + 2j + 4k of a cube is i, j and k steps along the axes from its first. */
  cubes: number[][];
}

function gridFor(request: VolumeRequest): Grid {
  const stations = AXES.map((axis) => stationsAlong(request, axis));
  const [xs, ys, zs] = stations;
  const { cavity, bricks } = request.block;
  const grid: Grid = { stations, points: [], cubes: [] };
  const steps = [0, 1, 2, 3, 4, 5, 6, 7].map(
    (corner) => (corner & 1) + xs.length * (((corner >> 1) & 1) + ys.length * (corner >> 2)),
  );
  for (const z of zs) {
    for (const y of ys) {
      for (const x of xs) {
        const at = [x.at, y.at, z.at];
        const first = grid.points.push(...at) / 3 - 1;
        const isHollow = cavity && AXES.every((axis) => at[axis] >= cavity.low[axis] && at[axis] < cavity.high[axis]);
        const middle = byAxis((axis) => at[axis] + [x, y, z][axis].stretch / [x, y, z][axis].steps / 2);
        if (x.stretch && y.stretch && z.stretch && !isHollow && (bricks?.isFilled(middle) ?? true))
          grid.cubes.push(steps.map((step) => first + step));
      }
    }
  }
  return grid;
}

/** Kuhn's tetrahedra, about the cube's diagonal. */
const TETRAHEDRA = [
  [0, 1, 3, 7],
  [0, 3, 2, 7],
  [0, 2, 6, 7],
  [0, 6, 4, 7],
  [0, 4, 5, 7],
  [0, 5, 1, 7],
];

const pick = (corners: number[], lists: number[][]): number[][] => lists.map((list) => list.map((i) => corners[i]));

function divide(request: VolumeRequest, cellsOf: (corners: number[]) => number[][][]): VolumeDraft {
  const { points, cubes } = gridFor(request);
  return { points, cells: cubes.flatMap(cellsOf) };
}

/** Moving vertices would warp the faces, so the grid's planes are tilted instead, and vertices are where three meet. */
function distortedCubes(request: VolumeRequest): VolumeDraft {
  const { block, options, random } = request;
  const { stations, points, cubes } = gridFor(request);
  const middle = scaled(plus(block.low, block.high), 0.5);
  const [xs, ys, zs] = AXES.map((axis) =>
    stations[axis].map(({ at, share, stretch, steps }) => {
      const normal = byAxis((other) => {
        if (other === axis || share === 0) return Number(other === axis);
        const waves = Math.PI * ((other - axis + 3) % 3);
        const smooth = (options.distortion * Math.sin(waves * share)) / waves;
        const rough = (options.distortion * (1 - options.distortion) * (random() - 0.5)) / steps;
        return (stretch * (smooth + rough)) / (block.high[other] - block.low[other]);
      });
      return { normal, height: at - middle[axis], isWall: share === 0 };
    }),
  );
  let i = 0;
  for (const z of zs) {
    for (const y of ys) {
      for (const x of xs) {
        const across = cross(y.normal, z.normal);
        const sum = plus(
          plus(scaled(across, x.height), cross(z.normal, x.normal), y.height),
          cross(x.normal, y.normal),
          z.height,
        );
        const point = plus(middle, sum, 1 / dot(x.normal, across));
        for (const [axis, plane] of [x, y, z].entries()) if (!plane.isWall) points[i + axis] = point[axis];
        i += 3;
      }
    }
  }
  return { points, cells: cubes.map(cubeFaces) };
}

/** Each inner face becomes a pyramid that points along its axis, into the next cube. */
function dentedCubes(request: VolumeRequest): VolumeDraft {
  const { points, cubes } = gridFor(request);
  const cubeAt = new Map(cubes.map((corners) => [corners[0], corners]));
  const apexes = new Map<number, number>();
  for (const corners of cubes) {
    for (const axis of AXES) {
      const next = cubeAt.get(corners[1 << axis]);
      if (!next) continue;
      const apex: Vector = meanOf(points, cubeFaces(next)[2 * axis]);
      apex[axis] += request.options.depth * (vectorAt(points, next[7])[axis] - apex[axis]);
      apexes.set(3 * next[0] + axis, points.push(...apex) / 3 - 1);
    }
  }
  const cells = cubes.map((corners) =>
    cubeFaces(corners).flatMap((loop, side) => {
      const apex = apexes.get(3 * loop[0] + (side >> 1));
      return apex === undefined ? [loop] : loop.map((vertex, i) => [vertex, loop[(i + 1) % 4], apex]);
    }),
  );
  return { points, cells };
}

export const gridFamilies: readonly VolumeFamily[] = [
  {
    id: "cube",
    title: "Cubes",
    description: "A uniform grid of cubes.",
    options: [],
    build: (request) => divide(request, (corners) => [cubeFaces(corners)]),
  },
  {
    id: "distorted-cube",
    title: "Distorted cubes",
    description: "Hexahedra between tilted planes, so that their faces stay planar.",
    options: [
      {
        id: "distortion",
        label: "Distortion",
        meaning: "How far the planes of the grid tilt.",
        min: 0,
        max: 0.9,
        step: 0.05,
        default: 0.7,
      },
    ],
    isRandom: true,
    build: distortedCubes,
  },
  {
    id: "tetrahedron",
    title: "Tetrahedra",
    description: "Six tetrahedra in each cube.",
    options: [],
    cellsPerCube: 6,
    build: (request) => divide(request, (corners) => pick(corners, TETRAHEDRA).map(standardFaces)),
  },
  {
    id: "prism",
    title: "Prisms",
    description: "Right triangles, or any polygonal mesh, extruded in layers along z.",
    options: [],
    cellsPerCube: 2,
    build: (request) =>
      divide(request, ([a, b, c, d, e, f, g, h]) => [
        prismFaces([a, b, d], [e, f, h]),
        prismFaces([a, d, c], [e, h, g]),
      ]),
  },
  {
    id: "nonconvex3d",
    title: "Non-convex",
    description: "Cubes with three faces pushed in and three pushed out.",
    options: [
      {
        id: "depth",
        label: "Depth",
        meaning: "How far a face is pushed, over the side of a cube.",
        min: 0.05,
        max: 0.45,
        step: 0.05,
        default: 0.3,
      },
    ],
    maxCells: 125_000,
    build: dentedCubes,
  },
];
