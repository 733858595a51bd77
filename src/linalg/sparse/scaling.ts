import type { SparseMatrix } from "./sparse";

/** Factors for the rows and the columns that bring a matrix's entries to size one. They are zero for fixed unknowns. */
export interface Scaling {
  rows: Float64Array;
  cols: Float64Array;
  /** The largest row sum of the scaled blocks' magnitudes. */
  norm: number;
}

/**
 * Unknowns with a positive diagonal get a unit diagonal, and the others (multipliers) a unit coupling to those. That
 * undoes any choice of units in a definite or saddle-point system. Ruiz's iteration then evens out what remains.
 */
export function equilibrate(matrix: SparseMatrix, fixed?: Uint8Array): Scaling {
  const { size } = matrix.pattern;
  const diagonal = diagonalOf(matrix);
  const rows = new Float64Array(size);
  const multipliers: number[] = [];
  for (let i = 0; i < size; i++) {
    if (fixed?.[i]) continue;
    if (diagonal[i] > 0) rows[i] = 1 / Math.sqrt(diagonal[i]);
    else multipliers.push(i);
  }
  if (multipliers.length > 0) {
    const couplings = measure(matrix, new Float64Array(size).fill(1), rows).rowMaxima;
    for (const i of multipliers) rows[i] = 1 / (Math.max(couplings[i], Math.sqrt(-diagonal[i])) || 1);
  }
  const cols = matrix.symmetric ? rows : rows.slice();
  for (let sweep = 0; ; sweep++) {
    const { rowMaxima, colMaxima, norm } = measure(matrix, rows, cols);
    if (sweep === 30 || (isBalanced(rowMaxima) && isBalanced(colMaxima))) return { rows, cols, norm };
    for (let i = 0; i < size; i++) {
      if (rowMaxima[i] > 0) rows[i] /= Math.sqrt(rowMaxima[i]);
      if (cols !== rows && colMaxima[i] > 0) cols[i] /= Math.sqrt(colMaxima[i]);
    }
  }
}

function isBalanced(maxima: Float64Array): boolean {
  for (let i = 0; i < maxima.length; i++) if (maxima[i] > 4 || (maxima[i] > 0 && maxima[i] < 1 / 32)) return false;
  return true;
}

function diagonalOf({ pattern, values }: SparseMatrix): Float64Array {
  const { offsets, indices } = pattern;
  const diagonal = new Float64Array(pattern.size);
  for (let b = 0, entry = 0; b + 1 < offsets.length; b++) {
    const n = offsets[b + 1] - offsets[b];
    for (let i = 0; i < n; i++) diagonal[indices[offsets[b] + i]] += values[entry + i * n + i];
    entry += n * n;
  }
  return diagonal;
}

function measure(
  { pattern, values, symmetric }: SparseMatrix,
  rows: Float64Array,
  cols: Float64Array,
): { rowMaxima: Float64Array; colMaxima: Float64Array; norm: number } {
  const { size, offsets, indices } = pattern;
  const rowMaxima = new Float64Array(size);
  const colMaxima = symmetric ? rowMaxima : new Float64Array(size);
  const sums = new Float64Array(size);
  let norm = 0;
  for (let b = 0, entry = 0; b + 1 < offsets.length; b++) {
    const start = offsets[b];
    const end = offsets[b + 1];
    for (let i = start; i < end; i++) {
      const row = indices[i];
      const factor = rows[row];
      let largest = rowMaxima[row];
      let sum = sums[row];
      for (let j = start; j < end; j++) {
        const magnitude = Math.abs(factor * values[entry++] * cols[indices[j]]);
        sum += magnitude;
        if (magnitude > largest) largest = magnitude;
        if (!symmetric && magnitude > colMaxima[indices[j]]) colMaxima[indices[j]] = magnitude;
      }
      rowMaxima[row] = largest;
      sums[row] = sum;
      norm = Math.max(norm, sum);
    }
  }
  return { rowMaxima, colMaxima, norm };
}

/** Whether a scaling made for other values keeps the marked blocks' entries at about size one. */
export function stillScales({ rows, cols }: Scaling, { pattern, values }: SparseMatrix, blocks: Uint8Array): boolean {
  const { offsets, indices } = pattern;
  for (let b = 0, start = 0; b < blocks.length; start += (offsets[b + 1] - offsets[b]) ** 2, b++) {
    for (let i = offsets[b], entry = start; blocks[b] && i < offsets[b + 1]; i++) {
      for (let j = offsets[b]; j < offsets[b + 1]; j++)
        if (!(Math.abs(rows[indices[i]] * values[entry++] * cols[indices[j]]) < 8)) return false;
    }
  }
  return true;
}
