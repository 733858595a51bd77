import { expect, test } from "vitest";
import { solve } from "../../src/scene/solve";
import { AWKWARD_MESHES, expectExact, expectRates, expectTable } from "./checks";
import {
  cvt,
  drawn,
  expectChecks,
  expectExamplesWork,
  expectWarmStart,
  marked,
  misfitOf,
  quad,
} from "./contact-checks";

const method = "frictional-contact";

test("passes the patch test while slipping, on a slanted base too", async () => {
  for (const mesh of [...AWKWARD_MESHES, drawn(4)]) {
    const result = await expectExact({ method, example: "patch", mesh }, ["h1", "l2", "max-vertex"]);
    expect(marked(result, "Stick")).toEqual([]);
    expect(misfitOf(result, "pressure")).toBeLessThan(1e-9);
    expect(misfitOf(result, "friction-force")).toBeLessThan(1e-9);
  }
});

test.each(["quad", "cvt"])("converges at rates 1 and 2 on %s", async (family) => {
  await expectRates({ method, example: "stick-slip" }, family, [16, 32], { h1: 1, l2: 2, "stress-l2": 1 });
});

test("the exact example obeys the law for any material and bound", async () => {
  const { notes } = await expectChecks({
    method,
    example: "stick-slip",
    parameters: { E: 7, nu: 0.1, g: 3 },
    mesh: cvt(8),
  });
  expect(notes).toEqual([]);
});

test("agrees with an independent implementation", async () => {
  await expectTable(
    { method, example: "block" },
    "quad",
    { within: 2e-6 },
    ["energy", "slip-origin", "slipping-vertices"],
    [
      [8, -882.61, 0.476256, 4],
      [16, -902.045, 0.475327, 8],
    ],
  );
  await expectTable(
    { method, example: "stick-slip" },
    "quad",
    { within: 0.001 },
    ["h1", "l2"],
    [[16, 0.25716, 0.0054081]],
  );
});

test("the slip zone shrinks as the bound grows", async () => {
  const counts = [];
  for (const g of [0, 450, 600, 2000])
    counts.push(marked(await expectChecks({ method, parameters: { g }, mesh: quad(12) }), "Slip").length);
  expect(counts).toEqual([...new Set(counts)].sort((a, b) => b - a));
  expect([counts[0], counts[3]]).toEqual([12, 0]);
});

test("scaling the modulus, the bound and the load alike changes nothing", async () => {
  const slipAt = async (factor) => {
    const conditions = { left: { kind: "traction", value: `${factor}*200*(5 - y); -200*${factor}` } };
    return (await expectChecks({ method, conditions, parameters: { E: 2000 * factor, g: 450 * factor }, mesh: cvt(6) }))
      .errors["slip-origin"];
  };
  expect(await slipAt(1e6)).toBeCloseTo(await slipAt(1e-6), 10);
});

test("refuses a body that only friction holds", async () => {
  await expect(solve({ method, conditions: { right: { kind: "traction" } }, mesh: quad(3) })).rejects.toThrow(
    /free to slide sideways/,
  );
});

test("starts from the last solution", () =>
  expectWarmStart({ method, mesh: cvt(10) }, { g: 450 }, { g: 455 }, "energy"));

test("its examples work", () => expectExamplesWork(method));
