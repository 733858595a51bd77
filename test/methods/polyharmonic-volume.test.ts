import { describe, expect, test } from "vitest";
import { solve } from "../../src/scene/solve";
import { IS_THOROUGH } from "../thorough";
import { AWKWARD_VOLUMES, expectExact, expectRates, expectTable } from "./checks";

const method = "polyharmonic-nonconforming";

/** m, k, and on 4³ cubes the free unknowns and the errors. The paper has no numerics: these are an independent prototype's. */
const PROTOTYPE = [
  [1, 1, [144, 0.037412, 0.75275]],
  [1, 2, [496, 0.0411, 0.37391]],
  [2, 2, [252, 0.16546, 0.71962, 8.7373]],
  [2, 3, [792, 0.032058, 0.20874, 3.7618]],
  [3, 3, [387, 0.1901, 1.352, 11.293, 140.87]],
  [3, 4, [1143, 0.05092, 0.40682, 3.8956, 71.008]],
];

describe.each(PROTOTYPE)("m = %i at order %i in 3D", (m, order, figures) => {
  test("passes the patch test", async () => {
    for (const mesh of AWKWARD_VOLUMES)
      await expectExact({ method, example: "patch", order, parameters: { m }, mesh }, ["l2", `h${m}`], 1e-8);
  });

  test("meets the prototype's figures", async () => {
    const parameters = { dimension: 3, m, load: "paper", anchor: "paper" };
    const columns = ["dofs", "l2", "h1", "h2", "h3"].slice(0, figures.length);
    // At order 1 the prototype integrated its errors to degree 3 only, which takes 2.5% off the L² error.
    const kept = (_, i) => order > 1 || columns[i] !== "l2";
    await expectTable({ method, order, parameters }, "cube", { within: 0.001 }, columns.filter(kept), [
      [4, ...figures.filter(kept)],
    ]);
  });

  // The sine power is far from its asymptotic range on meshes this small, and a slower wave is not.
  test.each(m < 3 || IS_THOROUGH ? ["cube", "cvt3d"] : ["cube"])(
    "converges at rate k + 1 − m on %s",
    async (family) => {
      const scene = { method, order, parameters: { m }, exact: { u: "sin(x + 0.8*y - 0.6*z + 0.5)" } };
      await expectRates(scene, family, order === m ? [3, 6] : [2, 5], { [`h${m}`]: order + 1 - m });
    },
  );
});

test.each([
  [1, 4],
  [2, 10],
  [3, 20],
])("on tetrahedra with k = m = %i it is the finite element with %i DOFs", async (m, size) => {
  const scene = (tau) => ({ method, order: m, parameters: { m, tau }, mesh: { family: "tetrahedron", n: 2 } });
  const [soft, stiff] = [await solve(scene(0.1)), await solve(scene(100))];
  expect(soft.system.matrix.pattern.offsets[1]).toBe(size);
  expect(soft.errors.l2 / stiff.errors.l2).toBeCloseTo(1, 8);
});

test("refuses a power above the dimension, and an order that it lacks", async () => {
  await expect(solve({ method, parameters: { m: 3 } })).rejects.toThrow(/m must/);
  await expect(solve({ method, order: 4, mesh: { family: "cube", n: 2 } })).rejects.toThrow(/from 2 to 3/);
});
