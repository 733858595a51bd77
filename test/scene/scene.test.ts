import { deflateRawSync } from "node:zlib";
import { expect, test } from "vitest";
import { toExplicit } from "../../src/mesh/plane/explicit";
import { loadMethod, methods } from "../../src/methods/registry";
import { solveLive } from "../../src/picture/live";
import { drawableFields } from "../../src/picture/pointwise-error";
import { decodeLink, encodeLink, readSceneFile, writeSceneFile } from "../../src/scene/files";
import { parseScene } from "../../src/scene/schema";
import { Session } from "../../src/scene/session";
import { solve } from "../../src/scene/solve";
import { study } from "../../src/studies/study";
import { toCsv, toLatex } from "../../src/studies/tables";
import { IS_THOROUGH } from "../thorough";

/** Format version 1, written out in full. It must open as it is in every later release. */
const VERSION_1 = {
  version: 1,
  method: "poisson",
  example: "sine",
  order: 2,
  parameters: { scale: 2, stabilisation: "trace", reaction: "1 + x" },
  exact: { u: "x*y + 1" },
  conditions: { "θ <b>": { kind: "neumann" } },
  mesh: {
    vertices: [0, 0, 1, 0, 1, 1, 0, 1],
    cellSizes: [3, 3],
    cells: [0, 1, 2, 0, 2, 3],
    parts: [{ name: "θ <b>", edges: [1, 2] }],
    regions: [{ name: "rock", cells: [1] }],
    title: "two",
  },
  view: {
    field: "gradient",
    component: "x",
    lifted: true,
    edges: false,
    contours: true,
    glyphs: "arrows",
    deformation: 1,
    range: [0, 2],
  },
};

test("a version 1 scene survives its file and its link, and solves", async () => {
  expect(
    readSceneFile({ name: "a.json", bytes: Buffer.from(`\ufeff${writeSceneFile(VERSION_1)}`, "utf16le") }),
  ).toEqual({ ...VERSION_1, version: 2 });
  expect(decodeLink(encodeLink(VERSION_1))).toEqual({ ...VERSION_1, version: 2 });
  expect(decodeLink(deflateRawSync(JSON.stringify(VERSION_1)).toString("base64url"))).toEqual({
    ...VERSION_1,
    version: 2,
  });
  expect((await solve(VERSION_1)).errors.h1).toBeLessThan(1e-12);
});

test("a damaged link or a bomb is refused", () => {
  const code = encodeLink(VERSION_1);
  for (const bad of ["", code.slice(0, 60), "%%%", deflateRawSync(" ".repeat(6e7)).toString("base64url")])
    expect(() => decodeLink(bad)).toThrow("link is damaged");
});

test.each([
  [{ version: 3 }, "format version 3"],
  [{ order: "two" }, 'at "order"'],
  [{ odrer: 2 }, "odrer"],
  [{ mesh: { family: "quad" } }, 'at "mesh.n"'],
  [{ exact: { u: "x" }, data: { f: "1" } }, "not both"],
  [{ method: "stokes" }, 'no method "stokes"'],
  [{ parameters: { scale: -1 } }, "scale must be a number from 0"],
  [{ conditions: { left: { kind: "clamped" } } }, 'no boundary condition "clamped"'],
  [{ mesh: { ...VERSION_1.mesh, cells: [0, 1, 2, 0, 2, 9] } }, "uses vertex 9"],
  [{ mesh: { ...VERSION_1.mesh, cells: [0, 2, 1, 0, 2, 3] } }, "inside out"],
  [{ order: 3, mesh: { family: "voronoi", n: 1400 } }, "would have about 21,000,000 unknowns"],
  [{ mesh: { family: "cvt", n: 1400 } }, "would have about 3,900,000 unknowns"],
  [{ mesh: { family: "cube", n: 90 } }, "would need about"],
  [null, "not valid"],
])("%j is refused", async (scene, message) => {
  await expect(solve(scene)).rejects.toThrow(message);
});

test.each(methods.map(({ id }) => id))(
  "after a drag, %s gives with its session what it gives afresh",
  async (method) => {
    const session = new Session();
    const mesh = toExplicit((await solve({ method, mesh: { family: "cvt", n: 6 } })).mesh);
    await solve({ method, mesh }, { session });
    const rim = new Set(mesh.parts.flatMap(({ edges }) => edges));
    const vertex = mesh.cells.find((candidate) => !rim.has(candidate));
    const size = Math.max(...mesh.vertices) - Math.min(...mesh.vertices);
    const moved = {
      method,
      mesh: { ...mesh, vertices: mesh.vertices.with(2 * vertex, mesh.vertices[2 * vertex] + 0.002 * size) },
    };
    await solve(
      { method, mesh: { ...mesh, vertices: mesh.vertices.with(2 * vertex, mesh.vertices[2 * vertex] + 0.001 * size) } },
      { session },
    );
    const [reused, fresh] = [await solve(moved, { session }), await solve(moved)];
    expect(Object.keys(fresh.errors).length).toBeGreaterThan(0);
    for (const [id, value] of Object.entries(fresh.errors))
      expect(Math.abs(reused.errors[id] - value), id).toBeLessThan(1e-7 * Math.abs(value) + 1e-10);
  },
);

test.each(methods.map(({ id }) => id))("every example of %s gives a finite picture of declared fields", async (id) => {
  const method = await loadMethod(id);
  for (const example of method.examples) {
    const mesh = { family: "cvt", ...example.mesh, n: Math.min(IS_THOROUGH ? 8 : 4, example.mesh?.n ?? 8) };
    const scene = parseScene({ method: id, example: example.id, mesh });
    const outcome = await solveLive(scene, new Session(), () => {}, undefined, IS_THOROUGH ? 1 : 0.02);
    expect(outcome.failure?.message, example.id).toBeUndefined();
    for (const [field, components] of Object.entries(outcome.picture.samples)) {
      const { kind, outOfPlane } = drawableFields(method).find((declared) => declared.id === field);
      const hasZz = outOfPlane && components.length === 5;
      expect(components.length - Number(!!hasZz), field).toBe({ scalar: 1, vector: 2, complex: 2, tensor: 4 }[kind]);
      expect(components[0].some(Number.isFinite), `${example.id} ${field}`).toBe(true);
    }
  }
});

test("a picture's samples are the solution's values, and its triangles cover the mesh", async () => {
  const { picture } = await solveLive(
    parseScene({ order: 3, exact: { u: "x^3 - y" }, mesh: { family: "kangaroo", n: 3, domain: "l-shape" } }),
    new Session(),
    () => {},
  );
  const { origin, size, positions, triangles } = picture.surface;
  const at = (sample) => [0, 1].map((axis) => origin[axis] + size * positions[2 * sample + axis]);
  expect(
    picture.samples.u[0].every((value, sample) => Math.abs(value - at(sample)[0] ** 3 + at(sample)[1]) < 1e-5),
  ).toBe(true);
  let area = 0;
  for (let i = 0; i < triangles.length; i += 3) {
    const [[ax, ay], [bx, by], [cx, cy]] = [0, 1, 2].map((corner) => at(triangles[i + corner]));
    area += Math.abs((bx - ax) * (cy - ay) - (by - ay) * (cx - ax)) / 2;
  }
  expect(area).toBeCloseTo(3, 4);
});

test("a long run's frames are thinned to a bounded number", async () => {
  const frames = [];
  const scene = parseScene({ method: "stokes-unsteady", parameters: { steps: 600 }, mesh: { family: "quad", n: 2 } });
  await solveLive(
    scene,
    new Session(),
    (event) => event.kind === "frame" && frames.push({ ...event, picture: !!event.picture }),
  );
  const kept = frames.filter(({ index }) => index % frames.at(-1).stride === 0);
  expect(frames.length).toBeGreaterThanOrEqual(600);
  expect(kept.length).toBeLessThanOrEqual(240);
  expect(kept.every(({ picture }) => picture)).toBe(true);
});

test("a loaded mesh is studied by halving", async () => {
  const mesh = toExplicit((await solve({ mesh: { family: "cvt", n: 4 } })).mesh);
  expect((await study({ order: 2, mesh }, [2, 4, 8])).rates.h1).toBeCloseTo(2, 1);
  await expect(study({ mesh }, [3])).rejects.toThrow("1, 2, 4, 8");
});

test("text stays text in CSV and LaTeX", () => {
  const table = { headings: ["=cmd()", 'a,"b"'], rows: [["\\input{x}_1 & 5%", "-1.5e-3"]] };
  expect(toCsv(table)).toBe(`'=cmd(),"a,""b"""\n\\input{x}_1 & 5%,-1.5e-3`);
  expect(toLatex(table)).toContain("\\textbackslash{}input\\{x\\}\\_1 \\& 5\\% & $-1.5 \\times 10^{-3}$");
});

test("a file's own names do not hide the sides that an example holds", async () => {
  const scene = { method: "elasticity", example: "cook" };
  const { mesh, errors } = await solve({ ...scene, mesh: { family: "quad", n: 4 } });
  const named = toExplicit({ ...mesh, partNames: ["rim"], edgeParts: mesh.edgeParts.map((part) => Math.min(part, 0)) });
  const loaded = await solve({ ...scene, mesh: named });
  expect(loaded.errors).toEqual(errors);
  expect(loaded.notes[0]).toContain("go by the geometry");
});
