// What the tests of the solid and contact methods share.
import { expect } from "vitest";
import { loadMethod } from "../../src/methods/registry";
import { Session } from "../../src/scene/session";
import { solve } from "../../src/scene/solve";

export const quad = (n) => ({ family: "quad", n });
export const cvt = (n) => ({ family: "cvt", n });

/** A square with one slanted side, as a user might draw it. */
export const drawn = (n, size = 1) => ({
  ...cvt(n),
  domain: { outlines: [[0, 0, 1, 0.3, 1, 1, 0, 1].map((x) => x * size)] },
});

export const marked = (result, label) => result.marks.find((mark) => mark.label === label).vertices;
export const plotted = (result, id) => result.plots.find((plot) => plot.id === id).series;

export async function expectChecks(scene, tolerance = 1e-10) {
  const result = await solve(scene);
  for (const { id } of (await loadMethod(scene.method)).checks) expect(result.checks[id], id).toBeLessThan(tolerance);
  return result;
}

/** Each example's checks vanish, and its plots and last frame can be drawn. */
export async function expectExamplesWork(method) {
  const { examples, fields } = await loadMethod(method);
  for (const { id, mesh } of examples) {
    const frames = [];
    const scene = { method, example: id, mesh: { ...mesh, n: 5 } };
    const result = await solve(scene, { onFrame: (frame) => frames.push(frame.draw()) });
    await expectChecks(scene);
    for (const { x, y } of result.plots.flatMap((plot) => plot.series)) {
      expect(y).toHaveLength(x.length);
      expect([...x, ...y].every(Number.isFinite)).toBe(true);
    }
    if (method === "elasticity") continue;
    expect(frames.at(-1).fields).toHaveProperty(fields[0].id);
    expect(frames.at(-1).marks ?? []).toEqual(result.marks);
  }
}

/** After a small change of one parameter, a warm start reaches the cold start's answer in fewer steps. */
export async function expectWarmStart(scene, before, after, figure) {
  const session = new Session();
  await solve({ ...scene, parameters: before }, { session });
  const warm = await solve({ ...scene, parameters: after }, { session });
  const cold = await solve({ ...scene, parameters: after });
  expect(warm.iterations).toBeLessThan(cold.iterations);
  expect(warm.errors[figure] / cold.errors[figure]).toBeCloseTo(1, 8);
}

/** The largest distance between a plot's computed and exact series, which share their x. */
export function misfitOf(result, id) {
  const [computed, exact] = plotted(result, id);
  return Math.max(...computed.y.map((value, i) => Math.abs(value - exact.y[i])));
}
