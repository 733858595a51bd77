import { expect, test } from "vitest";
import { run } from "../../src/cli/run";
import { invert } from "../../src/linalg/dense/dense-solve";
import { symmetricEigen } from "../../src/linalg/dense/eigen";
import { Matrix } from "../../src/linalg/dense/matrix";
import { maxAbs, seededRandom, total } from "../../src/linalg/dense/vector";
import { nestedDissection } from "../../src/linalg/sparse/ordering";
import { equilibrate } from "../../src/linalg/sparse/scaling";
import { forEachEntry } from "../../src/linalg/sparse/sparse";
import { conditionOfSystem, systemOf, viewMatrix } from "../../src/microscope/matrix-view";
import { sweep, valuesIn, wholeRange } from "../../src/studies/sweep";

function denseOf({ matrix, fixed }, order = Array.from({ length: matrix.pattern.size }, (_, i) => i), scaling?) {
  const places = new Map([...order].filter((i) => !fixed?.[i]).map((i, place) => [i, place]));
  const dense = new Matrix(places.size, places.size);
  forEachEntry(matrix, (i, j, value) => {
    const factor = scaling ? scaling.rows[i] * scaling.cols[j] : 1;
    if (places.has(i) && places.has(j)) dense.increase(places.get(i), places.get(j), factor * value);
  });
  return dense;
}

const twoNorm = (a) => Math.sqrt(symmetricEigen(a.transposeTimes(a)).values.at(-1));

test.each([1, 2, 7, 40])("the eigensystem of a symmetric matrix of size %i rebuilds it", (n) => {
  const random = seededRandom(n);
  // A product of low rank has a multiple eigenvalue.
  const factor = Matrix.from((n + 1) >> 1, n, () => random() - 0.5);
  const a = factor.transposeTimes(factor).add(Matrix.identity(n), -0.3);
  const { values, vectors } = symmetricEigen(a);
  expect(values).toEqual(values.toSorted((x, y) => x - y));
  const rebuilt = vectors.transposeTimes(Matrix.from(n, n, (i, j) => values[i] * vectors.get(i, j)));
  expect(maxAbs(rebuilt.add(a, -1).data)).toBeLessThan(1e-13);
  expect(maxAbs(vectors.transposeTimes(vectors).add(Matrix.identity(n), -1).data)).toBeLessThan(1e-13);
});

test.each([
  ["definite", { order: 2, mesh: { family: "cvt", n: 5 } }],
  ["ill-conditioned", { order: 2, parameters: { scale: 1e4 }, mesh: { family: "tiny-edges", n: 4 } }],
  ["indefinite", { method: "darcy-mixed", order: 0, mesh: { family: "cvt", n: 6 } }],
  ["unsymmetric", { method: "navier-stokes-brinkman", order: 0, mesh: { family: "quad", n: 4 } }],
])("the condition estimate of a matrix that is %s is within two percent of the dense value", async (_, scene) => {
  const system = await systemOf(scene);
  const { assembled, equilibrated } = conditionOfSystem(system);
  const scaled = denseOf(system, undefined, equilibrate(system.matrix, system.fixed));
  for (const [estimate, dense] of [
    [assembled, denseOf(system)],
    [equilibrated, scaled],
  ])
    expect(Math.abs(estimate / (twoNorm(dense) * twoNorm(invert(dense))) - 1)).toBeLessThan(0.02);
});

test("the pictures hold the matrix's entries, and the factors' picture all that elimination fills", async () => {
  const system = await systemOf({ order: 2, mesh: { family: "cvt", n: 5 } });
  const { size, bins, nonzeros, factorEntries, pictures } = viewMatrix(system);
  const patternOf = ({ data }) => data.map((value) => Number(value !== 0));
  const ordered = denseOf(system, nestedDissection(system.matrix.pattern).pivots);
  expect(bins).toBe(size);
  expect(pictures.assembled).toEqual(patternOf(denseOf(system)));
  expect(pictures.ordered).toEqual(patternOf(ordered));
  expect(nonzeros).toBe(total(pictures.ordered));
  for (let k = 0; k < size; k++)
    for (let i = k + 1; i < size; i++)
      for (let j = k + 1; j < size; j++) if (ordered.get(i, k) && ordered.get(k, j)) ordered.set(i, j, 1);
  expect(patternOf(ordered).every((filled, at) => filled <= pictures.factors[at])).toBe(true);
  expect(factorEntries).toBeLessThan(2 * total(patternOf(ordered)));
});

test("a large matrix is binned, and one with no free unknown has no condition number", async () => {
  const { bins, size, nonzeros, pictures } = viewMatrix(await systemOf({ order: 1, mesh: { family: "quad", n: 41 } }));
  expect([size, bins, nonzeros, total(pictures.ordered)]).toEqual([1600, 240, 118 ** 2, 118 ** 2]);
  const held = await systemOf({ order: 1, mesh: { family: "quad", n: 1 } });
  expect([viewMatrix(held).size, conditionOfSystem(held).assembled]).toEqual([0, Number.NaN]);
});

test("a sweep of the weight shows the condition number rising, and a failure as a point with its reason", async () => {
  const scene = { order: 1, conditions: { "*": { kind: "neumann" } }, mesh: { family: "quad", n: 4 } };
  const [none, , large, larger] = await sweep(scene, "scale", [0, 1, 1e3, 1e4]);
  expect(none).toEqual({ value: 0, errors: {}, failure: expect.stringContaining("singular") });
  expect(larger.condition / large.condition).toBeCloseTo(10, 0);
});

test("the error falls with the order, and a mesh option changes it", async () => {
  const errors = (await sweep({ mesh: { family: "quad", n: 3 } }, "order")).map((point) => point.errors.h1);
  expect(errors).toHaveLength(6);
  expect(errors.slice(1).every((error, i) => error < errors[i] / 2)).toBe(true);
  const [plain, bent] = await sweep({ mesh: { family: "distorted-quad", n: 8 } }, "mesh.distortion", [0, 0.1]);
  expect(bent.errors.h1).toBeGreaterThan(plain.errors.h1);
});

test("a range gives round values, whole where they must be, and refuses nonsense", () => {
  const weight = { id: "scale", min: 0, max: 1e4, log: true };
  expect(valuesIn(weight, wholeRange(weight)).slice(0, 3)).toEqual([1e-4, 3.16e-4, 1e-3]);
  expect(valuesIn({ id: "k", min: 1, max: 3, step: 1 }, { from: 3, to: 1, count: 11 })).toEqual([1, 2, 3]);
  expect(valuesIn(weight, { from: 0.4999, to: 0.49999, count: 10 })).toHaveLength(10);
  expect(() => valuesIn(weight, { from: 0, to: 1, count: 5, isLog: true })).toThrow("above zero");
  expect(() => valuesIn(weight, { from: 1, to: 1e5, count: 5 })).toThrow("from 0 to 10000");
  expect(() => valuesIn(weight, { from: 1, to: 2, count: 1e6 })).toThrow("from 2 to 200 points");
});

test("the command prints a sweep, and names what is wrong with one", async () => {
  const tessera = async (words) => {
    const lines = { out: [], err: [] };
    const terminal = { print: (text) => lines.out.push(text), warn: (text) => lines.err.push(text) };
    const code = await run(`sweep --mesh quad:4 ${words}`.split(" "), terminal);
    return { code, out: lines.out.join("\n"), err: lines.err.join("\n") };
  };
  const { points } = JSON.parse((await tessera("--over order --values 1,2 --json")).out);
  expect(points.map(({ dofs }) => dofs)).toEqual([25, 81]);
  const gap = await tessera("--over scale --values 0,1 --condition *=neumann --csv");
  expect(gap.out).toMatch(/^scale,dofs,h1,.*,condition,failure\n0,,.*singular.*\n1,25,/);
  expect(gap.err).toContain("At scale = 0: ");
  expect(await tessera("--over weight")).toMatchObject({ code: 2, err: expect.stringContaining("choose from scale") });
  expect(await tessera("--over scale --values 1,x")).toMatchObject({
    code: 2,
    err: expect.stringContaining('not "x"'),
  });
  expect(await tessera("--values 1")).toMatchObject({ code: 2, err: expect.stringContaining("--over is missing") });
});
