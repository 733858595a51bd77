import { describe, expect, test } from "vitest";
import { solve } from "../../src/scene/solve";
import { AWKWARD_MESHES, expectExact, expectPublished, expectRates } from "./checks";
import { MIXED_EDGES, testClassicalPlates } from "./plate-checks";

const method = "plate-cdg";
const VARIANTS = ["lcdg", "interior-penalty", "wells-dung", "cdg"];

describe.each([2, 3, 4])("order %i", (order) => {
  test.each(VARIANTS)("%s passes the patch test with all three kinds of edge", async (variant) => {
    for (const [i, mesh] of AWKWARD_MESHES.entries()) {
      const parameters = { variant, l: ["k-2", "k-1", "k"][i % 3] };
      await expectExact({ method, example: "patch", order, parameters, conditions: MIXED_EDGES, mesh }, ["l2"], 1e-7);
    }
  });

  test.each(["triangle", "cvt"])("converges at rates k − 1 and k on %s", async (family) => {
    const sizes = order === 4 ? [8, 16] : [10, 20];
    await expectRates({ method, order }, family, sizes, { energy: order - 1, h1: order });
  });

  test("stores as much energy as the load does work, for any penalty", async () => {
    for (const eta of [0.01, 100]) {
      const scene = { method, example: "moving-load", order, parameters: { eta }, mesh: { family: "triangle", n: 4 } };
      expect((await solve(scene)).checks["stability-identity"]).toBeLessThan(1e-9);
    }
  });
});

test.each(VARIANTS.slice(1))("%s converges like the local method", async (variant) => {
  await expectRates({ method, parameters: { variant } }, "triangle", [8, 16], { energy: 2, h2: 2 });
});

test("the mixed form with no moment penalty is the local method", async () => {
  const errorOf = async (parameters) =>
    (await solve({ method, parameters, mesh: { family: "triangle", n: 4 } })).errors.l2;
  expect((await errorOf({ variant: "cdg", c22: 0 })) / (await errorOf({}))).toBeCloseTo(1, 8);
});

test("a small penalty spoils interior penalty, but not the local method", async () => {
  const run = (variant) => solve({ method, parameters: { variant, eta: 1 }, mesh: { family: "triangle", n: 12 } });
  const [plain, local] = [await run("interior-penalty"), await run("lcdg")];
  expect(plain.errors.energy).toBeGreaterThan(3 * local.errors.energy);
  expect(plain.notes.join()).toMatch(/indefinite/);
  await expectRates({ method, parameters: { eta: 0.01 } }, "triangle", [8, 16], { h2: 2 }, { above: 1 });
});

describe("the paper", () => {
  async function expectPart(name, k, l, sizes, columns) {
    const results = await expectPublished(method, `${name}, k = ${k}, l = ${l}`, sizes, columns);
    expect(results.map(({ dofs }) => dofs)).toEqual(sizes.map((n) => (k * n - 1) ** 2));
  }

  test.each([
    [2, 1],
    [2, 0],
    [1, 0],
  ])("Table 1 with k = %i and l = %i", (k, l) =>
    expectPart("Table 1", k, l, [4, 16], { withinFactor2: ["h1", "energy"] }),
  );

  test.each([0, 1, 2, 3])("Tables 2, 4 and 5 with l = %i", async (l) => {
    await expectPart("Table 2", 3, l, [2, 8], { within2Percent: ["l2"] });
    await expectPart("Table 4", 3, l, [2, 8], { within2Percent: ["h2"] });
    await expectPart("Table 5", 3, l, [8], { withinFactor2: ["energy"] });
  });
});

describe("as a plate", () => testClassicalPlates({ method, order: 3 }, "triangle"));

test("cuts other cells into triangles, and says so", async () => {
  const { cells, notes } = await solve({ method, mesh: { family: "quad", n: 3 } });
  expect(cells).toBe(18);
  expect(notes.join()).toMatch(/cut into 18/);
});

test("closes edges that would make triangles too thin", async () => {
  const mesh = { family: "tiny-edges", n: 3, options: { ratio: 1e-6 } };
  const { notes } = await expectExact({ method, example: "patch", order: 4, mesh }, ["l2", "energy"], 1e-8);
  expect(notes.join()).toMatch(/very short edges/);
});
