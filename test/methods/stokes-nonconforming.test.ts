import { describe, expect, test } from "vitest";
import { centroid } from "../../src/mesh/plane/geometry";
import { polygonOf } from "../../src/mesh/plane/mesh";
import { solve } from "../../src/scene/solve";
import { evaluateField } from "../../src/vem/measure/fields";
import { AWKWARD_MESHES, expectExact, expectPublished, expectRates, expectTable } from "./checks";
import { movedMesh } from "./moved-mesh";

const method = "stokes-nonconforming";
const ERRORS = ["velocity-energy", "pressure-l2", "velocity-h1", "velocity-l2", "divergence"];
const TWO_PIECES = {
  family: "cvt",
  n: 5,
  domain: {
    outlines: [
      [0, 0, 1, 0, 1, 1, 0, 1],
      [1.5, 0, 2.5, 0, 2, 1],
    ],
  },
};

describe.each([1, 2, 3])("order %i", (order) => {
  test.each([{}, { right: { kind: "outflow" } }])("passes the patch test with %j", async (conditions) => {
    for (const mesh of [...AWKWARD_MESHES, TWO_PIECES, { family: "quad", n: 1 }])
      await expectExact({ method, example: "patch", order, parameters: { nu: 0.3 }, conditions, mesh }, ERRORS);
  });

  test("is free of divergence, whatever the data", async () => {
    for (const mesh of AWKWARD_MESHES) {
      const exact = { u: "exp(x)*cos(3*y); -exp(x)*sin(3*y)/3" };
      const { checks, fields } = await solve({ method, order, exact, mesh });
      expect(checks.divergence).toBeLessThan(1e-11);
      expect(checks["mass-balance"]).toBeLessThan(1e-13);
      expect(fields.stream).toBeDefined();
    }
  });

  test.each(["triangle", "cvt"])("converges at rate k on %s", async (family) => {
    const rates = { "velocity-h1": order, "pressure-l2": order, "velocity-l2": order + 1 };
    await expectRates({ method, order, parameters: { load: "enhanced" } }, family, [12, 24], rates, { below: 0.25 });
  });
});

test("matches the paper on squares, and within a factor on relaxed Voronoi cells", async () => {
  const columns = ["velocity-energy", "pressure-l2"];
  const results = await expectPublished(method, "Table 2, order 1 on squares", [4, 16, 32], {
    within2Percent: columns,
  });
  expect(results.map(({ dofs }) => dofs)).toEqual([96, 1344, 5248]);
  await expectPublished(method, "Table 2, order 1 on relaxed", [4, 16], { withinFactor2: columns });
});

// From an independent implementation of the same discretisation.
test.each([
  [2, "triangle", [8, 0.62374, 0.26842, 0.65748, 0.058942]],
  [3, "quad", [8, 0.18899, 0.068556, 0.10342, 0.0026767]],
])("matches the reference at order %i on %s", async (order, family, row) => {
  await expectTable({ method, order }, family, { within: 0.0001 }, ERRORS.slice(0, 4), [row]);
});

test("reproduces Poiseuille flow with its stream function and vorticity", async () => {
  const { fields, mesh } = await expectExact({ method, example: "poiseuille", mesh: { family: "cvt", n: 3 } }, ERRORS);
  const [x, y] = centroid(polygonOf(mesh, 7));
  const at = (id) => evaluateField(fields[id], 7, [[x], [y]]).data[0];
  expect(at("stream")).toBeCloseTo(2 * y ** 2 - (4 * y ** 3) / 3, 10);
  expect(at("vorticity")).toBeCloseTo(8 * y - 4, 10);
});

test.each([1, 1000, 0.001])("finds the cavity's vortex at scale %f", async (scale) => {
  const scene = { method, example: "cavity", mesh: { family: "quad", n: 16 } };
  const mesh = movedMesh((await solve({ ...scene, order: 1 })).mesh, scale, 0);
  expect((await solve({ ...scene, mesh })).errors["stream-min"] / scale).toBeCloseTo(-0.1, 3);
});

test("is not blind to the pressure: the flow of a gradient force grows like 1/ν", async () => {
  const speed = async (nu) =>
    (await solve({ method, example: "no-flow", parameters: { nu }, mesh: { family: "cvt", n: 4 } })).errors[
      "velocity-l2"
    ];
  expect((await speed(0.1)) / (await speed(1))).toBeCloseTo(10, 6);
});

test("has no stream function around a source", async () => {
  const mesh = { family: "annulus", n: 2, domain: "annulus" };
  const { fields, checks } = await solve({ method, exact: { u: "x/r^2; y/r^2" }, mesh });
  expect(checks.divergence).toBeLessThan(1e-11);
  expect(fields.stream).toBeUndefined();
});

test("refuses what has no solution or many", async () => {
  const mesh = { family: "quad", n: 3 };
  await expect(solve({ method, exact: { u: "x; y" }, mesh })).rejects.toThrow(/free of divergence/);
  await expect(solve({ method, data: { g: "x; 0" }, mesh })).rejects.toThrow(/net flow into the domain is -1 and/);
  await expect(solve({ method, conditions: { "*": { kind: "outflow" } }, mesh })).rejects.toThrow(/nothing holds/);
});
