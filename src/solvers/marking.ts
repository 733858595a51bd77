import { total } from "../linalg/dense/vector";

/** Dörfler's rule: the fewest items whose squared indicators hold the given share of the sum. */
export function markBulk(squares: Float64Array, share = 0.5): number[] {
  const largestFirst = [...squares.keys()].sort((a, b) => squares[b] - squares[a]);
  let missing = share * total(squares);
  let count = 0;
  do missing -= squares[largestFirst[count++]];
  while (missing > 0 && count < squares.length);
  return largestFirst.slice(0, count);
}
