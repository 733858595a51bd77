import { expect, test } from "vitest";
import { solve } from "../../src/scene/solve";
import { AWKWARD_MESHES, expectExact, expectRates, expectTable } from "./checks";
import { cvt, expectChecks, expectExamplesWork, expectWarmStart, marked, misfitOf, quad } from "./contact-checks";

const method = "friction";

test("passes the patch test while slipping", async () => {
  for (const mesh of AWKWARD_MESHES) {
    const result = await expectExact({ method, example: "patch", mesh }, ["h1", "l2", "h1-star", "max-vertex"]);
    expect(marked(result, "Stick")).toEqual([]);
    expect(result.notes).toEqual([]);
  }
});

test.each(["quad", "cvt"])("converges at rates 1 and 2 on %s", async (family) => {
  await expectRates({ method, example: "stick-slip" }, family, [16, 32], { h1: 1, l2: 2, "h1-star": 1 });
});

test("a typed solution that breaks the law is made to fit, with a note", async () => {
  const scene = { method, exact: { u: "2 + sin(x + 2y)" } };
  await expectRates(scene, "quad", [8, 16], { h1: 1, l2: 2 });
  expect((await solve({ ...scene, mesh: quad(2) })).notes.join()).toMatch(/boundary load/);
});

// Feng, Han and Huang (2019), Table 1, whose figures can be matched in their slope only.
test("the paper's error falls at rate 1", async () => {
  await expectRates({ method, example: "stick" }, "cvt", [16, 32], { "h1-star": 1 });
});

test("agrees with an independent implementation", async () => {
  await expectTable({ method, example: "stick" }, "quad", { within: 0.001 }, ["h1", "l2"], [[8, 0.054534, 0.0019774]]);
  await expectTable(
    { method, example: "stick-slip" },
    "quad",
    { within: 0.001 },
    ["h1", "l2"],
    [[16, 0.25229, 0.0049443]],
  );
  await expectTable(
    { method, example: "all-round" },
    "quad",
    { within: 0.001 },
    ["u-centre", "u-midside", "u-corner"],
    [[16, 4.874427, 4.25997, 3.841638]],
  );
});

test("the middle third sticks, and the friction force follows the exact one", async () => {
  const result = await expectChecks({ method, example: "stick-slip", mesh: quad(32) });
  const heights = marked(result, "Stick").map((vertex) => result.mesh.points[2 * vertex + 1]);
  expect(Math.abs(Math.min(...heights) - 1 / 3)).toBeLessThan(0.07);
  expect(Math.abs(Math.max(...heights) - 2 / 3)).toBeLessThan(0.07);
  expect(misfitOf(result, "friction-force")).toBeLessThan(0.05);
  expect(misfitOf(result, "slip")).toBeLessThan(0.01);
});

test("no friction is the Neumann problem, and much of it the Dirichlet one", async () => {
  const centre = async (more) =>
    (await solve({ method, example: "all-round", mesh: cvt(6), ...more })).errors["u-centre"];
  expect(await centre({ parameters: { g: 0 } })).toBeCloseTo(
    await centre({ conditions: { "*": { kind: "neumann" } } }),
    9,
  );
  expect(await centre({ parameters: { g: 10 } })).toBeCloseTo(
    await centre({ conditions: { "*": { kind: "dirichlet" } } }),
    12,
  );
});

test.each([0.5, 2, 2.5, 3])("obeys the law within a dozen steps at g = %d", async (g) => {
  for (const mesh of [cvt(16), ...AWKWARD_MESHES])
    expect(
      (await expectChecks({ method, example: "all-round", parameters: { g }, mesh })).iterations,
    ).toBeLessThanOrEqual(12);
});

test("starts from the last solution", () =>
  expectWarmStart({ method, example: "all-round", mesh: cvt(10) }, { g: 2.4 }, { g: 2.42 }, "energy"));

test("its examples work", () => expectExamplesWork(method));
