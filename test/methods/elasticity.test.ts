import { describe, expect, test } from "vitest";
import { solve } from "../../src/scene/solve";
import { AWKWARD_MESHES, expectExact, expectRates } from "./checks";
import { cvt, drawn, expectChecks, expectExamplesWork, quad } from "./contact-checks";

const method = "elasticity";
const ERRORS = ["h1", "l2", "stress-l2", "max-vertex"];
const polynomial = (k) => ({ u: `(0.3 + 0.5x - 0.7y)^${k} + x; (0.4x + 0.3y - 0.2)^${k} - y` });

describe.each([1, 2, 3, 4])("order %i", (order) => {
  test.each(["shear", "trace", "mean-trace"])(
    "passes the patch test with %s, rollers and tractions",
    async (stabilisation) => {
      const parameters = { stabilisation, plane: order % 2 ? "strain" : "stress" };
      for (const mesh of [...AWKWARD_MESHES, quad(1), drawn(3)])
        await expectExact({ method, example: "smooth", order, parameters, exact: polynomial(order), mesh }, ERRORS);
    },
  );

  test.each(["distorted-quad", "cvt"])("converges at rates k and k + 1 on %s", async (family) => {
    await expectRates({ method, example: "smooth", order }, family, [10, 20], {
      h1: order,
      l2: order + 1,
      "stress-l2": order,
    });
  });
});

test("rollers that meet at a corner or follow a curve pass the patch test", async () => {
  const conditions = { "*": { kind: "roller" } };
  for (const mesh of [drawn(4), { ...cvt(6), domain: "plate-with-hole" }])
    await expectExact({ method, exact: polynomial(1), order: 1, conditions, mesh }, ERRORS);
});

test("a bar on rollers stretches as Hooke's law says in either plane", async () => {
  const conditions = { left: { kind: "roller" }, bottom: { kind: "roller" }, top: { kind: "traction", value: "0; 2" } };
  for (const [plane, stretch] of [
    ["stress", 0.2],
    ["strain", 0.2 * (1 - 0.3 ** 2)],
  ]) {
    const { errors } = await expectChecks({
      method,
      example: "smooth",
      data: {},
      conditions,
      parameters: { E: 10, plane },
      mesh: cvt(3),
    });
    expect(errors["max-deflection"]).toBeCloseTo(stretch, 12);
    expect(errors.energy).toBeCloseTo(-stretch, 12);
  }
});

test("the cantilever is exact at order 3, with the beam's deflection", async () => {
  const { errors } = await expectExact({ method, example: "cantilever", order: 3, mesh: cvt(2) }, ERRORS);
  expect(errors["max-deflection"]).toBeCloseTo((4 * 4 ** 3 + 2 * (4 + 5 * 0.3)) / 1000, 10);
  expect(errors["peak-stress"]).toBeCloseTo(24, 8);
});

test("the hole triples the stress, with a free rim and no body force", async () => {
  const mesh = { ...cvt(14), density: "1/r^3" };
  const { errors } = await solve({ method, example: "plate-with-hole", order: 3, mesh });
  expect(Math.abs(errors["peak-stress"] - 3)).toBeLessThan(0.05);
});

test("nearly incompressible, Cook's membrane locks on triangles and not on polygons", async () => {
  const scene = { method, example: "cook", parameters: { plane: "strain", nu: 0.4999 } };
  const deflection = async (order, family) =>
    (await solve({ ...scene, order, mesh: { family, n: 14 } })).errors["max-deflection"];
  const converged = await deflection(3, "quad");
  expect((await deflection(1, "cvt")) / converged).toBeGreaterThan(0.98);
  expect((await deflection(1, "triangle")) / converged).toBeLessThan(0.3);
});

test.each([
  [{ bottom: { kind: "roller" }, "*": { kind: "traction" } }, "square", /slide sideways/],
  [{ left: { kind: "roller" }, "*": { kind: "traction" } }, "square", /slide up and down/],
])("names the motion that nothing prevents", async (conditions, domain, message) => {
  await expect(solve({ method, conditions, mesh: { ...quad(2), domain } })).rejects.toThrow(message);
});

test("a disc on rollers is free to turn", async () => {
  const scene = {
    method,
    conditions: { "*": { kind: "roller" } },
    mesh: { family: "annulus", n: 2, domain: "annulus" },
  };
  await expect(solve(scene)).rejects.toThrow(/free to turn/);
});

test("its examples work", () => expectExamplesWork(method));
