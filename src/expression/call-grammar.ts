// The part of the grammar that reads functions and series.
import { call, type Expression, product, quotient, variable } from "./expression";
import { CLOSERS, TokenReader } from "./token-reader";
import type { Token } from "./tokens";
import { arityOf } from "./vocabulary";

export const SERIES_USAGE = "write a series as sum(m, 0, 9, x^m), with a new name and rising limits";

export abstract class CallGrammar extends TokenReader {
  /** Where each call was typed. */
  readonly positions = new Map<Expression, number>();

  protected abstract formula(): Expression;
  protected abstract signed(): Expression;
  protected abstract braced(): Expression;
  protected abstract bracketed(...separators: string[]): Expression[];
  protected abstract isAtFactor(): boolean;
  protected abstract restOfProduct(): string;

  /** A function with what it is applied to: sin(x), Sin[x], sin x, sin^2(x), \sqrt[3]{x}. */
  protected application(operation: string, name: Token): Expression {
    const root = operation === "sqrt" && this.ahead(/^\[ (\d+) \] (?=\{)/);
    if (root) {
      this.skip(root);
      return root[1] === "3" ? call("cbrt", this.braced()) : call("^", this.braced(), quotient(1, Number(root[1])));
    }
    const exponent = this.ahead(/^\^ (?:(- )?([\d.]+)|[({] (- )?([\d.]+) [)}]) /);
    if (exponent) this.skip(exponent);
    const start = this.token;
    const result = operation === "sum" ? this.series(name) : this.called(operation, name);
    this.positions.set(result, name.from);
    if (!exponent) return result;
    const power = Number(exponent[2] ?? exponent[4]);
    if (!(exponent[1] ?? exponent[3])) return call("^", result, power);
    const applied = start.text === "(" ? this.typed(start) : `(${this.typed(start)})`;
    if (power === 1 && this.vocabulary.functionNamed(`a${operation}`))
      this.ambiguous(name, [`a${operation}${applied}`, `(1/${operation}${applied})`]);
    this.fail(`write a negative power after the argument, as in ${operation}(x)^-2`, name);
  }

  private called(operation: string, name: Token): Expression {
    const opening = this.token;
    const arity = arityOf(operation);
    if (!CLOSERS.has(opening.text)) {
      const isGiven = opening.kind === "name" || opening.kind === "number" || ["|", "\\frac"].includes(opening.text);
      if (arity > 1 || !isGiven) this.fail(`${name.text} needs parentheses, as in ${name.text}(x)`, name);
      return call(operation, this.bareArgument(operation, name));
    }
    const args = this.bracketed(",");
    const [a, b] = args;
    const isMathematica = opening.text === "[";
    if (args.length > 2 && ["min", "max", "hypot"].includes(operation))
      return args.reduce((p, q) => call(operation, p, q));
    if (args.length === 2 && operation === "atan") return isMathematica ? call("atan2", b, a) : call("atan2", a, b);
    if (args.length === 2 && operation === "heaviside") return call("if", call("==", a, 0), b, call(operation, a));
    if (args.length === 2 && operation === "log") {
      if (isMathematica) return quotient(call("log", b), call("log", a));
      this.fail("the base may be either argument, so write log(a)/log(b) or log(b)/log(a)", name);
    }
    if (args.length !== arity)
      this.fail(`${name.text} takes ${arity} argument${arity > 1 ? "s" : ""}, not ${args.length}`, name);
    return name.text.toLowerCase() === "unitstep" ? call(">=", a, 0) : call(operation, ...args);
  }

  /** As in print, "sin 2x cos y" is sin(2x) cos(y). A root's bar has no such custom. */
  private bareArgument(operation: string, name: Token): Expression {
    const first = this.token;
    const isRoot = operation === "sqrt" || operation === "cbrt";
    const isAtSymbol = (): boolean => this.token.kind === "name" && !this.isAtFunction && this.token.text !== "e";
    let argument = this.signed();
    if (!isRoot && first.text !== "|")
      while (isAtSymbol() && !/[\r\n]/.test(this.gap)) argument = product(argument, this.signed());
    const [inner, place] = [this.typed(first), this.next];
    const sign = isRoot || first.text === "|" ? undefined : this.accept("*", "/");
    if ((sign || (first.text !== "|" && this.isAtFactor())) && !this.isAtFunction) {
      const [head, rest] = [this.typedBefore(name, first), `${sign ?? "*"}${this.restOfProduct()}`];
      this.ambiguous(name, [`${head}(${inner})${rest}`, `${head}(${inner}${rest})`]);
    }
    this.next = place;
    return argument;
  }

  private series(start: Token): Expression {
    const [opening, index] = [this.peek(0), this.peek(1)];
    const misused = (): never => this.fail(SERIES_USAGE, start);
    if (opening.text !== "(" || index.kind !== "name" || this.vocabulary.has(index.text)) misused();
    this.next += 2;
    const item = (): Expression => (this.accept(",") ? this.formula() : misused());
    const limits = [item(), item()];
    this.vocabulary.indices.add(index.text);
    const term = item();
    this.vocabulary.indices.delete(index.text);
    this.close(opening);
    return call("sum", variable(index.text), ...limits, term);
  }
}
