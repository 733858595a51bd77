import { describe, expect, test } from "vitest";
import { solve } from "../../src/scene/solve";
import { AWKWARD_MESHES, expectExact, expectRates, expectTable } from "./checks";
import { cvt, expectChecks, expectExamplesWork, expectWarmStart, marked, plotted, quad } from "./contact-checks";

const method = "contact-mixed";
const ERRORS = ["displacement-h1", "pressure-l2"];
const rates = (rate) => ({ "displacement-h1": rate, "pressure-l2": rate });

describe.each([1, 2])("order %i", (order) => {
  // Lovadina and Molinari, Table 1, and more awkward meshes.
  test.each([1, 1e3, 1e8])("passes the contact patch test at λ = %d", async (lambda) => {
    for (const mesh of [quad(2), { family: "hexagon", n: 3 }, { family: "web", n: 2 }, ...AWKWARD_MESHES]) {
      for (const shift of [0, 1]) {
        const result = await expectExact(
          { method, example: "patch", order, parameters: { lambda, "small-edges": shift }, mesh },
          ERRORS,
          1e-10,
        );
        for (const pressure of plotted(result, "pressure")[0].y) expect(pressure).toBeCloseTo(1 + 2 / lambda, 8);
        expect(result.notes).toEqual([]);
      }
    }
  });

  test("passes it with edges a millionth of a cell long", async () => {
    const result = await expectExact(
      { method, example: "patch", order, parameters: { "small-edges": 5e-5 }, mesh: quad(4) },
      ERRORS,
    );
    expect(marked(result, "Inserted nodes")).toHaveLength(6);
  });

  test.each(["quad", "cvt"])("converges at rate k on %s when nearly incompressible", async (family) => {
    const scene = { method, example: "trigonometric", order, parameters: { lambda: 1e8 } };
    const study = await expectRates(scene, family, [8, 16], { "displacement-h1": order });
    expect(study.rates["pressure-l2"]).toBeGreaterThan(order - 0.2);
  });

  test("converges at the proven rate where the contact opens", async () => {
    await expectRates({ method, example: "lift-off", order }, "quad", [8, 16], rates(Math.min(order, 1.5)));
  });

  test("Hertz contact carries the load, within 3% of the closed form's peak", async () => {
    const result = await expectChecks({ method, order, mesh: { family: "half-disc", n: 12 } });
    const [, hertz] = plotted(result, "pressure");
    expect(result.errors["total-force"]).toBeCloseTo(2.5, 10);
    expect(Math.max(...hertz.y)).toBeCloseTo(11.06, 2);
    expect(hertz.x.at(-1)).toBeCloseTo(0.1439, 4);
    expect(result.errors["peak-pressure"] / 11.06).toBeGreaterThan(0.97);
    expect(result.errors["peak-pressure"] / 11.06).toBeLessThan(1);
  });
});

test("agrees with an independent implementation", async () => {
  const columns = ["dofs", ...ERRORS];
  await expectTable({ method, example: "trigonometric", order: 1 }, "triangle", { within: 5e-5 }, columns, [
    [4, 276, 1.7103, 0.48495],
  ]);
  await expectTable({ method, example: "trigonometric", order: 2 }, "triangle", { within: 5e-5 }, columns, [
    [4, 644, 0.35814, 0.34339],
  ]);
  await expectTable({ method, example: "lift-off", parameters: { lambda: 1e8 } }, "quad", { within: 0.001 }, columns, [
    [8, 740, 0.036217, 0.03919],
  ]);
  await expectTable(
    { method, example: "hertz" },
    "half-disc",
    { within: 5e-5 },
    ["dofs", "peak-pressure"],
    [[8, 874, 10.689]],
  );
});

test("the contact opens left of x = 0.4", async () => {
  const result = await expectChecks({ method, example: "lift-off", order: 2, mesh: cvt(12) });
  const touching = marked(result, "Contact").map((vertex) => result.mesh.points[2 * vertex]);
  expect(Math.abs(Math.min(...touching) - 0.4)).toBeLessThan(0.08);
  expect(result.errors["total-force"]).toBeCloseTo(0.309839, 3);
  expect(result.notes).toEqual([]);
});

test("it is the edges' normal DOFs that prevent locking", async () => {
  const errorWith = async (parameters) =>
    (await solve({ method, example: "lift-off", parameters, mesh: { family: "triangle", n: 8 } })).errors[
      "pressure-l2"
    ];
  const sound = await errorWith({ lambda: 1e5 });
  expect(await errorWith({ lambda: 1e8 })).toBeCloseTo(sound, 5);
  expect(await errorWith({ lambda: 1e5, "edge-normal": "linear" })).toBeGreaterThan(20 * sound);
});

test("any typed solution is made to fit, whether it parts, presses or overlaps", async () => {
  for (const step of ["0", "0.1*sign(y)", "-0.1*sign(y)"])
    await expectExact({ method, example: "patch", exact: { u: `x + 2y; ${step} - y/2` }, mesh: cvt(4) }, ERRORS);
  await expectExact(
    { method, example: "hertz", exact: { u: "x + 2y; -y/2" }, parameters: { "lower-lambda": 5 }, mesh: cvt(4) },
    ERRORS,
  );
});

test("a mesh in one piece is set on a block, or divided along its painted regions", async () => {
  const onBlock = await expectChecks({ method, mesh: { ...cvt(8), domain: "disc" } });
  expect(onBlock.notes.join()).toMatch(/set on a block/);
  expect(onBlock.errors["total-force"]).toBeGreaterThan(0);
  const mesh = {
    vertices: [0, -1, 1, -1, 1, 0, 0, 0, 1, 1, 0, 1],
    cellSizes: [4, 4],
    cells: [0, 1, 2, 3, 3, 2, 4, 5],
    regions: [{ name: "lower", cells: [0] }],
  };
  expect((await expectExact({ method, example: "patch", mesh }, ERRORS)).errors["total-force"]).toBeCloseTo(3, 10);
});

test("explains what leaves a body loose", async () => {
  const mesh = { family: "half-disc", n: 4 };
  await expect(solve({ method, mesh, parameters: { guide: "none" } })).rejects.toThrow(/free to slide sideways/);
  await expect(solve({ method, mesh, conditions: { top: { kind: "traction", value: "0; 1" } } })).rejects.toThrow(
    /pulls the bodies apart/,
  );
  await expect(solve({ method, mesh, conditions: { base: { kind: "traction" } } })).rejects.toThrow(
    /Nothing holds either body/,
  );
});

test("starts from the last contact set", () =>
  expectWarmStart({ method, mesh: { family: "half-disc", n: 10 } }, { q: 2.5 }, { q: 2.6 }, "peak-pressure"));

test("its examples work", () => expectExamplesWork(method));
