import { forEachEntry, type SparseMatrix } from "./sparse";

/**
 * The rows and columns of the free unknowns as a Matrix Market file, in pieces. Blocks are added up. A symmetric matrix
 * lists its lower triangle.
 */
export function* writeMatrixMarket(matrix: SparseMatrix, fixed?: Uint8Array): Generator<string> {
  const numbers = new Int32Array(matrix.pattern.size);
  let size = 0;
  for (let i = 0; i < numbers.length; i++) numbers[i] = fixed?.[i] ? -1 : size++;
  const rows = Array.from({ length: size }, () => new Map<number, number>());
  forEachEntry(matrix, (i, j, value) => {
    if (numbers[i] < 0 || numbers[j] < 0 || value === 0 || (matrix.symmetric && j > i)) return;
    const row = rows[numbers[i]];
    row.set(numbers[j], (row.get(numbers[j]) ?? 0) + value);
  });
  yield `%%MatrixMarket matrix coordinate real ${matrix.symmetric ? "symmetric" : "general"}\n`;
  yield `${size} ${size} ${rows.reduce((count, row) => count + row.size, 0)}\n`;
  for (const [i, row] of rows.entries()) {
    yield [...row]
      .sort(([a], [b]) => a - b)
      .map(([j, value]) => `${i + 1} ${j + 1} ${value}\n`)
      .join("");
  }
}
