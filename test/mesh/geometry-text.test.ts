import { describe, expect, test } from "vitest";
import * as edit from "../../src/language/geometry/edit";
import { listShapes, listSides } from "../../src/language/geometry/list";
import { readGeometry } from "../../src/language/geometry/read";
import { haveSameBoundary } from "../../src/mesh/domain/domain-of-mesh";
import { domains } from "../../src/mesh/domain/domains";
import { planeDomain } from "../../src/mesh/domain/plane-domain";
import { loadMethod } from "../../src/methods/registry";
import { resolveDomain } from "../../src/scene/domain-spec";
import { editableText, textOfDomain } from "../../src/scene/geometry-spec";
import { regionScope } from "../../src/scene/region-names";
import { blankExample } from "../../src/scene/setup";
import { buildRecipe } from "../../src/scene/volume-spec";

test.each([
  ["circle(0, 0, 1)", /line 1 .*no shape: write disc/],
  ["param a = -1\ndomain disc(0, 0, a)", /line 2 .*radius must be positive, and is -1/],
  ["rectangle(0, 0, 1)", /takes 4 numbers, not 3/],
  ["disc(x, 0, 1)", /must be a number/],
  ["polygon([0,0], [1,1], [1,0], [0,1])", /crosses itself at \(0.5, 0.5\)/],
  ["\n\ndisc(0, 0, 1) - disc(0, 0, 2)", /line 3 .*nothing is left/],
  ["disc(0, 0, 1) + box(0, 0, 0, 1, 1, 1)", /solid cannot be combined/],
  ['"l-shap"', /l-shape/],
  ["part a where n[1] > 0", /only the position/],
  [Array(201).fill("disc(0,0,1)").join("+"), /more than 200 shapes/],
])("%.40s is refused", (text, reason) =>
  expect(() => buildRecipe({ family: "quad", n: 2, domain: { text } })).toThrow(reason),
);

test("a whole problem is read for its geometry, with the scene's values for its params", () => {
  const source =
    "param a = 0.3 in 0..1\nregion core = disc(0, 0, 2 a)\nfind u in H1(1)\nfor all v:\n  (grad u, grad v) = 0";
  expect(readGeometry(source).regions[0].shape).toMatchObject({ a: 0.6 });
  expect(readGeometry(source, { values: (name) => ({ a: 0.25 })[name] }).regions[0].shape).toMatchObject({ a: 0.5 });
});

test("formulas know the regions that the parser does", async () => {
  const text =
    '# region no\nregion a = disc(0, 0, 1) +\n  disc(1, 1, 1), "b c" where max(x, y) < 1\n\nregion d1\nlet f = 1, g = 2';
  const method = await loadMethod("poisson");
  const scope = regionScope({ family: "quad", n: 1, domain: { text } }, blankExample(method), method);
  expect(Object.keys(scope)).toEqual(readGeometry(text).regions.map(({ name }) => name.replace(" ", "_")));
});

describe("edits", () => {
  const head = "# A plate\nparam a = 0.2 # the hole\n";
  const text = `${head}domain rectangle(0, 0, 2, 1) - disc(1, 0.5, a) as hole # round\n`;
  const domain = (shape) => `${head}domain ${shape} # round\n`;
  const disc = { kind: "disc", numbers: [0, 0, 0.1 + 0.2] } as const;

  test("shapes are listed", () =>
    expect(listShapes(text)).toMatchObject([
      { kind: "rectangle", operator: undefined, outline: { length: 4 } },
      { kind: "disc", operator: "-", name: "hole", numbers: [1, 0.5, 0.2], formulas: ["1", "0.5", "a"], line: 3 },
    ]));

  test("of shapes keep comments and params", () => {
    expect(edit.addShape(text, "&", disc, "my rim")).toBe(
      domain('(rectangle(0, 0, 2, 1) - disc(1, 0.5, a) as hole) & disc(0, 0, 0.3) as "my rim"'),
    );
    expect(edit.moveShape(text, 1, [-1.25, 0])).toBe(domain("rectangle(0, 0, 2, 1) - disc(-0.25, 0.5, a) as hole"));
    const larger = edit.resizeShape(text, 1, [1, 0.5, 0.3]);
    expect(larger).toContain("a + 0.1)");
    expect(edit.resizeShape(larger, 1, [1, 0.5, 0.2])).toBe(text);
    expect(edit.setArgument(text, 0, 2, "10 a")).toContain("rectangle(0, 0, 10 a, 1)");
    expect(edit.removeShape(text, 1)).toBe(domain("rectangle(0, 0, 2, 1)"));
    expect(() => edit.removeShape(text, 0)).toThrow(/cut out of this one/);
    expect(edit.nameShape(edit.nameShape(text, 1), 0, "wall")).toBe(
      domain("rectangle(0, 0, 2, 1) as wall - disc(1, 0.5, a)"),
    );
    expect(edit.moveShape("polygon([0, 0], [1, 0], [0, 1])", 0, [1, 2])).toBe("domain polygon([1, 2], [2, 2], [1, 3])");
    expect(edit.removeShape("disc(0, 0, 1) # one\n + disc(1, 0, 1)", 1)).toContain("# one");
  });

  test("of regions and parts can be taken back", () => {
    expect(edit.removeShape(edit.addRegion(text, "core", disc), 2)).toBe(text);
    expect(edit.removePart(edit.addPart(text, "inlet", "left"), "inlet")).toBe(text);
    expect(edit.removeRegion("region a where x < 1, b", "a")).toBe("region b");
    expect(edit.removeRegion("region a where x < 1, b", "b")).toBe("region a where x < 1");
    expect(() => edit.addRegion(text, "a", disc)).toThrow(/taken/);
  });

  test("a side is split at a point", () => {
    const split = edit.splitSide(text, [0.7, -0.02], "foot");
    expect(split).toBe(`${text}part foot where bottom and x > 0.7\n`);
    const ends = (source, name) =>
      listSides(source).flatMap(({ part, from, to }) => (part === name ? [...from, ...to] : []));
    expect(ends(split, "foot")).toEqual([0.7, 0, 2, 0]);
    expect(ends(edit.splitSide(text, [1.12, 0.66], "arc"), "arc")).toEqual(
      [1.12, 0.66, 1.2, 0.5].map((x) => expect.closeTo(x, 9)),
    );
  });
});

test.each([
  ...domains.map(({ id }) => id),
  {
    outlines: [
      [0, 0, 3, 0, 2, 2, 0, 3],
      [0.5, 0.5, 1, 0.5, 1, 1],
    ],
  },
])("%j becomes a text with the same parts", (domain) => {
  const { text, scale } = textOfDomain(domain);
  const [before, after] = [resolveDomain(domain), planeDomain(readGeometry(text))];
  expect(haveSameBoundary({ ...before, slit: undefined }, after), text).toBe(true);
  expect(after.unit / scale).toBeCloseTo(before.unit, 9);
});

test("an example's text is taken over with what it needs", () => {
  const example = {
    text: "param a = 1 in 0..2, b = 2\nlet c = a + b\ndomain disc(0, 0, c)\nregion core where x < 0\nshow u",
  };
  const { text } = editableText(undefined, example, { values: (name) => ({ b: 2 })[name] });
  expect(text).toBe("let c = a + b\nparam a = 1\ndomain disc(0, 0, c)\nregion core where x < 0\n");
});
