import { sameNumbers } from "../dense/vector";

/**
 * Which unknowns the blocks of a sparse matrix couple. Block b holds the unknowns indices[offsets[b] .. offsets[b + 1]).
 * A block is usually a cell, and its box in space guides the ordering.
 */
export interface Pattern {
  size: number;
  offsets: Int32Array;
  indices: Int32Array;
  dimension: number;
  /** For each block, the low and the high end along each axis. NaN marks a block with no place, such as a dense row. */
  boxes: Float64Array;
}

/** A sum of dense square blocks, each stored by rows. It is never added up: the solver sums blocks into its fronts. */
export interface SparseMatrix {
  pattern: Pattern;
  values: Float64Array;
  symmetric: boolean;
}

export const blockCount = (pattern: Pattern): number => pattern.offsets.length - 1;

/** Where each block's entries start among the values; the last entry is their total. */
export function valueOffsets({ offsets }: Pattern): Float64Array {
  const starts = new Float64Array(offsets.length);
  for (let b = 1; b < offsets.length; b++) starts[b] = starts[b - 1] + (offsets[b] - offsets[b - 1]) ** 2;
  return starts;
}

export const haveSameBlocks = (a: Pattern, b: Pattern): boolean =>
  a.size === b.size && sameNumbers(a.offsets, b.offsets) && sameNumbers(a.indices, b.indices);

/** Marks the blocks in which two matrices of one pattern differ. */
export function changedBlocks({ pattern, values: before }: SparseMatrix, { values }: SparseMatrix): Uint8Array {
  const starts = valueOffsets(pattern);
  return new Uint8Array(blockCount(pattern)).map((_, b) => {
    for (let entry = starts[b] | 0, end = starts[b + 1] | 0; entry < end; entry++)
      if (values[entry] !== before[entry]) return 1;
    return 0;
  });
}

export function multiply({ pattern, values }: SparseMatrix, x: ArrayLike<number>): Float64Array {
  const { offsets, indices } = pattern;
  const y = new Float64Array(pattern.size);
  for (let b = 0, entry = 0; b + 1 < offsets.length; b++) {
    const start = offsets[b];
    const end = offsets[b + 1];
    for (let i = start; i < end; i++) {
      let sum = 0;
      for (let j = start; j < end; j++) sum += values[entry++] * x[indices[j]];
      y[indices[i]] += sum;
    }
  }
  return y;
}

/** Σ factor · matrix, for matrices with the same blocks. */
export function linearCombination(
  ...terms: readonly (readonly [factor: number, matrix: SparseMatrix])[]
): SparseMatrix {
  const { pattern, values: first } = terms[0][1];
  const values = new Float64Array(first.length);
  for (const [factor, matrix] of terms) {
    if (!haveSameBlocks(pattern, matrix.pattern)) throw new RangeError("The matrices have different blocks.");
    for (let i = 0; i < values.length; i++) values[i] += factor * matrix.values[i];
  }
  return { pattern, values, symmetric: terms.every(([, matrix]) => matrix.symmetric) };
}

/** Calls `visit` for each stored entry. An entry that several blocks share is visited once for each. */
export function forEachEntry(
  { pattern, values }: SparseMatrix,
  visit: (row: number, col: number, value: number) => void,
): void {
  const { offsets, indices } = pattern;
  for (let b = 0, entry = 0; b + 1 < offsets.length; b++) {
    for (let i = offsets[b]; i < offsets[b + 1]; i++) {
      for (let j = offsets[b]; j < offsets[b + 1]; j++) visit(indices[i], indices[j], values[entry++]);
    }
  }
}
