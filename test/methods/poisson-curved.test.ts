import { expect, test } from "vitest";
import { withArcs } from "../../src/mesh/plane/arcs";
import { generateMesh } from "../../src/mesh/plane/generate/generate";
import { cellCount, polygonOf } from "../../src/mesh/plane/mesh";
import { resolveDomain } from "../../src/scene/domain-spec";
import { solve } from "../../src/scene/solve";
import { Cells } from "../../src/vem/geometry/cells";
import { evaluateField } from "../../src/vem/measure/fields";
import { expectExact, expectRates } from "./checks";

test.each(["cvt", "quad", "nonconvex"])("curved %s cells fill the disc to rounding", (family) => {
  let [area, moment] = [0, 0];
  for (const cell of new Cells(withArcs(generateMesh({ family, n: 4 }, resolveDomain("disc"))), 6)) {
    const { points, weights } = cell.rule();
    area += cell.measure;
    for (const [p, w] of weights.entries()) moment += w * points[0][p] ** 6;
  }
  expect(area).toBeCloseTo(Math.PI, 12);
  expect(moment).toBeCloseTo((5 * Math.PI) / 64, 12);
});

test.each([2, 3, 4].flatMap((order) => ["quad", "cvt"].map((family) => [order, family])))(
  "order %i has its full rates on the disc with %s cells",
  async (order, family) => {
    const scene = { example: "disc", exact: { u: "exp(x)*sin(2*y)" }, order, conditions: { right: { kind: "robin" } } };
    await expectRates(scene, family, [8, 32], { h1: order, l2: order + 1 });
  },
);

test("curved cells reproduce constants", async () => {
  await expectExact({ example: "disc", exact: { u: "3" }, mesh: { family: "voronoi", n: 5 } }, ["l2", "h1"]);
});

test("with u = 0 on the circle, arcs converge at order 3 where chords stall at rate 2", async () => {
  const worst = async (edges, n) => {
    const mesh = { family: "cvt", n, domain: "disc" };
    const result = await solve({ example: "membrane", data: { f: "4" }, order: 3, parameters: { edges }, mesh });
    const errors = Array.from({ length: cellCount(result.mesh) }, (_, cell) => {
      const [x, y] = polygonOf(result.mesh, cell);
      return Math.abs(evaluateField(result.fields.u, cell, [[x], [y]]).data[0] - (1 - x * x - y * y));
    });
    return Math.max(...errors);
  };
  expect(Math.log2((await worst("straight", 8)) / (await worst("straight", 16)))).toBeLessThan(2.4);
  expect(await worst("auto", 16)).toBeLessThan((await worst("straight", 16)) / 1000);
});

test("an arc that cuts its cell is refused by name, and auto falls back to chords", async () => {
  const parts = [{ name: "rim", edges: [0, 1], curve: { x: 0, y: -0.5, radius: Math.hypot(1, 0.5) } }];
  const mesh = { vertices: [-1, 0, 1, 0, 1, 0.2, -1, 0.2], cellSizes: [4], cells: [0, 1, 2, 3], parts };
  const scene = { example: "membrane", order: 2, mesh };
  await expect(solve({ ...scene, parameters: { edges: "curved" } })).rejects.toThrow(/arc at .* cuts/);
  expect((await solve(scene)).notes.join()).toMatch(/chords stand in/);
});
