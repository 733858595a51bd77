/** In an equilibrated matrix, entries below this are zero. */
export const NEGLIGIBLE: f64 = 1e-100;
const ROW_BLOCK: i32 = 512;

/** Pivots whose updates are gathered before they are applied to the rest of a front. More pay once it outgrows the cache. */
export function panelWidth(m: i32): i32 {
  return m > 1000 ? 64 : 32;
}

export function at(base: usize, index: i32): usize {
  return base + ((index as usize) << 3);
}

export function get(base: usize, index: i32): f64 {
  return load<f64>(at(base, index));
}

export function set(base: usize, index: i32, value: f64): void {
  store<f64>(at(base, index), value);
}

export function indexAt(base: usize, index: i32): i32 {
  return load<i32>(base + ((index as usize) << 2));
}

export function swapIndices(base: usize, i: i32, j: i32): void {
  const held = indexAt(base, i);
  store<i32>(base + ((i as usize) << 2), indexAt(base, j));
  store<i32>(base + ((j as usize) << 2), held);
}

export function swap(a: usize, aStride: i32, b: usize, bStride: i32, count: i32): void {
  for (let i = 0; i < count; i++) {
    const held = get(a, i * aStride);
    set(a, i * aStride, get(b, i * bStride));
    set(b, i * bStride, held);
  }
}

export function copy(target: usize, source: usize, stride: i32, count: i32): void {
  for (let i = 0; i < count; i++) set(target, i, get(source, i * stride));
}

export function scaleInto(target: usize, source: usize, factor: f64, count: i32): void {
  const factors = f64x2.splat(factor);
  let i = 0;
  for (; i + 1 < count; i += 2) v128.store(at(target, i), f64x2.mul(v128.load(at(source, i)), factors));
  if (i < count) set(target, i, get(source, i) * factor);
}

export function maxAbs(x: usize, from: i32, to: i32): f64 {
  let pair = f64x2.splat(0);
  let i = from;
  for (; i + 1 < to; i += 2) pair = f64x2.pmax(pair, f64x2.abs(v128.load(at(x, i))));
  if (i < to) pair = f64x2.pmax(pair, f64x2.splat(abs(get(x, i))));
  return max(f64x2.extract_lane(pair, 0), f64x2.extract_lane(pair, 1));
}

/** The place of the largest magnitude, leaving out `skip`; -1 if all are negligible. */
export function argMaxAbs(x: usize, from: i32, to: i32, skip: i32): i32 {
  let best = -1;
  let largest = NEGLIGIBLE;
  for (let i = from; i < to; i++) {
    if (i !== skip && abs(get(x, i)) > largest) {
      largest = abs(get(x, i));
      best = i;
    }
  }
  return best;
}

export function dot(x: usize, y: usize, count: i32): f64 {
  let pair = f64x2.splat(0);
  let i = 0;
  for (; i + 1 < count; i += 2) pair = f64x2.add(pair, f64x2.mul(v128.load(at(x, i)), v128.load(at(y, i))));
  const sum = f64x2.extract_lane(pair, 0) + f64x2.extract_lane(pair, 1);
  return i < count ? sum + get(x, i) * get(y, i) : sum;
}

/** y -= A w, where A has `rows` × `cols` entries and the entries of w lie `stride` apart. */
export function subtractProduct(y: usize, a: usize, ld: i32, rows: i32, cols: i32, w: usize, stride: i32): void {
  const even = ((rows & ~1) as usize) << 3;
  let c = 0;
  for (; c + 3 < cols; c += 4) {
    const a0 = at(a, c * ld);
    const a1 = at(a0, ld);
    const a2 = at(a1, ld);
    const a3 = at(a2, ld);
    const w0 = v128.load64_splat(at(w, c * stride));
    const w1 = v128.load64_splat(at(w, (c + 1) * stride));
    const w2 = v128.load64_splat(at(w, (c + 2) * stride));
    const w3 = v128.load64_splat(at(w, (c + 3) * stride));
    for (let i: usize = 0; i < even; i += 16) {
      const first = f64x2.add(f64x2.mul(v128.load(a0 + i), w0), f64x2.mul(v128.load(a1 + i), w1));
      const second = f64x2.add(f64x2.mul(v128.load(a2 + i), w2), f64x2.mul(v128.load(a3 + i), w3));
      v128.store(y + i, f64x2.sub(v128.load(y + i), f64x2.add(first, second)));
    }
  }
  for (; c < cols; c++) {
    const column = at(a, c * ld);
    const weight = v128.load64_splat(at(w, c * stride));
    for (let i: usize = 0; i < even; i += 16) {
      v128.store(y + i, f64x2.sub(v128.load(y + i), f64x2.mul(v128.load(column + i), weight)));
    }
  }
  if (rows & 1) {
    let sum: f64 = 0;
    for (c = 0; c < cols; c++) sum += get(a, c * ld + rows - 1) * get(w, c * stride);
    set(y, rows - 1, get(y, rows - 1) - sum);
  }
}

/** Copies a panel into strips of four rows, the last one padded with zeros, in the order the tiles read them. */
function pack(target: usize, panel: usize, ld: i32, rows: i32, depth: i32): void {
  let i = 0;
  for (; i + 3 < rows; i += 4) {
    for (let l = 0; l < depth; l++, target += 32) {
      const source = at(panel, l * ld + i);
      v128.store(target, v128.load(source));
      v128.store(target, v128.load(source, 16), 16);
    }
  }
  if (i === rows) return;
  for (let l = 0; l < depth; l++, target += 32) {
    for (let r = 0; r < 4; r++) set(target, r, i + r < rows ? get(panel, l * ld + i + r) : 0);
  }
}

function subtractFour(c: usize, low: v128, high: v128): void {
  v128.store(c, f64x2.sub(v128.load(c), low));
  v128.store(c, f64x2.sub(v128.load(c, 16), high), 16);
}

/** A 4 × 4 tile of C -= A Bᵀ. Its eight sums stay in registers. */
function updateTile(c: usize, ld: i32, a: usize, b: usize, depth: i32): void {
  let low0 = f64x2.splat(0);
  let low1 = low0;
  let low2 = low0;
  let low3 = low0;
  let high0 = low0;
  let high1 = low0;
  let high2 = low0;
  let high3 = low0;
  const end = at(a, 4 * depth);
  do {
    const low = v128.load(a);
    const high = v128.load(a, 16);
    let weight = v128.load64_splat(b);
    low0 = f64x2.add(low0, f64x2.mul(low, weight));
    high0 = f64x2.add(high0, f64x2.mul(high, weight));
    weight = v128.load64_splat(b, 8);
    low1 = f64x2.add(low1, f64x2.mul(low, weight));
    high1 = f64x2.add(high1, f64x2.mul(high, weight));
    weight = v128.load64_splat(b, 16);
    low2 = f64x2.add(low2, f64x2.mul(low, weight));
    high2 = f64x2.add(high2, f64x2.mul(high, weight));
    weight = v128.load64_splat(b, 24);
    low3 = f64x2.add(low3, f64x2.mul(low, weight));
    high3 = f64x2.add(high3, f64x2.mul(high, weight));
    a += 32;
    b += 32;
  } while (a < end);
  subtractFour(c, low0, high0);
  subtractFour(at(c, ld), low1, high1);
  subtractFour(at(c, 2 * ld), low2, high2);
  subtractFour(at(c, 3 * ld), low3, high3);
}

/**
 * Applies the pivots `start` to `end` to the trailing block of an m × m front: C -= L Wᵀ, on the lower triangle alone
 * if `lower`. W is at `work`, followed by room for the packed panels. Tiles at the rim subtract zeros from up to three
 * columns past the front, so the caller leaves that much room.
 */
export function updateTrailing(front: usize, m: i32, start: i32, end: i32, work: usize, lower: bool): void {
  const size = m - end;
  const depth = end - start;
  if (size === 0 || depth === 0) return;
  const packedL = at(work, (panelWidth(m) + 1) * m);
  const packedW = at(packedL, panelWidth(m) * (m + 4));
  const corner = at(front, end * m + end);
  pack(packedL, at(front, start * m + end), m, size, depth);
  pack(packedW, at(work, end), m, size, depth);
  for (let top = 0; top < size; top += ROW_BLOCK) {
    const bottom = min(top + ROW_BLOCK, size);
    const columns = lower ? bottom : size;
    for (let j = 0; j < columns; j += 4) {
      for (let i = lower ? max(top, j) : top; i < bottom; i += 4) {
        updateTile(at(corner, j * m + i), m, at(packedL, i * depth), at(packedW, j * depth), depth);
      }
    }
  }
}
