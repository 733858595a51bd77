import { readdirSync, readFileSync } from "node:fs";
import { openSync } from "fontkit";
import { expect, test } from "vitest";

const faces = [...readFileSync("src/app/styles/fonts.css", "utf8").matchAll(/@font-face {([^}]*)}/g)].map(
  ([, rule]) => {
    const address = /url\("(.*)"\)/.exec(rule)[1];
    return {
      family: /font-family: "?([^";]*)/.exec(rule)[1],
      font: openSync(address.startsWith(".") ? `src/app/styles/${address}` : `node_modules/${address}`),
      ranges: [...rule.matchAll(/U\+(\w+)(?:-(\w+))?/gi)].map(([, from, to = from]) =>
        [from, to].map((hex) => Number(`0x${hex}`)),
      ),
    };
  },
);

const isShipped = (code) =>
  faces.some(
    ({ family, font, ranges }) =>
      family !== "JetBrains Mono" &&
      ranges.some(([from, to]) => from <= code && code <= to) &&
      font.hasGlyphForCodePoint(code),
  );

test("every letter and sign that the page writes is in a shipped typeface", () => {
  // The tokenisers list what may be pasted in, and the command writes to a terminal.
  const files = ["src", "lessons"]
    .flatMap((folder) =>
      readdirSync(folder, { recursive: true }).map((name) => `${folder}/${name}`.replaceAll("\\", "/")),
    )
    .filter((path) => /\.(tsx?|json|css|vem)$/.test(path) && !/tokens\.ts$|^src\/cli/.test(path));
  expect(files.length).toBeGreaterThan(500);
  const missing = files.flatMap((path) => {
    const text = readFileSync(path, "utf8").replace(/\/\*.*?\*\/|(?<=^|\s)\/\/ [^\n]*/gs, "");
    const signs = [...new Set(text.match(/\P{ASCII}/gu))].filter((sign) => !isShipped(sign.codePointAt(0)));
    return signs.map((sign) => `${sign} in ${path}`);
  });
  expect(missing).toEqual([]);
});

test("the text face has tabular figures", () => {
  const widths = faces[0].font.layout("0123456789", ["tnum"]).positions.map(({ xAdvance }) => xAdvance);
  expect(new Set(widths).size).toBe(1);
});
