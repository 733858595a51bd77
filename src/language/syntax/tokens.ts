import { quote } from "../../base/errors";
import { GREEK } from "../../expression/greek";
import { fault, type Span } from "./fault";
import { STATEMENT_WORDS } from "./words";

export const MAX_TEXT_LENGTH = 20_000;

export interface Token extends Span {
  kind: "number" | "name" | "symbol" | "string" | "end";
  text: string;
  /** Whether it follows the token before with no space between. */
  touches: boolean;
  /** Of a token that starts a line outside all brackets. */
  indent?: number;
}

const NUMBER = /(?:\d+(?:\.(?![.*/^])\d*)?|\.\d+)(?:[eE][-+−]?\d+)?/u;
const NAME = /[A-Za-z][A-Za-z\d_]*|\p{Script=Greek}(?:_[A-Za-z\d_]+|\d+)?/u;
const TOKEN = new RegExp(
  `(#[^\\r\\n]*|[^\\S\\r\\n]+|\\p{Cf}+)|(\\r\\n|[\\r\\n])|(\\.\\.|∇\\s?[·⋅.×]|∇²|Δ)|(${NUMBER.source})|(${NAME.source})|["“”]([^"“”\\r\\n]*)["“”]|\\*\\*|\\.[*/^]|[<>=!]=|[^]`,
  "guy",
);

const SYMBOLS = new Map(
  Object.entries({
    "**": "^",
    ".^": "^",
    ".*": "*",
    "./": "/",
    "−": "-",
    "–": "-",
    "×": "*",
    "·": ".",
    "⋅": ".",
    "≤": "<=",
    "≥": ">=",
    "≠": "!=",
  }),
);
const WORDS = new Map(
  Object.entries({
    "∇": "grad",
    "∇·": "div",
    "∇⋅": "div",
    "∇.": "div",
    "∇×": "curl",
    "∇²": "lap",
    Δ: "lap",
    "∈": "in",
    "∫": "int",
  }),
);
const SUPERSCRIPTS = new Map([
  ["²", "2"],
  ["³", "3"],
]);

export function tokenise(text: string): Token[] {
  if (text.length > MAX_TEXT_LENGTH) {
    const line = text.slice(0, MAX_TEXT_LENGTH).split("\n").length;
    fault(
      { from: MAX_TEXT_LENGTH, to: text.length, line },
      `the text passes the limit of ${MAX_TEXT_LENGTH} characters: shorten it`,
    );
  }
  const tokens: Token[] = [];
  let [line, lineStart, depth] = [1, 0, 0];
  for (const { 0: typed, 1: blank, 2: lineEnd, 4: number, 5: name, 6: string, index: from } of text.matchAll(TOKEN)) {
    if (lineEnd) [line, lineStart] = [line + 1, from + typed.length];
    if (blank || lineEnd) continue;
    const before = tokens.at(-1);
    const span = { from, to: from + typed.length, line };
    const margin =
      before?.line === line
        ? undefined
        : text
            .slice(lineStart, from)
            .replace(/\p{Cf}/gu, "")
            .replaceAll("\t", "    ").length;
    // A bracket that was left open must not swallow the statements after it.
    if (margin === 0 && STATEMENT_WORDS.includes(typed)) depth = 0;
    const add = (kind: Token["kind"], word: string): void =>
      void tokens.push({
        ...span,
        kind,
        text: word,
        touches: before?.to === from,
        indent: depth > 0 ? undefined : margin,
      });
    const word = WORDS.get(typed.replace(/\s/g, ""));
    const exponent = SUPERSCRIPTS.get(typed);
    if (number) add("number", number.replace("−", "-"));
    else if (word) add("name", word);
    else if (name) add("name", (GREEK.get(name[0]) ?? name[0]) + name.slice(1));
    else if (string !== undefined) add("string", string);
    else if (exponent) {
      add("symbol", "^");
      add("number", exponent);
    } else if (/^(\.\.|[-+*/^.:,()[\]=<>_|&]|[<>=!]=)$/.test(SYMBOLS.get(typed) ?? typed))
      add("symbol", SYMBOLS.get(typed) ?? typed);
    else
      fault(
        span,
        `${/\p{Cc}/u.test(typed) ? `the control character ${typed.charCodeAt(0)}` : quote(typed)} has no meaning here: ${HINTS.get(typed) ?? "remove it"}`,
      );
    if ("([".includes(typed)) depth++;
    if (")]".includes(typed)) depth = Math.max(0, depth - 1);
  }
  return tokens;
}

const HINTS = new Map(
  Object.entries({
    ";": "part components with commas, as in [a, b], and give each statement a line",
    "{": "use round brackets",
    "}": "use round brackets",
    "'": "write transpose(A), or du/dt for a rate",
    '"': "close the quotation on the same line",
    "%": "start a comment with #",
    "\\": "write names without a backslash",
    "∂": "write du/dt, du/dn or dx(u)",
  }),
);

/** The tokens of each statement. An indented line, or an open bracket, continues one. */
export function splitStatements(tokens: readonly Token[]): Token[][] {
  const margin = tokens[0]?.indent ?? 0;
  const statements: Token[][] = [];
  for (const token of tokens) {
    const isNew = token.indent !== undefined && token.indent <= margin && token.text !== "with";
    if (isNew || statements.length === 0) statements.push([token]);
    else statements[statements.length - 1].push(token);
  }
  return statements;
}
