import { describe, expect, test } from "vitest";
import { solve } from "../../src/scene/solve";
import { AWKWARD_MESHES, expectExact, expectPublished, expectRates, expectTable } from "./checks";
import { expectChecks, expectExamplesWork, expectWarmStart, plotted, quad } from "./contact-checks";

const method = "stress-assisted-diffusion";
const PARTS = [
  "displacement-energy",
  "pressure-weighted",
  "flux-weighted",
  "flux-divergence",
  "concentration-weighted",
];

describe.each([0, 1])("order %i", (order) => {
  test("passes the patch test under all four conditions, and conserves the solute", async () => {
    const conditions = { bottom: { kind: "displacement-flux" }, top: { kind: "traction-concentration" } };
    for (const mesh of [...AWKWARD_MESHES, quad(1)]) {
      const { checks } = await expectExact(
        { method, example: "patch", order, conditions, mesh },
        PARTS.slice(0, 4 + order),
        1e-10,
      );
      expect(checks["solute-balance"]).toBeLessThan(1e-12);
    }
  });

  // With μ = λ = 1 the concentration's error is not hidden behind the solid's.
  test.each(["quad", "cvt"])("converges at rate k + 1 on %s", async (family) => {
    await expectRates({ method, order, parameters: { lambda: 1, mu: 1 } }, family, [8, 16], {
      total: order + 1,
      "flux-divergence": order + 1,
    });
  });
});

test.each([{ lambda: 1 }, { lambda: 1e8 }, { mu: 1 }, { mu: 1e4 }, { theta: 1e-8 }])(
  "keeps rate 2 with %o",
  async (parameters) => {
    await expectRates({ method, example: "robustness", parameters }, "quad", [6, 12], { total: 2 });
  },
);

test("keeps rate 2 with the anisotropic law", async () => {
  const parameters = { mobility: "quadratic", lambda: 1, mu: 1, m0: 1, m1: 0.02 };
  await expectRates({ method, parameters }, "cvt", [8, 16], { total: 2, "flux-weighted": 2 });
});

test("is within a factor 2 of the paper, in as many sweeps", async () => {
  const [coarse] = await expectPublished(method, "Table 6.2, order 1 on squares", [8, 12], {
    withinFactor2: ["dofs", "total"],
  });
  await expectPublished(method, "Table 6.2, order 1 on criss-cross", [8], { withinFactor2: ["dofs", "total"] });
  await expectPublished(method, "Table 6.2, order 1 on relaxed", [8], { withinFactor2: ["total"] });
  expect(coarse.iterations).toBe(3);
});

test("agrees with an independent implementation, and finds the paper's M by itself", async () => {
  await expectTable({ method }, "quad", { within: 0.001 }, PARTS, [[8, 0.05538, 0.06314, 0.006124, 0.01756, 0.002723]]);
  const divergence = async (M) => (await solve({ method, parameters: { M }, mesh: quad(2) })).errors["flux-divergence"];
  // The maximum is sought at the vertices alone.
  expect((await divergence(0)) / (await divergence(11.57701))).toBeCloseTo(1, 4);
});

test.each([
  [0, 0, 0.950057, 0.159543],
  [1e5, 0, 0.950532, 0.159552],
  [1e5, -2e-4, 0.962556, 0.11158],
])("the anode with m1 = %d and t = %d approaches the radial solution", async (m1, t, concentration, displacement) => {
  const result = await expectChecks({
    method,
    example: "anode",
    parameters: { m1, t },
    mesh: { family: "annulus", n: 8 },
  });
  expect(result.errors["inner-concentration"]).toBeCloseTo(concentration, 3);
  expect(result.errors["outer-displacement"]).toBeCloseTo(displacement, 3);
  expect(plotted(result, "profile")[1].y[0]).toBeCloseTo(0.950057, 5);
});

test("explains a loose body, an open level and too strong a coupling", async () => {
  const fails = (more, message) => expect(solve({ method, mesh: quad(3), ...more })).rejects.toThrow(message);
  await fails({ conditions: { "*": { kind: "traction-concentration" } } }, /Nothing holds/);
  await fails({ conditions: { "*": { kind: "displacement-flux" } }, parameters: { theta: 0 } }, /no unique value/);
  await fails({ parameters: { m1: 100 } }, /lower m1/);
});

test("starts from the last concentration", () =>
  expectWarmStart(
    { method, example: "anode", mesh: { family: "annulus", n: 3 } },
    { m1: 1e5 },
    { m1: 1.001e5 },
    "inner-concentration",
  ));

test("its examples work", () => expectExamplesWork(method));
