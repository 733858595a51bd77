import { describe, expect, test } from "vitest";
import { solve } from "../../src/scene/solve";
import { AWKWARD_MESHES, expectExact, expectRates } from "./checks";

const method = "laplace-eigen";
const spectrumOf = async (scene) => (await solve({ method, ...scene })).plots[0].series[0].y;

describe.each([1, 2, 3, 4])("order %i", (order) => {
  test.each(AWKWARD_MESHES)("a free drum has the constant as its lowest mode on $family cells", async (mesh) => {
    await expectExact({ method, order, example: "basin", exact: { u: "2" }, mesh }, ["eigenvalue-error", "h1", "l2"]);
  });

  test.each(["quad", "cvt"])("has the proven rates on %s cells", (family) => {
    const sizes = order > 3 ? [6, 12] : [8, 16];
    return expectRates(
      { method, order, example: "square" },
      family,
      sizes,
      { "eigenvalue-error": 2 * order, h1: order, l2: order + 1 },
      { below: 0.4, above: 0.6 },
    );
  });
});

test.each(["quad", "kangaroo"])("finds the square's spectrum on %s cells, double eigenvalues twice", async (family) => {
  const spectrum = await spectrumOf({ example: "square", order: 4, mesh: { family, n: 6 } });
  const exact = [2, 5, 5, 8, 10, 10, 13, 13, 17, 17, 18, 20];
  expect(spectrum.map((value, i) => value / Math.PI ** 2 / exact[i])).toEqual(exact.map(() => expect.closeTo(1, 2)));
});

// Fox, Henrici and Moler, SIAM J. Numer. Anal. 4 (1967). The third is the square's 2π².
test("meets the L-shaped membrane's known eigenvalues", async () => {
  const spectrum = await spectrumOf({ order: 3, parameters: { mode: 3 }, mesh: { family: "quad", n: 16 } });
  expect(spectrum).toEqual([9.6397238, 15.1972519, 19.7392088].map((value) => expect.closeTo(value, 2)));
});

test("a mesh with few unknowns shows the modes that it has, or says that it has none", async () => {
  const mesh = { family: "quad", n: 1, domain: "square" };
  expect((await solve({ method, example: "drum", order: 2, mesh })).notes).toEqual([
    "This mesh has no mode beyond number 1.",
  ]);
  await expect(solve({ method, order: 1, mesh })).rejects.toThrow("Every unknown lies on the fixed rim");
});
