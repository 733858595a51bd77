// Results that are easy to get wrong without any failure to show it.
import { describe, expect, test } from "vitest";
import { scalarsOf } from "../../src/app/kit/viewport/display";
import { COMPONENTS } from "../../src/app/kit/viewport/field-choice";
import { toExplicit } from "../../src/mesh/plane/explicit";
import { samplePicture } from "../../src/picture/picture";
import { solve } from "../../src/scene/solve";
import { Probe } from "../../src/vem/measure/probe";
import { own, quad, sceneIn } from "./fixture-scenes";

describe("a ring on a round roller", () => {
  const ring = sceneIn("roller-floating");
  test.each([1, 2, 3])("is free to turn at order %i, also if its file names no curve", async (order) => {
    await expect(solve({ ...ring, order })).rejects.toThrow("free to turn");
    const mesh = toExplicit((await solve(own({ mesh: ring.mesh }))).mesh);
    const parts = mesh.parts.map(({ name, edges }) => ({ name, edges }));
    const vertices = mesh.vertices.map((x) => Number(x.toFixed(7)));
    await expect(solve({ ...ring, order, mesh: { ...mesh, vertices, parts } })).rejects.toThrow("free to turn");
  });

  test("an elliptic roller holds it", async () => {
    const angles = Array.from({ length: 24 }, (_, i) => (Math.PI * i) / 12);
    const outlines = [angles.flatMap((angle) => [2 * Math.cos(angle), Math.sin(angle)])];
    const scene = own({ ...ring, conditions: { "*": { kind: "roller" } }, mesh: quad(4, { outlines }) });
    expect((await solve(scene)).checks.equilibrium).toBeLessThan(1e-10);
  });
});

test("a short contact edge does not raise Hertz's peak, and the plot keeps the force", async () => {
  const { errors, plots } = await solve(sceneIn("hertz-peak"));
  expect(Math.abs(errors["peak-pressure"] / 2.71e9 - 1)).toBeLessThan(0.12);
  const { x, y } = plots[0].series[0];
  const force = x.reduce((sum, at, i) => sum + (i % 2 ? (at - x[i - 1]) * y[i] : 0), 0);
  expect(force / errors["total-force"]).toBeCloseTo(1, 9);
});

test("the flow round a cylinder at Re 20 is solved on graded Voronoi cells", { timeout: 120_000 }, async () => {
  const { mesh, fields, notes, problem } = await solve(sceneIn("schaefer-turek-default"));
  expect(notes.join()).toContain("solved with scale = 0.03");
  expect(problem.parameters.find(({ id }) => id === "scale").value).toBe(0.03);
  const [front, back] = [0.15, 0.25].map((x) => new Probe(mesh).valuesAt(fields.p, [x, 0.2])[0]);
  // Schäfer and Turek's difference of pressure.
  expect(Math.abs((front - back) / 0.1175 - 1)).toBeLessThan(0.1);
});

test("Poisson's estimator and adapted mesh do not depend on the units of A", async () => {
  const [plain, scaled] = await Promise.all(
    [1, 1e6].map((unit) =>
      solve(
        own({
          parameters: { diffusion: `${unit}*(1 + x^2)`, reaction: unit },
          data: { f: `${unit}` },
          adapt: 3,
          mesh: { family: "cvt", n: 4, domain: "l-shape" },
        }),
      ),
    ),
  );
  expect(scaled.errors.estimator / plain.errors.estimator).toBeCloseTo(1, 8);
  expect(scaled.mesh.points).toEqual(plain.mesh.points);
});

// Under the strain e along x alone, σyy = σzz and von Mises's stress is 2μe. In plane stress it is not.
test.each([
  ["elasticity", { E: 2.6, plane: "strain" }, 2],
  ["elasticity", { E: 0.91, plane: "stress" }, Math.sqrt(1 - 0.3 + 0.09)],
  ["frictional-contact", { E: 2.6, plane: "strain" }, 2],
  ["hemivariational", { E: 2.6, plane: "strain" }, 2],
  ["elasticity-pseudostress", { E: 2.6 }, 2],
  ["contact-mixed", { lambda: 5 }, 2],
  ["stress-assisted-diffusion", { mu: 1, lambda: 5 }, 2],
])("von Mises's stress of %s with %j counts the stress across the plane", async (method, parameters, expected) => {
  const { mesh, fields } = await solve(own({ method, parameters, exact: { u: "x; 0" } }));
  const { range } = scalarsOf(samplePicture(mesh, fields, 1).samples.stress, COMPONENTS.tensor[0]);
  for (const value of range) expect(value).toBeCloseTo(expected, 5);
});
