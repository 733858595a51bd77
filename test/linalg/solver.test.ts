import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { SingularError } from "../../src/base/errors";
import { solveDense } from "../../src/linalg/dense/dense-solve";
import { Matrix } from "../../src/linalg/dense/matrix";
import { maxAbs } from "../../src/linalg/dense/vector";
import { Heap } from "../../src/linalg/kernel/heap";
import { ComplexFactorisation } from "../../src/linalg/sparse/complex";
import { writeMatrixMarket } from "../../src/linalg/sparse/matrix-market";
import { estimate, nestedDissection } from "../../src/linalg/sparse/ordering";
import { Factorisation } from "../../src/linalg/sparse/solver";
import { forEachEntry, multiply } from "../../src/linalg/sparse/sparse";
import { fromBlocks, gridCells, KINDS, randomSystem, randomVector, toDense } from "./systems";

const distance = (a, b) => maxAbs(a.map((value, i) => value - b[i])) / maxAbs(b);
const grids = fc.oneof(
  fc.tuple(fc.integer({ min: 1, max: 14 }), fc.constant(2)),
  fc.tuple(fc.integer({ min: 1, max: 5 }), fc.constant(3)),
);
const forGrids = (check) => fc.assert(fc.property(grids, fc.nat(1e6), check), { seed: 3, numRuns: 25 });

describe.each(KINDS)("%s systems", (kind) => {
  test("agree with dense elimination", () => {
    forGrids(([n, dimension], seed) => {
      const matrix = randomSystem(kind, n, dimension, seed);
      const load = randomVector(matrix.pattern.size, seed);
      const factors = new Factorisation(matrix);
      const expected = solveDense(toDense(matrix), new Matrix(load.length, 1, load)).data;
      expect(distance(factors.solve(load), expected)).toBeLessThan(1e-9);
      expect(factors.backwardError).toBeLessThan(1e-14);
    });
  });

  test("are solved in every unknown when their scales lie twelve orders apart", () => {
    forGrids(([n, dimension], seed) => {
      const matrix = randomSystem(kind, n, dimension, seed);
      const { size } = matrix.pattern;
      const rows = randomVector(size, seed + 1).map((power) => 10 ** (6 * power));
      const cols = matrix.symmetric ? rows : randomVector(size, seed + 2).map((power) => 10 ** (6 * power));
      const expected = randomVector(size, seed);
      const load = multiply(matrix, expected).map((value, i) => value * rows[i]);
      const values = [];
      forEachEntry(matrix, (i, j, value) => values.push(rows[i] * value * cols[j]));
      const x = new Factorisation({ ...matrix, values: Float64Array.from(values) }).solve(load);
      expect(
        distance(
          x.map((value, i) => value * cols[i]),
          expected,
        ),
      ).toBeLessThan(1e-7);
    });
  });

  test("with fronts of many panels recover a known solution", () => {
    for (const [n, dimension] of [
      [90, 2],
      [13, 3],
    ]) {
      const matrix = randomSystem(kind, n, dimension, 5);
      const expected = randomVector(matrix.pattern.size, 6);
      expect(distance(new Factorisation(matrix).solve(multiply(matrix, expected)), expected)).toBeLessThan(1e-8);
    }
  });
});

test.each([true, false])(
  "a front large enough for wide panels is solved with pivoting (symmetric: %s)",
  (symmetric) => {
    const size = 1103;
    const entries = randomVector(size * size, 7);
    const unknowns = Array.from({ length: size }, (_, i) => i);
    const entry = (i, j) => (i === j ? 0 : entries[i * size + j]);
    const matrix = fromBlocks(size, [{ unknowns, at: [0, 0], entry }], symmetric);
    const expected = randomVector(size, 8);
    const factors = new Factorisation(matrix);
    expect(distance(factors.solve(multiply(matrix, expected)), expected)).toBeLessThan(1e-11);
    expect(factors.backwardError).toBeLessThan(1e-15);
  },
);

test.each(["definite", "unsymmetric"])("complex %s systems recover a known solution", (kind) => {
  forGrids(([n, dimension], seed) => {
    const [re, im] = [seed, seed + 1].map((s) => randomSystem(kind, n, dimension, s));
    const [a, b] = [seed + 2, seed + 3].map((s) => randomVector(re.pattern.size, s));
    const [reA, reB, imA, imB] = [multiply(re, a), multiply(re, b), multiply(im, a), multiply(im, b)];
    const load = { re: reA.map((value, i) => value - imB[i]), im: reB.map((value, i) => value + imA[i]) };
    const fixed = Uint8Array.from(a, (_, i) => Number(i === 1));
    const x = new ComplexFactorisation({ re, im }, { fixed }).solve(load, { re: a, im: b });
    expect(Math.max(distance(x.re, a), distance(x.im, b))).toBeLessThan(1e-9);
  });
});

const laplacian = (n, symmetric, shift = 0) =>
  fromBlocks(
    (n + 1) ** 2,
    gridCells(n, 2).map((cell, c) => ({
      ...cell,
      entry: (i, j) => (1 + Math.sin(c) / 3) * (i === j ? 3 + shift : -1),
    })),
    symmetric,
  );

describe.each([true, false])("with symmetric = %s", (symmetric) => {
  test.each([1, 2, 9, 40, 200])("a floating Laplacian on %i² cells is singular", (n) => {
    expect(() => new Factorisation(laplacian(n, symmetric))).toThrow(SingularError);
  });

  test("a nearly singular matrix is still solved", () => {
    const matrix = laplacian(30, symmetric, 1e-11);
    const expected = randomVector(matrix.pattern.size, 1);
    expect(distance(new Factorisation(matrix).solve(multiply(matrix, expected)), expected)).toBeLessThan(1e-4);
  });

  test("an unknown in no equation is singular", () => {
    expect(() => new Factorisation(fromBlocks(2, [{ unknowns: [0], entry: () => 1 }], symmetric))).toThrow(
      SingularError,
    );
  });

  test("one ordering and one heap serve changing sets of fixed unknowns", () => {
    const matrix = laplacian(12, symmetric);
    const shared = { ordering: nestedDissection(matrix.pattern), heap: new Heap() };
    const expected = randomVector(matrix.pattern.size, 2);
    for (const step of [1, 2, 7, 500]) {
      const fixed = Uint8Array.from(expected, (_, i) => Number(i % step === 0));
      const x = new Factorisation(matrix, { ...shared, fixed }).solve(multiply(matrix, expected), expected);
      expect(distance(x, expected)).toBeLessThan(1e-12);
    }
  });
});

test("the fill of a grid grows like n log n", () => {
  const fill = (n) => estimate(nestedDissection(laplacian(n, true).pattern), true).entries;
  expect(fill(128) / fill(64)).toBeLessThan(5);
  expect(fill(128) / 129 ** 2).toBeLessThan(60);
});

test("Matrix Market output sums blocks and drops fixed unknowns", () => {
  const entry = (i, j) => (i === j ? 2 : -1);
  const matrix = fromBlocks(
    4,
    [
      [0, 1],
      [1, 2],
      [2, 3],
    ].map((unknowns) => ({ unknowns, entry })),
    true,
  );
  expect([...writeMatrixMarket(matrix, Uint8Array.of(1, 0, 0, 0))].join("")).toBe(
    "%%MatrixMarket matrix coordinate real symmetric\n3 3 5\n1 1 4\n2 1 -1\n2 2 4\n3 2 -1\n3 3 2\n",
  );
});

test("fixed values whose forces cancel the load leave a sound solve", () => {
  const matrix = laplacian(3, true);
  const values = randomVector(16, 3).map((value, i) => (i === 5 ? 0 : value));
  const load = multiply(matrix, values).map((force) => force * (1 + 1e-15));
  expect(
    new Factorisation(matrix, { fixed: Uint8Array.from(values, (_, i) => Number(i !== 5)) }).solve(load, values)[5],
  ).toBeCloseTo(0, 13);
});

test.each(KINDS)("%s factors follow a few changed blocks, and decline when many change", (kind) => {
  let matrix = randomSystem(kind, 20, 2, 1);
  const factors = new Factorisation(matrix, { isRevisable: true });
  const expected = randomVector(matrix.pattern.size, 2);
  const size = matrix.pattern.offsets[1] ** 2;
  for (const block of [7, 391, 7]) {
    matrix = {
      ...matrix,
      values: matrix.values.map((value, i) => (Math.floor(i / size) === block ? 1.3 * value : value)),
    };
    expect(factors.revise(matrix)).toBe(true);
    expect(distance(factors.solve(multiply(matrix, expected)), expected)).toBeLessThan(1e-9);
  }
  expect(factors.revise({ ...matrix, values: matrix.values.map((value) => 2 * value) })).toBe(false);
});
