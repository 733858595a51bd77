import { expect, test } from "vitest";
import { extendPart, extendRegion, rename } from "../../src/language/geometry/naming";
import { shapeText } from "../../src/language/geometry/write";
import { outlinesOf, runsOf } from "../../src/mesh/plane/edit/traced";
import { signedArea } from "../../src/mesh/plane/geometry";
import { boundarySegment, cellCount, polygonOf } from "../../src/mesh/plane/mesh";
import { loadMethod } from "../../src/methods/registry";
import { withSlidersSettled } from "../../src/scene/formulas";
import { materialOf, withMaterial } from "../../src/scene/materials";
import { ownSliders, withSliderAt } from "../../src/scene/own-sliders";
import { buildRecipe } from "../../src/scene/volume-spec";

const meshOf = (text, family, n) => buildRecipe({ family, n, domain: { text } });
const cellsOf = (mesh) => Array.from({ length: cellCount(mesh) }, (_, cell) => cell);
const lengthOf = (mesh, part) =>
  [...mesh.boundaryEdges]
    .filter((edge) => mesh.partNames[mesh.edgeParts[edge]] === part)
    .map((edge) => boundarySegment(mesh, edge))
    .reduce((sum, [a, b, c, d]) => sum + Math.hypot(c - a, d - b), 0);

test("a material is a formula over the regions, and is read back from it", () => {
  const regions = ["core", "skin"];
  const formula = withMaterial(withMaterial("1", regions, "core", "max(2, x)"), regions, "skin", "5");
  expect(formula).toBe("if(skin, 5, if(core, max(2, x), 1))");
  expect(["core", "skin", undefined].map((region) => materialOf(formula, regions, region))).toEqual([
    "max(2, x)",
    "5",
    "1",
  ]);
  expect(withMaterial(formula, regions, "core", "")).toBe("if(skin, 5, 1)");
  expect(withMaterial("1; 0; 1", regions, "core", "9; 0; 2")).toBe("if(core, 9, 1); if(core, 0, 0); if(core, 2, 1)");
  expect(materialOf("if(core, 1, 2) + if(skin, 3, 4)", regions, "core")).toBeUndefined();
  expect(() => withMaterial("1", regions, "core", "1; 2")).toThrow("one value");
});

test("a text's params are sliders, which keep their range as they move", () => {
  const text = "param a = 0.2, k = 1/2 in 0.1..10 log # b = 3\nparam c = 2 a\ndomain disc(0, 0, a)";
  const [a, k, ...rest] = ownSliders(text);
  expect([k, rest]).toMatchObject([{ id: "k", default: 0.5, min: 0.1, max: 10, log: true }, []]);
  const moved = withSliderAt(text, a, 0.3);
  expect(ownSliders(moved)[0]).toMatchObject({ default: 0.3, min: 0, max: 0.4 });
  expect(Math.max(...meshOf(moved, "quad", 4).points)).toBeCloseTo(0.3, 12);
});

test("a slider that another mesh has no place for leaves its number in the formulas", async () => {
  const mesh = { family: "quad", n: 2, domain: { text: "param k = 3" } };
  const posed = { scene: { method: "poisson", mesh, data: { f: "k*x + kk" } }, method: await loadMethod("poisson") };
  expect(withSlidersSettled(posed, { ...mesh, n: 4 })).toEqual({});
  expect(withSlidersSettled(posed, { family: "quad", n: 2 }).data).toEqual({ f: "(3)*x + kk" });
});

test("a new name reaches every use of the old one", () => {
  const text = "domain rectangle(0, 0, 1, 1) - disc(0, 0, 0.5) as hole\npart low where hole and y < 0.2\n";
  expect(rename(text, "hole", "bore")).toBe(text.replaceAll("hole", "bore"));
  expect(rename("find u in H1(1) with u = 0 on left", "left", "wall")).toBe(
    "find u in H1(1) with u = 0 on wall\npart wall where left\n",
  );
  expect(() => rename(text, "hole", "low")).toThrow("taken");
  expect(() => rename(text, "hole", "a b")).toThrow("will not do");
});

test("painted edges and cells are the same places on another mesh", () => {
  let text = "domain rectangle(0, 0, 1, 1)";
  const coarse = meshOf(text, "quad", 4);
  const within = (test) => [...coarse.boundaryEdges].filter((edge) => boundarySegment(coarse, edge).every(test));
  text = extendPart(
    text,
    "inlet",
    runsOf(
      coarse,
      within((x) => x <= 0.5),
    ),
  );
  text = extendPart(
    text,
    "inlet",
    runsOf(
      coarse,
      within((x) => x >= 0.75),
    ),
  );
  // Two cells that meet in a corner, and a ring with a hole.
  for (const [name, cells] of [
    ["pair", [3, 6]],
    ["ring", [4, 5, 6, 8, 10, 12, 13, 14]],
  ]) {
    const loops = outlinesOf(coarse, cells).sort((a, b) => signedArea(b) - signedArea(a));
    const terms = loops.map(
      (numbers) => `${signedArea(numbers) > 0 ? "+" : "-"} ${shapeText({ kind: "polygon", numbers })}`,
    );
    text = extendRegion(text, name, terms.join(" ").slice(2));
  }
  const fine = meshOf(text, "cvt", 7);
  const areaOf = (name) =>
    cellsOf(fine)
      .filter((cell) => fine.regionNames[fine.cellRegions[cell]] === name)
      .reduce((sum, cell) => sum + signedArea(polygonOf(fine, cell)), 0);
  expect(lengthOf(fine, "inlet")).toBeCloseTo(1.5, 7);
  expect([areaOf("pair"), areaOf("ring")]).toEqual([expect.closeTo(1 / 16, 10), expect.closeTo(1 / 2, 10)]);
});

test("painted cells on a curve take its caps with them", () => {
  const text = "domain disc(0, 0, 1)";
  const coarse = meshOf(text, "cvt", 4);
  const [numbers] = outlinesOf(coarse, cellsOf(coarse));
  const fine = meshOf(extendRegion(text, "paint", shapeText({ kind: "polygon", numbers })), "cvt", 9);
  expect(new Set(Array.from(fine.cellRegions, (region) => fine.regionNames[region]))).toEqual(new Set(["paint"]));
});
