import { expect, test } from "vitest";
import { solve } from "../../src/scene/solve";
import { study } from "../../src/studies/study";
import { AWKWARD_MESHES, expectExact, expectRates, expectTable } from "./checks";
import { cvt, expectChecks, expectExamplesWork, expectWarmStart, plotted, quad } from "./contact-checks";

const method = "hemivariational";
const ERRORS = ["h1", "l2", "max-vertex"];

test.each([0.025, 0.05, 0.08])("the pressed block is exact at U = %d: intact, broken or on the base", async (U) => {
  for (const mesh of AWKWARD_MESHES) {
    const { notes } = await expectExact({ method, example: "press", parameters: { U }, mesh }, ERRORS, 1e-12);
    expect(notes).toEqual([]);
  }
});

test.each([
  [0.017, 1 / 562.5],
  [0.035, 1 / 600],
])("one load has two solutions, reached here from %d", async (start, energy) => {
  const { errors } = await expectExact(
    { method, example: "press", parameters: { U: 0.04, start }, mesh: cvt(4) },
    ERRORS,
  );
  expect(errors.energy).toBeCloseTo(energy, 12);
});

test("a load cycle is a loop under the brittle law, and none under a rising one", async () => {
  const loop = async (parameters) => {
    const [up, down] = plotted(await solve({ method, example: "hysteresis", parameters, mesh: cvt(3) }), "cycle");
    return up.x.filter((_, i) => Math.abs(up.y[i] - down.y[i]) > 1e-10).map((share) => 0.06 * share);
  };
  const open = await loop({});
  expect(Math.abs(open[0] - 0.03)).toBeLessThan(0.0025);
  expect(Math.abs(open.at(-1) - 0.045)).toBeLessThan(0.0025);
  expect(await loop({ curve: "0 0; 0.02 0.1; 0.1 0.2" })).toEqual([]);
});

test("a vertex can rest on an upward jump of a drawn law", async () => {
  const parameters = { U: 0.05, cycle: 0, curve: "0 0; 0.01 0.02; 0.01 0.5; 0.1 0.6" };
  const result = await expectChecks({ method, example: "hysteresis", parameters, mesh: cvt(4) });
  for (const gap of plotted(result, "gap")[0].y) expect(gap).toBeCloseTo(-0.01, 12);
  for (const pressure of plotted(result, "pressure")[0].y) expect(pressure).toBeCloseTo(4 * 0.04, 10);
});

test.each(["quad", "cvt"])("converges at rates 1 and 2 on %s", async (family) => {
  await expectRates({ method, example: "softening" }, family, [16, 32], { h1: 1, l2: 2 });
});

test("agrees with an independent implementation", async () => {
  await expectTable(
    { method, example: "arch", parameters: { law: "brittle" } },
    "triangle",
    { within: 1e-6 },
    ["energy"],
    [
      [10, -0.005576372],
      [20, -0.005734178],
    ],
  );
  await expectTable(
    { method, example: "arch-layer" },
    "quad",
    { within: 1e-6 },
    ["energy", "vertices-on-base"],
    [
      [10, -0.005319321, 2],
      [20, -0.005526638, 3],
    ],
  );
  await expectTable(
    { method, example: "softening" },
    "quad",
    { within: 0.001 },
    ["h1", "l2"],
    [[16, 0.0072212, 0.00017258]],
  );
});

// Miettinen, Mäkelä and Haslinger, Table I, whose material and law are not given.
test("shows the paper's trend: the energy and the distance from a fine solution fall", async () => {
  const { rows } = await study({ method, mesh: { family: "triangle", n: 5 } }, [5, 10, 20], { reference: 40 });
  for (const id of ["energy", "contact-l2"])
    for (const i of [1, 2]) expect(rows[i].errors[id]).toBeLessThan(rows[i - 1].errors[id]);
});

test.each([{ metric: "identity" }, { constraint: "general" }])(
  "the paper's %o finds the same minimum, never climbing",
  async (parameters) => {
    const result = await expectChecks({ method, example: "arch-layer", parameters, mesh: quad(10) });
    expect(result.errors.energy).toBeCloseTo(-0.005319321, 9);
    const [{ y }] = plotted(result, "descent");
    expect(y).toEqual(y.toSorted((a, b) => b - a));
  },
);

test("a layer of no depth is a rigid foundation", async () => {
  const result = await expectChecks({ method, parameters: { d: 0 }, mesh: cvt(10) });
  expect(Math.min(...plotted(result, "gap")[0].y)).toBeCloseTo(0, 14);
});

test("explains a law under which the body sinks for ever, and a body with no support", async () => {
  await expect(solve({ method, parameters: { curve: "0 0; 0.01 -1" }, mesh: quad(4) })).rejects.toThrow(/no minimum/);
  await expect(solve({ method, conditions: { left: { kind: "traction" } }, mesh: quad(4) })).rejects.toThrow(
    /Nothing holds/,
  );
});

test("starts from the last solution", () =>
  expectWarmStart({ method, mesh: quad(10) }, { U: 0.15 }, { U: 0.151 }, "energy"));

test("its examples work", () => expectExamplesWork(method));
