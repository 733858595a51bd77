import { describe, expect, test } from "vitest";
import { seededRandom } from "../../src/linalg/dense/vector";
import { domains } from "../../src/mesh/domain/domains";
import { generateMesh } from "../../src/mesh/plane/generate/generate";
import { centroid } from "../../src/mesh/plane/geometry";
import { polygonOf } from "../../src/mesh/plane/mesh";
import { paint } from "../../src/methods/stokes-darcy/regions";
import { solve } from "../../src/scene/solve";
import { evaluateField } from "../../src/vem/measure/fields";
import { AWKWARD_MESHES, expectExact, expectPublished, expectRates } from "./checks";
import { movedMesh } from "./moved-mesh";

const method = "stokes-darcy";
const ERRORS = ["total", "stream-h2", "pressure-h1"];
const RATES = { total: 1, "stream-h2": 1, "pressure-h1": 1 };

function painted(recipe, domain, isPorous, scale = 1) {
  const mesh = generateMesh(
    recipe,
    domains.find(({ id }) => id === domain),
  );
  return movedMesh(
    paint(mesh, (cell) => isPorous(...centroid(polygonOf(mesh, cell)))),
    scale,
    0,
  );
}

const island = (x, y) => Math.max(Math.abs(x - 0.5), Math.abs(y - 0.5)) < 0.25;

describe("the patch test", () => {
  const scene = { method, example: "shear-seepage", parameters: { mu: 0.7, kappa: 0.2, alpha: 3 } };

  test.each([{}, { right: { kind: "open" } }, { top: { kind: "open" }, right: { kind: "seepage" } }])(
    "holds on halves that do not match, with %j",
    async (conditions) => {
      for (const mesh of AWKWARD_MESHES) await expectExact({ ...scene, conditions, mesh: { ...mesh, n: 4 } }, ERRORS);
    },
  );

  test("holds with the data typed, so the coupling's signs are the physical ones", async () => {
    const data = { stream: "y - x + (1/2-x)^2/2" };
    const conditions = { right: { kind: "seepage", value: "1" }, "*": { kind: "seepage" } };
    const { errors } = await solve({ method, data, conditions, mesh: { family: "voronoi", n: 4 } });
    expect(errors["interface-pressure"]).toBeCloseTo(0.25, 10);
  });

  test("holds on any painting, and on the default split", async () => {
    const exact = { u: "x^2 - 3*x*y + y", p: "2", phi: "x - 2*y" };
    const recipe = { family: "cvt", n: 6 };
    for (const isPorous of [island, (x, y) => !island(x, y), () => true, () => false])
      await expectExact({ ...scene, exact, mesh: painted(recipe, "square", isPorous) }, ERRORS);
    const { notes } = await expectExact({ ...scene, exact, mesh: { ...recipe, domain: "plate-with-hole" } }, ERRORS);
    expect(notes.join()).toMatch(/right half/);
  });
});

test.each(["nonconvex", "cvt"])("converges at rate 1 on %s", async (family) => {
  await expectRates({ method, example: "active-interface" }, family, [16, 32], RATES);
});

test("converges around a porous island", async () => {
  const errorAt = async (n) =>
    (await solve({ method, example: "active-interface", mesh: painted({ family: "quad", n }, "square", island) }))
      .errors.total;
  expect(Math.log2((await errorAt(16)) / (await errorAt(32)))).toBeCloseTo(1, 1);
});

test("matches the paper", async () => {
  await expectPublished(method, "Table 1, Experiment 1 on squares", [16, 32], { within2Percent: ["dofs", ...ERRORS] });
  for (const cells of ["relaxed Voronoi", "Voronoi"])
    await expectPublished(method, `Table 1, Experiment 1 on ${cells}`, [32], { withinFactor2: ERRORS });
});

test.each(["quad", "cvt"])(
  "the filter on %s lets out what comes in, at the pressure of radial flow",
  async (family) => {
    const { errors, checks } = await solve({ method, example: "dead-end-filter", mesh: { family, n: 12 } });
    expect(errors.outflow).toBeCloseTo((3 * Math.PI) / 20, 11);
    expect(checks["mass-balance"]).toBeLessThan(1e-12);
    expect(errors["interface-pressure"] / (30 * Math.LN2)).toBeCloseTo(1, 2);
  },
);

test.each([
  [1e-7, 0.998, 1],
  [1e-4, 0.98, 0.995],
  [0.1, 0.05, 0.08],
  [100, 5e-5, 2e-4],
])("with K = %f the scaffold's channel carries between %f and %f of the flow", async (K, least, most) => {
  const { errors } = await solve({ method, example: "scaffold", parameters: { K }, mesh: { family: "quad", n: 20 } });
  expect(errors["channel-share"]).toBeGreaterThan(least);
  expect(errors["channel-share"]).toBeLessThan(most);
});

test("finds the stream function on an obstacle, whatever is typed there", async () => {
  const mesh = painted({ family: "quad", n: 8 }, "channel", (x) => x > 2.5);
  for (const value of ["0", "7"]) {
    const conditions = { obstacle: { kind: "wall", value } };
    const result = await solve({ method, example: "riverbed", conditions, mesh });
    const centres = Array.from(result.mesh.cellRegions, (_, cell) => centroid(polygonOf(result.mesh, cell)));
    const cell = centres.findIndex(([x, y]) => Math.abs(x - 0.56) < 0.06 && Math.abs(y - 0.56) < 0.06);
    // By symmetry half the flow passes on each side.
    expect(evaluateField(result.fields.stream, cell, [[0.6], [0.5]]).data[0]).toBeCloseTo(0.5, 2);
  }
});

test.each([1000, 0.001])("gives the same relative errors at scale %f", async (scale) => {
  const errorAt = async (s) => {
    const exact = { u: `${s}*sin(x/${s})*cos(2*y/${s})`, p: "0", phi: `cos(x*y/${s}^2)/${s}` };
    const mesh = painted({ family: "cvt", n: 5 }, "square", (x) => x > 0.5, s);
    return (await solve({ method, exact, parameters: { kappa: 0.01 * s * s }, mesh })).errors.total;
  };
  expect((await errorAt(scale)) / (await errorAt(1))).toBeCloseTo(1, 7);
});

test("carries the stream through any painting, even across the inlet", async () => {
  for (const share of [0.2, 0.5, 0.8]) {
    const random = seededRandom(3);
    const mesh = painted({ family: "cvt", n: 5 }, "rectangle", (x) => x > 1.7 || random() < share);
    expect((await solve({ method, example: "riverbed", mesh })).errors.outflow).toBeCloseTo(1, 10);
  }
});

test("refuses flow that has nowhere to go, and an island that drains", async () => {
  const mesh = { family: "quad", n: 4 };
  await expect(solve({ method, data: { g: "2" }, mesh })).rejects.toThrow(/net inflow of 1 /);
  const ring = painted({ family: "quad", n: 8 }, "plate-with-hole", (x, y) => Math.hypot(x, y) < 0.6);
  await expect(solve({ method, data: {}, conditions: { hole: { kind: "open" } }, mesh: ring })).rejects.toThrow(
    /island/,
  );
});
