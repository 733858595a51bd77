import { at, get, indexAt, scaleInto, set } from "./blas";

/** Adds a child's update to a front. A symmetric update holds its lower triangle, and its map is increasing. */
export function extendAdd(
  front: usize,
  m: i32,
  update: usize,
  size: i32,
  rowMap: usize,
  columnMap: usize,
  symmetric: bool,
): void {
  for (let j = 0; j < size; j++) {
    const column = at(front, indexAt(columnMap, j) * m);
    for (let i = symmetric ? j : 0; i < size; i++, update += 8) {
      const row = indexAt(rowMap, i);
      set(column, row, get(column, row) + load<f64>(update));
    }
  }
}

/** Copies what remains of a front after its pivots, in the layout that `extendAdd` reads. */
export function extractUpdate(target: usize, front: usize, m: i32, pivots: i32, symmetric: bool): void {
  for (let j = pivots; j < m; j++) {
    const top = symmetric ? j : pivots;
    scaleInto(target, at(front, j * m + top), 1, m - top);
    target = at(target, m - top);
  }
}

/** Closes the gaps that the update leaves in the rows of U, so that the factors of a front are contiguous. */
export function packUpperRows(front: usize, m: i32, pivots: i32): void {
  for (let j = pivots + 1; j < m; j++) {
    memory.copy(at(front, pivots * m + (j - pivots) * pivots), at(front, j * m), (pivots as usize) << 3);
  }
}
