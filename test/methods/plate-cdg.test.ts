import { describe, expect, test } from "vitest";
import { solve } from "../../src/scene/solve";
import { AWKWARD_MESHES, expectExact, expectRates, expectTable } from "./checks";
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

// Huang, Huang and Han, CMAME 199 (2010).
describe("the paper", () => {
  test.each([
    [
      2,
      { l: 1 },
      ["dofs", "h1", "energy"],
      [
        [4, 49, 0.51744, 4.89493],
        [16, 961, 0.05847, 1.29978],
      ],
    ],
    [
      2,
      { l: 0 },
      ["dofs", "h1", "energy"],
      [
        [4, 49, 0.41739, 5.75214],
        [16, 961, 0.04943, 1.37018],
      ],
    ],
    [
      1,
      { l: 0 },
      ["dofs", "h1", "energy"],
      [
        [4, 9, 1.2011, 8.44959],
        [16, 225, 1.12206, 8.15277],
      ],
    ],
  ])("Table 1, order %i with %j", async (order, parameters, columns, rows) => {
    await expectTable({ method, example: "bubble-low-order", order, parameters }, "triangle", "factor", columns, rows);
  });

  test.each([
    [
      3,
      { l: 1 },
      ["dofs", "l2"],
      [
        [2, 25, 0.00027407],
        [8, 529, 6.0178e-7],
      ],
    ],
    [
      3,
      { l: 2 },
      ["dofs", "l2"],
      [
        [2, 25, 0.00020288],
        [8, 529, 0.0000015281],
      ],
    ],
    [
      3,
      { l: 3 },
      ["dofs", "l2"],
      [
        [2, 25, 0.00035907],
        [8, 529, 0.0000033586],
      ],
    ],
    [
      3,
      { l: 0 },
      ["dofs", "l2"],
      [
        [2, 25, 0.0021197],
        [8, 529, 0.000085966],
      ],
    ],
    [
      3,
      { l: 1 },
      ["dofs", "h2"],
      [
        [2, 25, 0.039586],
        [8, 529, 0.002999],
      ],
    ],
    [
      3,
      { l: 2 },
      ["dofs", "h2"],
      [
        [2, 25, 0.029261],
        [8, 529, 0.0024285],
      ],
    ],
    [
      3,
      { l: 3 },
      ["dofs", "h2"],
      [
        [2, 25, 0.028676],
        [8, 529, 0.0023507],
      ],
    ],
    [
      3,
      { l: 0 },
      ["dofs", "h2"],
      [
        [2, 25, 0.053236],
        [8, 529, 0.012726],
      ],
    ],
  ])("Tables 2 and 4, order %i with %j", async (order, parameters, columns, rows) => {
    await expectTable({ method, order, parameters }, "triangle", "digits", columns, rows);
  });

  test.each([
    [3, { l: 1 }, ["dofs", "energy"], [[8, 529, 0.0047445]]],
    [3, { l: 2 }, ["dofs", "energy"], [[8, 529, 0.0031305]]],
    [3, { l: 3 }, ["dofs", "energy"], [[8, 529, 0.0026043]]],
    [3, { l: 0 }, ["dofs", "energy"], [[8, 529, 0.029829]]],
  ])("Table 5, order %i with %j", async (order, parameters, columns, rows) => {
    await expectTable({ method, order, parameters }, "triangle", "factor", columns, rows);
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
