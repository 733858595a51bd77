import { describe, expect, test } from "vitest";
import { variable } from "../../src/expression/expression";
import { parseFormula } from "../../src/expression/parse";
import { rectangle } from "../../src/mesh/domain/domain";
import { generateMesh } from "../../src/mesh/plane/generate/generate";
import { extrude, generateVolume, UNIT_CUBE } from "../../src/mesh/volume/generate";
import { areaVector, norm, plus, type Vector, vectorAt } from "../../src/mesh/volume/space";
import { Welder } from "../../src/mesh/volume/weld";
import { type Carved, Carver } from "../../src/picture/volume/carver";
import { volumePictureOf } from "../../src/picture/volume-picture";
import { solve } from "../../src/scene/solve";
import { formulaField } from "../../src/vem/measure/fields";

const formula = (text: string) => formulaField([parseFormula(text, "u", { z: variable("z") })]);
const across = (position: number, normal: Vector = [0, 0, 1]) => ({ normal, position });

/** The area of the triangles whose cell and face pass the test. */
function areaOf(
  { sheet: { positions, triangles, owners }, size }: Carved,
  counts = (_cell: number, _face: number) => true,
): number {
  let area = 0;
  for (let t = 0; t < triangles.length / 3; t++)
    if (counts(owners[2 * t], owners[2 * t + 1]))
      area += norm(areaVector(positions, triangles.subarray(3 * t, 3 * t + 3)));
  return area * size ** 2;
}
const cutOf = (carved: Carved) => areaOf(carved, (cell, face) => cell >= 0 && face < 0);
const pointOf = ({ sheet, origin, size }: Carved, vertex: number) =>
  plus(origin, vectorAt(sheet.positions, vertex), size);

describe.each([
  ...["tetrahedron", "voronoi3d", "nonconvex3d"].map(
    (family) => [family, generateVolume({ family, n: 3 }, UNIT_CUBE)] as const,
  ),
  ["kangaroos", extrude(generateMesh({ family: "kangaroo", n: 3 }, rectangle(0, 0, 1, 1)), 2, 0, 1)] as const,
])("on %s", (_, mesh) => {
  const carver = new Carver({ mesh, fields: { u: formula("x + y + z") } });

  test("the cut covers the section once, also through vertices and around the tips of neighbours", () => {
    for (const position of [1 / 3, 0.38, 0.5]) {
      for (const normal of [
        [0, 0, 1],
        [-1, 0, 0],
      ] as Vector[]) {
        const carved = carver.carve({ field: "u", clip: across(position, normal) });
        expect(cutOf(carved)).toBeCloseTo(1, 5);
        expect(areaOf(carved)).toBeCloseTo(2 + 4 * position, 3);
      }
    }
    expect(cutOf(carver.carve({ clip: across(0.5, [1, 1, 1]) }))).toBeCloseTo(0.75 * Math.sqrt(3), 5);
  });

  test("an isosurface has its true area", () => {
    expect(areaOf(carver.carve({ field: "u", levels: [0.5001] }))).toBeCloseTo(0.75 * Math.sqrt(3), 4);
  });
});

test("the cut carries each cell's own polynomial, exploded or not", async () => {
  const result = await solve({ order: 2, exact: { u: "x*y + z^2" }, mesh: { family: "nonconvex3d", n: 2 } });
  const carver = new Carver(structuredClone(volumePictureOf(result.mesh, result)));
  const carved = carver.carve({ field: "u", clip: across(0.6, [1, 2, 3]) });
  const misfit = carved.sheet.values.reduce((most, value, vertex) => {
    const [x, y, z] = pointOf(carved, vertex);
    return Math.max(most, Math.abs(value - x * y - z * z));
  }, 0);
  expect(misfit).toBeLessThan(1e-6);
  const [near, far] = [0.2, 0.6].map((explode) => carver.carve({ field: "u", explode }));
  expect(areaOf(near) / areaOf(far)).toBeCloseTo(4, 4);
  expect(near.sheet.values).toEqual(far.sheet.values);
});

test("the isosurface of a solution with jumps is a whole sphere", async () => {
  const exact = { u: "exp(-4*((x-0.5)^2 + (y-0.5)^2 + (z-0.5)^2))" };
  const result = await solve({ order: 2, exact, mesh: { family: "cvt3d", n: 4 } });
  const levels = [Math.exp(-4 * 0.16)];
  const carved = new Carver(volumePictureOf(result.mesh, result)).carve({ field: "u", levels, range: [0, 1] });
  expect(areaOf(carved) / (4 * Math.PI * 0.16)).toBeCloseTo(1, 1);
  const { positions, triangles } = carved.sheet;
  const welder = new Welder(1e-6);
  const corners = Array.from(triangles, (vertex) => welder.add(positions, vertex));
  const unmatched = new Set<string>();
  for (const [i, from] of corners.entries()) {
    const to = corners[i % 3 === 2 ? i - 2 : i + 1];
    const edge = `${Math.min(from, to)} ${Math.max(from, to)}`;
    if (from !== to && !unmatched.delete(edge)) unmatched.add(edge);
  }
  expect(unmatched.size).toBe(0);
});

test("values on faces colour the boundary alone, and the exterior lies on the plane", () => {
  const mesh = generateVolume({ family: "cube", n: 2 }, UNIT_CUBE);
  const boxes = generateVolume({ family: "cube", n: 3 }, { low: [-1, -1, -1], high: [2, 2, 2] });
  const flux = {
    kind: "faces",
    values: Float64Array.from(mesh.faceParts, (part) => (part < 0 ? Number.NaN : part)),
  } as const;
  const outside = formula("x + 1 / (0.01 + (x-0.5)^2 + (y-0.5)^2 + (z-0.5)^2)");
  const carver = new Carver({
    mesh,
    fields: { u: formula("x"), flux },
    exterior: { mesh: boxes, fields: { u: outside } },
  });
  const { sheet, range } = carver.carve({ field: "flux", clip: across(0.5) });
  expect(range).toEqual([0, 5]);
  for (let t = 0; t < sheet.triangles.length / 3; t++)
    expect(sheet.values[sheet.triangles[3 * t]]).toBe(flux.values[sheet.owners[2 * t + 1]] ?? Number.NaN);
  const carved = carver.carve({ field: "u", clip: across(0.5) });
  expect(areaOf(carved, (cell) => cell < 0)).toBeCloseTo(9, 4);
  // The peak inside the domain is never seen, so it must not stretch the colours.
  expect(carved.range[1]).toBeLessThan(3);
  expect(areaOf(carver.carve({ field: "u" }), (cell) => cell < 0)).toBe(0);
});
