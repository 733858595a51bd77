import { describe, expect, test } from "vitest";
import { solve as solveInLibrary } from "../../src/library";
import { solve } from "../../src/scene/solve";
import { study } from "../../src/studies/study";

describe.each(["heat-conduction", "convection-diffusion"])("%s", (method) => {
  const smooth = { method, example: "smooth" };

  test.each([
    ...[1, 2, 3, 4].map((order) => [order, { family: "nonconvex", n: 3 }, ""]),
    ...[1, 2].map((order) => [order, { family: "voronoi3d", n: 2 }, "; 0.5"]),
  ])("passes the patch test at order %i on %j", async (order, mesh, bz) => {
    const parameters = { kappa: 0.01, loss: 2, ...(method !== "heat-conduction" && { b: `1; 2${bz}` }) };
    const exact = { u: `(0.3 + 0.5*x - 0.7*y${bz && " + 0.4*z"})^order + x` };
    const { errors } = await solve({ ...smooth, order, mesh, parameters, exact });
    expect(Math.max(errors.h1, errors.l2)).toBeLessThan(1e-9);
  });

  test.each([...[1, 2, 3, 4].map((order) => [order, "nonconvex", [6, 12]]), [1, "cube", [4, 8]], [2, "cube", [3, 6]]])(
    "converges at order %i on %s",
    async (order, family, sizes) => {
      const { rates } = await study({ ...smooth, order, mesh: { family, n: 1 } }, sizes);
      expect(rates.h1).toBeGreaterThan(order - 0.15);
      expect(rates.l2).toBeGreaterThan(order + 0.75);
    },
  );

  test("gives a wall of two layers its series resistance", async () => {
    const { valueAt } = await solveInLibrary({
      method,
      example: "none",
      parameters: { kappa: "if(brick, 0.5, 4)", alpha: 2, ...(method !== "heat-conduction" && { b: "0; 0" }) },
      conditions: { left: { kind: "flux", value: "3" }, right: { kind: "robin", value: "20" } },
      mesh: { family: "voronoi", n: 4, domain: { text: "region brick = rectangle(0, 0, 0.4, 1)" } },
    });
    expect(valueAt("u", [0, 0.3])[0]).toBeCloseTo(20 + 3 * (1 / 2 + 0.6 / 4 + 0.4 / 0.5), 9);
    expect(valueAt("flux", [0.2, 0.3])[0]).toBeCloseTo(3, 9);
  });

  test.each([
    [{ parameters: { kappa: "x - 0.5" } }, /^kappa must lie between/],
    [{ data: { f: "sqrt(x - 2)" } }, /^The value of the datum f/],
    [{ data: { f: "1" }, conditions: { "*": { kind: "flux" } } }, /^The problem has no (unique )?solution/],
  ])("refuses %j without speaking of a text", (scene, message) =>
    expect(solve({ ...smooth, mesh: { family: "quad", n: 2 }, ...scene })).rejects.toThrow(message),
  );
});

test("the cooled plate meets NAFEMS T4", async () => {
  const { valueAt } = await solveInLibrary({ method: "heat-conduction", order: 3, mesh: { family: "quad", n: 20 } });
  expect(valueAt("u", [0.6, 0.2])[0]).toBeCloseTo(18.25, 1);
});

test("balanced fluxes alone give the temperature of mean zero", async () => {
  const conditions = { "*": { kind: "flux", value: "nx" } };
  const { valueAt } = await solveInLibrary({
    method: "heat-conduction",
    example: "none",
    conditions,
    mesh: { family: "cvt", n: 3 },
  });
  expect(valueAt("u", [0.9, 0.3])[0]).toBeCloseTo(0.4, 9);
});

test.each([1, 2, 3])("SUPG keeps a layer's wiggles from spreading upstream at order %i", async (order) => {
  const upstreamError = async (upwind) => {
    const scene = { method: "convection-diffusion", example: "layer", order, mesh: { family: "cvt", n: 16 } };
    const { valueAt } = await solveInLibrary({ ...scene, parameters: { upwind } });
    return Math.max(...[0.1, 0.23, 0.37, 0.5, 0.64].map((x) => Math.abs(valueAt("u", [x, 0.45])[0] - x)));
  };
  expect(await upstreamError(1)).toBeLessThan(5e-3);
  expect(await upstreamError(0)).toBeGreaterThan(0.05);
});
