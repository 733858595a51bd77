// Samples the fields beyond the mesh, on triangles that fill a window around it and meet its outline exactly.
import Constrainautor from "@kninnug/constrainautor";
import Delaunator from "delaunator";
import { type Box, boundingBox, boxSize, rayCrossing, type Segment } from "../mesh/plane/geometry";
import type { Mesh } from "../mesh/plane/mesh";
import type { Exterior } from "../problem/method";
import { Edge } from "../vem/geometry/edge";
import type { Samples, Surface } from "./picture";

interface ExteriorPicture {
  window: Box;
  /** x0, y0, x1, y1, ... */
  points: number[];
  triangles: number[];
  values: ReturnType<Exterior["valuesAt"]>;
}

/** How far the window reaches beyond the mesh, as shares of its size. */
const MARGIN = { x: 0.7, y: 0.25 };
const SAMPLES_PER_WAVELENGTH = 18;

/** Each sample costs an integral over every edge, so a long outline gets fewer: this many edges get the whole budget. */
const AFFORDABLE_EDGES = 150;

/** The picture with the exterior added, on about `budget` triangles at most. */
export function withExterior<P extends { mesh: Mesh; surface: Surface; samples: Samples }>(
  picture: P,
  exterior: Exterior,
  budget: number,
): P {
  const { mesh, surface } = picture;
  const affordable = budget * Math.min(1, AFFORDABLE_EDGES / exterior.edges.length);
  const { window, points, triangles, values } = sampleExterior(mesh, exterior, surface.divisions, affordable);
  const first = surface.positions.length / 2;
  const positions = joined(
    surface.positions,
    points.map((x, i) => (x - surface.origin[i % 2]) / surface.size),
  );
  const corners = new Uint32Array(surface.triangles.length + triangles.length);
  corners.set(surface.triangles);
  for (const [i, point] of triangles.entries()) corners[surface.triangles.length + i] = first + point;
  const samples = Object.entries(picture.samples).map(([id, components]) => {
    const beyond = values[id];
    return [id, beyond ? components.map((own, c) => joined(own, beyond[c])) : components];
  });
  return {
    ...picture,
    surface: { ...surface, window, positions, triangles: corners },
    samples: Object.fromEntries(samples),
  };
}

function joined(head: Float32Array, tail: ArrayLike<number>): Float32Array {
  const whole = new Float32Array(head.length + tail.length);
  whole.set(head);
  whole.set(tail, head.length);
  return whole;
}

/** `divisions` are those of the cells' outlines. */
function sampleExterior(mesh: Mesh, exterior: Exterior, divisions: number, budget: number): ExteriorPicture {
  const box = boundingBox(mesh.points);
  const size = boxSize(box);
  const window: Box = [
    box[0] - MARGIN.x * size,
    box[1] - MARGIN.y * size,
    box[2] + MARGIN.x * size,
    box[3] + MARGIN.y * size,
  ];
  const [width, height] = [window[2] - window[0], window[3] - window[1]];
  const wanted = Math.min(size / 40, (exterior.wavelength ?? Infinity) / SAMPLES_PER_WAVELENGTH);
  const spacing = Math.max(wanted, Math.sqrt((2 * width * height) / budget));
  const { points, probes, links } = outlineOf(mesh, exterior.edges, divisions, spacing);
  const onOutline = points.length / 2;
  const segments = links.map(([a, b]): Segment => [points[2 * a], points[2 * a + 1], points[2 * b], points[2 * b + 1]]);
  const isInside = (x: number, y: number, among: Segment[]): boolean =>
    among.reduce((count, segment) => count + rayCrossing(x, y, ...segment), 0) % 2 !== 0;

  const [columns, rows] = [width, height].map((extent) => Math.ceil(extent / spacing));
  const isCrowded = new Uint8Array((columns + 1) * (rows + 1));
  for (let i = 0; i < points.length; i += 2) {
    const column = Math.round((columns * (points[i] - window[0])) / width);
    isCrowded[Math.round((rows * (points[i + 1] - window[1])) / height) * (columns + 1) + column] = 1;
  }
  for (let row = 0; row <= rows; row++) {
    const y = window[1] + (height * row) / rows;
    const crossed = segments.filter((segment) => (segment[1] - y) * (segment[3] - y) <= 0);
    for (let column = 0; column <= columns; column++) {
      const x = window[0] + (width * column) / columns;
      if (isCrowded[row * (columns + 1) + column] || isInside(x, y, crossed)) continue;
      points.push(x, y);
      probes[0].push(x);
      probes[1].push(y);
    }
  }

  // Delaunator tells points apart by an absolute distance, so it gets them at unit size.
  const delaunay = new Delaunator(points.map((x, i) => (x - box[i % 2]) / size));
  try {
    new Constrainautor(delaunay, links);
  } catch {
    // An outline that touches itself cannot be enforced. Its points lie so close that the triangles follow it anyway.
  }
  const triangles: number[] = [];
  for (let t = 0; t < delaunay.triangles.length; t += 3) {
    const [a, b, c] = [delaunay.triangles[t], delaunay.triangles[t + 1], delaunay.triangles[t + 2]];
    const middle = (axis: number): number => (points[2 * a + axis] + points[2 * b + axis] + points[2 * c + axis]) / 3;
    if (Math.max(a, b, c) >= onOutline || !isInside(middle(0), middle(1), segments)) triangles.push(c, b, a);
  }
  return { window, points, triangles, values: exterior.valuesAt(probes) };
}

/** Points along the edges as the cells draw them, each with a probe just outside the true curve, and their links. */
function outlineOf(
  mesh: Mesh,
  edges: readonly number[],
  divisions: number,
  spacing: number,
): { points: number[]; probes: number[][]; links: [number, number][] } {
  const points: number[] = [];
  const probes: number[][] = [[], []];
  const links: [number, number][] = [];
  const numbers = new Map<string, number>();
  for (const index of edges) {
    const edge = new Edge(mesh, index);
    const outward = (mesh.edgeCells[2 * index] < 0 ? -2e-3 : 2e-3) * edge.length;
    // An arc keeps the corners of the cell's own outline, so that no crack opens between the two.
    const corners = edge.arc ? divisions : 1;
    const steps = Math.ceil((2 * edge.length) / (corners * spacing));
    const count = corners * steps;
    const [xs, ys] = edge.pointsAt(Array.from({ length: corners + 2 }, (_, i) => i / corners));
    const [px, py] = edge.pointsAt(Array.from({ length: count + 1 }, (_, i) => 0.002 + (0.996 * i) / count));
    for (let i = 0, before = -1; i <= count; i++) {
      const [corner, share] = [Math.floor(i / steps), (i % steps) / steps];
      const between = [xs, ys].map((axis) => axis[corner] + share * (axis[corner + 1] - axis[corner]));
      const point = i === 0 ? edge.from : i === count ? edge.to : between;
      if (!numbers.has(`${point}`)) {
        numbers.set(`${point}`, points.push(...point) / 2 - 1);
        probes[0].push(px[i] + outward * edge.normal[0]);
        probes[1].push(py[i] + outward * edge.normal[1]);
      }
      const here = numbers.get(`${point}`) as number;
      if (before >= 0) links.push([before, here]);
      before = here;
    }
  }
  return { points, probes, links };
}
