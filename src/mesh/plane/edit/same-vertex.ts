// Apart from the other ways of aiming an edit anew, since the page needs it at once and they need triangulation.
import { sameNumbers } from "../../../linalg/dense/vector";
import { pointAt } from "../geometry";
import { type Mesh, vertexCount } from "../mesh";

/** The vertex in the same place, or with the same number if vertices have only moved. */
export function sameVertex(vertex: number, from: Mesh, onto: Mesh): number | undefined {
  if (sameNumbers(from.cellVertices, onto.cellVertices)) return vertex;
  const [x, y] = pointAt(from.points, vertex);
  for (let other = 0; other < vertexCount(onto); other++)
    if (onto.points[2 * other] === x && onto.points[2 * other + 1] === y) return other;
  return undefined;
}
