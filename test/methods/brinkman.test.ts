import { describe, expect, test } from "vitest";
import { solve } from "../../src/scene/solve";
import { expectRates, expectTable } from "./checks";
import {
  centralValues,
  expectChecks,
  expectDeclaredRates,
  expectExamplesSolve,
  expectOptimalAdaptivity,
  expectPatchTest,
  scalarOfDegree,
  solenoidalOfDegree,
} from "./mixed-checks";

const method = "brinkman";
const EXACT = ["pseudostress-l2", "pressure-l2", "gradient-l2", "velocity-star-l2"];

describe.each([0, 1, 2])("order %i", (order) => {
  test.each([
    [0, order + 1],
    [1, 1],
  ])("passes the patch test with b = %i", async (b, degree) => {
    const exact = { u: solenoidalOfDegree(degree), p: scalarOfDegree(order) };
    await expectPatchTest({ method, order, parameters: { b, alpha: 30 }, exact }, EXACT);
  });

  // The vortex's viscosity varies too sharply where the shear vanishes for coarse meshes to show the rates.
  test.each(["quad", "cvt"])("converges at the declared rates on %s", async (family) => {
    const exact = { u: "exp(x)*sin(2y); exp(x)*cos(2y)/2", p: "sin(3x)*y" };
    await expectDeclaredRates({ method, order, exact }, family, order === 0 ? [20, 40] : [9, 18], ["pressure-l2"]);
  });
});

// Not from the paper: figures of an independent prototype of the same scheme.
test.each([
  [
    "carreau-square",
    0,
    "triangle",
    { alpha: 1 },
    [
      "dofs",
      "gradient-l2",
      "pseudostress-l2",
      "velocity-l2",
      "pressure-l2",
      "pseudostress-star-hdiv",
      "pseudostress-hdiv",
    ],
    [8, 801, 0.444, 1.215, 0.1281, 0.2014, 5.028, 37.9],
  ],
  [
    "carreau-square",
    1,
    "triangle",
    { alpha: 1 },
    [
      "dofs",
      "gradient-l2",
      "pseudostress-l2",
      "velocity-l2",
      "pressure-l2",
      "pseudostress-star-hdiv",
      "pseudostress-hdiv",
    ],
    [8, 2753, 0.03156, 0.08563, 0.008289, 0.008815, 0.4037, 4.925],
  ],
  [
    "carreau-square",
    2,
    "triangle",
    { alpha: 1 },
    [
      "dofs",
      "gradient-l2",
      "pseudostress-l2",
      "velocity-l2",
      "pressure-l2",
      "pseudostress-star-hdiv",
      "pseudostress-hdiv",
    ],
    [8, 5601, 0.00178, 0.005327, 0.0004552, 0.0008516, 0.04783, 0.4326],
  ],
  [
    "channel",
    1,
    "quad",
    { alpha: 100 },
    [
      "dofs",
      "gradient-l2",
      "pseudostress-l2",
      "velocity-l2",
      "pressure-l2",
      "pseudostress-star-hdiv",
      "pseudostress-hdiv",
    ],
    [8, 1537, 0.1904, 0.2998, 0.02363, 0.1638, 2.379, 10.61],
  ],
])("%s at order %i on %s matches the prototype", async (example, order, family, parameters, columns, row) => {
  await expectTable({ method, example, order, parameters }, family, { within: 0.01 }, columns, [row]);
});

test("the L-shape has the rates of the paper's Table 2", async () => {
  const rates = { "pseudostress-l2": 5 / 3, "velocity-l2": 2, "pseudostress-star-hdiv": 2 / 3 };
  await expectRates({ method, example: "carreau-lshape" }, "quad", [5, 10], rates);
});

test.each([
  [0, 8],
  [1, 11],
])("adaptivity restores the optimal rate on the L-shape at order %i", (order, adapt) =>
  expectOptimalAdaptivity({ method, example: "reentrant", order, adapt }),
);

test("with no drag it is Stokes flow", async () => {
  const cavity = { example: "cavity", mesh: { family: "cvt", n: 4 } };
  const brinkman = await solve({ ...cavity, method, parameters: { alpha: 0, a: 2, scale: 2 } });
  const stokes = await solve({ ...cavity, method: "stokes-pseudostress" });
  expect(brinkman.errors.estimator).toBeCloseTo(stokes.errors.estimator, 10);
});

test("a tight block turns the flow over it", async () => {
  const result = await solve({
    method,
    example: "filter",
    parameters: { alpha: 1e6 },
    mesh: { family: "quad", n: 12 },
  });
  const across = centralValues(result, "u").filter(({ x }) => x > 1 && x < 1 + 1 / 12);
  const flow = (cells) => cells.reduce((sum, { value }) => sum + value[0] / 12, 0);
  expect(flow(across)).toBeCloseTo(2 / 3, 2);
  expect(Math.abs(flow(across.filter(({ y }) => y < 2 / 3)))).toBeLessThan(0.01);
});

test.each([
  [{ parameters: { medium: "x - 0.5" } }, "medium must not be negative"],
  [{ data: { g: "x; 0" } }, "add an outlet"],
])("%j is refused", async (scene, message) => {
  await expect(solve({ method, mesh: { family: "quad", n: 4 }, ...scene })).rejects.toThrow(message);
});

test("every example solves and gives the declared fields", () => expectExamplesSolve(method));

test("with no drag and outlets all round, says that nothing holds the fluid", async () => {
  const scene = { method, conditions: { "*": { kind: "traction" } }, mesh: { family: "quad", n: 2 } };
  await expect(solve({ ...scene, parameters: { alpha: 0 } })).rejects.toThrow(/nothing holds the fluid/);
  expectChecks(await solve({ ...scene, parameters: { alpha: 1 } }));
});
