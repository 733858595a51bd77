// The checks that the mixed methods share.
import { expect } from "vitest";
import { loadMethod } from "../../src/methods/registry";
import { provenRates } from "../../src/scene/setup";
import { solve } from "../../src/scene/solve";
import { AWKWARD_MESHES, expectExact, expectRates } from "./checks";

export const TWO_PIECES = {
  family: "cvt",
  n: 5,
  domain: {
    outlines: [
      [0, 0, 0.4, 0, 0.4, 1, 0, 1],
      [0.6, 0, 1, 0, 1, 1],
    ],
  },
};

export const square = (side) => ({ outlines: [[0, 0, side, 0, side, side, 0, side]] });

export const scalarOfDegree = (k) => `(0.3 + 0.5x - 0.7y)^${k} + (1 + 0.4x + 0.3y)^${k}`;

/** Two plane waves, each of which moves along its own crests. */
export function solenoidalOfDegree(k) {
  const [a, b] = [`(0.3 + 0.5x - 0.7y)^${k}`, `(1 + 0.4x + 0.3y)^${k}`];
  return `0.7*${a} + 0.3*${b}; 0.5*${a} - 0.4*${b}`;
}

export function expectChecks({ checks }) {
  for (const [id, value] of Object.entries(checks)) expect(value, id).toBeLessThan(1e-11);
}

/** On non-convex cells, hanging nodes, a single cell and a mesh in two pieces. */
export async function expectPatchTest(scene, errors, tolerance = 1e-9) {
  for (const mesh of [...AWKWARD_MESHES, { family: "quad", n: 1 }, TWO_PIECES])
    expectChecks(await expectExact({ ...scene, mesh }, errors, tolerance));
}

/** The rates that the method declares. Those named in `atLeast` may be faster by up to an order. */
export async function expectDeclaredRates(scene, family, sizes, atLeast = []) {
  const declared = provenRates({ ...scene, mesh: { family, n: 1 } }, await loadMethod(scene.method));
  const strict = Object.fromEntries(Object.entries(declared).filter(([id]) => !atLeast.includes(id)));
  const { rates, rows } = await expectRates(scene, family, sizes, strict);
  for (const id of atLeast) {
    expect(rates[id], id).toBeGreaterThan(declared[id] - 0.2);
    expect(rates[id], id).toBeLessThan(declared[id] + 1.3);
  }
  rows.forEach(expectChecks);
}

/** Against unknowns, the optimal slope is −(k + 1)/2. */
export async function expectOptimalAdaptivity(scene) {
  const { plots } = await solve({ ...scene, mesh: { family: "quad", n: 2 } });
  const slope = ({ x, y }, span) => Math.log(y.at(-1) / y.at(-1 - span)) / Math.log(x.at(-1) / x.at(-1 - span));
  const [adaptive, uniform] = plots[0].series;
  expect(slope(adaptive, 4)).toBeLessThan(-0.45 * (scene.order + 1));
  expect(slope(uniform, 1)).toBeGreaterThan(-0.42);
}

export async function expectExamplesSolve(method) {
  const { examples, fields } = await loadMethod(method);
  for (const { id, mesh, exact } of examples) {
    const result = await solve({ method, example: id, mesh: { ...mesh, n: Math.min(mesh.n, 6) } });
    expectChecks(result);
    const promised = fields.map((field) => field.id).filter((field) => exact || !["exact", "error"].includes(field));
    expect(Object.keys(result.fields).sort(), id).toEqual(promised.sort());
  }
}

/** Each cell's centroid, with the value there of a polynomial field. */
export function centralValues({ fields, cells }, id) {
  const { frames, coefficients, components } = fields[id];
  const count = coefficients.length / cells / components;
  return Array.from({ length: cells }, (_, cell) => ({
    x: frames[6 * cell],
    y: frames[6 * cell + 1],
    value: Array.from({ length: components }, (_, c) => coefficients[(cell * components + c) * count]),
  }));
}
