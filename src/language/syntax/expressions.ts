// Reads one expression. What a bracket means goes by the name before it, so the parser must be told what names are.
import { quote } from "../../base/errors";
import type { Cursor } from "./cursor";
import { fault, type Span, spanning } from "./fault";
import type { Token } from "./tokens";
import { type Node, nodesIn, withoutBrackets } from "./tree";
import { FUNCTIONS, GIVEN_NAMES, KEYWORDS, PREFIX_OPERATORS, SHAPE_FUNCTIONS } from "./words";

export const MAX_NESTING = 60;
const MAX_DEPTH = 400;

/** A `field` is an unknown or a test function, and a `number` is a param or the order. */
export type NameKind = "function" | "field" | "number" | "value";

const COMPARISONS = ["<", "<=", ">", ">=", "==", "!="];

export class ExpressionParser {
  private nesting = 0;
  private readonly depths = new WeakMap<Node, number>();

  /** In a shape, `as` names an outline. `enders` are further words that end an expression when no bracket follows them. */
  constructor(
    private readonly cursor: Cursor,
    private readonly names: ReadonlyMap<string, NameKind>,
    private readonly options: { isShape?: boolean; enders?: readonly string[] } = {},
  ) {}

  expression(): Node {
    return this.chain(["or"], () => this.chain(["and"], () => this.comparison()));
  }

  /** A sum, which stops at a comparison. */
  terms(): Node {
    return this.chain(["+", "-"], () => this.chain(["&"], () => this.factors()));
  }

  /** A number, a name or a bracket, with nothing after it. */
  single(): Node {
    const { cursor } = this;
    return cursor.token.kind === "name" ? this.leaf("name", cursor.take()) : this.primary();
  }

  /** Any name is a place here, whatever else it may be. */
  place(): Node {
    return this.chain(["+", "-"], () => this.singlePlace());
  }

  private singlePlace(): Node {
    const { cursor } = this;
    const opening = cursor.accept("(");
    if (opening) {
      const inside = this.nested(() => this.chain(["|"], () => this.place()));
      return this.node("group", "", [inside], spanning(opening, this.close(opening)));
    }
    if (cursor.token.kind === "symbol" || cursor.token.kind === "end") cursor.missing("a place", "on left + top");
    return this.leaf(cursor.token.kind === "name" ? "name" : "string", cursor.take());
  }

  private node(kind: Node["kind"], text: string, args: Node[], { from, to, line }: Span): Node {
    const node = { kind, text, args, from, to, line };
    const depth = args.reduce((deepest, arg) => Math.max(deepest, 1 + (this.depths.get(arg) ?? 0)), 0);
    if (depth > MAX_DEPTH) fault(node, `this expression has over ${MAX_DEPTH} operations in a row: split it with let`);
    this.depths.set(node, depth);
    return node;
  }

  private leaf(kind: Node["kind"], token: Token): Node {
    return this.node(kind, token.text, [], token);
  }

  private binary(operator: string, left: Node, right: Node): Node {
    return this.node("binary", operator, [left, right], spanning(left, right));
  }

  private nested<T>(read: () => T): T {
    if (++this.nesting > MAX_NESTING)
      fault(this.cursor.token, `brackets may be nested ${MAX_NESTING} deep: name a part with let`);
    const result = read();
    this.nesting--;
    return result;
  }

  private chain(operators: string[], read: () => Node): Node {
    let result = read();
    for (let sign: Token | undefined; (sign = this.cursor.accept(...operators)); )
      result = this.binary(sign.text, result, read());
    return result;
  }

  /** A chain such as 0 < x < 1 holds when each of its links does. */
  private comparison(): Node {
    let left = this.terms();
    let result: Node | undefined;
    for (let sign: Token | undefined; (sign = this.cursor.accept(...COMPARISONS)); ) {
      const right = this.terms();
      const link = this.binary(sign.text, left, right);
      result = result ? this.binary("and", result, link) : link;
      left = right;
    }
    return result ?? left;
  }

  private startsFactor(): boolean {
    const { kind, text } = this.cursor.token;
    if (kind !== "name") return kind === "number" || this.cursor.sees("(", "[");
    const isEnder = ["and", "or", "if", ...(this.options.enders ?? [])].includes(text) && !this.names.has(text);
    const isCalled = this.cursor.peek(1).text === "(" && FUNCTIONS.includes(text);
    return !KEYWORDS.includes(text) && (!isEnder || isCalled);
  }

  private factors(): Node {
    const { cursor } = this;
    let last = this.signed();
    let result = last;
    for (const before: string[] = []; ; ) {
      const at = cursor.token;
      const operator = cursor.accept("*", "/", ".", ":")?.text ?? (this.startsFactor() ? " " : undefined);
      if (!operator) return result;
      if (operator === " ") this.checkSideBySide(last, at, before.at(-1));
      if (".:".includes(operator) && before.at(-1) === " " && before.some((earlier) => ".:".includes(earlier)))
        fault(at, "two dot products side by side can be read in two ways: put each in brackets");
      last = this.signed();
      result = this.binary(operator, result, last);
      before.push(operator);
    }
  }

  private checkSideBySide(last: Node, next: Token, before?: string): void {
    if (before === "/" && last.text === "dt" && !this.names.has("dt"))
      fault(last, "a rate belongs to an unknown: write it as one word inside the integral, as in (du/dt, v)");
    if (before === "/") fault(next, 'a factor after "/" can be read in two ways: write (a/b) c or a/(b c)');
    if (next.kind === "number")
      fault(next, `the number ${next.text} follows a value: put it first, or write "*" before it`);
    const power = last.kind === "negative" ? last.args[0] : last;
    if (
      power.kind === "binary" &&
      power.text === "^" &&
      (next.touches || !["number", "group"].includes(power.args[1].kind))
    )
      fault(next, "a factor after a power can be read in two ways: write a^(b c) or (a^b) c");
  }

  private signed(): Node {
    const sign = this.cursor.accept("-", "+");
    if (!sign) return this.power();
    const operand = this.nested(() => this.signed());
    return sign.text === "+" ? operand : this.node("negative", "-", [operand], spanning(sign, operand));
  }

  private power(): Node {
    const base = this.indexed();
    const caret = this.cursor.accept("^");
    if (!caret) return base;
    if (base.kind === "prefix" && base.args[0].kind !== "group")
      fault(caret, `a power after ${base.text} can be read in two ways: write (${base.text} u)^2 or ${base.text}(u^2)`);
    return this.binary(
      "^",
      base,
      this.nested(() => this.signed()),
    );
  }

  private indexed(): Node {
    const { cursor } = this;
    let result = this.prefixed();
    if (cursor.sees("_") && cursor.last.text === ")") {
      cursor.take();
      const place = this.singlePlace();
      result = this.node("placed", "", [result, place], spanning(result, place));
    }
    const isField = ({ kind, text }: Node): boolean => kind === "name" && this.names.get(text) === "field";
    while (cursor.token.touches && result.kind !== "number") {
      // As in (grad u)(0, 0) and sigma(u)(0, 0).
      const isPoint = cursor.sees("(") && this.seesCoordinates() && nodesIn(result).some(isField);
      if (!isPoint && !cursor.sees("[")) break;
      const { args, ...span } = this.bracket();
      result = this.node(isPoint ? "point" : "index", "", [result, ...args], spanning(result, span));
    }
    if (!this.options.isShape || !cursor.accept("as")) return result;
    const name = cursor.word("disc(0, 0, 1) as hole");
    return this.node("named", name.text, [result], spanning(result, name));
  }

  private prefixed(): Node {
    const { cursor } = this;
    const { token } = cursor;
    if (this.seesConvection()) return this.convection();
    if (token.kind !== "name" || !PREFIX_OPERATORS.includes(token.text) || this.names.has(token.text))
      return this.primary();
    cursor.take();
    if (!this.startsFactor()) {
      const remedy = /^d[xyz]$/.test(token.text) ? `, and end an integral with no ${token.text}` : "";
      fault(token, `${token.text} has nothing to act on: write ${token.text} u${remedy}`);
    }
    const operand = this.nested(() => this.prefixed());
    return this.derivative(token, operand);
  }

  /** grad u(0, 0) is the gradient at the point, as that of a number would be zero. */
  private derivative(operator: Token, operand: Node): Node {
    const span = spanning(operator, operand);
    const inside = withoutBrackets(operand);
    if (inside.kind !== "point") return this.node("prefix", operator.text, [operand], span);
    const [field, ...coordinates] = inside.args;
    return this.node("point", "", [this.derivative(operator, field), ...coordinates], span);
  }

  /** Whether a bracket follows that ends in ".grad)". */
  private seesConvection(): boolean {
    const { cursor } = this;
    if (!cursor.sees("(") || this.names.has("grad")) return false;
    let ahead = 1;
    for (let depth = 1; depth > 0; ahead++) {
      const { kind, text } = cursor.peek(ahead);
      if (kind === "end") return false;
      depth += Number(text === "(" || text === "[") - Number(text === ")" || text === "]");
    }
    return ahead > 4 && cursor.peek(ahead - 3).text === "." && cursor.peek(ahead - 2).text === "grad";
  }

  /** (b.grad) u is b.grad u. */
  private convection(): Node {
    const { cursor } = this;
    const opening = cursor.take();
    const velocity = this.nested(() => this.signed());
    if (!cursor.accept(".") || cursor.peek(1).text !== ")")
      fault(opening, "one factor may stand before .grad here: write ((a + b).grad) u");
    const grad = cursor.take();
    this.close(opening);
    if (!this.startsFactor()) fault(grad, "grad has nothing to act on: write (b.grad) u");
    const operand = this.nested(() => this.prefixed());
    const gradient = this.derivative(grad, operand);
    return this.node("group", "", [this.binary(".", velocity, gradient)], spanning(opening, operand));
  }

  private close(opening: Token): Token {
    const { cursor } = this;
    const closing = opening.text === "(" ? ")" : "]";
    if (cursor.token.kind === "end")
      fault(opening, `this ${quote(opening.text)} is never closed: add ${quote(closing)}`);
    return cursor.accept(closing) ?? cursor.unexpected();
  }

  private bracket(): Node {
    const opening = this.cursor.take();
    const items = this.nested(() => this.cursor.items(() => this.chain(["|"], () => this.expression())));
    return this.node(opening.text === "(" ? "group" : "list", "", items, spanning(opening, this.close(opening)));
  }

  private primary(): Node {
    const { cursor } = this;
    const { token } = cursor;
    if (token.kind === "number" || token.kind === "string") return this.leaf(token.kind, cursor.take());
    if (token.kind === "name" && !KEYWORDS.includes(token.text)) return this.slope() ?? this.named();
    if (!cursor.sees("(", "[")) cursor.unexpected();
    const bracket = this.bracket();
    if (bracket.kind === "list" || bracket.args.length === 1) return bracket;
    if (bracket.args.length > 2)
      fault(bracket, "round brackets hold one item, or two for a product (a, b): write a vector as [a, b, c]");
    return this.node("product", "", bracket.args, bracket);
  }

  /** du/dt, d2u/dt2, du/dn and d2u/dn2 are single words. */
  private slope(): Node | undefined {
    const { cursor } = this;
    const [top, bar, bottom] = [0, 1, 2].map((ahead) => cursor.peek(ahead));
    const [, by, order] = /^d([tn])([2-9]?)$/.exec(bottom.text) ?? [];
    const name = top.text.slice(1 + (order?.length ?? 0));
    if (!by || bar.text !== "/" || top.text !== `d${order}${name}` || this.names.get(name) !== "field")
      return undefined;
    for (let taken = 0; taken < 3; taken++) cursor.take();
    const span = spanning(top, bottom);
    return this.node("slope", by.repeat(Number(order || 1)), [this.node("name", name, [], span)], span);
  }

  private named(): Node {
    const { cursor, names } = this;
    const token = cursor.take();
    const { text } = token;
    const isBuiltIn = FUNCTIONS.includes(text) || (this.options.isShape && SHAPE_FUNCTIONS.includes(text));
    const kind = names.get(text) ?? (isBuiltIn ? "function" : GIVEN_NAMES.includes(text) ? "value" : undefined);
    const touches = cursor.sees("(") && cursor.token.touches;
    const isCall = kind === "function" ? cursor.sees("(") : touches && kind === undefined;
    const isPoint = touches && (kind === "field" || (kind === "value" && names.has(text) && this.seesCoordinates()));
    if (!isCall && !isPoint) return this.leaf("name", token);
    const { args, ...span } = this.bracket();
    if (isCall) return this.node("call", text, args, spanning(token, span));
    if (args.length === 1)
      fault(
        span,
        `${text}(…) reads as a point value, which needs all coordinates: for a product write ${text} (…) with a space`,
      );
    return this.node("point", "", [this.leaf("name", token), ...args], spanning(token, span));
  }

  /** Whether the next bracket holds several items and nothing that varies, so that it can be no L² product. */
  private seesCoordinates(): boolean {
    let commas = 0;
    for (let ahead = 1, depth = 1; depth > 0; ahead++) {
      const { kind, text } = this.cursor.peek(ahead);
      const isFixed =
        this.names.get(text) === "number" || (!this.names.has(text) && /^(pi|e|sqrt|sin|cos)$/.test(text));
      if (kind === "end" || (kind === "name" && !isFixed)) return false;
      depth += Number(text === "(" || text === "[") - Number(text === ")" || text === "]");
      commas += Number(text === "," && depth === 1);
    }
    return commas > 0;
  }
}
