import { InputError, quote } from "../errors";
import { MAX_BESSEL_ORDER } from "./bessel";
import { IMAGINARY_UNIT, isReal, splitComplex } from "./complex";
import {
  call,
  constant,
  difference,
  type Expression,
  labelled,
  negate,
  type Operand,
  power,
  product,
  quotient,
  sum,
  toExpression,
  variable,
} from "./expression";
import { functions } from "./functions";

const MAX_FORMULA_LENGTH = 2000;
const MAX_FORMULA_NESTING = 100;
/** Of all the series in one formula together. */
const MAX_SERIES_TERMS = 200;

/** The names that a formula may use besides x, y, r, theta, pi and e. With `i` among them, formulas are complex. */
export type Scope = Readonly<Record<string, Operand>>;

export class FormulaError extends InputError {
  override name = "FormulaError";

  /** `position` counts characters from zero. */
  constructor(
    label: string,
    readonly reason: string,
    readonly position: number,
  ) {
    super(`In ${label}, at character ${position + 1}: ${reason}.`);
  }
}

interface Token {
  kind: "number" | "name" | "symbol" | "end";
  text: string;
  position: number;
}

const TOKEN =
  /((?:\d+(?:\.(?![*/^])\d*)?|\.\d+)(?:[ed][+-]?\d+)?)|(π|[a-z_\u0391-\u03bf\u03c1-\u03c9][a-z_\d]*)|\*\*|\.[*/^]|<=|>=|\S/giu;
/** Spellings from MATLAB, Python and typeset text. */
const SPELLINGS = new Map(
  Object.entries({
    "**": "^",
    ".^": "^",
    ".*": "*",
    "./": "/",
    "−": "-",
    "–": "-",
    "·": "*",
    "×": "*",
    "≤": "<=",
    "≥": ">=",
    π: "pi",
    θ: "theta",
    arctan: "atan",
    arcsin: "asin",
    arccos: "acos",
  }),
);

const x = variable("x");
const y = variable("y");
const STANDARD_NAMES: Scope = {
  x,
  y,
  r: call("sqrt", sum(product(x, x), product(y, y))),
  theta: call("atan2", y, x),
  pi: Math.PI,
  e: Math.E,
};

/** Parses formulas separated by semicolons, as many as `count` allows. `label` names them in messages, as in "the load f". */
export function parseComponents(
  text: string,
  count: number | readonly number[],
  label: string,
  scope: Scope = {},
): Expression[] {
  if (text.length > MAX_FORMULA_LENGTH) {
    throw new FormulaError(label, `a formula may have at most ${MAX_FORMULA_LENGTH} characters`, MAX_FORMULA_LENGTH);
  }
  let components = new Parser(text, label, { ...STANDARD_NAMES, ...scope }).components();
  const counts = [count].flat();
  if (scope.i === IMAGINARY_UNIT) components = realParts(components, counts.includes(2), label);
  if (!counts.includes(components.length)) {
    const wanted = count === 1 ? "one formula is" : `${counts.join(" or ")} components separated by ";" are`;
    throw new FormulaError(label, `${wanted} needed, not ${components.length}`, Math.max(0, text.length - 1));
  }
  return components.map((component) => labelled(component, label));
}

/** A complex value is typed as one formula with i, or as its two parts. */
function realParts(components: Expression[], isComplex: boolean, label: string): Expression[] {
  const fail = (reason: string): never => {
    throw new FormulaError(label, reason, 0);
  };
  const values = components.map((component) =>
    splitComplex(component, (operation) => fail(`${quote(operation)} takes no complex argument`)),
  );
  if (isComplex && values.length === 1) return [...values[0]];
  if (!values.every(isReal))
    fail(isComplex ? 'write either one formula with i or "real; imaginary"' : "it must be real");
  return values.map(([re]) => re);
}

/** The value of a formula with no variable in it, or NaN. */
function fixedValue({ operation, args, value }: Expression): number {
  if (operation === "constant") return value;
  const values = args.map(fixedValue);
  const apply = values.some(Number.isNaN) ? undefined : functions.get(operation)?.value;
  return apply?.(values[0], values[1], values[2]) ?? Number.NaN;
}

export const parseFormula = (text: string, label = "the formula", scope: Scope = {}): Expression =>
  parseComponents(text, 1, label, scope)[0];

class Parser {
  private readonly tokens: Token[];
  private readonly names: Map<string, Operand>;
  private next = 0;
  private depth = 0;
  private seriesTerms = 0;

  constructor(
    text: string,
    private readonly label: string,
    scope: Scope,
  ) {
    this.names = new Map(Object.entries(scope));
    this.tokens = Array.from(text.matchAll(TOKEN), (match) => ({
      kind: match[1] ? "number" : match[2] ? "name" : "symbol",
      text: SPELLINGS.get(match[0]) ?? match[0],
      position: match.index,
    }));
    this.tokens.push({ kind: "end", text: "", position: text.length });
  }

  components(): Expression[] {
    const components = [this.comparison()];
    while (this.accept(";") && this.token.kind !== "end") components.push(this.comparison());
    if (this.token.kind !== "end") this.unexpected();
    return components;
  }

  private get token(): Token {
    return this.tokens[this.next];
  }

  private accept(...texts: string[]): string | undefined {
    return texts.includes(this.token.text) ? this.tokens[this.next++].text : undefined;
  }

  private fail(reason: string, token = this.token): never {
    throw new FormulaError(this.label, reason, token.position);
  }

  private unexpected(): never {
    const { kind, text } = this.token;
    if (kind === "end") this.fail(this.next === 0 ? "the formula is empty" : "the formula ends too early");
    if (text === ",") this.fail('write decimals with "." and separate components with ";"');
    if (text === ")") this.fail('this ")" closes nothing, or a value is missing before it');
    this.fail(`${quote(text)} is not expected here`);
  }

  /** A chain such as 0 < x < 1 holds when each of its links does. */
  private comparison(): Expression {
    let left = this.terms();
    const links: Expression[] = [];
    for (let sign: string | undefined; (sign = this.accept("<", "<=", ">", ">=")); ) {
      const right = this.terms();
      links.push(sign[0] === "<" ? call(sign, left, right) : call(sign.replace(">", "<"), right, left));
      left = right;
    }
    return links.length > 0 ? product(...links) : left;
  }

  private terms(): Expression {
    let result = this.factors();
    for (let sign: string | undefined; (sign = this.accept("+", "-")); ) {
      result = (sign === "+" ? sum : difference)(result, this.factors());
    }
    return result;
  }

  private factors(): Expression {
    let result = this.signed();
    for (let previous: string | undefined; ; ) {
      const sign = this.accept("*", "/");
      if (!sign && this.token.kind !== "name" && this.token.text !== "(") return result;
      if (!sign && previous === "/") this.fail('a product after "/" is ambiguous, so add parentheses or "*"');
      result = (sign === "/" ? quotient : product)(result, this.signed());
      previous = sign;
    }
  }

  private signed(): Expression {
    if (this.depth++ > MAX_FORMULA_NESTING) this.fail(`a formula may be nested at most ${MAX_FORMULA_NESTING} deep`);
    const sign = this.accept("-", "+");
    let result = sign ? this.signed() : this.atom();
    const superscript = this.accept("²", "³");
    if (superscript) result = power(result, superscript === "²" ? 2 : 3);
    else if (this.accept("^")) result = power(result, this.signed());
    this.depth--;
    return sign === "-" ? negate(result) : result;
  }

  private atom(): Expression {
    const token = this.token;
    if (this.accept("(")) return this.closed(this.comparison(), token);
    if (token.kind !== "number" && token.kind !== "name") this.unexpected();
    this.next++;
    if (token.kind === "number") return constant(Number(token.text.replace(/d/i, "e")));
    const lowerCase = token.text.toLowerCase();
    const known = this.names.get(token.text) ?? (lowerCase === "e" ? undefined : this.names.get(lowerCase));
    if (known !== undefined) return toExpression(known);

    if (lowerCase === "sum") return this.series(token);
    const isHankel = lowerCase === "hankel" && this.names.get("i") === IMAGINARY_UNIT;
    const arity = lowerCase === "pow" || isHankel ? 2 : functions.get(lowerCase)?.arity;
    if (arity === undefined) this.fail(this.describeUnknown(token.text), token);
    const opening = this.token;
    if (!this.accept("(")) this.fail(`${lowerCase} needs parentheses, as in ${lowerCase}(x)`, token);
    const args = [this.comparison()];
    while (this.accept(",")) args.push(this.comparison());
    this.closed(args, opening);
    if (args.length !== arity)
      this.fail(`${lowerCase} takes ${arity} argument${arity > 1 ? "s" : ""}, not ${args.length}`, token);
    if (isHankel || lowerCase.startsWith("bessel")) {
      const order = fixedValue(args[0]);
      if (!Number.isInteger(order) || Math.abs(order) > MAX_BESSEL_ORDER)
        this.fail(`the order of ${lowerCase} must be a whole number up to ${MAX_BESSEL_ORDER}`, token);
    }
    if (isHankel) return sum(call("besselj", ...args), product(IMAGINARY_UNIT, call("bessely", ...args)));
    return lowerCase === "pow" ? power(args[0], args[1]) : call(lowerCase, ...args);
  }

  /** sum(m, first, last, term) reads its term once for each m. */
  private series(start: Token): Expression {
    const misused = (): never =>
      this.fail("write a series as sum(m, 0, 9, x^m), with a new name and rising limits", start);
    const opening = this.token;
    const { kind, text: name } = this.accept("(") ? this.token : misused();
    if (kind !== "name" || this.names.has(name)) misused();
    this.next++;
    const [first, last] = [0, 1].map(() => (this.accept(",") ? fixedValue(this.comparison()) : Number.NaN));
    if (!(first <= last) || !this.accept(",")) misused();
    const from = this.next;
    const terms: Expression[] = [];
    for (let m = first; m <= last; m++) {
      if (++this.seriesTerms > MAX_SERIES_TERMS) this.fail(`series may have at most ${MAX_SERIES_TERMS} terms`, start);
      this.names.set(name, m);
      this.next = from;
      terms.push(this.comparison());
    }
    this.names.delete(name);
    return this.closed(sum(...terms), opening);
  }

  private closed<T>(content: T, opening: Token): T {
    if (this.accept(")")) return content;
    return this.token.kind === "end" ? this.fail('this "(" is never closed', opening) : this.unexpected();
  }

  private describeUnknown(name: string): string {
    if (name.length < 6 && [...name].every((letter) => this.names.has(letter))) {
      return `${quote(name)} is not known (write ${[...name].join("*")} for a product)`;
    }
    const isCall = this.token.text === "(";
    const choices = isCall ? [...functions.keys()].filter((key) => /^\w/.test(key)) : [...this.names.keys()];
    return `${quote(name)} is not a known ${isCall ? "function" : "name"} (use ${choices.join(", ")})`;
  }
}
