// Voronoi cells, each cut from the block by the bisectors to the sites around it.
import { refuseTooManyPolyhedra, type VolumeDraft } from "./assemble";
import { Convex } from "./convex";
import type { VolumeFamily, VolumeRequest } from "./family";
import {
  AXES,
  type Bounds,
  byAxis,
  centroidOf,
  distance,
  dot,
  longestSide,
  minus,
  norm,
  plus,
  scaled,
  type Vector,
} from "./space";
import { Welder } from "./weld";

const MAX_CELLS = 64_000;
/** Sites are nudged until no edge is shorter than this share of the spacing. */
const SHORTEST_EDGE = 1e-3;

const distanceTo = ({ low, high }: Bounds, point: Vector): number =>
  norm(byAxis((axis) => Math.max(low[axis] - point[axis], point[axis] - high[axis], 0)));

/** Pairs of sites that mirror each other in the cavity's walls, which so become faces while other sites keep `clearance`. */
function wallSites({ block, spacing }: VolumeRequest): { outer: Vector[]; inner: Vector[]; clearance: number } {
  const { cavity } = block;
  const sites = { outer: [] as Vector[], inner: [] as Vector[], clearance: 0 };
  if (!cavity) return sites;
  const sides = minus(cavity.high, cavity.low);
  const counts = byAxis((axis) => {
    const gaps = [cavity.low[axis] - block.low[axis], block.high[axis] - cavity.high[axis]].filter((gap) => gap > 0);
    return Math.max(1, Math.round(sides[axis] / spacing), ...gaps.map((gap) => Math.ceil(sides[axis] / gap / 1.5)));
  });
  refuseTooManyPolyhedra(2 * dot(counts, [counts[1], counts[2], counts[0]]), MAX_CELLS);
  const steps = byAxis((axis) => sides[axis] / counts[axis]);
  for (let k = -1; k <= counts[2]; k++) {
    for (let j = -1; j <= counts[1]; j++) {
      for (let i = -1; i <= counts[0]; i++) {
        const index = [i, j, k];
        const site = byAxis((axis) => cavity.low[axis] + (index[axis] + 0.5) * steps[axis]);
        const depth = Math.min(...AXES.map((axis) => Math.min(index[axis], counts[axis] - 1 - index[axis])));
        if (depth <= 0 && distanceTo(block, site) === 0) (depth < 0 ? sites.outer : sites.inner).push(site);
      }
    }
  }
  return { ...sites, clearance: 0.55 * norm(steps) };
}

/** Returns the function that builds a site's cell, searching ever wider shells of buckets. */
function cellBuilder({ block, spacing }: VolumeRequest, sites: Vector[]): (site: number) => Convex {
  const counts = byAxis((axis) => Math.ceil((block.high[axis] - block.low[axis]) / spacing));
  const homeOf = (site: Vector): Vector =>
    byAxis((axis) => Math.min(counts[axis] - 1, Math.floor((site[axis] - block.low[axis]) / spacing)));
  const buckets = Array.from({ length: counts[0] * counts[1] * counts[2] }, (): number[] => []);
  const bucketAt = (i: number, j: number, k: number): number[] => buckets[i + counts[0] * (j + counts[1] * k)];
  for (const [i, site] of sites.entries()) bucketAt(...homeOf(site)).push(i);

  return (own) => {
    const site = sites[own];
    const [x, y, z] = homeOf(site);
    const cell = new Convex(block, 1e-12 * longestSide(block));
    const centre = cell.points.push(...site) / 3 - 1;
    let reach = Infinity;
    for (let shell = 1; (shell - 1) * spacing < reach && shell <= Math.max(...counts); shell++) {
      const near: { other: number; gap: number }[] = [];
      for (let k = Math.max(0, z - shell); k <= Math.min(counts[2] - 1, z + shell); k++) {
        for (let j = Math.max(0, y - shell); j <= Math.min(counts[1] - 1, y + shell); j++) {
          for (let i = Math.max(0, x - shell); i <= Math.min(counts[0] - 1, x + shell); i++) {
            if (shell > 1 && Math.max(Math.abs(i - x), Math.abs(j - y), Math.abs(k - z)) < shell) continue;
            for (const other of bucketAt(i, j, k)) {
              const gap = norm(minus(sites[other], site));
              if (other !== own && gap < reach) near.push({ other, gap });
            }
          }
        }
      }
      for (const { other, gap } of near.sort((a, b) => a.gap - b.gap)) {
        if (gap >= reach) break;
        const normal = scaled(minus(sites[other], site), 1 / gap);
        if (cell.cut(normal, dot(normal, site) + gap / 2, other))
          reach = 2 * cell.vertices.reduce((far, vertex) => Math.max(far, distance(cell.points, vertex, centre)), 0);
      }
    }
    return cell;
  };
}

function voronoi(request: VolumeRequest): VolumeDraft {
  const { block, spacing, random, options } = request;
  const { outer, inner, clearance } = wallSites(request);
  const isFree = (site: Vector): boolean =>
    distanceTo(block, site) === 0 && !(block.cavity && distanceTo(block.cavity, site) < clearance);
  const sides = minus(block.high, block.low);
  const count = Math.max(1, Math.round((sides[0] * sides[1] * sides[2]) / spacing ** 3));
  const free = Array.from({ length: count }, () => byAxis((axis) => block.low[axis] + random() * sides[axis])).filter(
    isFree,
  );
  const sites = [...free, ...outer, ...inner];
  const move = (site: number, to: Vector): void => {
    if (isFree(to)) sites[site] = to;
  };

  for (let step = 0; step < (options.iterations ?? 0); step++) {
    const cellOf = cellBuilder(request, sites);
    const centroids = free.map((_, site) => {
      const { points, faces } = cellOf(site);
      return centroidOf(points, faces);
    });
    // Going past the centroid about halves the steps that Lloyd's iteration needs.
    const stride = step + 1 < options.iterations ? 1.6 : 1;
    for (const [site, centroid] of centroids.entries())
      move(site, plus(sites[site], minus(centroid, sites[site]), stride));
  }

  const firstCellOf = cellBuilder(request, sites);
  const cells = [...free, ...outer].map((_, site) => firstCellOf(site));
  const hasShortEdge = ({ points, faces }: Convex): boolean =>
    faces.some((loop) =>
      loop.some((vertex, i) => distance(points, vertex, loop[(i + 1) % loop.length]) < SHORTEST_EDGE * spacing),
    );
  let suspects = new Set(free.keys());
  for (let round = 0; round < 30 && suspects.size > 0; round++) {
    const moved: number[] = [];
    const stale = new Set<number>();
    for (const site of suspects) {
      if (site >= free.length || stale.has(site) || !hasShortEdge(cells[site])) continue;
      move(
        site,
        plus(
          sites[site],
          byAxis(() => random() - 0.5),
          0.04 * spacing,
        ),
      );
      moved.push(site);
      for (const other of [site, ...cells[site].labels]) stale.add(other);
    }
    const cellOf = cellBuilder(request, sites);
    for (const site of moved) for (const other of cellOf(site).labels) stale.add(other);
    suspects = new Set([...stale].filter((site) => site >= 0 && site < cells.length));
    for (const site of suspects) cells[site] = cellOf(site);
  }

  const welder = new Welder(1e-9 * longestSide(block));
  const loops = cells.map(({ points, faces, vertices }) => {
    const numbers = new Map(vertices.map((vertex) => [vertex, welder.add(points, vertex)]));
    return faces.map((loop) => loop.map((vertex) => numbers.get(vertex) as number));
  });
  return { points: welder.points, cells: loops };
}

export const voronoiFamilies: readonly VolumeFamily[] = [
  {
    id: "cvt3d",
    title: "Relaxed Voronoi",
    description: "Voronoi polyhedra, evened out by Lloyd's iteration.",
    options: [
      {
        id: "iterations",
        label: "Lloyd steps",
        meaning: "How often each site moves to the centroid of its cell.",
        min: 1,
        max: 50,
        step: 1,
        default: 8,
      },
    ],
    isRandom: true,
    maxCells: MAX_CELLS,
    build: voronoi,
  },
  {
    id: "voronoi3d",
    title: "Random Voronoi",
    description: "The Voronoi polyhedra of random points, with small faces and short edges.",
    options: [],
    isRandom: true,
    maxCells: MAX_CELLS,
    build: voronoi,
  },
];
