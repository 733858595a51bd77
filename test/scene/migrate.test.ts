import { expect, test } from "vitest";
import { decodeLink, encodeLink } from "../../src/scene/files";
import { parseLesson } from "../../src/scene/lessons/schema";
import { migrationNotes } from "../../src/scene/migrate";
import { parseScene } from "../../src/scene/schema";
import { solve } from "../../src/scene/solve";

const mesh = { family: "quad", n: 3 };
const stored = (u) => ({ version: 1, mesh, exact: { u } });

test.each([
  ["e^2x", "e^2*x"],
  ["e^-2x sin(y) + 2^2mu", "e^-2*x sin(y) + 2^2*mu"],
  ["x(1)*x(2)", "x*(1)*x*(2)"],
  ["X(1)", "x*(1)"],
  ["x.^2.^3", "x.^(2^3)"],
  ["1e - 3", "1*e - 3"],
  ["x\ny", "x*y"],
  ["x^2y + sum(m, 1, 2, e^m x)", "x^2y + sum(m, 1, 2, e^m*x)"],
  ["1/2x", "1/2x"],
])("version 1's %j becomes %j", (was, now) => expect(parseScene(stored(was)).exact.u).toBe(now));

test("a stored ambiguous formula solves as it did, with a note that lasts until it is changed", async () => {
  const scene = decodeLink(encodeLink(decodeLink(encodeLink(stored("e^2x")))));
  const { errors, notes } = await solve(scene);
  // e²·x is linear, so it is reproduced.
  expect(errors.h1).toBeLessThan(1e-12);
  expect(notes).toContain('The stored formula "e^2x" is ambiguous. It is read as before, as "e^2*x".');
  expect(migrationNotes({ ...scene, exact: { u: "exp(2x)" } })).toEqual([]);
  await expect(solve({ mesh, exact: { u: "e^2x" } })).rejects.toThrow('write "e^2*x" or "e^(2*x)"');
});

test("a misread exponent is corrected, with a note", () => {
  expect(migrationNotes(parseScene(stored("1.44e−1*x")))).toEqual([expect.stringContaining("used to be misread")]);
});

test("every place that holds a formula is migrated, and nothing else", () => {
  const sceneWith = (f) => ({
    parameters: { diffusion: f, weight: 2, stabilisation: "dofi-dofi", graph: "0 0;\n1\n1" },
    data: { f },
    conditions: { left: { kind: "neumann", value: f }, top: { kind: "neumann" } },
    mesh: { family: "prism", n: 1, base: { family: "cvt", n: 2, density: f } },
  });
  const migrated = { version: 2, method: "poisson", ...sceneWith("e^2*x"), reread: [{ was: "e^2x", now: "e^2*x" }] };
  expect(parseScene({ version: 1, ...sceneWith("e^2x"), beside: sceneWith("e^2x") })).toEqual({
    ...migrated,
    beside: migrated,
  });
});

test("a lesson's changes are migrated with the scene that they change", () => {
  const { steps } = parseLesson({
    lesson: 1,
    title: "t",
    steps: [{ scene: { mesh } }, { change: { exact: { u: "e^2y" } } }, {}],
  });
  expect(steps.map(({ scene }) => migrationNotes(scene).length)).toEqual([0, 1, 1]);
});

test("a parameter given as text may be a fraction, and is never a thousandth of what was meant", async () => {
  const errorAt = async (nu) => (await solve({ method: "elasticity", mesh, parameters: { nu } })).checks;
  expect(await errorAt("1/4")).toEqual(await errorAt(0.25));
  await expect(errorAt("1,000")).rejects.toThrow("write 1000 or 1");
});
