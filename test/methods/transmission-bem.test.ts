import { describe, expect, test } from "vitest";
import { solve } from "../../src/scene/solve";
import { VolumeLocator } from "../../src/vem/geometry/volume-locator";
import { evaluateField } from "../../src/vem/measure/fields";
import { AWKWARD_MESHES, AWKWARD_VOLUMES, expectExact, expectPublished, expectRates } from "./checks";

const method = "transmission-bem";
const POLYNOMIALS = ["", "1 + 2*x - y", "x^2 + x*y - 3*y + 1", "x^3 - x*y^2 + y^2 + 2*x"];

describe.each(["two-field", "three-field"])("%s", (scheme) => {
  const errors = ["h1", "l2", "flux-l2", ...(scheme === "three-field" ? ["trace-l2", "trace-half"] : [])];

  describe.each([1, 2, 3])("at order %i", (order) => {
    const scene = { method, order, parameters: { scheme } };
    const rates = { h1: order, l2: order + 1 };

    test("reproduces a polynomial, with a hole and without", async () => {
      for (const [i, mesh] of AWKWARD_MESHES.entries()) {
        const patch = {
          ...scene,
          example: "square-frame",
          exact: { u: POLYNOMIALS[order] },
          parameters: { scheme, kappa: "3", stabilisation: i < 2 ? "dofi" : "edge" },
          mesh: i % 2 ? { ...mesh, domain: "square" } : mesh,
        };
        await expectExact(patch, errors);
      }
    });

    test("converges on squares, with a variable coefficient", async () => {
      const study = await expectRates({ ...scene, example: "variable-coefficient" }, "quad", [12, 24], rates);
      expect(study.rates["flux-l2"]).toBeGreaterThan(order - 0.5);
      if (scheme === "three-field") expect(study.rates["trace-half"]).toBeGreaterThan(order);
    });

    test("converges on Voronoi cells", () =>
      expectRates({ ...scene, example: "circular-hole" }, "cvt", [10, 20], rates));
  });

  test("matches the paper", () =>
    expectPublished(method, `Table 2, Example 2, ${scheme}`, [48], {
      withinFactor2: ["h1", "flux-l2", ...(scheme === "three-field" ? ["trace-half"] : [])],
    }));

  test("finds the value at infinity and the field outside, with no net flux", async () => {
    const mesh = { family: "quad", n: 16 };
    const result = await solve({ method, example: "offset-dipole", order: 2, parameters: { scheme }, mesh });
    expect(result.errors.limit).toBeCloseTo(1, 4);
    expect(result.checks["total-flux"]).toBeLessThan(1e-12);
    const [xs, ys] = [
      [0.501, -0.7, 9],
      [0.2, 0.6, -4],
    ];
    for (const [p, value] of result.exterior.valuesAt([xs, ys]).u[0].entries())
      expect(value).toBeCloseTo(1 + (xs[p] - 0.1) / ((xs[p] - 0.1) ** 2 + (ys[p] - 0.05) ** 2), 3);
  });

  test("a charged unit disc, on which V is singular, has its logarithmic potential", async () => {
    const mesh = { family: "cvt", n: 2, domain: "disc" };
    const { exterior, checks } = await solve({ method, order: 3, data: { f: "2" }, parameters: { scheme }, mesh });
    expect(checks["total-flux"]).toBeLessThan(1e-12);
    expect(exterior.valuesAt([[3], [4]]).u[0][0]).toBeCloseTo(-Math.log(5), 4);
  });
});

test("cutting the exterior off leaves an error that no mesh removes", async () => {
  const scene = { method, example: "square-frame", parameters: { exterior: "truncated" } };
  const { rows } = await expectRates(scene, "quad", [12, 24], { h1: 0 }, { below: 0.05, above: 0.05 });
  expect(rows[1].errors.h1).toBeGreaterThan(6);
});

describe("in space", () => {
  test.each(AWKWARD_VOLUMES)("reproduces a linear solution on $family", (mesh) =>
    expectExact({ method, exact: { u: "1 + x - 2*y + 3*z" }, mesh }, ["h1", "l2", "flux-l2", "trace-l2"]),
  );

  test("converges on Voronoi cells, with jumps across the surface", () =>
    expectRates({ method, exact: { u: "1/sqrt(r^2 + 1)" } }, "cvt3d", [2, 4], { h1: 1, l2: 2 }));

  test("a charge in a cavity converges with its flux and trace, and is drawn outside", async () => {
    const scene = { method, example: "cube-shell" };
    const [coarse, fine] = await Promise.all([4, 8].map((n) => solve({ ...scene, mesh: { family: "cube", n } })));
    for (const [id, rate] of Object.entries({ h1: 1, l2: 2, "flux-l2": 1, "trace-l2": 2 }))
      expect(Math.log2(coarse.errors[id] / fine.errors[id]), id).toBeGreaterThan(rate - 0.2);

    const { mesh, fields } = coarse.exterior3d;
    const drawnAt = (point) =>
      evaluateField(
        fields.u,
        new VolumeLocator(mesh).cellAt(point),
        point.map((x) => [x]),
      ).data[0];
    for (const [x, y, z] of [
      [0.55, 0.1, -0.3],
      [-0.7, 0.6, 0.1],
      [0.95, -0.9, 0.8],
    ])
      expect(Math.abs(drawnAt([x, y, z]) * Math.hypot(x - 0.05, y - 0.03, z - 0.02) - 1)).toBeLessThan(0.05);
    expect(drawnAt([0.1, 0.1, 0.1])).toBeNaN();
  });

  test("with no cavity the flux carries off the charge", async () => {
    const { checks } = await solve({ method, example: "charged-ball", mesh: { family: "tetrahedron", n: 2 } });
    expect(checks["total-flux"]).toBeLessThan(1e-12);
  });

  test("the two-field coupling is refused", () =>
    expect(solve({ method, parameters: { scheme: "two-field" }, mesh: { family: "cube", n: 2 } })).rejects.toThrow(
      "three-field",
    ));

  test("too large a dense block is refused before any integral is taken", async () => {
    const stages = new Set();
    await expect(
      solve({ method, mesh: { family: "cube", n: 13 } }, { onProgress: (stage) => stages.add(stage) }),
    ).rejects.toThrow("7,102 real unknowns, and the limit is 6,200");
    expect([...stages]).toEqual(["Meshing"]);
  });
});
