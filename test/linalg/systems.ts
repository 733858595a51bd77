import { Matrix } from "../../src/linalg/dense/matrix";
import { seededRandom } from "../../src/linalg/dense/vector";
import { forEachEntry } from "../../src/linalg/sparse/sparse";

/** Sums blocks {unknowns, at?, entry(i, j)} into a sparse matrix. A block with no `at` has no place. */
export function fromBlocks(size, blocks, symmetric, dimension = 2) {
  const offsets = [0];
  const values = [];
  for (const { unknowns, entry } of blocks) {
    offsets.push(offsets.at(-1) + unknowns.length);
    const dense = Matrix.from(unknowns.length, unknowns.length, entry);
    for (let i = 0; i < dense.rows; i++) {
      for (let j = 0; j < dense.rows; j++) values.push(symmetric && j > i ? dense.get(j, i) : dense.get(i, j));
    }
  }
  const boxes = blocks.flatMap(({ at }) => (at ?? Array(dimension).fill(Number.NaN)).flatMap((x) => [x, x + 1]));
  const indices = Int32Array.from(blocks.flatMap((block) => block.unknowns));
  const pattern = { size, offsets: Int32Array.from(offsets), indices, dimension, boxes: Float64Array.from(boxes) };
  return { pattern, values: Float64Array.from(values), symmetric };
}

/** The cells of a grid with n cells a side, each with its corner vertices. */
export function gridCells(n, dimension) {
  return Array.from({ length: n ** dimension }, (_, cell) => {
    const at = Array.from({ length: dimension }, (_, axis) => Math.floor(cell / n ** axis) % n);
    const corner = (bits) => at.reduce((sum, x, axis) => sum + (x + ((bits >> axis) & 1)) * (n + 1) ** axis, 0);
    return { at, unknowns: Array.from({ length: 2 ** dimension }, (_, bits) => corner(bits)) };
  });
}

export const KINDS = ["definite", "saddle", "indefinite", "zero-diagonal", "unsymmetric", "dense-row", "dense-block"];

export function randomSystem(kind, n, dimension, seed) {
  const uniform = seededRandom(seed);
  const random = () => 2 * uniform() - 1;
  const cells = gridCells(n, dimension);
  const vertices = (n + 1) ** dimension;
  const corners = 2 ** dimension;
  const definite = (i, j) => (i === j ? corners : random());
  const bordered = (i, j) => (i < corners && j < corners ? definite(i, j) : i === j ? 0 : random());
  const all = (entry) => cells.map((cell) => ({ ...cell, entry }));
  const build = (size, blocks, symmetric) => fromBlocks(size, blocks, symmetric, dimension);
  if (kind === "definite") return build(vertices, all(definite), true);
  if (kind === "indefinite") return build(vertices, all(random), true);
  if (kind === "zero-diagonal")
    return build(
      vertices,
      all((i, j) => (i === j ? 0 : random())),
      true,
    );
  if (kind === "unsymmetric")
    return build(
      vertices,
      all((i, j) => (i === j && seed % 2 ? 0 : random())),
      false,
    );
  if (kind === "dense-block") {
    const unknowns = Array.from({ length: vertices }, (_, i) => i).filter((i) => i % (n + 1) === 0);
    return build(vertices, [...all(definite), { unknowns, entry: random }], false);
  }
  const multiplier = (cell) => vertices + (kind === "saddle" ? cell : 0);
  const blocks = cells.map(({ at, unknowns }, cell) => ({
    at,
    unknowns: [...unknowns, multiplier(cell)],
    entry: bordered,
  }));
  return build(multiplier(cells.length - 1) + 1, blocks, true);
}

export function toDense(matrix) {
  const dense = new Matrix(matrix.pattern.size, matrix.pattern.size);
  forEachEntry(matrix, (i, j, value) => dense.increase(i, j, value));
  return dense;
}

export function randomVector(size, seed) {
  const random = seededRandom(seed);
  return Float64Array.from({ length: size }, () => 2 * random() - 1);
}
