import { describe, expect, test } from "vitest";
import { solve } from "../../src/scene/solve";
import { study } from "../../src/studies/study";
import { AWKWARD_MESHES, expectExact, expectRates, expectTable, publishedRows } from "./checks";
import { cvt, drawn, expectChecks, expectExamplesWork, expectWarmStart, marked, plotted, quad } from "./contact-checks";

const method = "plate-obstacle";

// Figures of an independent implementation at n = 16: the paraboloid's, the ring's, and the free plate's.
const FIGURES = {
  c1: [[1.536606, 16.06793, 5], [0.21803, 0.00050405, 22.23], [0.00143064]],
  nonconforming: [[1.233626, 13.16926, 5], [0.39035, 0.0011475, 18.4437], [0.00177693]],
};

describe.each(["c1", "nonconforming"])("the %s element", (variant) => {
  const scene = (example) => ({ method, example, parameters: { variant } });

  test("passes the patch test in one solve", async () => {
    for (const mesh of [...AWKWARD_MESHES, drawn(3)])
      expect((await expectExact({ ...scene("patch"), mesh }, ["h2", "l2", "max-vertex"])).iterations).toBe(1);
  });

  // The stabilisation's share of the error fades faster, so on these meshes the rate comes down to 1 from above.
  test.each(["quad", "cvt"])("converges at rate 1 on %s, and the force tends to 8π", async (family) => {
    const { rows } = await expectRates(scene("ring"), family, [24, 48], { h2: 1 }, { above: 0.5 });
    expect(rows[1].errors["total-force"] / (8 * Math.PI)).toBeCloseTo(1, 1);
  });

  test("agrees with an independent implementation", async () => {
    const [paraboloid, ring, free] = FIGURES[variant].map((row) => [[16, ...row]]);
    await expectTable(
      scene("paraboloid"),
      "quad",
      { within: 1e-5 },
      ["bending-energy", "total-force", "contact-vertices"],
      paraboloid,
    );
    await expectTable(scene("ring"), "quad", { within: 0.001 }, ["h2", "max-vertex", "total-force"], ring);
    await expectTable(scene("no-contact"), "quad", { within: 1e-5 }, ["centre-deflection"], free);
  });

  test("the energy is the work of the contact force", async () => {
    const parameters = { variant, obstacle: "if(r < 0.2, 0.1, -1)" };
    for (const mesh of [cvt(8), { family: "nonconvex", n: 6 }]) {
      const { errors } = await expectChecks({ method, parameters, mesh });
      expect(errors["bending-energy"]).toBeCloseTo(0.1 * errors["total-force"], 9);
    }
  });
});

test("is within a factor 2 of the paper's errors against a fine mesh", async () => {
  const sizes = [4, 8, 16];
  const { rows } = await study({ method, mesh: quad(4) }, sizes);
  const published = await publishedRows(method, "Table 1, the conforming element, against n = 256", sizes);
  for (const [i, { printed }] of published.entries())
    expect(Math.abs(Math.log2(rows[i].errors["energy-relative"] / printed["energy-relative"]))).toBeLessThan(1);
});

test("starting from the peak changes only the number of steps", async () => {
  const [peak, all] = await Promise.all(
    ["peak", "all"].map((first) => expectChecks({ method, parameters: { "first-step": first }, mesh: quad(32) })),
  );
  expect(peak.marks).toEqual(all.marks);
  expect(peak.iterations).toBeLessThan(all.iterations);
});

test("on the ring a disc touches, and the force sits on its rim", async () => {
  const result = await expectChecks({ method, example: "ring", mesh: quad(32) });
  const [{ x, y }] = plotted(result, "force");
  expect(marked(result, "Contact").length).toBeGreaterThan(Math.PI * (0.19 * 32) ** 2);
  expect(y[x.findIndex((distance) => distance >= 0.15)] / y.at(-1)).toBeLessThan(0.04);
});

test("the contact follows the dragged obstacle", async () => {
  const result = await expectChecks({ method, parameters: { "obstacle-x": 0.2, "obstacle-y": -0.1 }, mesh: cvt(12) });
  const vertices = marked(result, "Contact");
  expect(vertices.length).toBeGreaterThan(0);
  for (const vertex of vertices)
    expect(Math.hypot(result.mesh.points[2 * vertex] - 0.2, result.mesh.points[2 * vertex + 1] + 0.1)).toBeLessThan(
      0.16,
    );
  expect(result.fields.obstacle.kind).toBe("formula");
});

test("tells of an obstacle above the supports or above a typed solution", async () => {
  expect((await solve({ method, parameters: { obstacle: "0.1" }, mesh: quad(4) })).notes.join()).toMatch(
    /rises above the support/,
  );
  expect((await expectExact({ method, exact: { u: "x*y" }, mesh: cvt(4) }, ["h2"])).notes.join()).toMatch(/lowered/);
});

test("refuses a plate with no support", async () => {
  await expect(solve({ method, conditions: { "*": { kind: "free" } }, mesh: quad(4) })).rejects.toThrow(/move freely/);
});

test("starts from the last contact set", () =>
  expectWarmStart({ method, example: "draped", mesh: cvt(12) }, { height: 0.05 }, { height: 0.051 }, "total-force"));

test("its examples work", () => expectExamplesWork(method));
