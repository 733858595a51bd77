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

/** Rows k to m of column j as they stand after the pivots `start` to k, whose update is still pending. */
function currentColumn(target: usize, front: usize, m: i32, start: i32, k: i32, j: i32, work: usize): void {
  copy(at(target, k), at(front, k * m + j), m, j - k);
  scaleInto(at(target, j), at(front, j * m + j), 1, m - j);
  subtractProduct(at(target, k), at(front, start * m + k), m, m - k, k - start, at(work, j), m);
}

/** The largest magnitude in rows k to m, other than rows i and j. */
function largestElsewhere(column: usize, k: i32, m: i32, i: i32, j: i32): f64 {
  const first = min(i, j);
  const second = max(i, j);
  return max(max(maxAbs(column, k, first), maxAbs(column, first + 1, second)), maxAbs(column, second + 1, m));
}

/** Exchanges unknowns k ≤ j in the lower triangle and in the first `columns` columns of W. */
function exchange(front: usize, m: i32, k: i32, j: i32, names: usize, work: usize, columns: i32): void {
  if (j === k) return;
  swap(at(front, k), m, at(front, j), m, k);
  swap(at(front, k * m + k), 1, at(front, j * m + j), 1, 1);
  swap(at(front, k * m + k + 1), 1, at(front, (k + 1) * m + j), m, j - k - 1);
  swap(at(front, k * m + j + 1), 1, at(front, j * m + j + 1), 1, m - j - 1);
  swap(at(work, k), m, at(work, j), m, columns);
  swapIndices(names, k, j);
}

function isStable(column: usize, k: i32, m: i32, j: i32, threshold: f64): bool {
  const pivot = abs(get(column, j));
  return pivot > NEGLIGIBLE && pivot >= threshold * largestElsewhere(column, k, m, j, j);
}

/**
 * L D Lᵀ of the first `candidates` unknowns of a symmetric front, with 1 × 1 and 2 × 2 pivots that keep every entry of
 * L below 1 / threshold. Returns how many it could eliminate; the others wait for the parent front. `names` is permuted
 * along. `inverse` receives D⁻¹: for each unknown its diagonal entry and the one that couples it to the next.
 */
export function factorSymmetric(
  front: usize,
  m: i32,
  candidates: i32,
  names: usize,
  inverse: usize,
  work: usize,
  threshold: f64,
): i32 {
  let k = 0;
  let start = 0;
  let refusals = 0;
  for (let j = 0; refusals < candidates - k; j++) {
    if (k - start >= panelWidth(m) - 1) {
      updateTrailing(front, m, start, k, work, true);
      start = k;
    }
    if (j < k || j >= candidates) j = k;
    const first = at(work, (k - start) * m);
    const second = at(first, m);
    currentColumn(first, front, m, start, k, j, work);

    let single = isStable(first, k, m, j, threshold) ? j : -1;
    let partner = -1;
    if (single < 0) {
      partner = argMaxAbs(first, k, candidates, j);
      if (partner >= 0) {
        currentColumn(second, front, m, start, k, partner, work);
        if (isStable(second, k, m, partner, threshold)) {
          single = partner;
          scaleInto(at(first, k), at(second, k), 1, m - k);
        }
      }
    }
    if (single >= 0) {
      exchange(front, m, k, single, names, work, k - start + 1);
      const reciprocal = 1 / get(first, k);
      scaleInto(at(front, k * m + k + 1), at(first, k + 1), reciprocal, m - k - 1);
      set(inverse, 2 * k, reciprocal);
      set(inverse, 2 * k + 1, 0);
      k++;
      refusals = 0;
      continue;
    }

    refusals++;
    if (partner < 0) continue;
    const coupling = get(first, partner);
    const determinant = get(first, j) * get(second, partner) - coupling * coupling;
    if (abs(determinant) < 0.1 * coupling * coupling) continue;
    const d11 = get(second, partner) / determinant;
    const d12 = -coupling / determinant;
    const d22 = get(first, j) / determinant;
    const restOfFirst = largestElsewhere(first, k, m, j, partner);
    const restOfSecond = largestElsewhere(second, k, m, j, partner);
    const growth = max(
      abs(d11) * restOfFirst + abs(d12) * restOfSecond,
      abs(d12) * restOfFirst + abs(d22) * restOfSecond,
    );
    if (!(growth * threshold <= 1)) continue;

    exchange(front, m, k, j, names, work, k - start + 2);
    exchange(front, m, k + 1, partner === k ? j : partner, names, work, k - start + 2);
    set(front, k * m + k + 1, 0);
    for (let i = k + 2; i < m; i++) {
      set(front, k * m + i, d11 * get(first, i) + d12 * get(second, i));
      set(front, (k + 1) * m + i, d12 * get(first, i) + d22 * get(second, i));
    }
    set(inverse, 2 * k, d11);
    set(inverse, 2 * k + 1, d12);
    set(inverse, 2 * k + 2, d22);
    set(inverse, 2 * k + 3, 0);
    k += 2;
    refusals = 0;
  }
  updateTrailing(front, m, start, k, work, true);
  return k;
}
