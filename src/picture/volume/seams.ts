// A projected solution jumps from cell to cell, which would break its level sets into shards.
import { verticesOf } from "../../mesh/plane/mesh";
import { AXES, minus, norm, type Vector, vectorAt } from "../../mesh/volume/space";
import type { VolumeMesh } from "../../mesh/volume/volume-mesh";
import type { Frame, Sampler } from "./sheet";

/** A value and its three derivatives. */
export const JET = 4;

/** The jets of a cell's field at the points, one after the other, by differences over `step`. */
export function jetsAt(sample: Sampler, cell: number, points: readonly Vector[], step: number): Float64Array {
  const [here, ...ahead] = [-1, ...AXES].map((along) =>
    sample(
      cell,
      AXES.map((axis) => points.map((point) => point[axis] + (axis === along ? step : 0))),
    ),
  );
  return new Float64Array(JET * points.length).map((_, at) => {
    const i = Math.floor(at / JET);
    return at % JET === 0 ? here[i] : (ahead[(at % JET) - 1][i] - here[i]) / step;
  });
}

/** For a cell, what to add to its jet at a point so that all cells agree at each vertex, on their mean there. */
export function seamCorrections(
  mesh: VolumeMesh,
  sample: Sampler,
  step: number,
): (cell: number) => (point: Vector) => number[] {
  const cornersOf = (cell: number): Vector[] =>
    Array.from(verticesOf(mesh, cell), (vertex) => vectorAt(mesh.points, vertex));
  const sums = new Float64Array((JET * mesh.points.length) / 3);
  const counts = new Int32Array(mesh.points.length / 3);
  for (const cell of mesh.cellRegions.keys()) {
    const jets = jetsAt(sample, cell, cornersOf(cell), step);
    for (const [i, vertex] of verticesOf(mesh, cell).entries()) {
      if (!Number.isFinite(jets[JET * i])) continue;
      counts[vertex]++;
      for (let k = 0; k < JET; k++) sums[JET * vertex + k] += jets[JET * i + k];
    }
  }
  return (cell) => {
    const [vertices, corners] = [verticesOf(mesh, cell), cornersOf(cell)];
    const gaps = jetsAt(sample, cell, corners, step).map((own, at) => {
      const vertex = vertices[Math.floor(at / JET)];
      return sums[JET * vertex + (at % JET)] / counts[vertex] - own;
    });
    // Weights by inverse distance are exact at the vertices, and need no convexity.
    return (point) => {
      const weights = corners.map((corner) => 1 / (norm(minus(corner, point)) ** 2 + 1e-12 * step ** 2));
      const total = weights.reduce((sum, weight) => sum + weight, 0);
      return Array.from(
        { length: JET },
        (_, k) => weights.reduce((sum, weight, i) => sum + weight * gaps[JET * i + k], 0) / total,
      );
    };
  };
}

/** Three coordinates on a grid this fine fit into one number. */
const GRID = 2 ** 17;

/** Gives the nodes that lie at one point the mean of their values, in place. `nodes` starts with an array for each axis. */
export function averageWhereShared<Part extends { nodes: number[][]; values: Float64Array }>(
  parts: Part[],
  { origin, size }: Frame,
): Part[] {
  const numbers = new Map<number, number>();
  const [sums, counts]: number[][] = [[], []];
  const places = parts.map(({ nodes, values }) =>
    Int32Array.from(values, (value, node) => {
      let key = 0;
      // The odd offset keeps the points of a regular mesh off the grid's planes, where rounding would part them.
      for (const axis of AXES)
        key = GRID * key + Math.floor(GRID * ((0.99 * (nodes[axis][node] - origin[axis])) / size + 0.5) + 1 / Math.PI);
      const place = numbers.get(key) ?? numbers.size;
      numbers.set(key, place);
      sums[place] = (sums[place] ?? 0) + value;
      counts[place] = (counts[place] ?? 0) + 1;
      return place;
    }),
  );
  for (const [i, { values }] of parts.entries())
    for (let node = 0; node < values.length; node++) values[node] = sums[places[i][node]] / counts[places[i][node]];
  return parts;
}
