import { expect, test } from "vitest";
import { sceneFrom } from "../../src/cli/scene-options";
import { solve } from "../../src/library";
import { seededRandom } from "../../src/linalg/dense/vector";
import { nearestVertex } from "../../src/mesh/nearest";
import { families } from "../../src/mesh/plane/generate/generate";
import { pointAt } from "../../src/mesh/plane/geometry";
import { validateMesh } from "../../src/mesh/plane/validate";
import { solve as solveScene } from "../../src/scene/solve";

const load = (at, value) => ({ kind: "load", at, value });
const support = (at, kind = "support") => ({ kind, at });
const disc = (n) => ({ family: "cvt", n, domain: { text: "domain disc(0, 0, 1)" } });
const PLATES = ["polyharmonic-conforming", "polyharmonic-nonconforming", "plate-cdg", "plate-obstacle"];
const plate = (method, parameters) => ({
  method,
  example: "none",
  ...(method !== "plate-obstacle" && { order: 3 }),
  parameters: { ...parameters, ...(method === "plate-obstacle" && { obstacle: "-9" }) },
});
const expectWithin = (value, figure, share) => expect(Math.abs(value / figure - 1)).toBeLessThan(share);

test.each(PLATES)("a clamped disc of %s deflects by P / 16π under a central force", async (method) => {
  const { valueAt } = await solve({
    ...plate(method),
    mesh: disc(method === "plate-obstacle" ? 56 : 20),
    points: [load([0, 0], "2")],
  });
  expectWithin(valueAt("u", [0, 0])[0], 2 / (16 * Math.PI), 0.02);
});

// Timoshenko and Woinowsky-Krieger, Theory of Plates and Shells, section 49.
test.each(PLATES)("a square of %s on four corner columns sags by 0.0255", async (method) => {
  const points = [
    [0, 0],
    [1, 0],
    [1, 1],
    [0, 1],
  ].map((at) => support(at));
  const conditions = { "*": { kind: "free" } };
  const { valueAt } = await solve({
    ...plate(method, { nu: 0.3 }),
    data: { f: "1" },
    conditions,
    points,
    mesh: { family: "cvt", n: method === "plate-obstacle" ? 32 : 16 },
  });
  expectWithin(valueAt("u", [0.5, 0.5])[0], 0.0255, 0.02);
});

test.each(["cvt", "nonconvex", "triangle"])(
  "a column in the middle of a clamped disc takes a quarter of the load on %s",
  async (family) => {
    const { valueAt, reports } = await solve({
      ...plate(PLATES[0]),
      data: { f: "1" },
      mesh: { ...disc(21), family },
      points: [support([0, 0])],
    });
    expectWithin(reports.support1, -Math.PI / 4, 0.02);
    const r = 0.5;
    expectWithin(valueAt("u", [r, 0])[0], ((1 - r * r) ** 2 - (1 - r * r + 2 * r * r * Math.log(r))) / 64, 0.05);
  },
);

test.each(["poisson", "heat-conduction"])("a point source of %s gives Green's function", async (method) => {
  const { valueAt } = await solve({ method, example: "none", order: 2, mesh: disc(20), points: [load([0, 0], "3")] });
  expectWithin(valueAt("u", [0.3, 0.4])[0], (3 * Math.LN2) / (2 * Math.PI), 0.01);
  const inSpace = await solve({
    method,
    example: "none",
    order: 2,
    mesh: { family: "cube", n: 6 },
    data: { g: "1/(4*pi*sqrt((x - 0.4)^2 + (y - 0.4)^2 + (z - 0.4)^2))" },
    points: [load([0.4, 0.4, 0.4], "1")],
  });
  expectWithin(inSpace.valueAt("u", [0.75, 0.75, 0.75])[0], 1 / (4 * Math.PI * 0.35 * Math.sqrt(3)), 0.02);
});

test("a source and a sink balance in an insulated body, and a source alone does not", async () => {
  const scene = { example: "none", conditions: { "*": { kind: "neumann" } }, mesh: { family: "quad", n: 5 } };
  const points = [load([0.3, 0.5], "1"), load([0.7, 0.5], "-1")];
  const { valueAt } = await solve({ ...scene, points });
  expectWithin(valueAt("u", [0, 0.5])[0], -valueAt("u", [1, 0.5])[0], 1e-9);
  await expect(solve({ ...scene, points: points.slice(0, 1) })).rejects.toThrow("net flow into the domain is 1");
});

test("a disc pressed against a pin has the stresses of the Brazilian test at its centre", async () => {
  const { valueAt, checks, reports } = await solve({
    method: "elasticity",
    example: "none",
    order: 2,
    conditions: { "*": { kind: "traction" } },
    mesh: disc(20),
    points: [load([0, 1], "0; -1"), support([0, -1]), support([0, 1], "support-x")],
  });
  const [xx, , , yy] = valueAt("stress", [0, 0]);
  expectWithin(xx, 1 / Math.PI, 0.02);
  expectWithin(yy, -3 / Math.PI, 0.02);
  expect(reports.support1[1]).toBeCloseTo(1, 9);
  expect(checks.equilibrium).toBeLessThan(1e-10);
});

test.each([
  [{ points: [load([1.5, 0.5], "1")] }, "The point load at (1.5, 0.5) lies outside the domain"],
  [{ method: "elasticity", mesh: disc(4), points: [support([0.9, 0.9])] }, "lies outside the domain"],
  [{ points: [load([0.5, 0.5, 0.5], "1")] }, "needs 2 coordinates"],
  [{ points: [load([0.5, 0.5])] }, "needs a value"],
  [{ points: [support([0.5, 0.5])] }, "kind of point"],
  [{ method: "brinkman", points: [load([0.5, 0.5], "1")] }, "takes no point loads"],
  [{ method: "elasticity", conditions: { "*": { kind: "traction" } }, points: [support([0, 0])] }, "free to turn"],
  [
    { method: PLATES[0], conditions: { "*": { kind: "free" } }, points: [0, 0.3, 1].map((x) => support([x, 0])) },
    "can move freely",
  ],
  [{ method: PLATES[0], parameters: { p: 1 }, points: [support([0.5, 0.5])] }, "cannot hold a membrane"],
])("%j is refused", (scene, message) =>
  expect(solve({ example: "none", mesh: { family: "quad", n: 3 }, ...scene })).rejects.toThrow(message),
);

test("--point adds to the scene", async () => {
  const { points } = await sceneFrom(undefined, { point: ["0.5,1/4=load:0; -1", "0,0=support"] });
  expect(points).toEqual([load([0.5, 0.25], "0; -1"), support([0, 0])]);
  await expect(sceneFrom(undefined, { point: ["load"] })).rejects.toThrow("X,Y=KIND[:VALUE]");
});

test.each(["poisson", "heat-conduction"])("the sides of %s carry a point source away", async (method) => {
  const scene = { method, example: "none", mesh: { family: "voronoi", n: 4 }, points: [load([0.3, 0.6], "2")] };
  const { reports } = await solve({ ...scene, reports: { through: "reaction(u)_boundary" } });
  expect(reports.through).toBeCloseTo(-2, 10);
});

test.each(families.map(({ id }) => id))("supports anywhere get a vertex of a valid %s mesh", async (family) => {
  const random = seededRandom(family.length);
  for (const domain of ["square", "disc"]) {
    const [angle, along] = [2 * Math.PI * random(), random()];
    const onRim = domain === "disc" ? [Math.cos(angle), Math.sin(angle)] : [along, 0];
    const places = [onRim, ...Array.from({ length: 5 }, () => [0.7 * random(), 0.7 * random()])];
    const { mesh } = await solveScene({
      ...plate(PLATES[0]),
      mesh: { family, n: 4, domain: domain === "disc" ? disc(4).domain : domain },
      points: places.map((at) => support(at)),
    });
    validateMesh(mesh);
    for (const [x, y] of places) {
      const [vx, vy] = pointAt(mesh.points, nearestVertex(mesh, [x, y]));
      expect(Math.hypot(vx - x, vy - y)).toBeLessThan(2e-3);
    }
  }
});
