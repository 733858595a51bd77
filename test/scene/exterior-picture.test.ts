import { expect, test } from "vitest";
import { turn } from "../../src/mesh/plane/geometry";
import { solveLive } from "../../src/picture/live";
import { parseScene } from "../../src/scene/schema";
import { Session } from "../../src/scene/session";

const pictureOf = async (scene) => (await solveLive(parseScene(scene), new Session(), () => {})).picture;

function coveredArea({ positions, triangles, size }) {
  let twice = 0;
  for (let t = 0; t < triangles.length; t += 3)
    twice += Math.abs(turn(...[0, 1, 2].flatMap((i) => [0, 1].map((axis) => positions[2 * triangles[t + i] + axis]))));
  return (twice / 2) * size ** 2;
}

test("curved cells and the exterior tile the window around a round obstacle", async () => {
  const scene = { method: "helmholtz-exterior", example: "annulus", mesh: { family: "quad", n: 1 } };
  const { surface, samples } = await pictureOf(scene);
  const [left, bottom, right, top] = surface.window;
  // The eight chords alone would leave 2√2.
  expect((right - left) * (top - bottom) - coveredArea(surface)).toBeCloseTo(Math.PI, 2);
  expect(samples.u.map((part) => 2 * part.length)).toEqual([surface.positions.length, surface.positions.length]);
  expect(samples.error[0]).toHaveLength(surface.sampleOffsets.at(-1));
});

test("each sample beyond the mesh has the value of its place", async () => {
  const scene = { method: "transmission-bem", example: "square-frame", order: 3, mesh: { family: "quad", n: 12 } };
  const { surface, samples } = await pictureOf(scene);
  const misses = Array.from(samples.u[0].entries(), ([i, value]) => {
    const [x, y] = surface.origin.map((start, axis) => start + surface.size * surface.positions[2 * i + axis]);
    return Math.abs(value - (x + y) / (x * x + y * y));
  }).slice(surface.sampleOffsets.at(-1));
  expect(misses.length).toBeGreaterThan(3000);
  expect(Math.max(...misses)).toBeLessThan(5e-3);
});
