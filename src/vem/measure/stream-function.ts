// The stream function ψ of a flow that conserves mass in each cell: u = (∂ψ/∂y, −∂ψ/∂x).
import { solveDense } from "../../linalg/dense/dense-solve";
import { maxAbs, total } from "../../linalg/dense/vector";
import { boundaryLoops } from "../../mesh/plane/boundary";
import { type Mesh, vertexCount } from "../../mesh/plane/mesh";
import type { Polynomials } from "../polynomials/polynomials";

/**
 * ψ at the vertices, from each edge's flux to its right, starting from zero on the outer boundary. There is none if two
 * routes disagree, as they do around a hole that fluid leaves through.
 */
export function streamAtVertices(mesh: Mesh, fluxes: Float64Array): Float64Array | undefined {
  const ends = mesh.edgeVertices;
  // The edge ends at each vertex form a linked list.
  const first = new Int32Array(vertexCount(mesh)).fill(-1);
  const next = new Int32Array(ends.length);
  for (let end = 0; end < ends.length; end++) {
    next[end] = first[ends[end]];
    first[ends[end]] = end;
  }
  const stream = new Float64Array(first.length).fill(Number.NaN);
  let mismatch = 0;
  for (const { vertices, isHole } of boundaryLoops(mesh)) {
    if (isHole || !Number.isNaN(stream[vertices[0]])) continue;
    const height = (vertex: number): number => mesh.points[2 * vertex] + mesh.points[2 * vertex + 1];
    const queue = [vertices.reduce((lowest, vertex) => (height(vertex) < height(lowest) ? vertex : lowest))];
    stream[queue[0]] = 0;
    for (const vertex of queue) {
      for (let end = first[vertex]; end >= 0; end = next[end]) {
        const other = ends[end ^ 1];
        const value = stream[vertex] + (end & 1 ? -1 : 1) * fluxes[end >> 1];
        if (Number.isNaN(stream[other])) {
          stream[other] = value;
          queue.push(other);
        } else mismatch = Math.max(mismatch, Math.abs(value - stream[other]));
      }
    }
  }
  return mismatch <= 1e-6 * maxAbs(stream) || mismatch === 0 ? stream : undefined;
}

/** The polynomial whose curl is nearest to the velocity, with the mean of ψ over the cell's vertices. */
export function streamOnCell({ cell, degree, components }: Polynomials, atVertices: Float64Array): Polynomials {
  const [dx, dy] = cell.basis.gradient(degree + 1);
  const G = dx.transposeTimes(dx).addTransposeProduct(dy, dy);
  const B = dy.transposeTimes(components[0]).addTransposeProduct(dx, components[1], -1);
  const corners = [0, 1].map((axis) => cell.polygon.filter((_, i) => i % 2 === axis));
  const values = cell.basis.valuesAt(corners, degree + 1);
  for (let a = 0; a < G.cols; a++) G.set(0, a, total(values.row(a)));
  for (let place = 0; place < cell.vertexCount; place++) B.increase(0, 0, atVertices[cell.vertex(place)]);
  return { cell, degree: degree + 1, components: [solveDense(G, B)] };
}
