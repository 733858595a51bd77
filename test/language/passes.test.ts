// Each pass of the compiler alone.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { toTex } from "../../src/expression/tex";
import { checkText, declared } from "../../src/language/check/declarations";
import { compileText } from "../../src/language/compile";
import { explain } from "../../src/language/explain";
import { readsOf } from "../../src/language/lower/algebra";
import { Expander } from "../../src/language/lower/expand";
import { merged } from "../../src/language/lower/form";
import { lower } from "../../src/language/lower/lower";
import { sampled } from "../../src/language/lower/sites";
import { isSought, slotName } from "../../src/language/lower/slots";
import { openingMeshOf } from "../../src/language/syntax/opening-mesh";
import { parseText } from "../../src/language/syntax/parse";
import { splitStatements, tokenise } from "../../src/language/syntax/tokens";

const wordsOf = (text) =>
  tokenise(text)
    .map((token) => token.text)
    .join(" ");
const lowered = (source, choices) => lower(checkText(parseText(source)), { dimension: 2, ...choices });

describe("tokens", () => {
  test.each([
    ["0..1 1.5 .5 2.e3", "0 .. 1 1.5 .5 2.e3"],
    ["a.b a.*b a.^2 2d-1", "a . b a * b a ^ 2 2 d - 1"],
    ["ν ∇u · ∇v ≥ ∇·w − x² # note", "nu grad u . grad v >= div w - x ^ 2"],
    ["(a)_top k_max", "( a ) _ top k_max"],
  ])("%s", (text, words) => expect(wordsOf(text)).toBe(words));

  test("an indented line or an open bracket continues a statement, whatever the line ends", () => {
    for (const end of ["\n", "\r\n", "\r"]) {
      const statements = splitStatements(
        tokenise(["\uFEFFlet a = [1,", "2]", "", "let b = 1", "\t+ 2 # more", "let c = 3"].join(end)),
      );
      expect(statements.map((tokens) => [tokens[0].line, tokens.length])).toEqual([
        [1, 8],
        [4, 6],
        [6, 4],
      ]);
    }
  });
});

describe("the tree", () => {
  const shape = ({ kind, text, args }) =>
    args.length === 0
      ? text
      : `{${[kind === "binary" || kind === "call" || kind === "prefix" ? text.replace(" ", "*") : kind, ...args.map(shape)].join(" ")}}`;
  test.each([
    ["nu(grad u, grad v)", "{* nu {product {grad u} {grad v}}}"],
    ["u(0, 1)[2]^2", "{^ {index {point u 0 1} 2} 2}"],
    ["u (1 - u)", "{* u {group {- 1 u}}}"],
    ["nu [1, 0]", "{* nu {list 1 0}}"],
    ["grad u[1]", "{index {grad u} 1}"],
    ["-60 x^2 u", "{* {* {negative 60} {^ x 2}} u}"],
    ["div sigma(u).n", "{. {div {sigma u}} n}"],
    ["int(du/dt)_(a|b)[1]", "{index {placed {int {slope u}} {group {| a b}}} 1}"],
  ])("%s", (text, expected) => {
    const { reports } = parseText(
      `report a1 = ${text}\nparam nu = 1\nlet sigma(w) = w\nfind u in H1(1)\nfor all v: 0 = 0`,
    );
    expect(shape(reports[0].value)).toBe(expected);
  });

  test("a deeper line continues an equation", () => {
    const { form, title } = parseText("# Two\nfor all v, q:\n  a\n    - b = c\n  -d = e");
    expect([title, form.equations.map(({ line }) => line)]).toEqual(["Two", [3, 5]]);
  });

  test("the opening mesh is read alike with and without the parser", () => {
    const source = "mesh distorted-quad:12 density 1 + x # finer\n";
    expect(openingMeshOf(source)).toEqual({ family: "distorted-quad", n: 12, density: "1 + x" });
    expect(parseText(source).mesh).toMatchObject({ family: "distorted-quad", n: 12 });
  });
});

describe("tensors", () => {
  test.each([
    ["det(A) + tr(A)", [3]],
    ["inv(A) A", [1, 0, 0, 1]],
    ["A [1, 1] - [1, 1].A", [-1, 1]],
    ["dev(sym(A)):I + norm([3, 4])", [5]],
    ["[1, 2].grad([x y, 5 x])", [7, 5]],
    ["curl(x^2 y) + div(outer([x, y], [x, 0]))", [8, -9]],
    ["lap(r^4)/r^2 + sum(m, 1, 3, m)", [22]],
    ["if(0 < x < 1 or y == 3, [1, 2], 0)", [1, 2]],
  ])("%s", (text, values) => {
    const parsed = declared(parseText(`let A = [[1, 2], [3, 4]], value = ${text}`));
    const { entries } = new Expander(parsed, { dimension: 2 }).expand(parsed.lets[1].value);
    expect(entries.map((entry) => sampled(entry, { x: 2, y: 3 }))).toEqual(
      values.map((value) => expect.closeTo(value, 12)),
    );
  });
});

test("derived tangents agree with finite differences on random forms", () => {
  const { scalar } = fc.letrec((tie) => ({
    scalar: fc.oneof(
      { maxDepth: 4, depthIdentifier: "form" },
      fc.constantFrom("p", "u[1]", "div u", "x", "a", "1.5", "lap p", "dp/dt"),
      fc.tuple(tie("scalar"), fc.constantFrom("+", "-", "*"), tie("scalar")).map((parts) => `(${parts.join(" ")})`),
      fc
        .tuple(
          fc.constantFrom("sin(#)", "exp(#/9)", "(1/(2 + (#)^2))", "sqrt(1 + (#)^2)", "tanh(#)", "((2 + cos(#))^a)"),
          tie("scalar"),
        )
        .map(([outer, inner]) => outer.replace("#", inner)),
      fc.tuple(tie("vector"), tie("vector")).map(([a, b]) => `(${a}.${b})`),
      tie("vector").map((a) => `(norm(${a})^3)`),
      fc.constantFrom("det(I + grad u)", "tr(inv(I + eps u))", "(dev(grad u):grad u)"),
    ),
    vector: fc.oneof(
      { maxDepth: 4, depthIdentifier: "form" },
      fc.constantFrom("u", "(grad p)"),
      fc.tuple(tie("scalar"), tie("vector")).map(([a, b]) => `(${a} * ${b})`),
    ),
  }));
  const agrees = (first, second) => {
    const source = `param a = 1.3\ntime t in 0..1\nfind u in H1(2)^d, p in H1(2)\nfor all v, q:\n (u + dp/dt [1, 1], v) + (p, q) + (${first}, div v) + (${second} * u, grad q) + 0 S(u, v) + 0 S(p, q) = 0`;
    const [{ residual, tangent }] = merged(lowered(source).typedTerms);
    for (const { test: tested, value } of residual) {
      for (const name of [...readsOf(value)].filter(isSought)) {
        const entry = tangent.find((each) => slotName(each.test) === slotName(tested) && slotName(each.trial) === name);
        const [low, high] = [-1e-6, 1e-6].map((step) => sampled(value, { [name]: 0.3 + step }));
        const slope = entry ? sampled(entry.value, { [name]: 0.3 }) : 0;
        expect(Math.abs((high - low) / 2e-6 - slope)).toBeLessThan(1e-6 * (1 + Math.abs(slope) + Math.abs(low)));
      }
    }
  };
  fc.assert(fc.property(scalar, scalar, agrees), { seed: 1, numRuns: 150 });
});

test("linearity goes by what the tangent reads", () => {
  const isLinear = (term) =>
    lowered(`time t in 0..1\nfind u in H1(1)\nfor all v: (du/dt, v) + (${term}, v) = 0`).isLinear;
  expect(["x t u", "old(u)^2 u", "abs(u)", "max(u, 0)", "lag(u) u", "floor(u)"].map(isLinear)).toEqual([
    true,
    true,
    false,
    false,
    false,
    false,
  ]);
});

test("a datum is solved for where it enters with a constant factor, SUPG notwithstanding", () => {
  const { derived } = lowered(
    "data f = 0\nfind u in H1(1)\nfor all v: (grad u, grad v) + (h (dx u - 2 f), dx v) = (2 f, v)",
    { hasExact: true },
  );
  const [[name, formula]] = derived.data;
  expect([name, toTex(formula, (slot) => slot.split("|")[3]).replace(/\s/g, ""), derived.leftovers]).toEqual([
    expect.stringContaining("|f|"),
    expect.stringMatching(/^0\.5\\left\(-(xx-yy|yy-xx)\\right\)$/),
    [],
  ]);
});

test("the strong form shows each sign", () => {
  const { strong } = explain(
    "data f = 1, g = 0\nfind u in H1(1) with u = 0 on left\nfor all v: (grad u, grad v) + (u, v)_top = (f, v) - (g, v)_top",
    { dimension: 2 },
  );
  const bare = (lines) => lines.map((line) => line.replace(/\s|\\quad|\\text/g, ""));
  expect(bare(strong.equations)).toEqual(["-\\Deltau=f"]);
  expect(bare(strong.natural)).toEqual(["\\nablau\\cdotn+u=-g{on}{top}", "\\nablau\\cdotn=0{onfreesides}"]);
});

test("declarations become sliders, menus and formula fields", () => {
  const { parameters, data, orders } = compileText(
    "order k = 2 in 1..3\nparam E = 2e9, a = 1 in 0..5 # A factor.\nchoice c = on | off\nlet b = -a\ndata f = [b sin(pi x)^k, r/(2 E)]\nfind u in H1(k)^d\nfor all v: (u, v) = if(c == off, 0, (f, v))",
  );
  expect(orders).toEqual([1, 2, 3]);
  expect(parameters).toMatchObject([
    { min: 2e7, max: 2e11, log: true },
    { max: 5, meaning: "A factor." },
    { choices: ["on", "off"] },
  ]);
  expect(data).toMatchObject([{ components: 2, default: "-a*sin(pi*x)^order; r/(2*E)" }]);
});
