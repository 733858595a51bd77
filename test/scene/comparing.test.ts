import { expect, test } from "vitest";
import { describeAgainst } from "../../src/app/kit/state/differences";
import { writerFor } from "../../src/mesh/formats/export";
import { withArcs } from "../../src/mesh/plane/arcs";
import { loadMethod } from "../../src/methods/registry";
import { decodeLink, encodeLink } from "../../src/scene/files";
import { parseScene } from "../../src/scene/schema";
import { solve } from "../../src/scene/solve";
import { buildRecipe } from "../../src/scene/volume-spec";
import { enterFamily } from "../../src/studies/shoot-out";

test.each([
  ["quad", 20],
  ["nonconvex", 12],
])("the shoot-out reads off the error that %s:%i has at its own number of unknowns", async (family, n) => {
  const scene = parseScene({ order: 2, mesh: { family, n } });
  const { dofs, errors } = await solve(scene);
  const entrant = await enterFamily(scene, { family, n: 1 }, dofs);
  expect(entrant.rows.map((row) => Math.sign(row.dofs - dofs))).toEqual([-1, 1]);
  expect(entrant.errors.h1 / errors.h1).toBeCloseTo(1, 2);
});

test("with no exact solution the shoot-out measures against a finer mesh", async () => {
  const scene = parseScene({ data: { f: "1" } });
  const [coarse, fine] = await Promise.all(
    [100, 400].map((unknowns) => enterFamily(scene, { family: "quad", n: 1 }, unknowns)),
  );
  expect(coarse.errors.h1 / fine.errors.h1).toBeCloseTo(2.1, 0);
});

test("a pinned scene travels in a link, and its faults are placed", () => {
  const scene = parseScene({ order: 2, beside: { method: "darcy-mixed" } });
  expect(decodeLink(encodeLink(scene)).beside.method).toBe("darcy-mixed");
  expect(() => parseScene({ beside: { mesh: { family: "quad" } } })).toThrow(/beside.mesh.n/);
});

test.each([
  [{ order: 3 }, "order 3"],
  [{ parameters: { scale: 0 }, mesh: { family: "quad", n: 4 } }, "Squares 4, Stabilisation weight = 0"],
  [{ method: "darcy-mixed", order: 1 }, "Mixed Darcy flow"],
  [{}, "order 1, Relaxed Voronoi 16"],
])("a side is named by what differs: %j", async (input, title) => {
  const posed = async (value) => ({ scene: parseScene(value), method: await loadMethod(value.method ?? "poisson") });
  expect(describeAgainst(await posed(input), await posed({}))).toBe(title);
});

test("a mesh's drawing has its arcs bulge outwards", () => {
  const mesh = withArcs(buildRecipe({ family: "cvt", n: 3, domain: "disc" }));
  const arcs = [
    ...[...writerFor("mesh.svg")(mesh)].join("").matchAll(/M(\S+) ([\d.]+)A(\S+) \S+ 0 0 (\d) (\S+) ([\d.]+)/g),
  ];
  expect(arcs).toHaveLength(mesh.boundaryEdges.length);
  for (const [, ax, ay, radius, sweep, bx, by] of arcs.map((match) => match.map(Number))) {
    // In SVG the flag 1 turns from the x axis towards the y axis.
    expect((ax - radius) * (by - radius) - (ay - radius) * (bx - radius) > 0).toBe(sweep === 1);
  }
});
