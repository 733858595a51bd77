// The classical plates, which every plate method must reproduce.
import { expect, test } from "vitest";
import { centroid } from "../../src/mesh/plane/geometry";
import { polygonOf } from "../../src/mesh/plane/mesh";
import { solve } from "../../src/scene/solve";
import { evaluateField } from "../../src/vem/measure/fields";
import { movedMesh } from "./moved-mesh";

export const MIXED_EDGES = { left: { kind: "clamped" }, top: { kind: "free" }, "*": { kind: "simply-supported" } };

const centreOf = async (scene) => (await solve(scene)).errors.centre;

export function testClassicalPlates(base, family) {
  const mesh = { family, n: 12 };

  // Timoshenko and Woinowsky-Krieger's cases, in units of q a⁴ / D.
  test.each([
    ["uniform-load", 0.00126532, 0.005],
    ["simply-supported", 0.00406235, 0.001],
    ["supported-disc", 5.3 / (64 * 1.3), 0.007],
  ])("finds the centre deflection of %s", async (example, value, tolerance) => {
    expect(Math.abs((await centreOf({ ...base, example, mesh })) / value - 1)).toBeLessThan(tolerance);
  });

  test("finds the clamped disc's 1/64, less what its polygon cuts off", async () => {
    const centre = await centreOf({ ...base, example: "uniform-load", mesh: { family, n: 20, domain: "disc" } });
    expect(Math.abs(64 * centre - 1)).toBeLessThan(0.01);
  });

  test("bends like a beam between two free edges when ν = 0", async () => {
    const conditions = { left: { kind: "clamped" }, "*": { kind: "free" } };
    const scene = { ...base, example: "uniform-load", parameters: { nu: 0 }, conditions, mesh: { family, n: 6 } };
    expect((await centreOf(scene)) / (17 / 384)).toBeCloseTo(1, 2);
    const tipForce = { ...conditions, right: { kind: "free", value: "1" } };
    expect(await centreOf({ ...scene, data: { f: "0" }, conditions: tipForce })).toBeCloseTo(5 / 48, 8);
  });

  test("bends a disc into a paraboloid under an edge moment, and reports that moment", async () => {
    const scene = { ...base, example: "supported-disc", data: { f: "0", moment: "1" }, mesh };
    const { errors, fields, mesh: disc } = await solve(scene);
    expect(errors.centre * 2.6).toBeCloseTo(1, 2);
    const [xx, xy, yx, yy] = evaluateField(
      fields.moments,
      40,
      centroid(polygonOf(disc, 40)).map((x) => [x]),
    ).data;
    for (const deviation of [xx - 1, xy, yx, yy - 1]) expect(Math.abs(deviation)).toBeLessThan(0.03);
  });

  test.each([1000, 0.001])("gives the same plate when it is slanted and scaled by %f", async (scale) => {
    const scene = { ...base, example: "simply-supported", conditions: MIXED_EDGES, mesh: { family, n: 6 } };
    const upright = await solve(scene);
    const scaled = await centreOf({ ...scene, mesh: movedMesh(upright.mesh, scale, 0) });
    expect(scaled / scale ** 4 / upright.errors.centre).toBeCloseTo(1, 7);
    const slanted = await centreOf({ ...scene, mesh: movedMesh(upright.mesh, scale, 0.5) });
    expect(slanted / scale ** 4 / upright.errors.centre).toBeCloseTo(1, 3);
  });

  test("takes a loaded polygon with slight bends for a curve", async () => {
    const disc = await solve({ ...base, example: "supported-disc", mesh });
    const plain = { ...base, example: "supported-disc", mesh: movedMesh(disc.mesh, 1, 0) };
    expect((await centreOf(plain)) / disc.errors.centre).toBeCloseTo(1, 3);
    expect((await centreOf({ ...plain, parameters: { "corner-angle": 0 } })) / disc.errors.centre).toBeLessThan(0.97);
  });

  test("refuses a plate that can turn about its one support", async () => {
    const conditions = { left: { kind: "simply-supported" }, "*": { kind: "free" } };
    await expect(solve({ ...base, conditions, mesh: { family, n: 3 } })).rejects.toThrow(/can move freely/);
  });
}
