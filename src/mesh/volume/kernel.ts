import { Convex } from "./convex";
import { areaVector, boundsOf, dot, longestSide, meanOf, unit, vectorAt } from "./space";

/** The points from which the whole of a cell is seen, or nothing if it is not star-shaped. */
export function kernelOf(points: ArrayLike<number>, loops: readonly (readonly number[])[]): Convex | undefined {
  const bounds = boundsOf(loops.flat().flatMap((vertex) => vectorAt(points, vertex)));
  const kernel = new Convex(bounds, 1e-9 * longestSide(bounds));
  for (const loop of loops) {
    const normal = unit(areaVector(points, loop));
    kernel.cut(normal, dot(normal, meanOf(points, loop)));
    if (kernel.faces.length < 4) return undefined;
  }
  return kernel;
}
