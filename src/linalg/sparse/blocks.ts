// Sparse matrices whose unknowns come in groups.
import { forEachEntry, type SparseMatrix, valueOffsets } from "./sparse";

const SYMMETRY = 1e-12;

/** A sign for each group's rows that makes the matrix symmetric, if there are such. `groups` gives each unknown's. */
export function symmetrisingSigns(
  { pattern, values }: SparseMatrix,
  groups: Uint8Array,
  count: number,
): number[] | undefined {
  const { offsets, indices } = pattern;
  // For each pair of groups: its largest entry in a block, and how far that is from equal and from opposite to its mirror.
  const [size, unequal, unopposed] = [0, 1, 2].map(() => new Float64Array(count * count));
  const [isUnequal, isUnopposed] = [0, 1].map(() => new Uint8Array(count * count));
  for (let block = 0, start = 0; block + 1 < offsets.length; block++) {
    const first = offsets[block];
    const n = offsets[block + 1] - first;
    for (let i = 0; i < n; i++) {
      const row = groups[indices[first + i]];
      for (let j = 0; j <= i; j++) {
        const col = groups[indices[first + j]];
        const pair = row < col ? row * count + col : col * count + row;
        const a = values[start + i * n + j];
        const b = values[start + j * n + i];
        size[pair] = Math.max(size[pair], Math.abs(a));
        unequal[pair] = Math.max(unequal[pair], Math.abs(a - b));
        unopposed[pair] = Math.max(unopposed[pair], Math.abs(a + b));
      }
    }
    for (let pair = 0; pair < size.length; pair++) {
      if (unequal[pair] > SYMMETRY * size[pair]) isUnequal[pair] = 1;
      if (unopposed[pair] > SYMMETRY * size[pair]) isUnopposed[pair] = 1;
      if (isUnequal[pair] && isUnopposed[pair]) return undefined;
      size[pair] = unequal[pair] = unopposed[pair] = 0;
    }
    start += n * n;
  }
  const signs = Array<number>(count).fill(0);
  const spread = (group: number, sign: number): boolean => {
    if (signs[group] !== 0) return signs[group] === sign;
    signs[group] = sign;
    return signs.every((_, other) => {
      const pair = Math.min(group, other) * count + Math.max(group, other);
      return !(isUnequal[pair] || isUnopposed[pair]) || spread(other, isUnequal[pair] ? -sign : sign);
    });
  };
  return signs.every((_, group) => signs[group] !== 0 || spread(group, 1)) ? signs : undefined;
}

export function withScaledRows(matrix: SparseMatrix, factorOf: (row: number) => number): SparseMatrix {
  const { offsets, indices } = matrix.pattern;
  const values = matrix.values.slice();
  for (let block = 0, entry = 0; block + 1 < offsets.length; block++) {
    for (let i = offsets[block]; i < offsets[block + 1]; i++) {
      const factor = factorOf(indices[i]);
      for (let j = offsets[block]; j < offsets[block + 1]; j++) values[entry++] *= factor;
    }
  }
  return { ...matrix, values };
}

export const absolute = (matrix: SparseMatrix): SparseMatrix => ({ ...matrix, values: matrix.values.map(Math.abs) });

export function diagonalOf(matrix: SparseMatrix): Float64Array {
  const diagonal = new Float64Array(matrix.pattern.size);
  forEachEntry(matrix, (row, col, value) => {
    if (row === col) diagonal[row] += value;
  });
  return diagonal;
}

/** One matrix from a square grid of matrices with the same blocks. The unknowns follow each other copy by copy. */
export function stacked(grid: readonly (readonly SparseMatrix[])[]): SparseMatrix {
  const s = grid.length;
  if (s === 1) return grid[0][0];
  const { pattern } = grid[0][0];
  const starts = valueOffsets(pattern);
  const indices = new Int32Array(s * pattern.indices.length);
  const values = new Float64Array(s * s * starts[starts.length - 1]);
  for (let block = 0; block + 1 < pattern.offsets.length; block++) {
    const own = pattern.indices.subarray(pattern.offsets[block], pattern.offsets[block + 1]);
    const n = own.length;
    for (let a = 0; a < s; a++) {
      indices.set(
        own.map((index) => index + a * pattern.size),
        s * pattern.offsets[block] + a * n,
      );
      for (let b = 0; b < s; b++)
        for (let i = 0; i < n; i++)
          values.set(
            grid[a][b].values.subarray(starts[block] + i * n, starts[block] + (i + 1) * n),
            s * s * starts[block] + (a * n + i) * s * n + b * n,
          );
    }
  }
  return {
    pattern: { ...pattern, size: s * pattern.size, offsets: pattern.offsets.map((offset) => s * offset), indices },
    values,
    symmetric: false,
  };
}
