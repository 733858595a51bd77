// Reads a formula as it was written: names stay names, and a series stays one term. resolve.ts gives it its meaning.
import { CallGrammar } from "./call-grammar";
import { call, constant, difference, type Expression, negate, product, quotient, sum, variable } from "./expression";
import { CLOSERS } from "./token-reader";
import type { Token } from "./tokens";
import { COORDINATES } from "./vocabulary";

const MAX_FORMULA_NESTING = 100;
const RELATIONS = ["<", "<=", ">", ">=", "==", "!="];
const TESTS = [...RELATIONS, "and", "or", "not"];
const AXES = ["x", "y", "z"];

/** The heads "@(x, y)", "lambda x, y:" and "u(x, y) =". */
const ANONYMOUS = /^(?:@ \( (?:\w+ (?:, )?)*\) |lambda (?:\w+ (?:, )?)+: )/;
const DEFINITION = /^(?:([a-z]\w*) (?:[([] (?:[a-z]\w* (?:, )?)+[)\]] )?)?= /i;
/** FEniCS's x[0] and NumPy's x[:, 0] count from 0, and MATLAB's p(:, 1) from 1. */
const COORDINATE = /^(?:x \[ (?:: , )?([012]) \] |[xp] \( : , ([123]) \) )/i;

export class Grammar extends CallGrammar {
  private depth = 0;
  private isInBars = false;

  components(): Expression[] {
    const components: Expression[] = [];
    do {
      this.skipHead();
      components.push(...(this.isAtList() ? this.bracketed(",", ";") : [this.formula()]));
    } while (this.accept(";") && this.token.kind !== "end");
    if (this.token.kind !== "end") this.unexpected();
    return components;
  }

  private skipHead(): void {
    const definition = this.ahead(DEFINITION, 14);
    const name = definition?.[1] ?? "";
    // "x = 1" is an equation, and "k = 2; k*x" a program.
    const isUsed = this.tokens.some(({ text }, i) => i > this.next && text === name) && this.vocabulary.has(name);
    if (definition && !COORDINATES.includes(name) && !isUsed) this.skip(definition);
    const anonymous = this.ahead(ANONYMOUS, 14);
    if (anonymous) this.skip(anonymous);
  }

  /** Whether all that is left is one bracket, as "[y, -x]" is. */
  private isAtList(): boolean {
    let open = 0;
    const rest = this.tokens.slice(this.next, -1);
    const last = rest.findIndex(({ text }) => (open += CLOSERS.has(text) ? 1 : ")]}".includes(text) ? -1 : 0) <= 0);
    const isWhole = last > 0 && rest.slice(last + 1).every(({ text }) => text === ";");
    return isWhole && rest.slice(0, last).some(({ text }) => text === "," || text === ";");
  }

  protected bracketed(...separators: string[]): Expression[] {
    const opening = this.tokens[this.next++];
    const wasInBars = this.isInBars;
    this.isInBars = opening.text === "|";
    const items = [this.formula()];
    while (this.accept(...separators)) items.push(this.formula());
    this.close(opening);
    this.isInBars = wasInBars;
    return items;
  }

  private nested(read: () => Expression): Expression {
    if (this.depth++ > MAX_FORMULA_NESTING) this.fail(`a formula may be nested at most ${MAX_FORMULA_NESTING} deep`);
    const result = read();
    this.depth--;
    return result;
  }

  /** C's "test ? a : b" and Python's "a if test else b". */
  protected formula(): Expression {
    const first = this.alternatives();
    const word = this.accept("?", "if");
    if (!word) return first;
    const second = this.nested(() => this.formula());
    if (!this.accept(word === "?" ? ":" : "else")) this.unexpected();
    const otherwise = this.nested(() => this.formula());
    return word === "?" ? call("if", first, second, otherwise) : call("if", second, first, otherwise);
  }

  private alternatives(): Expression {
    let result = this.conjunction();
    while (this.token.text === "or" || (this.token.text === "|" && !this.isInBars)) {
      const sign = this.tokens[this.next++];
      if (this.gap === "") this.accept("|");
      result = this.logical("or", sign, result, this.conjunction());
    }
    return result;
  }

  private conjunction(): Expression {
    let result = this.comparison();
    while (this.accept("&")) result = this.logical("and", this.peek(-1), result, this.comparison());
    return result;
  }

  private logical(operation: string, sign: Token, ...tests: Expression[]): Expression {
    if (tests.every((test) => TESTS.includes(test.operation))) return call(operation, ...tests);
    this.fail(`"${this.typed(sign, sign)}" means "${operation}" here, and takes comparisons such as x < 1`, sign);
  }

  /** A chain such as 0 < x < 1 holds when each of its links does. */
  private comparison(): Expression {
    if (this.accept("!"))
      return this.logical(
        "not",
        this.peek(-1),
        this.nested(() => this.comparison()),
      );
    let left = this.terms();
    const links: Expression[] = [];
    for (let sign: string | undefined; (sign = this.accept(...RELATIONS)); ) {
      const right = this.terms();
      links.push(call(sign, left, right));
      left = right;
    }
    return links.length > 0 ? links.reduce((a, b) => call("and", a, b)) : left;
  }

  private terms(): Expression {
    let result = this.factors();
    for (let sign: string | undefined; (sign = this.accept("+", "-")); )
      result = (sign === "+" ? sum : difference)(result, this.factors());
    return result;
  }

  private factors(): Expression {
    const first = this.token;
    let start = first;
    let result = this.signed();
    for (let previous: string | undefined; ; ) {
      const sign = this.accept("*", "/");
      if (!sign && !this.isAtFactor()) return result;
      if (!sign && previous === "/") {
        const [top, bottom] = [this.typedBefore(first, start), this.typed(start)];
        const rest = this.restOfProduct();
        this.ambiguous(first, [`${top}${bottom}*${rest}`, `${top}(${bottom}*${rest})`]);
      }
      if (!sign && /[\r\n]/.test(this.gap)) {
        const [above, below] = [this.typed(start), this.restOfProduct()];
        this.ambiguous(start, [`${above}*${below}`, `${above}; ${below}`], true);
      }
      start = this.token;
      result = (sign === "/" ? quotient : product)(result, this.signed());
      previous = sign;
    }
  }

  /** Whether a factor follows with no sign before it. */
  protected isAtFactor(): boolean {
    const { kind, text } = this.token;
    const last = this.peek(-1);
    if (kind === "number") return last.text === ")" && this.typed(last, last).startsWith(")");
    if (text === "if") return !this.ahead(/ else /, Infinity);
    // A bar is "or" unless another closes it with no comparison between the two.
    if (text === "|") return !this.isInBars && !!this.ahead(/^\| [^|<>=]+\|/, Infinity);
    // 1½ is no product.
    if (last.kind === "number" && text === "(" && this.peek(1).from === this.token.from) return false;
    return kind === "name" || text === "\\frac" || CLOSERS.has(text);
  }

  /** Reads on over the factors up to the next function, only to quote them. */
  protected restOfProduct(): string {
    const first = this.token;
    do this.signed();
    while (this.isAtFactor() && !this.isAtFunction);
    return this.typed(first);
  }

  protected signed(): Expression {
    return this.nested(() => {
      const sign = this.accept("-", "+");
      if (!sign) return this.power();
      return sign === "-" ? negate(this.signed()) : this.signed();
    });
  }

  private power(): Expression {
    const [first, before] = [this.token, this.peek(-1)];
    const base = this.atom();
    if (!this.accept("^")) return base;
    const [caret, start] = [this.peek(-1), this.token];
    const head = this.typed(first);
    const isSuperscript = caret.from === start.from;
    const exponent = isSuperscript ? this.atom() : this.signed();
    if (isSuperscript && this.accept("^")) {
      if (this.peek(-1).from === this.token.from) return call("^", call("^", base, exponent), this.atom());
      const [inner, outer] = [this.typed(first, this.peek(-2)), this.restOfProduct()];
      const tower = `${this.typedBefore(first, caret)}^(${this.typed(caret, caret).normalize("NFKC")}^${outer})`;
      this.ambiguous(first, [`(${inner})^${outer}`, tower], true);
    }
    // MATLAB takes a.^b.^c from the left, and everyone else from the right.
    const isDotted = (sign: Token): boolean => this.typed(sign, sign).startsWith(".^");
    if (before.text === "^" && !isSuperscript && (isDotted(before) || isDotted(caret))) {
      const [middle, top] = [this.typedBefore(first, caret), this.typed(start)];
      this.ambiguous(first, [`(${middle}^${top})`, `(${middle}*${top})`], true);
    }
    const isOpen = !isSuperscript && !")]}".includes(this.peek(-1).text);
    if (isOpen && this.isAtFactor() && this.mayJoinExponent(base, exponent)) {
      const [top, rest] = [this.typed(start), this.restOfProduct()];
      this.ambiguous(first, [`${head}${top}*${rest}`, `${head}(${top}*${rest})`], true);
    }
    return call("^", base, exponent);
  }

  /** Nobody doubts x^2y, 10^-3 x or e^x sin(y), but e^2x and x^ky are meant both ways. */
  private mayJoinExponent(base: Expression, exponent: Expression): boolean {
    const isSpaced = this.gap !== "";
    const isNumber = (a: Expression): boolean =>
      a.operation === "constant" || (a.operation === "*" && a.args.every(isNumber));
    if (isSpaced && this.isAtFunction) return false;
    if (base.name === "e") return !(isSpaced && this.ahead(/^e \^/));
    if (base.operation === "constant") return !isSpaced || !isNumber(exponent);
    return !isSpaced && !isNumber(exponent);
  }

  private atom(): Expression {
    const coordinate = this.ahead(COORDINATE);
    if (coordinate) return this.coordinate(coordinate);
    const token = this.token;
    if (CLOSERS.has(token.text) || token.text === "|") {
      const [content] = this.bracketed();
      return token.text === "|" ? call("abs", content) : content;
    }
    if (this.accept("\\frac")) return quotient(this.braced(), this.braced());
    if (token.kind !== "number" && token.kind !== "name") this.unexpected();
    this.next++;
    if (token.kind === "number") return this.number(token);
    const name = this.vocabulary.valueNamed(token.text);
    const index = name?.toLowerCase() === "x" && this.gap === "" && this.ahead(/^\( ([123]) \) /);
    if (index) {
      this.skip(index);
      this.ambiguous(token, [`x*(${index[1]})`, AXES[Number(index[1]) - 1]], true);
    }
    if (name) return variable(name);
    const operation = this.vocabulary.functionNamed(token.text);
    if (!operation) this.fail(this.vocabulary.describeUnknown(token.text, this.peek(0).text === "("), token);
    return this.application(operation, token);
  }

  protected braced(): Expression {
    return this.token.text === "{" ? this.bracketed()[0] : this.fail("write a fraction as \\frac{a}{b}");
  }

  private coordinate(match: RegExpExecArray): Expression {
    const axis = AXES[match[1] ? Number(match[1]) : Number(match[2]) - 1];
    if (!this.vocabulary.has(axis)) this.fail(`this is ${axis}, and ${this.vocabulary.describeUnknown(axis, false)}`);
    this.skip(match);
    return variable(axis);
  }

  /** "1e - 3" and "1e^-3" may be a power of ten that went wrong. */
  private number(token: Token): Expression {
    const match = /e/i.test(token.text) ? null : this.ahead(/^e (\^ )?(?:([+-]) (\d+)|\( (?:([+-]) )?(\d+) \)|(\d+)) /);
    const sign = match?.[2] ?? match?.[4] ?? "";
    if (!match || (match[1] && !sign && token.text !== "1")) return constant(Number(token.text));
    const [euler, place] = [this.token, this.next];
    this.skip(match);
    if (match[1] && (this.isAtFactor() || this.token.text === "^")) {
      this.next = place;
      return constant(Number(token.text));
    }
    const scientific = `${token.text}e${sign}${match[3] ?? match[5] ?? match[6]}`;
    this.ambiguous(token, [`${token.text}*${this.typed(euler)}`, scientific], true);
  }
}
