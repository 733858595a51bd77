// Turns any mesh into triangles that a fourth-order problem can use.
import { Draft, sidesOf } from "../../mesh/plane/draft";
import { tryCollapse } from "../../mesh/plane/edit/merge";
import { triangulateCells } from "../../mesh/plane/edit/refine";
import { diameter, distanceBetween } from "../../mesh/plane/geometry";
import { cellCount, type Mesh } from "../../mesh/plane/mesh";

/** An edge below this share of its cell's diameter would make a triangle so thin that rounding spoils the solution. */
const SHORT = 2e-3;

export function asTriangles(mesh: Mesh, note: (text: string) => void): Mesh {
  if (mesh.cellVertices.length === 3 * cellCount(mesh)) return mesh;
  const draft = Draft.from(mesh);
  const collapsed = collapseShortEdges(draft, mesh);
  triangulateCells(draft);
  const triangles = draft.toMesh();
  const shortened = collapsed === 0 ? "" : `, after closing ${collapsed} very short edge${collapsed === 1 ? "" : "s"}`;
  note(`This method works on triangles, so the mesh has been cut into ${cellCount(triangles)} of them${shortened}.`);
  return triangles;
}

/** A vertex of the boundary moves only along it, and never away from where two parts meet. */
function collapseShortEdges(draft: Draft, mesh: Mesh): number {
  const rim = new Set(
    Array.from(mesh.boundaryEdges).flatMap((edge) => [...mesh.edgeVertices.subarray(2 * edge, 2 * edge + 2)]),
  );
  const partsAt = (vertex: number): number =>
    new Set(draft.neighbours(vertex).flatMap((other) => draft.tagOf(vertex, other)?.part ?? [])).size;
  const mayMove = (vertex: number, into: number): boolean =>
    !rim.has(vertex) || (draft.isBoundaryEdge(vertex, into) && partsAt(vertex) <= partsAt(into));
  let count = 0;
  for (const cell of draft.liveCells()) {
    const shortest = SHORT * diameter(draft.polygon(cell));
    for (const [a, b] of sidesOf(draft.cells[cell])) {
      if (distanceBetween(draft.points, a, b) >= shortest || draft.cellLeftOf(a, b) !== cell) continue;
      if ((mayMove(a, b) && tryCollapse(draft, a, b)) || (mayMove(b, a) && tryCollapse(draft, b, a))) count++;
    }
  }
  return count;
}
