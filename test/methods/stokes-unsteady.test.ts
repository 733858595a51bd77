import { describe, expect, test } from "vitest";
import { solve } from "../../src/scene/solve";
import { AWKWARD_MESHES, expectExact, expectRates, expectTable } from "./checks";

const method = "stokes-unsteady";
const ERRORS = ["velocity-l2", "velocity-h1", "pressure-l2"];
const SCHEMES = ["euler", "bdf2", "crank-nicolson"];

describe.each([2, 3])("order %i", (order) => {
  test.each(SCHEMES)("%s passes the patch test", async (scheme) => {
    for (const [i, mesh] of AWKWARD_MESHES.entries()) {
      const conditions = i % 2 === 0 ? {} : { right: { kind: "outflow" } };
      await expectExact(
        { method, example: "patch", order, parameters: { scheme, steps: 3 }, conditions, mesh },
        ERRORS,
      );
    }
  });

  test.each(["quad", "cvt"])("converges at rates k and k + 1 on %s", async (family) => {
    const scene = { method, order, parameters: { steps: 2 } };
    const { rates } = await expectRates(scene, family, [8, 16], { "velocity-l2": order + 1, "velocity-h1": order });
    expect(rates["pressure-l2"]).toBeGreaterThan(order - 0.2);
  });

  test("conserves mass in each cell, and energy as Euler's scheme should", async () => {
    for (const mesh of AWKWARD_MESHES) {
      const parameters = { steps: 3, "refine-time": 0 };
      const moving = await solve({ method, example: "taylor-green", order, parameters, mesh });
      expect(moving.checks.divergence).toBeLessThan(1e-11);
      const free = await solve({ method, example: "spin-down", order, parameters, mesh });
      expect(free.checks["energy-identity"]).toBeLessThan(1e-11);
    }
  });
});

// The paper has no numerics. These figures are from an independent implementation of the same discretisation.
describe("the reference", () => {
  test("in space", async () => {
    await expectTable(
      { method, order: 2 },
      "quad",
      { within: 0.001 },
      ["dofs", ...ERRORS],
      [[8, 770, 0.0063937, 0.39983, 0.020208]],
    );
    await expectTable(
      { method, order: 3 },
      "quad",
      { within: 0.07 },
      ["dofs", ...ERRORS],
      [[8, 1506, 0.00065452, 0.048215, 0.0018162]],
    );
  });

  test.each([
    ["euler", [0.0017889, 0.013924, 0.088136]],
    ["bdf2", [0.00020438, 0.0015617, 0.0080349]],
    ["crank-nicolson", [0.000045759, 0.00034895, 0.0011595]],
  ])("in time, for %s", async (scheme, figures) => {
    const scene = { method, example: "oscillating-quadratic", parameters: { scheme, steps: 16 } };
    await expectTable(scene, "quad", { within: 0.001 }, ERRORS, [[8, ...figures]]);
  });
});

test.each(SCHEMES)("a study that refines the step with the mesh shows the order of %s", async (scheme) => {
  const scene = { method, example: "oscillating-quadratic", parameters: { scheme, steps: 32, "refine-time": 1 } };
  const rate = scheme === "euler" ? 1 : 2;
  const { rows } = await expectRates(scene, "quad", [4, 8], Object.fromEntries(ERRORS.map((id) => [id, rate])));
  expect(rows.map((row) => row.iterations)).toEqual([16, 32]);
});

test("the Taylor–Green vortex converges with n² steps", async () => {
  await expectRates({ method, example: "taylor-green" }, "quad", [4, 8], { "velocity-l2": 3, "velocity-h1": 2 });
});

test("a free vortex decays at the first Stokes eigenvalue", async () => {
  const parameters = { scheme: "bdf2", steps: 200, T: 0.1 };
  const { errors } = await solve({ method, example: "spin-down", parameters, mesh: { family: "quad", n: 8 } });
  expect(errors["decay-rate"] / 52.3447).toBeCloseTo(1, 2);
});

test("keeps Poiseuille flow", async () => {
  await expectExact({ method, example: "poiseuille", mesh: { family: "cvt", n: 3 } }, ERRORS);
});

test("a projected start removes the first pressure's spike", async () => {
  const errorOf = async (start) =>
    (await solve({ method, parameters: { start, T: 1e-6, steps: 1 }, mesh: { family: "cvt", n: 5 } })).errors[
      "pressure-l2"
    ];
  expect(await errorOf("projected")).toBeLessThan((await errorOf("interpolated")) / 100);
});

test.each([
  ["euler", 1],
  ["bdf2", 2],
  ["crank-nicolson", 1],
])("%s reports every step, and factorises %i times", async (scheme, expected) => {
  const labels = [];
  let factorisations = 0;
  await solve(
    { method, parameters: { scheme, steps: 4 }, mesh: { family: "quad", n: 2 } },
    {
      onFrame: ({ label, draw }) => labels.push(draw().fields.u && label),
      onProgress: (stage, fraction) => (factorisations += Number(stage === "Factorising" && fraction === 0)),
    },
  );
  expect(labels).toEqual(["t = 0", "t = 0.25", "t = 0.5", "t = 0.75", "t = 1"]);
  expect(factorisations).toBe(expected);
});
