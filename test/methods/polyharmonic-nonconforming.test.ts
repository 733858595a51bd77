import { describe, expect, test } from "vitest";
import { solve } from "../../src/scene/solve";
import { AWKWARD_MESHES, expectExact, expectRates, expectTable } from "./checks";
import { MIXED_EDGES, testClassicalPlates } from "./plate-checks";

const method = "polyharmonic-nonconforming";

describe.each([1, 2].flatMap((m) => [0, 1, 2, 3].map((extra) => [m, m + extra])))("m = %i at order %i", (m, order) => {
  test.each(["diagonal", "paper"])(
    "passes the patch test with %s and all three kinds of edge",
    async (stabilisation) => {
      for (const mesh of [...AWKWARD_MESHES, { family: "quad", n: 3, domain: "half-disc" }]) {
        const parameters = { m, stabilisation, nu: 0.3 };
        await expectExact(
          { method, example: "patch", order, parameters, conditions: MIXED_EDGES, mesh },
          ["l2", `h${m}`],
          1e-8,
        );
      }
    },
  );

  test.each(["quad", "cvt"])("converges at rate k + 1 − m on %s", async (family) => {
    await expectRates({ method, order, parameters: { m } }, family, [8, 16], { [`h${m}`]: order + 1 - m });
  });
});

test.each([1, 2])("has nothing to stabilise on triangles with k = m = %i", async (m) => {
  const centres = async (family) => {
    const scene = (tau) => ({
      method,
      example: "uniform-load",
      order: m,
      parameters: { m, tau },
      mesh: { family, n: 4 },
    });
    return [(await solve(scene(0.1))).errors.centre, (await solve(scene(100))).errors.centre];
  };
  const [soft, stiff] = await centres("triangle");
  expect(soft / stiff).toBeCloseTo(1, 10);
  if (m === 1) return;
  const [floppy, firm] = await centres("quad");
  expect(floppy / firm).toBeGreaterThan(2);
});

test("the paper's load rule costs an order in L² at m = 1, k = 2", async () => {
  await expectRates({ method, order: 2, parameters: { m: 1, load: "paper" } }, "quad", [8, 16], { l2: 2 });
  await expectRates({ method, order: 2, parameters: { m: 1 } }, "cvt", [12, 24], { l2: 3 });
});

// The paper has no numerics. These figures are from an independent implementation of the same discretisation.
test.each([
  [
    1,
    { m: 1, stabilisation: "diagonal" },
    ["dofs", "l2", "h1"],
    [
      [4, 24, 0.030366, 0.70464],
      [8, 112, 0.0076006, 0.35521],
    ],
  ],
  [
    2,
    { m: 1, stabilisation: "diagonal" },
    ["dofs", "l2", "h1"],
    [
      [4, 64, 0.041861, 0.30291],
      [8, 288, 0.011945, 0.072582],
    ],
  ],
  [
    2,
    { m: 2, stabilisation: "diagonal" },
    ["dofs", "l2", "h1", "h2"],
    [
      [4, 33, 0.37701, 0.87435, 10.057],
      [8, 161, 0.15387, 0.29867, 4.7489],
    ],
  ],
  [
    3,
    { m: 2, stabilisation: "diagonal" },
    ["dofs", "l2", "h1", "h2"],
    [
      [4, 81, 0.037585, 0.19883, 3.7873],
      [8, 385, 0.0049421, 0.030192, 1.1463],
    ],
  ],
  [
    4,
    { m: 2, stabilisation: "diagonal" },
    ["dofs", "l2", "h1", "h2"],
    [
      [4, 145, 0.0072512, 0.049772, 0.88221],
      [8, 673, 0.00062796, 0.003796, 0.11536],
    ],
  ],
  [
    2,
    { m: 2, stabilisation: "paper" },
    ["dofs", "l2", "h1", "h2"],
    [
      [4, 33, 0.62521, 1.4311, 13.3],
      [8, 161, 0.34045, 0.64813, 7.3357],
    ],
  ],
])("matches the reference at order %i with %j", async (order, parameters, columns, rows) => {
  await expectTable(
    { method, order, parameters: { ...parameters, load: "paper" } },
    "quad",
    { within: 0.0004 },
    columns,
    rows,
  );
});

describe("as a plate", () => testClassicalPlates({ method, order: 4 }, "cvt"));

test("refuses an order below m", async () => {
  await expect(solve({ method, order: 1, mesh: { family: "quad", n: 2 } })).rejects.toThrow(/from 2 to 5/);
});

test("passes the patch test with very short edges, and with the paper's side conditions without them", async () => {
  const tiny = { family: "tiny-edges", n: 3, options: { ratio: 1e-6 } };
  await expectExact({ method, example: "patch", mesh: tiny }, ["l2", "h2"]);
  await expectExact({ method, example: "patch", parameters: { anchor: "paper" }, mesh: AWKWARD_MESHES[0] }, [
    "l2",
    "h2",
  ]);
});
