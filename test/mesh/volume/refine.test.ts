import { expect, test } from "vitest";
import { rectangle } from "../../../src/mesh/domain/domain";
import { generateMesh } from "../../../src/mesh/plane/generate/generate";
import { cellCount } from "../../../src/mesh/plane/mesh";
import { extrude, generateVolume, UNIT_CUBE, volumeFamilies } from "../../../src/mesh/volume/generate";
import { measureVolume } from "../../../src/mesh/volume/measure";
import { measureVolumeQuality } from "../../../src/mesh/volume/quality";
import { refineVolume } from "../../../src/mesh/volume/refine";
import { expectSound } from "./checks";

const partNames = ["a", "b", "c", "d", "e", "f"];
const kangaroos = extrude(generateMesh({ family: "kangaroo", n: 3 }, rectangle(0, 0, 1, 1)), 2, 0, 1);

test.each(volumeFamilies.map(({ id }) => id))("%s is halved twice", (family) => {
  const mesh = { ...generateVolume({ family, n: 2 }, UNIT_CUBE), partNames };
  const fine = refineVolume(refineVolume(mesh));
  expectSound(fine, 1, 6);
  expect(fine.partNames.toSorted()).toEqual(partNames);
  expect(measureVolume(fine).h).toBeLessThan(0.4 * measureVolume(mesh).h);
  if (["cube", "tetrahedron"].includes(family)) expect(cellCount(fine)).toBe(64 * cellCount(mesh));
});

test("prisms that are not star-shaped are halved", () => {
  expect(measureVolumeQuality(kangaroos).kernel).toContain(0);
  expectSound(refineVolume(kangaroos), 1, 6);
});

test("the quality of a cube is known", () => {
  const quality = Object.values(measureVolumeQuality(generateVolume({ family: "cube", n: 1 }, UNIT_CUBE))).map(
    ([value]) => value,
  );
  const root = Math.sqrt(3);
  expect(quality).toEqual([root, 1 / root, 1 / root, 0.5 / root, 1, 6].map((value) => expect.closeTo(value, 12)));
});
