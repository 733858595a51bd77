import {
  argMaxAbs,
  at,
  copy,
  get,
  maxAbs,
  NEGLIGIBLE,
  panelWidth,
  scaleInto,
  set,
  subtractProduct,
  swap,
  swapIndices,
  updateTrailing,
} from "./blas";

/**
 * L U of the first `candidates` rows and columns of a front, with threshold partial pivoting that prefers the diagonal.
 * Returns how many it could eliminate; the others wait for the parent front. The names are permuted along. `inverse`
 * receives the reciprocal pivots, in every second place as for a symmetric front.
 */
export function factorGeneral(
  front: usize,
  m: i32,
  candidates: i32,
  rowNames: usize,
  columnNames: usize,
  inverse: usize,
  work: usize,
  threshold: f64,
): i32 {
  const column = at(work, panelWidth(m) * m);
  let k = 0;
  let start = 0;
  let refusals = 0;
  for (let j = 0; refusals < candidates - k; j++) {
    if (k - start === panelWidth(m)) {
      updateTrailing(front, m, start, k, work, false);
      start = k;
    }
    if (j < k || j >= candidates) j = k;
    const pending = k - start;
    scaleInto(at(column, k), at(front, j * m + k), 1, m - k);
    subtractProduct(at(column, k), at(front, start * m + k), m, m - k, pending, at(work, j), m);

    // A row exchange costs little, so the diagonal is kept only while it is nearly as good as the best.
    const largest = maxAbs(column, k, m);
    const i = abs(get(column, j)) > max(0.1 * largest, NEGLIGIBLE) ? j : argMaxAbs(column, k, candidates, -1);
    if (i < 0 || abs(get(column, i)) < threshold * largest) {
      refusals++;
      continue;
    }
    if (j !== k) {
      swap(at(front, k * m), 1, at(front, j * m), 1, m);
      swap(at(work, k), m, at(work, j), m, pending);
      swapIndices(columnNames, k, j);
    }
    if (i !== k) {
      swap(at(front, k), m, at(front, i), m, m);
      swap(at(column, k), 1, at(column, i), 1, 1);
      swapIndices(rowNames, k, i);
    }

    const rest = m - k - 1;
    const row = at(work, pending * m + k + 1);
    const rowInFront = at(front, (k + 1) * m + k);
    copy(row, rowInFront, m, rest);
    subtractProduct(row, at(work, k + 1), m, rest, pending, at(front, start * m + k), m);
    for (let c = 0; c < rest; c++) set(rowInFront, c * m, get(row, c));
    const reciprocal = 1 / get(column, k);
    scaleInto(at(front, k * m + k + 1), at(column, k + 1), reciprocal, rest);
    set(inverse, 2 * k, reciprocal);
    set(inverse, 2 * k + 1, 0);
    k++;
    refusals = 0;
  }
  updateTrailing(front, m, start, k, work, false);
  return k;
}
