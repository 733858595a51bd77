// Splits a formula into tokens, and gives the spellings of MATLAB, Python, C, Mathematica, LaTeX and Unicode one form.
import { GREEK } from "./greek";

export interface Token {
  kind: "number" | "name" | "symbol" | "end";
  text: string;
  /** Its stretch of the typed text. Tokens made from one stretch, such as those of "²", share it. */
  from: number;
  to: number;
  /** Where each letter of a plain name was typed, for a name that turns out to be a product. */
  places?: number[];
}

const table = (spellings: Record<string, string>): Map<string, string> =>
  new Map(Object.entries(spellings).flatMap(([text, others]) => others.split(" ").map((other) => [other, text])));

const CHARACTERS = table({ "-": "− – — ‐ ‑ ‒", "*": "· × ⋅ ∗ ∙ •", "/": "÷ ∕ ⁄", "^": "ˆ", "|": "∣" });
const SYMBOLS = table({
  "^": "** .^ .**",
  "*": ".* \\cdot \\times \\ast",
  "/": "./ \\div",
  "<": "\\lt",
  ">": "\\gt",
  "<=": "≤ ⩽ \\le \\leq \\leqslant",
  ">=": "≥ ⩾ \\ge \\geq \\geqslant",
  "!=": "≠ ~= \\ne \\neq",
  "=": ":=",
  "&": "&& ∧ and \\land \\wedge",
  or: "∨ or \\lor \\vee",
  "!": "~ ¬ not \\neg",
  "|": "\\lvert \\rvert \\vert",
  "{": "\\{",
  "}": "\\}",
  "\\frac": "\\frac \\dfrac \\tfrac",
  else: "else",
});
const NAMES = table({
  sqrt: "√",
  cbrt: "∛",
  pi: "M_PI DOLFIN_PI",
  e: "M_E",
  phi: "varphi",
  theta: "vartheta",
  epsilon: "varepsilon",
});

const SUPERSCRIPT = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾ⁿⁱˣʸᶻᵗ";
const FRACTION = "¼-¾⅐-⅞";
const KEPT = new RegExp(`[${SUPERSCRIPT}${FRACTION}]`);
const INVISIBLE = /[\u00ad\u200b-\u200f\u202a-\u202e\u2060-\u2063]/;
const DIGITS = String.raw`\d+(?:_\d{3})*`;
const TOKEN = new RegExp(
  [
    String.raw`(?<skipped>#.*|[$"]|\\(?:left|right|[bB]igg?[lr]?|q?quad|displaystyle)(?![a-zA-Z])|\\[,;:! ()[\]]|(?:np|numpy|[mM]ath|sp|sympy|scipy|special|ufl|dolfin|df|fenics|torch|jnp)\.(?=[a-zA-Z])|std::)`,
    String.raw`(?<number>(?:${DIGITS}(?:\.(?![*/^])\d*)?|\.\d+)(?:(?:[eEdD]|\*\^)[+-]?\d+)?)`,
    String.raw`\\(?:mathrm|operatorname|text|mathit)\{(?<upright>[a-zA-Z]\w*)\}`,
    String.raw`\\?log_(?:\{(?<bracedBase>2|10)\}|(?<base>2|10))`,
    `(?<superscript>[${SUPERSCRIPT}]+)`,
    `(?<fraction>[${FRACTION}])`,
    String.raw`(?<name>[a-zA-Z_]\w*|\\[a-zA-Z]+|[Α-ω]\d*|[√∛])`,
    String.raw`\.?\*\*|\.[*/^]|[<>=!~:]=|&&|\\[{}]|\S`,
  ].join("|"),
  "gu",
);

/** The text in plain characters, with the typed position of each, and of its end. */
function plainCharacters(text: string): { plain: string; places: number[] } {
  let plain = "";
  const places: number[] = [];
  for (const { 0: typed, index } of text.matchAll(/./gsu)) {
    if (INVISIBLE.test(typed)) continue;
    const normal = KEPT.test(typed) ? typed : typed.normalize("NFKC");
    plain += CHARACTERS.get(normal) ?? normal;
    while (places.length < plain.length) places.push(index);
  }
  return { plain, places: [...places, text.length] };
}

/** `isKnown` tells a remainder, "x % pi", from a MATLAB comment. */
export function tokenise(text: string, isKnown: (name: string) => boolean): Token[] {
  const { plain, places } = plainCharacters(text);
  const tokens: Token[] = [];
  let commentEnd = 0;
  for (const { 0: found, index, groups = {} } of plain.matchAll(TOKEN)) {
    if (groups.skipped || index < commentEnd) continue;
    const stretch = { from: places[index], to: places[index + found.length] };
    const comment = found === "%" && /^%+ *([a-zA-Z]{2,})(?![\w(]).*/.exec(plain.slice(index));
    const base = groups.base ?? groups.bracedBase;
    const word = groups.upright ?? found;
    if (comment && !isKnown(comment[1])) commentEnd = index + comment[0].length;
    else if (groups.number)
      tokens.push({ kind: "number", text: found.replaceAll("_", "").replace(/d|\*\^/i, "e"), ...stretch });
    else if (groups.superscript || groups.fraction) {
      const spelled = `${groups.superscript ? "^" : ""}(${found.normalize("NFKC")})`;
      for (const token of tokenise(spelled, isKnown).slice(0, -1))
        tokens.push({ ...token, ...stretch, places: undefined });
    } else if (base) tokens.push({ kind: "name", text: `log${base}`, ...stretch });
    else if (SYMBOLS.has(word) || !(groups.name || groups.upright))
      tokens.push({ kind: "symbol", text: SYMBOLS.get(word) ?? word, ...stretch });
    else {
      const bare = word.replace(/^\\/, "").replace(/^[Α-ω]/, (letter) => GREEK.get(letter) ?? letter);
      const name = NAMES.get(bare) ?? bare;
      const own = name === found ? places.slice(index, index + found.length + 1) : undefined;
      tokens.push({ kind: "name", text: name, ...stretch, places: own });
    }
  }
  return [...tokens, { kind: "end", text: "", from: text.length, to: text.length }];
}
