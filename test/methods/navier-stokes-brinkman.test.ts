import { describe, expect, test } from "vitest";
import { solve } from "../../src/scene/solve";
import { expectTable } from "./checks";
import {
  centralValues,
  expectDeclaredRates,
  expectExamplesSolve,
  expectOptimalAdaptivity,
  expectPatchTest,
  scalarOfDegree,
} from "./mixed-checks";

const method = "navier-stokes-brinkman";
const EXACT = ["pseudostress-l2", "velocity-h1", "velocity-l2", "pressure-l2", "pseudostress-star-hdiv", "estimator"];

describe.each([0, 1, 2])("order %i", (order) => {
  const p = scalarOfDegree(order);

  test("passes the patch test without convection", async () => {
    const exact = { u: `${scalarOfDegree(order + 1)}; (1 - x + 0.6y)^${order + 1}`, p };
    await expectPatchTest({ method, order, parameters: { convection: "off", mu: 0.4 }, exact }, EXACT);
  });

  test("reproduces a flow whose u⊗u has the order's degree", () =>
    expectPatchTest({ method, order, exact: { u: order < 2 ? "1; -2" : "1 + x - y; 2x + 0.5y", p } }, EXACT));

  test.each(["quad", "cvt"])("converges at the declared rates on %s", (family) =>
    expectDeclaredRates({ method, order }, family, [6, 12], ["velocity-l2", "pressure-l2"]),
  );
});

// Not from the paper: figures of an independent prototype of the same scheme.
test.each([
  [
    "source-flow",
    0,
    "quad",
    { mu: 1, kappa1: 1, kappa2: 1 },
    ["dofs", "pseudostress-l2", "velocity-l2", "velocity-h1", "pressure-l2", "pseudostress-star-hdiv"],
    [8, 451, 0.5863, 0.02816, 0.5214, 0.1546, 2.551],
  ],
  [
    "source-flow",
    1,
    "quad",
    { mu: 1, kappa1: 1, kappa2: 1 },
    ["dofs", "pseudostress-l2", "velocity-l2", "velocity-h1", "pressure-l2", "pseudostress-star-hdiv"],
    [8, 1539, 0.05685, 0.0008425, 0.04852, 0.01172, 0.2457],
  ],
  [
    "source-flow",
    2,
    "quad",
    { mu: 1, kappa1: 1, kappa2: 1 },
    ["dofs", "pseudostress-l2", "velocity-l2", "velocity-h1", "pressure-l2", "pseudostress-star-hdiv"],
    [8, 3011, 0.004579, 4.436e-5, 0.003126, 0.00187, 0.01597],
  ],
  [
    "kovasznay",
    1,
    "quad",
    { mu: 0.1, kappa1: 0.1, kappa2: 0.01 },
    ["dofs", "pseudostress-l2", "velocity-l2", "velocity-h1", "pressure-l2", "pseudostress-star-hdiv"],
    [8, 1539, 0.03399, 0.002286, 0.09565, 0.01346, 0.03521],
  ],
])("%s at order %i on %s matches the prototype", async (example, order, family, parameters, columns, row) => {
  await expectTable({ method, example, order, parameters }, family, { within: 0.001 }, columns, [row]);
});

test.each([
  [0, 8],
  [1, 10],
])("adaptivity restores the optimal rate on the L-shape at order %i", (order, adapt) =>
  expectOptimalAdaptivity({ method, example: "reentrant", order, adapt }),
);

describe("in the cavity", () => {
  const cavity = { method, example: "cavity", mesh: { family: "quad", n: 7 } };

  test("convection breaks the symmetry and moves the vortex downstream", async () => {
    const rise = async (convection) => {
      const values = centralValues(await solve({ ...cavity, parameters: { convection } }), "u");
      return values.find(({ x, y }) => Math.abs(x - 0.5) + Math.abs(y - 11 / 14) < 1e-9).value[1];
    };
    expect(await rise("off")).toBeCloseTo(0, 10);
    expect(await rise("on")).toBeGreaterThan(0.05);
  });

  test("Picard finds Newton's solution", async () => {
    const [newton, picard] = [await solve(cavity), await solve({ ...cavity, parameters: { solver: "picard" } })];
    expect(picard.errors.estimator).toBeCloseTo(newton.errors.estimator, 6);
  });

  test("a flow too fast for the mesh fails with its history and a suggestion", async () => {
    const error = await solve({ ...cavity, parameters: { mu: 1e-4 }, mesh: { family: "cvt", n: 5 } }).catch(
      (thrown) => thrown,
    );
    expect(error.message).toContain("raise the viscosity");
    expect(error.history.length).toBeGreaterThan(5);
  });
});

test.each([
  [{ parameters: { drag: "-1" } }, "drag must be positive"],
  [{ data: { source: "1" } }, "net flow into the domain is 1 and not 0"],
])("%j is refused", async (scene, message) => {
  await expect(solve({ method, mesh: { family: "quad", n: 4 }, ...scene })).rejects.toThrow(message);
});

test("every example solves and gives the declared fields", () => expectExamplesSolve(method));
