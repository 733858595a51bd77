import { describe, expect, test } from "vitest";
import { loadMethod, methods } from "../../src/methods/registry";
import { problemRows } from "../../src/scene/in-force-text";
import { Session } from "../../src/scene/session";
import { solve } from "../../src/scene/solve";
import { Probe } from "../../src/vem/measure/probe";
import { own, quad, sceneIn } from "./fixture-scenes";

const notesOf = async (scene, options?) => (await solve(scene, options)).notes.join("\n");

describe("the example none", () => {
  const cases = methods.flatMap(({ id, hasVolume }) => (hasVolume ? [2, 3] : [2]).map((dimension) => [id, dimension]));
  test.each(cases)("%s in %iD has its default parameters and zero data", async (method, dimension) => {
    const mesh = dimension === 2 ? quad(4) : { family: "cube", n: 2 };
    const { problem, warnings } = await solve(own({ method, mesh }));
    const { parameters } = await loadMethod(method, dimension);
    expect(problem.parameters).toEqual(parameters.map((p) => ({ id: p.id, value: p.default, source: "default" })));
    expect(problem.exact).toEqual([]);
    for (const { value } of [...problem.data, ...problem.parts.flatMap(({ values }) => values)])
      expect(value).toMatch(/^0(; 0)*$/);
    expect(warnings).toEqual([]);
  });

  test("a block on its base has free sides, and sinks by one under a unit load", async () => {
    const { mesh, fields, notes } = await solve(own(sceneIn("hidden-clamp-and-E")));
    for (const x of [0, 0.4, 1]) expect(new Probe(mesh).valuesAt(fields.u, [x, 1])[1]).toBeCloseTo(-1, 10);
    expect(notes).toEqual([]);
  });
});

test.each([
  ["hidden-clamp-and-E", "E = 1000, dirichlet on left"],
  ["hidden-mode", "mode = 5"],
  ["ghia-hidden-drag", "drag = 10; 2; 2; 5"],
  ["hertz-hidden-lower", "lower-mu = 70000/2.9998"],
  ["hidden-load", "f = 1"],
  ["value-ignored", "the exact solution u = sin"],
])("%s is told what it inherits", async (name, text) => {
  expect(await notesOf(sceneIn(name))).toContain(text);
});

test("a scene that names its example, or gives everything, hears nothing", async () => {
  expect(await notesOf({ ...sceneIn("hidden-mode"), example: "drum" })).toBe("");
  expect(await notesOf({ data: { f: "1" }, mesh: quad(2) })).toBe("");
});

test("the problem in force has each part's extent, condition and value", async () => {
  const conditions = { top: { kind: "neumann", value: "x" }, left: { kind: "robin" } };
  const { problem } = await solve(own({ data: { robin: "2" }, conditions, mesh: quad(2, "rectangle") }));
  const part = (name) => problem.parts.find((other) => other.name === name);
  expect(part("top")).toEqual({
    ...{ name: "top", facets: 4, measure: 2, low: [0, 1], high: [2, 1], kind: "neumann", source: "scene" },
    values: [{ id: "flux", value: "x", source: "scene" }],
  });
  expect(part("left").values).toEqual([{ id: "robin", value: "2", source: "scene" }]);
  expect(part("right")).toMatchObject({ kind: "dirichlet", source: "default" });
  expect(problemRows(problem)).toContainEqual([
    "part top",
    "neumann, flux = x  [4 edges, length 2, within (0, 1) to (2, 1)]",
  ]);
  const cube = await solve(own({ mesh: { family: "cube", n: 2 } }));
  expect(cube.problem.parts.map(({ facets, measure }) => [facets, measure])).toEqual(Array(6).fill([4, 1]));
});

describe("input with no effect", () => {
  test.each([
    [sceneIn("mistyped-part"), /no part "rihgt".* bottom, left, right, top/],
    [sceneIn("value-ignored"), /value on "right" is not used, as the exact solution/],
    [own({ method: "friction", conditions: { top: { kind: "contact", value: "1" } } }), /contact takes none/],
    [own({ method: "transmission-bem", conditions: { outer: { kind: "dirichlet" } } }), /"outer" is open/],
    [own({ data: { flux: "1" } }), /flux is not used, as no part has the condition neumann/],
    [own({ data: { g: "1" }, conditions: { "*": { kind: "dirichlet", value: "2" } } }), /g is not used/],
    [own({ parameters: { beta: 3 } }), /beta = 3 has no effect/],
    [own({ method: "stokes-quasi-newtonian", parameters: { mu: 3 } }), /mu = 3 has no effect.* law = carreau/],
    [own({ method: "darcy-mixed", parameters: { contrast: 0.5 } }), /contrast = 0.5 has no effect/],
  ])("case %# gets a note", async (scene, pattern) => expect(await notesOf(scene)).toMatch(pattern));

  test("a parameter counts if only a formula or the mesh uses it, also when cells and mesh are reused", async () => {
    expect(await notesOf(own({ method: "darcy-mixed", parameters: { x0: 0.2 }, data: { f: "x0" } }))).toBe("");
    const session = new Session();
    const beam = own({ method: "elasticity", parameters: { scale: 2 } });
    const squares = { method: "contact-mixed", example: "patch", parameters: { "small-edges": 2 }, mesh: quad(2) };
    for (const scene of [beam, beam, squares, { ...squares, order: 2 }])
      expect(await notesOf(scene, { session })).toBe("");
  });

  test("a refusal names the mistyped part that may have caused it", async () => {
    const conditions = { lfet: { kind: "dirichlet" }, "*": { kind: "traction" } };
    await expect(solve(own({ method: "elasticity", conditions }))).rejects.toThrow(/Nothing holds.*"lfet"/);
  });
});
