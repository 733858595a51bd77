import { Convex } from "./convex";
import { faceTriangles } from "./shell";
import { areaVector, boundsOf, dot, longestSide, minus, plus, scaled, unit, type Vector, vectorAt } from "./space";

interface Fragment {
  corners: Vector[];
  normal: Vector;
}

/** The parts of the fragments that lie behind a plane by more than the tolerance. */
function behind(fragments: readonly Fragment[], normal: Vector, offset: number, tolerance: number): Fragment[] {
  return fragments.flatMap((fragment) => {
    const heights = fragment.corners.map((corner) => dot(normal, corner) - offset);
    if (heights.every((height) => height > -tolerance)) return [];
    const corners = fragment.corners.flatMap((from, i, all) => {
      const next = (i + 1) % all.length;
      const crossing =
        heights[i] * heights[next] < 0
          ? [plus(from, minus(all[next], from), heights[i] / (heights[i] - heights[next]))]
          : [];
      return heights[i] <= 0 ? [from, ...crossing] : crossing;
    });
    return [{ ...fragment, corners }];
  });
}

/** Convex polyhedra that make up a cell, from cutting its box by the planes of its faces in turn. */
export function convexPieces(points: ArrayLike<number>, loops: readonly number[][]): Convex[] {
  const bounds = boundsOf(loops.flat().flatMap((vertex) => vectorAt(points, vertex)));
  const tolerance = 1e-5 * longestSide(bounds);
  const pieces: Convex[] = [];
  const divide = ([{ normal, corners }, ...rest]: Fragment[], cuts: [Vector, number][]): void => {
    for (const side of [1, -1]) {
      const cut: [Vector, number] = [scaled(normal, side), side * dot(normal, corners[0])];
      const left = behind(rest, ...cut, tolerance);
      if (left.length > 0) divide(left, [...cuts, cut]);
      else if (side > 0) {
        const piece = new Convex(bounds, 1e-4 * tolerance);
        for (const plane of [...cuts, cut]) piece.cut(...plane);
        if (piece.faces.length > 3) pieces.push(piece);
      }
    }
  };
  const fragments = loops.flatMap((loop) => {
    const corners = faceTriangles(points, loop).map((vertex) => vectorAt(points, vertex));
    const normal = unit(areaVector(points, loop));
    return Array.from({ length: corners.length / 3 }, (_, i) => ({ corners: corners.slice(3 * i, 3 * i + 3), normal }));
  });
  divide(fragments, []);
  return pieces;
}
