import { describe, expect, test } from "vitest";
import { solve } from "../../src/scene/solve";
import { expectTable } from "./checks";
import {
  expectChecks,
  expectDeclaredRates,
  expectExamplesSolve,
  expectPatchTest,
  scalarOfDegree,
} from "./mixed-checks";

const method = "darcy-transport";
const EXACT = ["err", "l2-final", "h1-final", "velocity-l2"];

describe.each([1, 2, 3])("order %i", (order) => {
  describe.each(["off", "on"])("with SUPG %s", (supg) => {
    test("keeps a uniform concentration in a spreading flow", () =>
      expectPatchTest(
        { method, example: "uniform", order, parameters: { supg, steps: 2 }, exact: { u: `1 + t^${order}` } },
        EXACT,
      ));

    test("reproduces polynomials in a uniform flow, with decay and a reservoir", async () => {
      // The skew form moves a derivative onto the test function, which is exact as far as w u has degree k.
      const exact = { u: `(1 + t^${order})*(${scalarOfDegree(order)})`, p: "-x - 0.4y" };
      const conditions = { right: { kind: "reservoir" }, top: { kind: "flux" } };
      await expectPatchTest(
        { method, order, parameters: { supg, steps: 2, D: 0.01, decay: 2 }, exact, conditions },
        EXACT,
      );
    });

    test.each(["quad", "cvt"])("converges at the declared rates on %s", (family) =>
      expectDeclaredRates({ method, order, parameters: { supg } }, family, [6, 12]),
    );
  });
});

// Not from the paper: figures of an independent prototype of the same scheme.
test.each([
  ["smooth", 1, "quad", { D: 1, q: 1 }, ["dofs", "err", "h1-final"], [6, 49, 0.1314, 0.2113]],
  ["smooth", 2, "quad", { D: 1, q: 2 }, ["dofs", "err", "h1-final", "l2-final"], [6, 169, 0.01863, 0.03001, 0.0005962]],
  [
    "smooth",
    3,
    "quad",
    { D: 1, q: 3 },
    ["dofs", "err", "h1-final", "l2-final"],
    [6, 325, 0.002053, 0.003307, 5.723e-5],
  ],
  ["smooth", 1, "quad", { D: 1e-7, q: 1 }, ["dofs", "err", "h1-final"], [6, 49, 0.135, 0.2155]],
])("%s at order %i on %s matches the prototype", async (example, order, family, parameters, columns, row) => {
  await expectTable({ method, example, order, parameters }, family, { within: 0.005 }, columns, [row]);
});

// From the same prototype.
test.each([
  [0, 0.3966, 0.1317],
  [1, 0.0199, 0.001036],
  [2, 0.0007622, 4.065e-6],
])("six steps of degree %i match it", async (q, ...errors) => {
  await expectTable(
    { method, example: "time-only", parameters: { q, steps: 6 } },
    "quad",
    { within: 0.005 },
    ["err", "l2-final"],
    [[4, ...errors]],
  );
});

test("degree 3 in time converges at rate 4", async () => {
  const at = async (steps) =>
    (await solve({ method, example: "time-only", parameters: { q: 3, steps }, mesh: { family: "quad", n: 2 } })).errors
      .err;
  expect(Math.log2((await at(4)) / (await at(8)))).toBeCloseTo(4, 1);
});

test("the wells have the prototype's peaks, and their budget closes", async () => {
  const scene = { method, example: "wells-homo", parameters: { T: 4, steps: 40 }, mesh: { family: "quad", n: 32 } };
  const { plots, errors, notes } = await solve(scene);
  const { y } = plots.find(({ id }) => id === "range").series[1];
  for (const [step, peak] of [
    [10, 0.39],
    [20, 0.146],
    [40, 0.078],
  ])
    expect(Math.abs(y[step] / peak - 1)).toBeLessThan(0.02);
  expect(errors.lowest).toBeGreaterThan(-1e-4);
  expect(errors["solute-defect"]).toBeLessThan(0.005);
  expect(notes.join()).not.toContain("scaled");
});

test.each([1, 2])("SUPG removes the wiggles of a sharp layer at order %i", async (order) => {
  const at = async (supg) =>
    (
      await solve({
        method,
        example: "sharp-layer",
        order,
        parameters: { supg, steps: 20 },
        mesh: { family: "quad", n: 10 },
      })
    ).errors.highest;
  expect(await at("off")).toBeGreaterThan(1.4);
  expect(await at("on")).toBeLessThan(1.1);
});

test("huge steps with no diffusion are stable", async () => {
  const data = { initial: "exp(-20*((x-0.5)^2 + (y-0.5)^2))", inflow: "0" };
  const { errors } = await solve({
    method,
    data,
    parameters: { D: 0, T: 100, steps: 5 },
    mesh: { family: "voronoi", n: 6 },
  });
  expect(errors.highest).toBeLessThanOrEqual(1);
});

test("each step is a frame", async () => {
  const labels = [];
  await solve(
    { method, parameters: { steps: 4 }, mesh: { family: "quad", n: 2 } },
    { onFrame: ({ label }) => labels.push(label) },
  );
  expect(labels).toEqual(["t = 0", "t = 0.25", "t = 0.5", "t = 0.75", "t = 1"]);
});

test("unequal wells in a sealed box are balanced, with a note", async () => {
  const result = await solve({
    method,
    example: "wells-homo",
    data: { f: "if(x < 0.5, 4, -1)" },
    parameters: { steps: 1 },
    mesh: { family: "quad", n: 4 },
  });
  expect(result.notes.join()).toContain("scaled by 0.250");
  expectChecks(result);
});

test.each([
  [{ exact: { p: "t*x" } }, "exact solution p must not depend on t"],
  [{ parameters: { permeability: "1 + t" } }, "permeability must not depend on t"],
  [{ example: "wells-homo", data: { f: "1" } }, "net flow into the domain is 1 and not 0"],
])("%j is refused", async (scene, message) => {
  await expect(solve({ method, mesh: { family: "quad", n: 4 }, ...scene })).rejects.toThrow(message);
});

test("every example solves and gives the declared fields", () => expectExamplesSolve(method));
