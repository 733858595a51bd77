import { expect, test } from "vitest";
import { paint } from "../../scripts/gallery/paint";
import { HEIGHT, WIDTH } from "../../scripts/gallery/raster";
import { parseScene } from "../../src/scene/schema";

const MID_VIRIDIS = [33, 145, 140, 255];

async function middleAndCorner(scene) {
  const pixels = await paint(parseScene({ order: 1, ...scene }));
  const middle = 4 * ((HEIGHT / 2) * WIDTH + WIDTH / 2);
  return [[...pixels.subarray(middle, middle + 4)], pixels[3]];
}

test("a gallery picture has the field's colours on a clear ground", async () => {
  const [middle, cornerOpacity] = await middleAndCorner({ exact: { u: "x" }, mesh: { family: "quad", n: 3 } });
  for (const [i, level] of middle.entries()) expect(Math.abs(level - MID_VIRIDIS[i])).toBeLessThan(4);
  expect(cornerOpacity).toBe(0);
});

test("in space the near faces hide the far ones", async () => {
  // The middle of the picture lies on the face z = 1, which is yellow. The far face is dark.
  const [[red, green, blue]] = await middleAndCorner({
    exact: { u: "z" },
    mesh: { family: "cube", n: 1 },
    view: { clip: false },
  });
  expect(Math.min(red, green)).toBeGreaterThan(4 * blue);
});

test("an exhibit that cannot be solved stops the build", async () => {
  await expect(paint(parseScene({ exact: { u: "1/(" } }))).rejects.toThrow(/exact solution/);
});
