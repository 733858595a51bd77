import { describe, expect, test } from "vitest";
import { findById } from "../../../src/base/errors";
import { domains } from "../../../src/mesh/domain/domains";
import { generateMesh } from "../../../src/mesh/plane/generate/generate";
import { measureMesh } from "../../../src/mesh/plane/mesh";
import { fromExplicitVolume, toExplicitVolume } from "../../../src/mesh/volume/explicit";
import { type Block, extrude, generateVolume, UNIT_CUBE, volumeFamilies } from "../../../src/mesh/volume/generate";
import { measureVolume } from "../../../src/mesh/volume/measure";
import { expectSound, SIDES } from "./checks";

const hollow: Block = {
  low: [-1, -1, -1],
  high: [1, 1, 1],
  cavity: { low: [-0.5, -0.4, -0.3], high: [0.5, 0.4, 0.2] },
};
const notched: Block = { ...UNIT_CUBE, cavity: { low: [0.5, 0.5, 0.5], high: [1, 1, 1] } };

describe.each(volumeFamilies.map(({ id }) => id))("%s", (family) => {
  test.each([1, 2, 3, 7])("fills a cube, a hollow block and a notched one at n = %i", (n) => {
    expectSound(generateVolume({ family, n }, UNIT_CUBE), 1, 6);
    expectSound(generateVolume({ family, n }, notched), 0.875, 6);
    const mesh = generateVolume({ family, n }, hollow);
    expectSound(mesh, 7.6, 24 + 3.4);
    expect(mesh.partNames).toEqual([...SIDES, "hole"]);
  });

  test("is repeatable, survives JSON and refuses a huge size", () => {
    const mesh = generateVolume({ family, n: 3, seed: 5 }, hollow);
    expect(generateVolume({ family, n: 3, seed: 5 }, hollow)).toEqual(mesh);
    const explicit = toExplicitVolume(mesh);
    expect(toExplicitVolume(fromExplicitVolume(JSON.parse(JSON.stringify(explicit))))).toEqual(explicit);
    expect(() => generateVolume({ family, n: 500 }, UNIT_CUBE)).toThrow(/the limit is/);
  });
});

test("an extruded mesh keeps the names of its walls", () => {
  const base = generateMesh({ family: "cvt", n: 6 }, findById(domains, "annulus", "domain"));
  const mesh = extrude(base, 3, -1, 1);
  expect(measureVolume(mesh).measure).toBeCloseTo(2 * measureMesh(base).measure, 12);
  expect(mesh.partNames.toSorted()).toEqual([...base.partNames, "back", "front"].toSorted());
});
