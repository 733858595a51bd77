import { describe, expect, test } from "vitest";
import { solve } from "../../src/scene/solve";
import { expectPublished, expectRates, expectTable } from "./checks";
import {
  centralValues,
  expectDeclaredRates,
  expectExamplesSolve,
  expectOptimalAdaptivity,
  expectPatchTest,
  scalarOfDegree,
} from "./mixed-checks";

const method = "elasticity-pseudostress";
const EXACT = [
  "pseudostress-l2",
  "stress-l2",
  "pseudostress-star-hdiv",
  "stress-star-hdiv",
  "displacement-star-l2",
  "estimator",
];

describe.each([0, 1, 2])("order %i", (order) => {
  test("passes the patch test", async () => {
    const exact = { u: `${scalarOfDegree(order + 1)}; (1 - x + 0.6y)^${order + 1}` };
    await expectPatchTest({ method, order, parameters: { E: 7, nu: 0.4 }, exact }, EXACT, 1e-8);
  });

  test.each(["quad", "cvt"])("converges at the declared rates on %s", (family) =>
    expectDeclaredRates({ method, order }, family, [8, 16]),
  );

  test("does not lock", async () => {
    const at = async (nu) =>
      (await solve({ method, order, parameters: { nu }, mesh: { family: "triangle", n: 6 } })).errors;
    const [soft, stiff] = [await at(0.49), await at(0.499999999)];
    for (const id of ["stress-l2", "displacement-l2"])
      expect(Math.abs(stiff[id] / soft[id] - 1), id).toBeLessThan(0.01);
  });
});

test.each([0, 1])("meets the paper's Table 5.1 at order %i", (order) =>
  expectPublished(method, `Table 5.1, Example 1 at order ${order}`, [22], {
    within2Percent: [
      "dofs",
      "pseudostress-l2",
      "displacement-l2",
      "stress-l2",
      "pseudostress-star-hdiv",
      "stress-star-hdiv",
    ],
  }),
);

// Not from the paper: figures of an independent prototype of the same scheme.
test.each([
  [
    "incompressible",
    0,
    "quad",
    { E: 1, nu: 0.4999 },
    ["dofs", "pseudostress-l2", "displacement-l2", "stress-l2", "pseudostress-star-hdiv", "stress-star-hdiv"],
    [8, 417, 0.1671, 0.1129, 0.2363, 0.7511, 0.7695],
  ],
  [
    "incompressible",
    1,
    "quad",
    { E: 1, nu: 0.4999 },
    ["dofs", "pseudostress-l2", "displacement-l2", "stress-l2", "pseudostress-star-hdiv", "stress-star-hdiv"],
    [8, 1345, 0.01616, 0.0107, 0.02302, 0.07132, 0.07317],
  ],
  [
    "incompressible",
    2,
    "quad",
    { E: 1, nu: 0.4999 },
    ["dofs", "pseudostress-l2", "displacement-l2", "stress-l2", "pseudostress-star-hdiv", "stress-star-hdiv"],
    [8, 2657, 0.001484, 0.0006757, 0.001803, 0.004583, 0.004692],
  ],
  [
    "trig",
    1,
    "nonconvex",
    { E: 1, nu: 0.49 },
    ["dofs", "pseudostress-l2", "displacement-l2", "stress-l2", "pseudostress-star-hdiv", "stress-star-hdiv"],
    [8, 2625, 6.445, 0.2466, 6.813, 38.57, 38.63],
  ],
])("%s at order %i on %s matches the prototype", async (example, order, family, parameters, columns, row) => {
  await expectTable({ method, example, order, parameters }, family, { within: 0.001 }, columns, [row]);
});

test("the swirl has the rates of Table 5.4", async () => {
  await expectRates({ method, example: "swirl-lshape" }, "triangle-back", [4, 8], {
    "stress-l2": 2 / 3,
    "displacement-l2": 5 / 3,
    "stress-star-hdiv": -1 / 3,
  });
});

test.each([
  [0, 9],
  [1, 12],
])("adaptivity restores the optimal rate on the L-shape at order %i", (order, adapt) =>
  expectOptimalAdaptivity({ method, example: "swirl-lshape", order, adapt }),
);

test("a rigid rotation has a pseudostress but no stress", async () => {
  const result = await solve({
    method,
    parameters: { E: 2.6, nu: 0.3 },
    data: { f: "0; 0", g: "-y; x" },
    mesh: { family: "voronoi", n: 3 },
  });
  const near = (values) => values.map((value) => expect.closeTo(value, 10));
  for (const { value } of centralValues(result, "stress")) expect(value).toEqual(near([0, 0, 0, 0]));
  for (const { value } of centralValues(result, "pseudostress")) expect(value).toEqual(near([0, -1, 1, 0]));
  for (const { value } of centralValues(result, "rotation")) expect(value).toEqual(near([1]));
});

test("the displacement does not depend on the unit of stress", async () => {
  const at = async (E) =>
    (await solve({ method, parameters: { E }, mesh: { family: "cvt", n: 4 } })).errors["displacement-l2"];
  expect((await at(2e11)) / (await at(1))).toBeCloseTo(1, 8);
});

test("every example solves and gives the declared fields", () => expectExamplesSolve(method));
