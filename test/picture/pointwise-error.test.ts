import { expect, test } from "vitest";
import { loadMethod, methods } from "../../src/methods/registry";
import { solveLive } from "../../src/picture/live";
import { POINTWISE_ERROR } from "../../src/picture/pointwise-error";
import { colouringOf } from "../../src/picture/volume/colouring";
import { parseScene } from "../../src/scene/schema";
import { Session } from "../../src/scene/session";

const drawn = (scene, dragged?) => solveLive(parseScene(scene), new Session(), undefined, dragged, 0.05);
const largest = (components) =>
  Math.max(...components.map((values) => values.reduce((most, value) => Math.max(most, Math.abs(value) || 0), 0)));

test("the error of a linear interpolant of x² is −h²/4 midway between its nodes", async () => {
  const scene = { order: 1, exact: { u: "x^2" }, mesh: { family: "triangle", n: 4 } };
  const { picture } = await solveLive(
    parseScene(scene),
    new Session(),
    undefined,
    { fields: [POINTWISE_ERROR], needsErrors: true },
    1,
  );
  expect(Object.keys(picture.samples)).toEqual([POINTWISE_ERROR]);
  expect(Math.min(...picture.samples[POINTWISE_ERROR][0])).toBeCloseTo(-1 / 64, 6);
});

test("it is taken in double precision, in the plane and in space", async () => {
  const { picture } = await drawn({ order: 2, exact: { u: "1 + x*y" }, mesh: { family: "cvt", n: 3 } });
  expect(largest(picture.samples[POINTWISE_ERROR])).toBeLessThan(1e-12);
  const { volume } = await drawn({ order: 1, exact: { u: "1 + x - z" }, mesh: { family: "cube", n: 2 } });
  expect(largest([colouringOf(volume, { field: POINTWISE_ERROR }).range])).toBeLessThan(1e-12);
});

test.each(methods.map(({ id }) => id))(
  "%s sets the exact solution against the field that approximates it",
  async (id) => {
    const example = (await loadMethod(id)).examples.find(({ exact }) => exact);
    const { picture } = await drawn({
      method: id,
      example: example.id,
      mesh: example.mesh ?? { family: "cvt", n: 12 },
    });
    const error = largest(picture.samples[POINTWISE_ERROR]);
    expect(error).toBeLessThan(0.3 * largest(picture.samples.exact));
  },
);
