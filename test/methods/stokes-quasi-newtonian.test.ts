import { describe, expect, test } from "vitest";
import { solve } from "../../src/scene/solve";
import { expectPublished, expectTable } from "./checks";
import {
  centralValues,
  expectDeclaredRates,
  expectExamplesSolve,
  expectOptimalAdaptivity,
  expectPatchTest,
  scalarOfDegree,
  solenoidalOfDegree,
} from "./mixed-checks";

const method = "stokes-quasi-newtonian";
const EXACT = ["pseudostress-l2", "pressure-l2", "gradient-l2", "pseudostress-star-hdiv", "estimator"];

describe.each([0, 1, 2])("order %i", (order) => {
  test.each([
    ["newtonian", order + 1],
    ["carreau", 1],
    ["power", 1],
  ])("passes the patch test with the %s law", async (law, degree) => {
    const exact = { u: solenoidalOfDegree(degree), p: scalarOfDegree(order) };
    await expectPatchTest({ method, order, parameters: { law }, exact }, EXACT);
  });

  test.each(["quad", "cvt"])("converges at the declared rates on %s", (family) =>
    expectDeclaredRates({ method, order }, family, [9, 18]),
  );
});

test.each([
  [
    0,
    {
      within2Percent: [
        "dofs",
        "gradient-l2",
        "pseudostress-l2",
        "velocity-l2",
        "pressure-l2",
        "pseudostress-star-hdiv",
      ],
    },
  ],
  [1, { within2Percent: ["dofs", "velocity-l2"], withinFactor2: ["gradient-l2", "pseudostress-star-hdiv"] }],
])("meets the paper's Table 5.1 at order %i", (order, columns) =>
  expectPublished(method, `Table 5.1, Example 1 at order ${order}`, [22], columns),
);

// Not from the paper: figures of an independent prototype of the same scheme.
test.each([
  [
    "carreau",
    0,
    "quad",
    { kappa0: 0.5, kappa1: 0.5, beta: 1.5, kappa: 0.19753086419753085 },
    ["dofs", "gradient-l2", "pseudostress-l2", "velocity-l2", "pressure-l2", "pseudostress-star-hdiv"],
    [8, 609, 0.296, 0.496, 0.08767, 0.1716, 1.75],
  ],
  [
    "carreau",
    1,
    "quad",
    { kappa0: 0.5, kappa1: 0.5, beta: 1.5, kappa: 0.19753086419753085 },
    ["dofs", "gradient-l2", "pseudostress-l2", "velocity-l2", "pressure-l2", "pseudostress-star-hdiv"],
    [8, 1921, 0.01674, 0.04754, 0.005287, 0.02979, 0.2707],
  ],
  [
    "carreau",
    2,
    "quad",
    { kappa0: 0.5, kappa1: 0.5, beta: 1.5, kappa: 0.19753086419753085 },
    ["dofs", "gradient-l2", "pseudostress-l2", "velocity-l2", "pressure-l2", "pseudostress-star-hdiv"],
    [8, 3809, 0.0006315, 0.006092, 0.0002197, 0.004262, 0.03401],
  ],
])("%s at order %i on %s matches the prototype", async (example, order, family, parameters, columns, row) => {
  await expectTable({ method, example, order, parameters }, family, { within: 0.001 }, columns, [row]);
});

test.each([
  [0, 8],
  [1, 14],
])("adaptivity restores the optimal rate on the L-shape at order %i", (order, adapt) =>
  expectOptimalAdaptivity({ method, example: "carreau-lshape", order, adapt }),
);

describe("in the cavity", () => {
  const cavity = { method, example: "cavity", mesh: { family: "quad", n: 6 } };

  test("Newton needs fewer steps than Picard for the same flow", async () => {
    const frames = [];
    const newton = await solve(cavity, { onFrame: ({ residual, draw }) => frames.push({ residual, ...draw() }) });
    const picard = await solve({ ...cavity, parameters: { solver: "picard" } });
    expect(2 * newton.iterations).toBeLessThan(picard.iterations);
    expect(picard.errors.estimator / newton.errors.estimator).toBeCloseTo(1, 5);
    expect(frames).toHaveLength(newton.iterations);
    expect(frames.at(-1).residual).toBeLessThan(1e-6);
    for (const { checks } of frames) expect(checks["force-balance"]).toBeLessThan(1e-12);
  });

  test("the fluid is thinnest in a corner of the lid", async () => {
    const result = await solve(cavity);
    const { values } = result.fields.viscosity;
    const { x, y } = centralValues(result, "u")[values.indexOf(Math.min(...values))];
    expect([Math.abs(x - 0.5), y]).toEqual([expect.closeTo(5 / 12), expect.closeTo(11 / 12)]);
  });

  test.each([1, 3])("Newton copes with a nearly pure power law of exponent %i", async (beta) => {
    expect((await solve({ ...cavity, parameters: { law: "power", beta, kappa0: 1e-3 } })).iterations).toBeLessThan(35);
  });
});

test("every example solves and gives the declared fields", () => expectExamplesSolve(method));
