import { quote } from "../../base/errors";
import { fault, spanning } from "./fault";
import type { Token } from "./tokens";
import type { Name } from "./tree";
import { KEYWORDS } from "./words";

/** Walks through the tokens of one statement. */
export class Cursor {
  private next = 0;
  private readonly end: Token;

  constructor(private readonly tokens: readonly Token[]) {
    this.end = { ...tokens[tokens.length - 1], kind: "end", text: "", touches: false };
  }

  get token(): Token {
    return this.peek(0);
  }

  get last(): Token {
    return this.peek(-1);
  }

  peek(ahead: number): Token {
    return this.tokens[this.next + ahead] ?? this.end;
  }

  take(): Token {
    return this.tokens[this.next++] ?? this.end;
  }

  /** Hands over all that is left. */
  rest(): Token[] {
    const rest = this.tokens.slice(this.next);
    this.next = this.tokens.length;
    return rest;
  }

  sees(...texts: string[]): boolean {
    return this.token.kind !== "string" && texts.includes(this.token.text);
  }

  accept(...texts: string[]): Token | undefined {
    return this.sees(...texts) ? this.take() : undefined;
  }

  /** `example` shows the statement as it should be. */
  expect(text: string, example: string): Token {
    return this.accept(text) ?? this.missing(quote(text), example);
  }

  missing(what: string, example: string): never {
    const where = this.token.kind === "end" ? "at the end" : `before ${quote(this.token.text)}`;
    return fault(this.token, `${what} is missing ${where}: write it as in ${example}`);
  }

  name(example: string): Name {
    if (this.token.kind !== "name") this.missing("a name", example);
    if (KEYWORDS.includes(this.token.text))
      fault(this.token, `${quote(this.token.text)} is a keyword, where a name is needed: write it as in ${example}`);
    return this.take();
  }

  /** A name that may have hyphens and digits, as crank-nicolson does, or one in quotes. */
  word(example: string): Name {
    const first = this.token.kind === "string" || this.token.kind === "number" ? this.take() : this.name(example);
    let { text } = first;
    while (this.sees("-") && this.token.touches && this.peek(1).touches && /^\w/.test(this.peek(1).text))
      text += this.take().text + this.take().text;
    return { ...spanning(first, this.last), text };
  }

  items<T>(read: () => T, separator = ","): T[] {
    const items = [read()];
    while (this.accept(separator)) items.push(read());
    return items;
  }

  finish(): void {
    if (this.token.kind !== "end") this.unexpected();
  }

  unexpected(): never {
    const { kind, text } = this.token;
    if (kind === "end") fault(this.token, `a value is missing after ${quote(this.last.text)}: complete the expression`);
    if (text === ")" || text === "]")
      fault(this.token, `this ${quote(text)} closes nothing, or a value is missing before it: check the brackets`);
    return fault(
      this.token,
      `${quote(text)} is not expected here: ${REMEDIES.get(text) ?? "remove it, or put a comma or an operator before it"}`,
    );
  }
}

const REMEDIES = new Map(
  Object.entries({
    "|": "write abs(a) or norm(a) for a size",
    "=": "an equation has one equals sign and a line of its own, and a test is written ==",
    ",": 'write decimals with ".", and a vector as [a, b]',
    _: "a place follows an integral, as in (g, v)_top",
    with: "conditions follow the unknowns of find",
  }),
);
