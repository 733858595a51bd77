import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { methods } from "../src/methods/registry";
import { parseLesson } from "../src/scene/lessons/schema";
import { parseScene } from "../src/scene/schema";
import { solve } from "../src/scene/solve";

const read = (path) => readFileSync(path, "utf8");
const blocksOf = (path, language) =>
  [...read(path).matchAll(new RegExp(`\`\`\`${language}\n([^]*?)\`\`\``, "g"))].map((match) => match[1]);
const pages = ["README.md", ...readdirSync("docs", { recursive: true }).map((name) => join("docs", name))].filter(
  (name) => name.endsWith(".md"),
);

test("every link leads to a file, and to a heading of it", () => {
  const anchorsOf = (path) =>
    [...read(path).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\p{L}\p{N} -]/gu, "")
        .replaceAll(" ", "-"),
    );
  const broken = pages.flatMap((page) =>
    [...read(page).matchAll(/\]\((?!https?:)([\w./-]*\.\w+)?(?:#([^)]+))?\)/g)].flatMap(([link, file, anchor]) => {
      const target = file ? join(dirname(page), file) : page;
      return existsSync(target) && (!anchor || anchorsOf(target).includes(anchor)) ? [] : [`${page}: ${link}`];
    }),
  );
  expect(broken).toEqual([]);
});

test("every method has a page in the list", () => {
  for (const { id } of methods) expect(read("docs/methods.md")).toContain(`(methods/${id}.md)`);
});

test("the tutorial's code is the method's own", () => {
  const squeezed = (text) => text.replace(/\s+/g, "");
  const source = squeezed(read("src/methods/laplace-eigen/solve.ts") + read("src/methods/registry/subjects.ts"));
  for (const block of blocksOf("docs/adding-a-method.md", "ts")) expect(source).toContain(squeezed(block));
});

test("the sample scene and the sample lesson solve", async () => {
  const [scene] = blocksOf("docs/command-line.md", "json");
  expect((await solve(parseScene(JSON.parse(scene)))).cells).toBeGreaterThan(0);
  const { steps } = parseLesson(JSON.parse(blocksOf("docs/lessons.md", "json")[0]));
  expect((await solve(steps[0].scene)).errors.h1).toBeCloseTo(0.36, 2);
});

test.each(pages.flatMap((page) => blocksOf(page, "vem").map((source) => [page, source.split("\n")[0], source])))(
  "the program of %s that starts %s solves, with the figures that the page gives",
  async (page, _, source) => {
    const { reports = {}, warnings } = await solve({ source });
    expect(warnings).toEqual([]);
    const [comment] = read(page).split(source)[1].split("\n\n").slice(1);
    for (const [, name, figure] of (comment ?? "").matchAll(/`(\w+)` is (\d+\.(\d+))/g))
      expect(reports[name].toFixed(figure.split(".")[1].length)).toBe(figure);
    for (const [, a, b] of (comment ?? "").matchAll(/`(\w+)` equals `(\w+)`/g))
      expect(reports[a]).toBeCloseTo(reports[b], 10);
  },
  60_000,
);
