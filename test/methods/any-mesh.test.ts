// A seeded sample of every method's conditions and sliders, crossed with meshes that a user may bring.
import { describe, expect, test } from "vitest";
import { seededRandom } from "../../src/linalg/dense/vector";
import { domains } from "../../src/mesh/domain/domains";
import { families, generateMesh } from "../../src/mesh/plane/generate/generate";
import { loadMethod, methods } from "../../src/methods/registry";
import { solve } from "../../src/scene/solve";
import { expectExact, expectSound, isClearlyRefused } from "./checks";
import { movedMesh } from "./moved-mesh";

const drawn = (...outlines) => ({ family: "cvt", n: 4, domain: { outlines } });
const square = generateMesh({ family: "cvt", n: 3 }, domains[0]);
const large = movedMesh(square, 1000, 0);
const twoPieces = drawn([0, 0, 0.45, 0, 0.45, 1, 0, 1], [0.55, 0, 1, 0, 1, 1, 0.55, 1]);
const ORDINARY = [
  { vertices: [0, 0, 1, 0, 1, 1, 0, 1], cellSizes: [4], cells: [0, 1, 2, 3] },
  drawn([0, 0, 1, 0.1, 1.1, 0.9, 0.5, 1.2, -0.1, 0.8], [0.3, 0.3, 0.6, 0.35, 0.5, 0.6]),
  movedMesh(square, 1e-3, 0),
  ...domains
    .filter(({ id }) => id !== "cook")
    .map(({ id }) => ({ family: "cvt", n: id === "annulus" ? 1 : 2, domain: id })),
];

describe.each(methods.map(({ id }, place) => [id, place + 1]))("%s", (method, seed) => {
  const picker = () => {
    const random = seededRandom(seed);
    return (list) => list[Math.floor(random() * list.length)];
  };

  test("solves its first example on ordinary meshes", async () => {
    for (const mesh of ORDINARY) await expectSound({ method, mesh });
  });

  test("solves or clearly refuses a sample of the rest", async () => {
    const { conditions, parameters } = await loadMethod(method);
    const pick = picker();
    const tiny = () => ({ family: pick(families).id, n: pick([1, 2]) });
    const sliders = parameters.filter(({ id, type }) => type === "number" && !["steps", "cycle"].includes(id));
    for (let round = 0; round < 4; round++) {
      const slider = pick(sliders);
      for (const scene of [
        { conditions: { "*": { kind: pick(conditions).id } }, mesh: pick([twoPieces, ...ORDINARY]) },
        { parameters: slider && { [slider.id]: pick([slider.min, slider.max]) }, mesh: tiny() },
      ])
        await isClearlyRefused({ method, ...scene });
    }
  });
});

test.each(["stokes-darcy", "stokes-nonconforming", "stokes-unsteady"])(
  "the checks of %s vanish in any units",
  (method) => expectSound({ method, mesh: large }),
);

test.each(["stokes-nonconforming", "stokes-unsteady"])("the checks of %s vanish for a fluid at rest", (method) =>
  expectSound({ method, order: 2, exact: { u: "0; 0", p: "y" }, mesh: { family: "cvt", n: 3 } }),
);

test("the checks of contact-mixed vanish for bodies that bear a pressure without moving", () =>
  expectSound({ method: "contact-mixed", example: "patch", parameters: { lambda: 1e15 }, mesh: large }));

test.each([
  ["friction", "annulus", "1 + x + 2*y"],
  ["frictional-contact", "disc", "1 + x + 2*y; 3*x - y"],
])("%s reproduces a linear solution whose contact force jumps inside an edge", (method, domain, u) =>
  expectExact({ method, exact: { u }, mesh: { family: "cvt", n: 4, domain } }, ["h1", "l2"]),
);

test("a fluid with no wall and no medium is named", () =>
  expect(solve({ method: "stokes-darcy", conditions: { "*": { kind: "open" } }, mesh: ORDINARY[0] })).rejects.toThrow(
    "nothing holds the fluid around cell 1",
  ));

test("a body beside the other is told to go above it", () =>
  expect(solve({ method: "contact-mixed", mesh: twoPieces })).rejects.toThrow("set it above the other body"));

test("a flow too fast for Newton's method is not called singular", () => {
  const mesh = movedMesh(square, 100, 0.4);
  const far = { ...mesh, vertices: mesh.vertices.map((x) => x + 5e5) };
  return expect(solve({ method: "navier-stokes-brinkman", mesh: far })).rejects.toThrow("raise the viscosity");
});
