import { describe, expect, test } from "vitest";
import { VOLUME_FAMILY_IDS } from "../../src/mesh/volume/family-ids";
import { generateVolume, UNIT_CUBE, volumeFamilies } from "../../src/mesh/volume/generate";
import { solve } from "../../src/scene/solve";
import { study } from "../../src/studies/study";
import { Cells } from "../../src/vem/geometry/cells";
import { h1InVolume } from "../../src/vem/spaces/h1-volume";
import { IS_THOROUGH } from "../thorough";
import { AWKWARD_VOLUMES, expectExact, expectRates } from "./checks";

test("every 3D family is known as one", () => {
  expect(volumeFamilies.map(({ id }) => id).toSorted()).toEqual(VOLUME_FAMILY_IDS.toSorted());
});

test.each(VOLUME_FAMILY_IDS)("the cell rules of %s integrate x² y³ z over the cube", (family) => {
  let sum = 0;
  for (const cell of new Cells(generateVolume({ family, n: 2 }, UNIT_CUBE), 6)) {
    const { points, weights } = cell.rule();
    for (const [p, w] of weights.entries()) sum += w * points[0][p] ** 2 * points[1][p] ** 3 * points[2][p];
  }
  expect(sum).toBeCloseTo(1 / 24, 13);
});

describe.each([1, 2, 3])("order %i in 3D", (order) => {
  test("the projectors keep polynomials", () => {
    const cell = new Cells(generateVolume({ family: "nonconvex3d", n: 2 }, UNIT_CUBE), 2 * order).at(0);
    const { dofsOfBasis, ritz, value } = h1InVolume(order).on(cell);
    for (const { components } of [ritz, value]) {
      const product = components[0].times(dofsOfBasis);
      for (const [i, entry] of product.data.entries())
        expect(entry).toBeCloseTo(Number(i % (product.cols + 1) === 0), 10);
    }
  });

  test.each(AWKWARD_VOLUMES)("passes the patch test with all three conditions on $family", async (mesh) => {
    const parameters = { diffusion: "2; 0.5; 0; 0.5; 1; 0.2; 0; 0.2; 3", reaction: "1" };
    const conditions = { left: { kind: "neumann" }, front: { kind: "robin" } };
    await expectExact({ example: "patch", order, parameters, conditions, mesh }, ["l2", "h1", "vertex-max"]);
  });

  test.each([
    ["cube", [4, 6]],
    ["cvt3d", [3, IS_THOROUGH ? 6 : 5]],
  ])("converges at the proven rates on %s", async (family, sizes) => {
    await expectRates({ example: "sine", order }, family, sizes, { h1: order, l2: order + 1 }, { above: 0.6 });
  });
});

test("is the linear finite element on tetrahedra", async () => {
  const at = async (scale) => (await solve({ parameters: { scale }, mesh: { family: "tetrahedron", n: 3 } })).errors.h1;
  expect(await at(0)).toBeCloseTo(await at(100), 11);
});

test("converges with variable coefficients and mixed conditions", async () => {
  await expectRates({ example: "variable-robin", order: 2 }, "distorted-cube", [3, 6], { h1: 2, l2: 3 });
});

test("fixes the mean with fluxes alone", async () => {
  const scene = { example: "patch", order: 2, conditions: { "*": { kind: "neumann" } } };
  await expectExact({ ...scene, mesh: { family: "prism", n: 2 } }, ["l2", "h1"]);
});

test("studies own data against a finer mesh, nested or not", async () => {
  for (const family of ["cube", "cvt3d"]) {
    const mesh = { family, n: 2 };
    const data = { f: "3*pi^2*sin(pi*x)*sin(pi*y)*sin(pi*z)" };
    const [measured] = (await study({ example: "membrane", data, mesh }, [2], { reference: 7 })).rows;
    const ratio = measured.errors.h1 / (await solve({ example: "sine", mesh })).errors.h1;
    expect(Math.abs(ratio - 1)).toBeLessThan(0.1);
  }
});

test.each([
  [{ method: "darcy-mixed" }, /plane only.*choose from poisson/],
  [{ order: 4 }, /no order 4 in 3D/],
  [{ adapt: 1 }, /no error indicator in 3D/],
  [{ example: "reentrant" }, /3D example/],
  [{ exact: { u: "1/(z-0.3)" } }, /not finite/],
  [{ mesh: { family: "cube", n: 2, domain: "disc" } }, /choose prism/],
  [{ example: "patch", mesh: { family: "quad", n: 2 } }, /needs a 3D mesh/],
])("refuses %j", async (scene, message) => {
  await expect(solve({ mesh: { family: "cube", n: 2 }, ...scene })).rejects.toThrow(message);
});
