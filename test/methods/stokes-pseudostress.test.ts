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
  solenoidalOfDegree,
} from "./mixed-checks";

const method = "stokes-pseudostress";
const EXACT = [
  "pseudostress-l2",
  "pressure-l2",
  "gradient-l2",
  "pseudostress-star-hdiv",
  "velocity-star-l2",
  "estimator",
];

describe.each([
  ["l2", 0],
  ["l2", 1],
  ["l2", 2],
  ["thesis", 1],
  ["thesis", 2],
])("%s at order %i", (variant, order) => {
  test.each(["vortex", "obstacle"])("passes the patch test with the conditions of %s", async (example) => {
    const exact = { u: solenoidalOfDegree(order + 1), p: scalarOfDegree(order) };
    await expectPatchTest({ method, example, order, parameters: { variant, mu: 0.3 }, exact }, EXACT);
  });

  test.each(["quad", "cvt"])("converges at the declared rates on %s", async (family) => {
    const scene = { method, order, parameters: { variant } };
    await expectDeclaredRates(scene, family, [8, 16], ["pressure-l2", "velocity-l2"]);
  });
});

test.each(["Table 5.1", "Table 5.3", "Table 5.5"])("meets the thesis's %s", (title) =>
  expectPublished(method, title, [8, 16], { within2Percent: ["dofs", "velocity-l2"] }),
);

// Not from the paper: figures of an independent prototype of the same scheme.
test.each([
  [
    "vortex",
    1,
    "triangle",
    { variant: "thesis", mu: 1 },
    ["dofs", "pseudostress-l2", "pressure-l2", "velocity-l2"],
    [8, 1344, 0.1126, 0.04495, 0.09219],
  ],
  [
    "vortex",
    1,
    "quad",
    { variant: "thesis", mu: 1 },
    ["dofs", "pseudostress-l2", "pressure-l2", "velocity-l2"],
    [8, 832, 0.146, 0.04324, 0.1128],
  ],
  [
    "vortex",
    2,
    "quad",
    { variant: "thesis", mu: 1 },
    ["dofs", "pseudostress-l2", "pressure-l2", "velocity-l2"],
    [8, 1888, 0.006703, 0.0006569, 0.01069],
  ],
  [
    "vortex",
    0,
    "quad",
    { variant: "l2", mu: 1 },
    ["dofs", "pseudostress-l2", "pressure-l2", "velocity-l2"],
    [8, 416, 1.004, 0.03316, 0.1478],
  ],
  [
    "vortex",
    1,
    "quad",
    { variant: "l2", mu: 1 },
    ["dofs", "pseudostress-l2", "pressure-l2", "velocity-l2"],
    [8, 1344, 0.1076, 0.02009, 0.01146],
  ],
])("%s at order %i on %s matches the prototype", async (example, order, family, parameters, columns, row) => {
  await expectTable({ method, example, order, parameters }, family, { within: 0.001 }, columns, [row]);
});

test("the singular pressure caps the rates, as in Table 5.5", async () => {
  const scene = { method, example: "singular-pressure", parameters: { variant: "thesis" } };
  await expectRates(scene, "triangle", [8, 16], { "pseudostress-l2": 5 / 3, "pressure-l2": 5 / 3, "velocity-l2": 1 });
});

test.each([
  [0, 8],
  [1, 11],
])("adaptivity restores the optimal rate on the L-shape at order %i", (order, adapt) =>
  expectOptimalAdaptivity({ method, example: "reentrant", order, adapt }),
);

test("the corner flow needs no force", async () => {
  const { errors } = await solve({ method, example: "reentrant", order: 0, mesh: { family: "quad", n: 2 } });
  expect(errors["pseudostress-hdiv"] / errors["pseudostress-l2"]).toBeCloseTo(1, 9);
});

test("a free outlet keeps Poiseuille's parabola and has zero pressure", async () => {
  const result = await solve({
    method,
    example: "obstacle",
    order: 2,
    mesh: { family: "cvt", n: 3, domain: "rectangle" },
  });
  for (const { y, value } of centralValues(result, "u")) expect(value[0]).toBeCloseTo(4 * y * (1 - y), 10);
  for (const { x, value } of centralValues(result, "p")) expect(value[0]).toBeCloseTo(16 * (2 - x), 9);
});

test("the cavity's velocity does not depend on the viscosity", async () => {
  const at = async (mu) =>
    centralValues(await solve({ method, example: "cavity", parameters: { mu }, mesh: { family: "cvt", n: 4 } }), "u");
  const [thin, thick] = [await at(1e-6), await at(1e6)];
  for (const [cell, { value }] of thin.entries()) expect(value[0]).toBeCloseTo(thick[cell].value[0], 10);
});

test.each([
  [{ exact: { u: "x; y" } }, "free of divergence, which is 2"],
  [{ data: { g: "x; 0" } }, "net flow into the domain is -1 and not 0"],
  [{ conditions: { "*": { kind: "traction" } } }, "nothing holds"],
])("%j is refused", async (scene, message) => {
  await expect(solve({ method, mesh: { family: "quad", n: 4 }, ...scene })).rejects.toThrow(message);
});

test("every example solves and gives the declared fields", () => expectExamplesSolve(method));
