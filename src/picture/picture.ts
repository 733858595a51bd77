// Samples fields on small triangles within each cell, for drawing. Cells share no samples, so jumps between them show.
import { allocate } from "../linalg/dense/pool";
import { arcOf, pointOnArc } from "../mesh/plane/arcs";
import { type Box, boundingBox, boxSize, centroid, isStarAbout, type Point } from "../mesh/plane/geometry";
import { cellCount, type Mesh, polygonOf } from "../mesh/plane/mesh";
import { coverWithTriangles } from "../mesh/plane/triangulate";
import { componentCount, evaluateField, type Field, outOfPlaneOf } from "../vem/measure/fields";
import type { TriangleGrid } from "./triangle-grid";

export interface Surface {
  /** A sample lies at origin + size · position, which keeps single precision enough anywhere in the plane. */
  origin: Point;
  size: number;
  /** Each cell's samples start with its outline, this many to a side. */
  divisions: number;
  positions: Float32Array;
  triangles: Uint32Array;
  sampleOffsets: Int32Array;
  triangleOffsets: Int32Array;
  /** The part of the plane that is covered, if the fields go on beyond the mesh. Those samples and triangles come last. */
  window?: Box;
  /** Comes ready with a surface so large that making it would stall the page. */
  grid?: TriangleGrid;
}

/** For each field, one array of samples for each component, and last for a tensor's `zz`. That of a field which ends with the mesh ends there too. */
export type Samples = Record<string, Float32Array[]>;

/** As fine as a budget of triangles allows. */
export const divisionsFor = (mesh: Mesh, triangles: number): number =>
  Math.max(1, Math.min(24, Math.floor(Math.sqrt(triangles / mesh.cellVertices.length))));

/** A triangle divided m times along each side: the weights of its second and third corner, and the small triangles. */
export function latticeOf(m: number): { weights: number[]; triangles: number[] } {
  const weights: number[] = [];
  const triangles: number[] = [];
  for (let j = 0; j <= m; j++) {
    for (let i = 0; i + j <= m; i++) {
      const here = weights.push(i / m, j / m) / 2 - 1;
      const above = here + m + 1 - j;
      if (i + j < m) triangles.push(here, here + 1, above);
      if (i + j < m - 1) triangles.push(here + 1, above + 1, above);
    }
  }
  return { weights, triangles };
}

export function samplePicture(
  mesh: Mesh,
  fields: Record<string, Field | undefined>,
  divisions: number,
): { surface: Surface; samples: Samples } {
  const box = boundingBox(mesh.points);
  const origin: Point = [(box[0] + box[2]) / 2, (box[1] + box[3]) / 2];
  const size = boxSize(box);
  const cells = cellCount(mesh);
  const lattice = latticeOf(divisions);
  const perTriangle = divisions === 1 ? 0 : lattice.weights.length / 2;
  const sampleBound = mesh.cellVertices.length * (divisions + perTriangle);
  const positions = new Float32Array(2 * sampleBound);
  const triangles = new Uint32Array(
    (mesh.cellVertices.length - (divisions === 1 ? 2 * cells : 0)) * lattice.triangles.length,
  );
  const sampleOffsets = new Int32Array(cells + 1);
  const triangleOffsets = new Int32Array(cells + 1);
  const outputs = Object.entries(fields).flatMap(([id, field]) =>
    (field ? [field, outOfPlaneOf(field)] : []).flatMap((own) =>
      own
        ? { id, field: own, arrays: Array.from({ length: componentCount(own) }, () => new Float32Array(sampleBound)) }
        : [],
    ),
  );

  for (let cell = 0, corner = 0; cell < cells; cell++) {
    const p = polygonOf(mesh, cell);
    const sides = p.length / 2;
    const cover = divisions === 1 ? coverWithTriangles(p) : evenCover(p);
    const count = sides * divisions + (perTriangle * cover.length) / 3;
    const first = sampleOffsets[cell];
    const x = allocate(count);
    const y = allocate(count);
    let at = 0;
    for (let i = 0; i < 2 * sides; i += 2) {
      const next = (i + 2) % (2 * sides);
      for (let k = 0; k < divisions; k++, at++) {
        x[at] = p[i] + (k / divisions) * (p[next] - p[i]);
        y[at] = p[i + 1] + (k / divisions) * (p[next + 1] - p[i + 1]);
      }
    }
    if (divisions === 1) for (const vertex of cover) triangles[corner++] = first + vertex;
    for (let t = 0; divisions > 1 && t < cover.length; t += 3) {
      const a = 2 * cover[t];
      const b = 2 * cover[t + 1];
      const c = 2 * cover[t + 2];
      for (const vertex of lattice.triangles) triangles[corner++] = first + at + vertex;
      for (let k = 0; k < lattice.weights.length; k += 2, at++) {
        x[at] = p[a] + lattice.weights[k] * (p[b] - p[a]) + lattice.weights[k + 1] * (p[c] - p[a]);
        y[at] = p[a + 1] + lattice.weights[k] * (p[b + 1] - p[a + 1]) + lattice.weights[k + 1] * (p[c + 1] - p[a + 1]);
      }
    }
    if (mesh.isCurved && divisions > 1) followArcs(mesh, cell, divisions, cover, lattice.weights, [x, y]);
    for (let i = 0; i < count; i++) {
      positions[2 * (first + i)] = (x[i] - origin[0]) / size;
      positions[2 * (first + i) + 1] = (y[i] - origin[1]) / size;
    }
    const points = [x, y];
    for (const { field, arrays } of outputs) {
      const { data } = evaluateField(field, cell, points);
      for (let c = 0; c < arrays.length; c++)
        for (let i = 0; i < count; i++) arrays[c][first + i] = data[c * count + i];
    }
    sampleOffsets[cell + 1] = first + count;
    triangleOffsets[cell + 1] = corner / 3;
  }
  const total = sampleOffsets[cells];
  const samples: Samples = {};
  for (const { id, arrays } of outputs)
    samples[id] = [...(samples[id] ?? []), ...arrays.map((array) => array.subarray(0, total))];
  return {
    surface: {
      origin,
      size,
      divisions,
      positions: positions.subarray(0, 2 * total),
      triangles: triangles.subarray(0, 3 * triangleOffsets[cells]),
      sampleOffsets,
      triangleOffsets,
    },
    samples,
  };
}

/** Moves a cell's samples from its chords onto its arcs. The shift fades towards the far corner of the chord's triangle. */
function followArcs(
  mesh: Mesh,
  cell: number,
  divisions: number,
  cover: readonly number[],
  weights: readonly number[],
  samples: Float64Array[],
): void {
  const first = mesh.cellOffsets[cell];
  const sides = mesh.cellOffsets[cell + 1] - first;
  for (let side = 0; side < sides; side++) {
    const edge = mesh.cellEdges[first + side];
    const arc = arcOf(mesh, edge);
    if (!arc) continue;
    const isForward = mesh.edgeVertices[2 * edge] === mesh.cellVertices[first + side];
    const [from, to] = [pointOnArc(arc, 0), pointOnArc(arc, 1)];
    const shift = (sample: number, along: number, strength: number): void => {
      const t = isForward ? along : 1 - along;
      for (const [axis, onArc] of pointOnArc(arc, t).entries())
        samples[axis][sample] += strength * (onArc - from[axis] - t * (to[axis] - from[axis]));
    };
    for (let k = 1; k < divisions; k++) shift(side * divisions + k, k / divisions, 1);
    for (let t = 0; t < cover.length; t += 3) {
      const [start, end] = [side, (side + 1) % sides].map((vertex) => cover.slice(t, t + 3).indexOf(vertex));
      for (let k = 0; start >= 0 && end >= 0 && k < weights.length; k += 2) {
        const shares = [1 - weights[k] - weights[k + 1], weights[k], weights[k + 1]];
        const nearness = shares[start] + shares[end];
        if (nearness > 1e-9)
          shift(sides * divisions + ((t / 3) * weights.length + k) / 2, shares[end] / nearness, nearness);
      }
    }
  }
}

/** A fan about the centroid, which is added to the polygon's points, if that sees the whole cell. */
function evenCover(polygon: number[]): number[] {
  const sides = polygon.length / 2;
  const [x, y] = centroid(polygon);
  if (!isStarAbout(polygon, x, y)) return coverWithTriangles(polygon);
  polygon.push(x, y);
  const fan: number[] = [];
  for (let i = 0; i < sides; i++) fan.push(i, (i + 1) % sides, sides);
  return fan;
}
