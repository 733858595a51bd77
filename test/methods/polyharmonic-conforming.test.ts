import { describe, expect, test } from "vitest";
import { solve } from "../../src/scene/solve";
import { AWKWARD_MESHES, expectExact, expectRates, expectTable } from "./checks";
import { MIXED_EDGES, testClassicalPlates } from "./plate-checks";

const method = "polyharmonic-conforming";
const ORDERS = { 1: [1, 2, 3, 4], 2: [2, 3, 4, 5], 3: [4, 5, 6] };
const SPACES = [1, 2, 3].flatMap((p) => ORDERS[p].map((order) => [p, order]));
const SLANTED_AND_CURVED = [
  { family: "cvt", n: 3, domain: { outlines: [[0, 0, 1, 0.2, 1.2, 0.9, 0.1, 1.1]] } },
  { family: "quad", n: 3, domain: "half-disc" },
];

describe.each(SPACES)("p = %i at order %i", (p, order) => {
  test.each([0, 1, 2].slice(0, p))("passes the patch test with t = %i and all three kinds of edge", async (t) => {
    for (const mesh of [...AWKWARD_MESHES, ...SLANTED_AND_CURVED]) {
      const scene = { method, example: "patch", order, parameters: { p, t, nu: 0.3 }, conditions: MIXED_EDGES, mesh };
      // A C² space has second derivatives of sextics among its DOFs, which costs digits.
      await expectExact(scene, ["l2", "h1"], p === 3 ? 1e-6 : 1e-9);
    }
  });

  test.each(["quad", "cvt"])("converges at rate r + 1 − p on %s", async (family) => {
    const rates = { [`h${p}`]: order + 1 - p };
    await expectRates({ method, order, parameters: { p } }, family, [8, 16], rates);
  });
});

test.each([
  [2, 1, 3],
  [3, 1, 5],
  [3, 2, 5],
])("p = %i with t = %i converges at order %i", async (p, t, order) => {
  const rates = { [`h${p - t}`]: order + 1 - p + t };
  await expectRates({ method, order, parameters: { p, t } }, "cvt", [8, 16], rates);
});

// The paper has no numerics. These figures are from an independent implementation of the same discretisation.
test.each([
  [
    1,
    { p: 1, t: 0 },
    ["dofs", "l2", "h1"],
    [
      [4, 9, 0.089457, 0.74573],
      [8, 49, 0.023392, 0.36099],
    ],
  ],
  [
    2,
    { p: 1, t: 0 },
    ["dofs", "l2", "h1"],
    [
      [4, 49, 0.0044179, 0.1322],
      [8, 225, 0.00053076, 0.033586],
    ],
  ],
  [
    2,
    { p: 2, t: 0 },
    ["dofs", "l2", "h1", "h2"],
    [
      [4, 27, 0.08009, 0.86579, 7.9793],
      [8, 147, 0.040713, 0.30886, 4.0837],
    ],
  ],
  [
    3,
    { p: 2, t: 0 },
    ["dofs", "l2", "h1", "h2"],
    [
      [4, 51, 0.006735, 0.10452, 2.3478],
      [8, 259, 0.00035657, 0.01145, 0.62875],
    ],
  ],
  [
    4,
    { p: 2, t: 0 },
    ["dofs", "l2", "h1", "h2"],
    [
      [4, 115, 0.0016265, 0.02601, 0.71617],
      [8, 547, 0.000037568, 0.0014489, 0.081693],
    ],
  ],
  [
    4,
    { p: 3, t: 0 },
    ["dofs", "l2", "h1", "h2", "h3"],
    [
      [4, 78, 0.0195, 0.16679, 2.522, 49.218],
      [8, 406, 0.0036914, 0.024827, 0.37735, 13.631],
    ],
  ],
  [
    5,
    { p: 3, t: 0 },
    ["dofs", "l2", "h1", "h2", "h3"],
    [
      [4, 126, 0.0073301, 0.043231, 0.78896, 19.161],
      [8, 630, 0.00011465, 0.0012815, 0.048663, 2.4465],
    ],
  ],
  [
    3,
    { p: 2, t: 1 },
    ["dofs", "l2", "h1"],
    [
      [4, 127, 0.001785, 0.046826],
      [8, 511, 0.00017104, 0.0090541],
    ],
  ],
  [
    5,
    { p: 3, t: 1 },
    ["dofs", "l2", "h1", "h2"],
    [
      [4, 218, 0.00059131, 0.012262, 0.32478],
      [8, 914, 0.0000070979, 0.00035303, 0.019954],
    ],
  ],
])("matches the reference at order %i with %j", async (order, parameters, columns, rows) => {
  await expectTable({ method, order, parameters }, "quad", { within: 0.002 }, columns, rows);
});

test.each([
  [1, 0.0736714],
  [2, 0.00126532],
  [3, 9.3344e-6],
])("a uniform load with p = %i sinks the centre by %f", async (p, value) => {
  const mesh = { family: "quad", n: 10 };
  const { errors } = await solve({ method, example: "uniform-load", order: p + 2, parameters: { p }, mesh });
  expect(errors.centre / value).toBeCloseTo(1, 2);
});

describe("as a plate", () => testClassicalPlates({ method, order: 3 }, "cvt"));

test("refuses an order or a smoothness that p does not have", async () => {
  const mesh = { family: "quad", n: 2 };
  await expect(solve({ method, order: 3, parameters: { p: 3 }, mesh })).rejects.toThrow(/from 4 to 6/);
  await expect(solve({ method, parameters: { t: 2 }, mesh })).rejects.toThrow(/below p = 2/);
});
