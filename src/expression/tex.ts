// A formula as TeX, with no more brackets than a reader needs.
import { type Expression, nodesOf } from "./expression";
import { GREEK } from "./greek";

/** How tightly a piece holds together, loosest first. */
const [RELATION, SUM, PRODUCT, FRACTION, POWER, ATOM] = [0, 1, 2, 3, 4, 5];
/** Shared nodes are written out each time, so a small graph can be a huge text. */
const MAX_PIECE_LENGTH = 20_000;

/** The sign is kept apart so that a sum can write a − b. */
interface Piece {
  tex: string;
  binding: number;
  isNegative?: boolean;
}

const GREEK_NAMES = new Set(GREEK.values());
const RELATIONS: Record<string, string> = { "<": "<", "<=": "\\le", ">": ">", ">=": "\\ge", "==": "=", "!=": "\\ne" };
const CONNECTIVES: Record<string, string> = { and: "\\text{ and }", or: "\\text{ or }" };
const CYLINDERS: Record<string, string> = { besselj: "J", bessely: "Y", hankel: "H^{(1)}" };
const FENCES: Record<string, [string, string]> = {
  abs: ["|", "|"],
  floor: ["\\lfloor", "\\rfloor"],
  ceil: ["\\lceil", "\\rceil"],
};
const FUNCTION_NAMES: Record<string, string> = {
  ...Object.fromEntries(
    "sin cos tan sec csc cot sinh cosh tanh coth exp ln min max".split(" ").map((f) => [f, `\\${f}`]),
  ),
  asin: "\\arcsin",
  acos: "\\arccos",
  atan: "\\arctan",
  log: "\\ln",
  log2: "\\log_{2}",
  log10: "\\log_{10}",
};

const atom = (tex: string): Piece => ({ tex, binding: ATOM });
const bracket = (tex: string): string => `\\left(${tex}\\right)`;
const unsigned = ({ tex, binding }: Piece, least: number): string => (binding < least ? bracket(tex) : tex);
const whole = (piece: Piece): string => (piece.isNegative ? `-${unsigned(piece, PRODUCT)}` : piece.tex);
const operand = (piece: Piece, least: number): string =>
  piece.binding < least || (piece.isNegative && least > SUM) ? bracket(whole(piece)) : whole(piece);
const plain = (text: string): string => text.replace(/[^\p{L}\p{N}]/gu, "");

function wordToTex(word: string): string {
  const name = GREEK.get(word) ?? word;
  if (GREEK_NAMES.has(name)) return `\\${name}`;
  return /^(.|\d+)$/u.test(word) ? plain(word) : `\\mathrm{${plain(word)}}`;
}

/** `mu`, `u0` and `k_max` become μ, u₀ and k with a subscript. */
export function symbolToTex(name: string): string {
  const [, stem, index] = /^([^_]+)_(.+)$/.exec(name) ?? /^(\D+)(\d+)$/.exec(name) ?? [];
  return stem ? `${wordToTex(stem)}_{${wordToTex(index)}}` : wordToTex(name);
}

function number(value: number): Piece {
  const [size, isNegative] = [Math.abs(value), value < 0];
  const symbol = { [Math.PI]: "\\pi", [Math.E]: "e", Infinity: "\\infty", NaN: "\\mathrm{NaN}" }[size];
  if (symbol) return { ...atom(symbol), isNegative };
  const rounded = Number(size.toPrecision(12));
  const [mantissa, exponent] = (rounded >= 1e6 ? rounded.toExponential() : String(rounded)).split("e");
  if (!exponent) return { ...atom(mantissa), isNegative };
  const scale = `10^{${Number(exponent)}}`;
  if (mantissa === "1") return { tex: scale, binding: POWER, isNegative };
  return { tex: `${mantissa} \\cdot ${scale}`, binding: PRODUCT, isNegative };
}

function multiply(a: Piece, b: Piece): Piece {
  const isNegative = !a.isNegative !== !b.isNegative;
  if (a.tex === "1" || b.tex === "1") return { ...(a.tex === "1" ? b : a), isNegative };
  const [left, right] = [unsigned(a, PRODUCT), unsigned(b, PRODUCT)];
  // Side by side, 2 and 3 would read as 23, and 2 and ½ as a mixed number.
  const needsDot = /^\d/.test(right) || (right.startsWith("\\frac") && /\d$/.test(left));
  return { tex: `${left}${needsDot ? " \\cdot " : " "}${right}`, binding: PRODUCT, isNegative };
}

function add(a: Piece, b: Piece): Piece {
  const right = b.isNegative
    ? `- ${unsigned(b, PRODUCT)}`
    : `+ ${unsigned(b, SUM).replace(/^-(.*)$/, (tex) => bracket(tex))}`;
  return { tex: `${operand(a, SUM)} ${right}`, binding: SUM };
}

function combine({ operation }: Expression, args: Piece[]): Piece {
  const [a, b, c, d] = args;
  if (operation === "+") return add(a, b);
  if (operation === "*") return multiply(a, b);
  if (operation === "/") return { tex: `\\frac{${a.tex}}{${whole(b)}}`, binding: FRACTION, isNegative: a.isNegative };
  if (operation === "^") return { tex: `${operand(a, ATOM)}^{${whole(b)}}`, binding: POWER };
  if (operation === "sqrt") return { tex: `\\sqrt{${whole(a)}}`, binding: POWER };
  if (operation === "cbrt") return { tex: `\\sqrt[3]{${whole(a)}}`, binding: POWER };
  if (operation === "not") return { tex: `\\text{not } ${operand(a, SUM)}`, binding: RELATION };
  if (operation === "if") {
    const rows = `${whole(b)} & \\text{if } ${whole(a)} \\\\ ${whole(c)} & \\text{otherwise}`;
    return { tex: `\\begin{cases} ${rows} \\end{cases}`, binding: RELATION };
  }
  if (operation === "sum")
    return { tex: `\\sum_{${a.tex}=${whole(b)}}^{${whole(c)}} ${operand(d, PRODUCT)}`, binding: RELATION };
  const infix = RELATIONS[operation] ?? CONNECTIVES[operation];
  if (infix) return { tex: `${operand(a, SUM)} ${infix} ${operand(b, SUM)}`, binding: RELATION };
  if (operation in FENCES) return atom(`\\left${FENCES[operation][0]} ${whole(a)} \\right${FENCES[operation][1]}`);
  if (operation in CYLINDERS) return atom(`${CYLINDERS[operation]}_{${whole(a)}}${bracket(whole(b))}`);
  const name = FUNCTION_NAMES[operation] ?? `\\operatorname{${plain(operation)}}`;
  return atom(`${name}${bracket(args.map(whole).join(", "))}`);
}

/** `nameToTex` may give a variable's TeX, which is then taken as one symbol. */
export function toTex(expression: Expression, nameToTex?: (name: string) => string | undefined): string {
  const symbol = (name: string): string => nameToTex?.(name) ?? symbolToTex(name);
  const pieces = new Map<Expression, Piece>();
  const write = (a: Expression): Piece => {
    if (a.operation === "constant") return number(a.value);
    if (a.operation === "variable") return atom(symbol(a.name));
    const args = a.args.map((arg) => pieces.get(arg) as Piece);
    if (a.operation !== "derivative") return combine(a, args);
    const isNested = a.args[0].operation === "derivative";
    return {
      tex: `\\partial_{${symbol(a.name)}} ${isNested ? args[0].tex : operand(args[0], ATOM)}`,
      binding: PRODUCT,
    };
  };
  for (const a of nodesOf([expression])) {
    const piece = write(a);
    pieces.set(a, piece.tex.length > MAX_PIECE_LENGTH ? atom("\\ldots") : piece);
  }
  return whole(pieces.get(expression) as Piece);
}
