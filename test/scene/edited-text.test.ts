import { expect, test } from "vitest";
import { compileText } from "../../src/language/compile";
import { meshAfterEdit, withEditedText } from "../../src/scene/edited-text";
import { dimensionOf, parseScene } from "../../src/scene/schema";

const source = `order k = 1 in 1..3
param a = 1 in 0..9, b = 2
data f = 1
mesh quad:4
find u in H1(k) with u = 0 on boundary
for all v:
  a (grad u, grad v) = (b f, v)
`;
const chosen = {
  order: 3,
  parameters: { a: 5, b: 3 },
  data: { f: "b*x" },
  mesh: { family: "hexagon", n: 7, domain: "l-shape" },
};

function edited(...replacements) {
  const scene = parseScene({ source, ...chosen, view: { field: "u" } });
  const text = replacements.reduce((result, [old, next]) => result.replaceAll(old, next), source);
  const mesh = meshAfterEdit(scene, text);
  return withEditedText(scene, compileText(source), compileText(text, dimensionOf(mesh)), mesh);
}

test("an edit of the form leaves all that was chosen in the panel", () => {
  expect(edited(["(b f, v)", "(2 b f, v)"])).toMatchObject(chosen);
});

test("a value goes when its default is edited, it leaves its range, or what it reads is gone", () => {
  expect(edited(["a = 1", "a = 2"]).parameters).toEqual({ b: 3 });
  expect(edited(["0..9", "0..4"]).parameters).toEqual({ b: 3 });
  expect(edited(["f = 1", "f = y"]).data).toBeUndefined();
  expect(edited(["k = 1", "k = 2"]).order).toBeUndefined();
  expect(edited(["1..3", "1..2"]).order).toBeUndefined();
  const withoutB = edited([", b = 2", ""], ["b f", "f"]);
  expect([withoutB.parameters, withoutB.data]).toEqual([{ a: 5 }, undefined]);
  expect(edited([/\bu\b/g, "w"]).view.field).toBeUndefined();
});

test("the mesh line sets the cells, the domain line the domain, and either the dimension", () => {
  expect(edited(["quad:4", "cvt:9"]).mesh).toEqual({ family: "cvt", n: 9, domain: "l-shape" });
  expect(edited(["mesh", "domain disc(0, 0, 1)\nmesh"]).mesh).toEqual({ family: "hexagon", n: 7 });
  expect(edited(["quad:4", "cube:2"]).mesh).toEqual({ family: "cube", n: 2 });
  expect(dimensionOf(edited(["mesh quad:4", "domain box(0, 0, 0, 1, 1, 2)"]).mesh)).toBe(3);
});
