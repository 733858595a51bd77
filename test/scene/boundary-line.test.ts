import { expect, test } from "vitest";
import { loadMethod } from "../../src/methods/registry";
import { boundaryLine } from "../../src/scene/boundary-line";
import { solve } from "../../src/scene/solve";

const roller = { "*": { kind: "traction" }, left: { kind: "roller" }, bottom: { kind: "roller" } };

test.each([
  [{ method: "elasticity", example: "cook" }, "Traction (0, 1/16) on right; fixed on left; free on the rest"],
  [{ method: "stokes-nonconforming", example: "cavity" }, "Velocity (1, 0) on top; wall on the rest"],
  [{ method: "poisson", example: "sine" }, "Dirichlet on all sides, from the exact solution"],
  [{ method: "polyharmonic-conforming", example: "uniform-load" }, "Clamped on all sides"],
  [
    { method: "elasticity", example: "none", conditions: { ...roller, right: { kind: "traction", value: "-1; 0" } } },
    "Traction (−1, 0) on right; free on top; roller on the rest",
  ],
])("the boundary of %j reads %s", async (scene, line) => {
  const { problem } = await solve({ ...scene, mesh: { family: "quad", n: 3 } });
  expect(boundaryLine(problem, await loadMethod(scene.method))).toBe(line);
});
