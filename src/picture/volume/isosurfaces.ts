// Level sets of a cell-wise field, by marching tetrahedra inside each cell.
import { convexPieces } from "../../mesh/volume/convex-pieces";
import { faceTriangles } from "../../mesh/volume/shell";
import { byAxis, coneVolume, meanOf, type Vector, vectorAt } from "../../mesh/volume/space";
import { facesOf, outwardFaces, type VolumeMesh, verticesOfFace } from "../../mesh/volume/volume-mesh";
import { averageWhereShared, JET, jetsAt, seamCorrections } from "./seams";
import { type Frame, type Sampler, type Sheet, SheetBuilder } from "./sheet";

/** About how many small tetrahedra the whole mesh is divided into. */
const BUDGET = 250_000;
const ORDERS = [
  [0, 1, 2],
  [0, 2, 1],
  [1, 0, 2],
  [1, 2, 0],
  [2, 0, 1],
  [2, 1, 0],
];

/** A tetrahedron divided m times along each edge: the weights of its last three corners, and the small tetrahedra. */
function tetrahedralLattice(m: number): { weights: Vector[]; tetrahedra: number[][] } {
  // It is the part i ≥ j ≥ k of a grid of cubes, each of which is cut about its diagonal.
  const nodes: Vector[] = [];
  for (let i = 0; i <= m; i++) for (let j = 0; j <= i; j++) for (let k = 0; k <= j; k++) nodes.push([i, j, k]);
  const numbers = new Map(nodes.map((node, i) => [String(node), i]));
  const tetrahedra = nodes.flatMap((node) =>
    ORDERS.map((order) =>
      [0, 1, 2, 3].map(
        (steps) => numbers.get(String(byAxis((axis) => node[axis] + Number(order.indexOf(axis) < steps)))) ?? -1,
      ),
    ),
  );
  return {
    weights: nodes.map(([i, j, k]) => [(i - j) / m, (j - k) / m, k / m]),
    tetrahedra: tetrahedra.filter((corners) => !corners.includes(-1)),
  };
}

/** Tetrahedra that fill a cell exactly. */
function tetrahedraOf(mesh: VolumeMesh, cell: number): Vector[][] {
  const cones = (points: ArrayLike<number>, faces: ArrayLike<number>[], apex: Vector): Vector[][] =>
    faces.flatMap((loop) => {
      const corners = faceTriangles(points, loop).map((vertex) => vectorAt(points, vertex));
      return Array.from({ length: corners.length / 3 }, (_, i) => [apex, ...corners.slice(3 * i, 3 * i + 3)]);
    });
  const loops = outwardFaces(mesh, cell);
  const vertices = [...new Set(loops.flat())];
  if (vertices.length === 4) return [vertices.map((vertex) => vectorAt(mesh.points, vertex))];
  const middle = meanOf(mesh.points, vertices);
  // Both cells at a face must cut it into the same triangles.
  const faces = Array.from(facesOf(mesh, cell), (face) => verticesOfFace(mesh, face));
  if (loops.every((loop) => coneVolume(mesh.points, loop, middle) >= 0)) return cones(mesh.points, faces, middle);
  return convexPieces(mesh.points, loops).flatMap((piece) =>
    cones(piece.points, piece.faces, meanOf(piece.points, piece.vertices)),
  );
}

/** `spans` has the least and the greatest value that has been seen in each cell. */
export function isosurfaces(
  mesh: VolumeMesh,
  sample: Sampler,
  spans: Float64Array,
  levels: readonly number[],
  frame: Frame,
): Sheet {
  const sheet = new SheetBuilder(frame);
  const count =
    mesh.cellVertices.length === 4 * mesh.cellRegions.length ? mesh.cellRegions.length : 2 * mesh.cellVertices.length;
  const divisions = Math.max(1, Math.min(16, Math.floor(Math.cbrt(BUDGET / count))));
  const { weights, tetrahedra } = tetrahedralLattice(divisions);
  const step = 1e-5 * frame.size;
  const correctionIn = seamCorrections(mesh, sample, step);
  function* sampledCells(): Generator<{ cell: number; near: number[]; nodes: number[][]; values: Float64Array }> {
    for (const cell of mesh.cellRegions.keys()) {
      const [low, high] = spans.subarray(2 * cell, 2 * cell + 2);
      const near = levels.filter((level) => Math.abs(level - (low + high) / 2) < 1.5 * (high - low));
      if (near.length === 0) continue;
      // For each node its three coordinates, and then the correction of its jet.
      const nodes = Array.from({ length: 3 + JET }, (): number[] => []);
      const correctionAt = correctionIn(cell);
      for (const corners of tetrahedraOf(mesh, cell)) {
        const [a, b, c, d] = corners.map((corner) => [...corner, ...correctionAt(corner)]);
        for (const [k, column] of nodes.entries())
          for (const [u, v, w] of weights)
            column.push(a[k] + u * (b[k] - a[k]) + v * (c[k] - a[k]) + w * (d[k] - a[k]));
      }
      const values = sample(cell, nodes.slice(0, 3)).map((value, node) => value + nodes[3][node]);
      yield { cell, near, nodes, values };
    }
  }

  // Undivided tetrahedra meet only at vertices, where the cells already agree.
  for (const { cell, near, nodes, values } of divisions > 1
    ? averageWhereShared([...sampledCells()], frame)
    : sampledCells()) {
    const found: { point: Vector; tilt: Vector; level: number }[] = [];
    const triangles: number[] = [];
    for (const level of near) {
      const known = new Map<number, number>();
      const between = (below: number, above: number): number => {
        const key = below * values.length + above;
        if (!known.has(key)) {
          const share = (level - values[below]) / (values[above] - values[below]);
          const mixed = (first: number): Vector =>
            byAxis((k) => (1 - share) * nodes[first + k][below] + share * nodes[first + k][above]);
          known.set(key, found.push({ point: mixed(0), tilt: mixed(4), level }) - 1);
        }
        return known.get(key) as number;
      };
      for (let first = 0; first < values.length; first += weights.length) {
        for (const corners of tetrahedra) {
          let under = 0;
          for (let i = 0; i < 4; i++) if (values[first + corners[i]] < level) under++;
          if (under === 0 || under === 4) continue;
          const [a, b, c, d] = corners.map((corner) => first + corner).sort((i, j) => values[i] - values[j]);
          if (under === 1) triangles.push(between(a, b), between(a, c), between(a, d));
          else if (under === 3) triangles.push(between(a, d), between(b, d), between(c, d));
          else triangles.push(between(a, c), between(a, d), between(b, d), between(a, c), between(b, d), between(b, c));
        }
      }
    }
    if (found.length === 0) continue;

    // The gradient shades the surface smoothly.
    const jets = jetsAt(
      sample,
      cell,
      found.map(({ point }) => point),
      step,
    );
    const numbers = found.map(({ point, tilt, level }, i) => {
      const gradient = byAxis((axis) => jets[JET * i + 1 + axis] + tilt[axis]);
      const length = Math.hypot(...gradient) || 1;
      return sheet.addVertex(
        point,
        byAxis((axis) => gradient[axis] / length),
        level,
      );
    });
    for (let i = 0; i < triangles.length; i += 3)
      sheet.addTriangle(numbers[triangles[i]], numbers[triangles[i + 1]], numbers[triangles[i + 2]], cell);
  }
  return sheet.finish();
}
