import { bisectRight, cumsum } from "d3-array";
import Delaunator from "delaunator";
import { InputError } from "../../../base/errors";
import { DisjointSets } from "../../spatial";
import { Draft } from "../draft";
import { cellsToJoin, tryMerge } from "../edit/merge";
import {
  type Box,
  boundingBox,
  boxSize,
  centroid,
  clipToSides,
  distanceBetween,
  inflate,
  type Point,
  signedArea,
  turn,
} from "../geometry";
import { clipToShape } from "./clip";
import { gradingOptions, SAMPLES_PER_SIDE, sampleDensity } from "./density";
import type { Density, Family, Request } from "./family";
import type { Shape } from "./shape";

/** Four far seeds close the cells of the real ones. */
const FAR_SEEDS = 4;
/** Random cells differ much in size, so only very small pieces count as slivers. */
const SLIVER = 0.03;

function scatterSeeds({ shape, random, density }: Request, count: number): Float64Array {
  const [left, bottom, right, top] = shape.box;
  const weights = density && cumsum(sampleDensity(shape, density));
  const seeds: Point[] = [];
  for (let attempts = 0; seeds.length < count; attempts++) {
    if (attempts > 1e5 + 1000 * seeds.length)
      throw new InputError("The domain is too thin to scatter cells in: widen it or choose a grid.");
    let s = random();
    let t = random();
    if (weights) {
      const k = bisectRight(weights, random() * weights[weights.length - 1]);
      s = ((k % SAMPLES_PER_SIDE) + s) / SAMPLES_PER_SIDE;
      t = (Math.floor(k / SAMPLES_PER_SIDE) + t) / SAMPLES_PER_SIDE;
    }
    const seed: Point = [left + s * (right - left), bottom + t * (top - bottom)];
    if (shape.contains(seed[0], seed[1])) seeds.push(seed);
  }
  const coordinates = new Float64Array(2 * (count + FAR_SEEDS));
  for (const [i, seed] of seeds.entries()) coordinates.set(seed, 2 * i);
  const [west, south, east, north] = inflate(shape.box, 2 * boxSize(shape.box));
  coordinates.set([west, south, east, south, east, north, west, north], 2 * count);
  return coordinates;
}

/** The real seeds strip by strip, which keeps neighbouring cells close in memory. */
function inStrips(seeds: Float64Array, [left, bottom, right, top]: Box): Uint32Array {
  const count = seeds.length / 2 - FAR_SEEDS;
  const strip = (top - bottom) / Math.sqrt(count / 4);
  const keys = new Float64Array(count).map(
    (_, i) => Math.floor((seeds[2 * i + 1] - bottom) / strip) + (seeds[2 * i] - left) / (right - left),
  );
  return new Uint32Array(count).map((_, i) => i).sort((a, b) => keys[a] - keys[b]);
}

/** The Voronoi cells of the seeds in `order`. */
function voronoiCells(
  { coords, triangles, halfedges }: Delaunator<Float64Array>,
  order: Uint32Array,
  tolerance: number,
): Draft {
  const centres = new Float64Array((2 * triangles.length) / 3);
  for (let t = 0; t < triangles.length / 3; t++) {
    const a = 2 * triangles[3 * t];
    const bx = coords[2 * triangles[3 * t + 1]] - coords[a];
    const by = coords[2 * triangles[3 * t + 1] + 1] - coords[a + 1];
    const cx = coords[2 * triangles[3 * t + 2]] - coords[a];
    const cy = coords[2 * triangles[3 * t + 2] + 1] - coords[a + 1];
    const scale = 0.5 / (bx * cy - by * cx);
    centres[2 * t] = coords[a] + scale * (cy * (bx * bx + by * by) - by * (cx * cx + cy * cy));
    centres[2 * t + 1] = coords[a + 1] + scale * (bx * (cx * cx + cy * cy) - cx * (bx * bx + by * by));
  }
  // Seeds on one circle give the same vertex more than once.
  const same = new DisjointSets(triangles.length / 3);
  const leaving = new Int32Array(coords.length / 2).fill(-1);
  for (let half = 0; half < triangles.length; half++) {
    leaving[triangles[half]] = half;
    const here = Math.floor(half / 3);
    const there = Math.floor(halfedges[half] / 3);
    if (there > here && distanceBetween(centres, here, there) < tolerance) same.join(here, there);
  }
  const draft = new Draft();
  const numbers = new Int32Array(triangles.length / 3).fill(-1);
  for (const seed of order) {
    const cell: number[] = [];
    for (let half = leaving[seed]; half >= 0; ) {
      const t = same.find(Math.floor(half / 3));
      if (numbers[t] < 0) numbers[t] = draft.addPoint(centres[2 * t], centres[2 * t + 1]);
      if (!cell.includes(numbers[t])) cell.push(numbers[t]);
      half = halfedges[half] + (halfedges[half] % 3 === 2 ? -2 : 1);
      if (half === leaving[seed]) break;
    }
    draft.cells.push(cell);
  }
  return draft;
}

/** The centre of mass of polygons, holes counting negative. Cells settle at a density ρ when the mass is ρ². */
function centreOfMass(polygons: number[][], [x0, y0]: Point, density?: Density): Point {
  if (!density && polygons.length === 1) return centroid(polygons[0]);
  const x: number[] = [];
  const y: number[] = [];
  const areas: number[] = [];
  for (const p of polygons) {
    for (let i = 0, j = p.length - 2; i < p.length; j = i, i += 2) {
      x.push((x0 + p[i] + p[j]) / 3);
      y.push((y0 + p[i + 1] + p[j + 1]) / 3);
      areas.push(turn(x0, y0, p[j], p[j + 1], p[i], p[i + 1]));
    }
  }
  const masses = density ? density(x, y).map((value, i) => value * value * areas[i]) : areas;
  const sums = [0, 0, 0];
  for (let i = 0; i < masses.length; i++) {
    sums[0] += masses[i] * x[i];
    sums[1] += masses[i] * y[i];
    sums[2] += masses[i];
  }
  return [sums[0] / sums[2], sums[1] / sums[2]];
}

/** One step of Lloyd's iteration: each seed moves to the centre of its cell's share of the domain. */
function relax(seeds: Float64Array, order: Uint32Array, cells: Draft, shape: Shape, density?: Density): void {
  for (const [i, seed] of order.entries()) {
    const cell = cells.polygon(i);
    const isCut = shape.pieces.near(boundingBox(cell)).length > 0;
    const share = isCut ? shape.polygons.map((loop) => clipToSides(loop, cell)) : [cell];
    const [x, y] = centreOfMass(share, [seeds[2 * seed], seeds[2 * seed + 1]], density);
    if (!Number.isFinite(x + y) || (isCut && !shape.contains(x, y))) continue;
    seeds[2 * seed] = x;
    seeds[2 * seed + 1] = y;
  }
}

function voronoiMesh(request: Request, iterations: number, cellsPerSquare = 1): Draft {
  const { shape, n, density } = request;
  const count = Math.max(1, Math.round((cellsPerSquare * n * n * shape.area) / shape.domain.unit ** 2));
  const seeds = scatterSeeds(request, count);
  const order = inStrips(seeds, shape.box);
  const delaunay = new Delaunator(seeds);
  const tolerance = 1e-9 * boxSize(shape.box);
  for (let step = 0; step < iterations; step++) {
    relax(seeds, order, voronoiCells(delaunay, order, tolerance), shape, density);
    delaunay.update();
  }
  const { points, cells } = voronoiCells(delaunay, order, tolerance);
  return clipToShape(
    new Draft(
      points,
      cells.filter((cell) => cell.length > 2),
    ),
    shape,
    iterations > 0 ? undefined : SLIVER,
  );
}

/** Grows each cell in turn by swallowing neighbours that are still on their own. */
function agglomerate(draft: Draft, size: number, random: () => number): Draft {
  const taken = new Set<number>();
  for (const cell of draft.liveCells()) {
    if (taken.has(cell)) continue;
    taken.add(cell);
    let members = 1;
    for (let attempts = 0; members < size && attempts < 3 * size; attempts++) {
      const free = cellsToJoin(draft, cell).filter((other) => !taken.has(other));
      const other = free[Math.floor(random() ** 2 * free.length)];
      if (other === undefined || !tryMerge(draft, [cell, other])) continue;
      taken.add(other);
      members++;
    }
    if (members > size / 3) continue;
    const area = (other: number): number => signedArea(draft.polygon(other));
    cellsToJoin(draft, cell)
      .sort((a, b) => area(a) - area(b))
      .some((other) => tryMerge(draft, [other, cell]));
  }
  return draft;
}

const unstructured = { isRandom: true, takesDensity: true };

export const voronoiFamilies: Family[] = [
  {
    id: "voronoi",
    title: "Voronoi",
    description: "The Voronoi cells of random points.",
    ...unstructured,
    options: gradingOptions(),
    build: (request) => voronoiMesh(request, 0),
  },
  {
    id: "cvt",
    title: "Relaxed Voronoi",
    description: "Voronoi cells evened out by Lloyd's iteration.",
    ...unstructured,
    options: [
      {
        id: "iterations",
        label: "Lloyd steps",
        meaning: "How often each seed moves to its cell's centroid.",
        default: 30,
        min: 0,
        max: 200,
        step: 1,
      },
      ...gradingOptions(),
    ],
    build: (request) => voronoiMesh(request, request.options.iterations),
  },
  {
    id: "agglomerated",
    title: "Agglomerated",
    description: "Small cells merged into ragged, non-convex ones, as multigrid makes them.",
    ...unstructured,
    options: [
      {
        id: "pieces",
        label: "Pieces per cell",
        meaning: "How many small cells make one.",
        default: 5,
        min: 2,
        max: 20,
        step: 1,
      },
      ...gradingOptions(),
    ],
    cellsPerSquare: ({ pieces }) => pieces,
    build: (request) =>
      agglomerate(voronoiMesh(request, 4, request.options.pieces), request.options.pieces, request.random),
  },
];
