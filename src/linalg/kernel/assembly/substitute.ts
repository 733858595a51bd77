import { at, dot, get, indexAt, set, subtractProduct } from "./blas";

function gather(target: usize, source: usize, names: usize, from: i32, to: i32): void {
  for (let i = from; i < to; i++) set(target, i, get(source, indexAt(names, i)));
}

function scatter(target: usize, source: usize, names: usize, count: i32): void {
  for (let i = 0; i < count; i++) set(target, indexAt(names, i), get(source, i));
}

/** One front's share of y ← L⁻¹y. */
export function forward(front: usize, m: i32, pivots: i32, rowNames: usize, y: usize, work: usize): void {
  gather(work, y, rowNames, 0, m);
  for (let k = 0; k + 1 < pivots; k++) {
    subtractProduct(at(work, k + 1), at(front, k * m + k + 1), m, pivots - k - 1, 1, at(work, k), 1);
  }
  subtractProduct(at(work, pivots), at(front, pivots), m, m - pivots, pivots, work, 1);
  scatter(y, work, rowNames, m);
}

/** One front's share of x ← U⁻¹y, where U is D Lᵀ for a symmetric matrix. */
export function backward(
  front: usize,
  m: i32,
  pivots: i32,
  rowNames: usize,
  columnNames: usize,
  inverse: usize,
  y: usize,
  x: usize,
  work: usize,
  symmetric: bool,
): void {
  gather(work, y, rowNames, 0, pivots);
  gather(work, x, columnNames, pivots, m);
  if (symmetric) {
    let fromPrevious: f64 = 0;
    for (let k = 0; k < pivots; k++) {
      const value = get(work, k);
      const coupling = get(inverse, 2 * k + 1);
      const fromNext = coupling === 0 ? 0 : coupling * get(work, k + 1);
      set(work, k, fromPrevious + get(inverse, 2 * k) * value + fromNext);
      fromPrevious = coupling * value;
    }
    for (let k = pivots - 1; k >= 0; k--) {
      set(work, k, get(work, k) - dot(at(front, k * m + k + 1), at(work, k + 1), m - k - 1));
    }
  } else {
    subtractProduct(work, at(front, pivots * m), pivots, pivots, m - pivots, at(work, pivots), 1);
    for (let k = pivots - 1; k >= 0; k--) {
      set(work, k, get(work, k) * get(inverse, 2 * k));
      subtractProduct(work, at(front, k * m), m, k, 1, at(work, k), 1);
    }
  }
  scatter(x, work, columnNames, pivots);
}
