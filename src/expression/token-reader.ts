// A place in a formula's tokens, with what the grammar needs to look about and to refuse.
import { quote } from "../base/errors";
import { AmbiguousFormula, FormulaError } from "./formula-error";
import { type Token, tokenise } from "./tokens";
import type { Vocabulary } from "./vocabulary";

export const CLOSERS = new Map([
  ["(", ")"],
  ["[", "]"],
  ["{", "}"],
]);

export class TokenReader {
  protected readonly tokens: Token[];
  protected next = 0;

  constructor(
    private readonly text: string,
    private readonly label: string,
    protected readonly vocabulary: Vocabulary,
  ) {
    this.tokens = tokenise(text, (name) => vocabulary.isKnown(name));
  }

  /** Names are taken apart only when they are reached, as a series brings a new one. */
  protected get token(): Token {
    const token = this.peek(0);
    if (token.kind !== "name" || this.vocabulary.isKnown(token.text)) return token;
    const isEuler = token.text === "E" && this.peek(1).text === "^";
    const isImaginary = token.text === "j" && this.peek(-1).kind === "number" && this.vocabulary.has("i");
    const pieces =
      isEuler || isImaginary ? [{ ...token, text: isEuler ? "e" : "i" }] : this.vocabulary.split(token, this.peek(1));
    if (pieces) this.tokens.splice(this.next, 1, ...pieces);
    return this.peek(0);
  }

  protected peek(offset: number): Token {
    return this.tokens[this.next + offset] ?? this.tokens[this.tokens.length - 1];
  }

  /** Matches the coming tokens, each followed by one space. */
  protected ahead(pattern: RegExp, count = 8): RegExpExecArray | null {
    const coming = this.tokens.slice(this.next, this.next + count);
    return pattern.exec(coming.map(({ text }) => `${text} `).join(""));
  }

  protected skip(match: RegExpExecArray): void {
    this.next += match[0].split(" ").length - 1;
  }

  protected accept(...texts: string[]): string | undefined {
    return texts.includes(this.token.text) ? this.tokens[this.next++].text : undefined;
  }

  protected get isAtFunction(): boolean {
    return this.token.kind === "name" && !!this.vocabulary.functionNamed(this.token.text);
  }

  /** What was typed from one token to another, by default the last that was read. */
  protected typed(first: Token, last = this.peek(-1)): string {
    return this.text.slice(first.from, last.to);
  }

  protected typedBefore(first: Token, limit: Token): string {
    return this.text.slice(first.from, limit.from).trimEnd();
  }

  /** What was typed between the last token and the next. */
  protected get gap(): string {
    return this.text.slice(this.peek(-1).to, this.token.from);
  }

  protected close(opening: Token): void {
    if (this.accept(CLOSERS.get(opening.text) ?? opening.text)) return;
    if (this.token.kind === "end") this.fail(`this ${quote(opening.text)} is never closed`, opening);
    this.unexpected();
  }

  protected fail(reason: string, token = this.token): never {
    throw new FormulaError(this.label, reason, token.from);
  }

  /** Refuses the stretch from `first` to the last token that was read. */
  protected ambiguous(first: Token, readings: [string, string], wasAccepted = false): never {
    throw new AmbiguousFormula(this.label, { from: first.from, to: this.peek(-1).to, readings, wasAccepted });
  }

  protected unexpected(): never {
    const { kind, text } = this.token;
    if (kind === "end") this.fail(this.next === 0 ? "the formula is empty" : "the formula ends too early");
    if (text === ",")
      this.fail('write decimals with "." and thousands with no comma, and separate components with ";"');
    if (text === "%") this.fail('write mod(a, b) for a remainder, or start a comment with "#"');
    if (text === "=") this.fail('write "==" to compare, or give only the right-hand side');
    if (text === ")") this.fail('this ")" closes nothing, or a value is missing before it');
    this.fail(`${quote(text)} is not expected here`);
  }
}
