import { InputError, quote } from "../../base/errors";

/** A file's text, whatever it was saved in: UTF-8, UTF-16 or UTF-32, with or without a mark, or a one-byte code page. */
export function decodeText(bytes: Uint8Array): string {
  const [a, b, c, d] = bytes;
  let text: string;
  if ((a === 0xff && b === 0xfe && c === 0 && d === 0) || (a === 0 && b === 0 && c === 0xfe && d === 0xff))
    text = decodeUtf32(bytes, a === 0xff);
  else if ((a === 0xff && b === 0xfe) || (a > 0 && b === 0 && d === 0))
    text = new TextDecoder("utf-16le").decode(bytes);
  else if ((a === 0xfe && b === 0xff) || (a === 0 && b > 0 && c === 0))
    text = new TextDecoder("utf-16be").decode(bytes);
  else {
    try {
      text = new TextDecoder("utf-8", { fatal: true }).decode(bytes);
    } catch {
      text = bytesAsText(bytes);
    }
  }
  // Old DOS tools end a file with Ctrl-Z, and copies between systems can double the mark.
  const end = text.indexOf("\x1a", text.length - 4);
  return (end < 0 ? text : text.slice(0, end)).replace(/^\ufeff+/, "");
}

/** One character for each byte, so that places in the text are places in the file. */
export const bytesAsText = (bytes: Uint8Array): string => new TextDecoder("latin1").decode(bytes);

function decodeUtf32(bytes: Uint8Array, isLittleEndian: boolean): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const units = new Uint16Array(bytes.length >> 2).map((_, i) =>
    Math.min(view.getUint32(4 * i, isLittleEndian), 0xfffd),
  );
  return new TextDecoder("utf-16le").decode(units);
}

const NUMBER = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[edq][+-]?\d+|[+-]\d{3})?$/i;

/** A decimal number, Fortran's spellings included, or NaN. */
export function toNumber(word: string): number {
  const plain = word.includes("−") ? word.replaceAll("−", "-") : word;
  if (!NUMBER.test(plain)) return Number.NaN;
  const value = Number(plain);
  return Number.isNaN(value) ? Number(plain.replace(/[dq]|(?<=\d)(?=[+-])/i, "e")) : value;
}

const isLineBreak = (code: number): boolean => code === 10 || code === 13 || code === 0x85 || code === 0x2028;
const isBlank = (code: number): boolean =>
  code <= 32 ||
  code === 0xa0 ||
  code === 0xfeff ||
  (code >= 0x2000 && code <= 0x200b) ||
  code === 0x202f ||
  code === 0x3000;

/** Reads words and numbers, passing over blank lines and comments that start with #, %, ! or //. */
export class Scanner {
  position = 0;

  constructor(readonly text: string) {}

  fail(reason: string): never {
    let line = 1;
    for (let i = 0; i < this.position; i++) {
      const code = this.text.charCodeAt(i);
      if (
        isLineBreak(code) &&
        !(code === 13 && /[\r\n]/.test(this.text[i + 1] ?? "") && this.text.slice(i + 1, i + 3).includes("\n"))
      )
        line++;
    }
    throw new InputError(`Line ${line}: ${reason}.`);
  }

  /** Whether the current line holds no more words. */
  get atLineEnd(): boolean {
    const { text } = this;
    while (
      this.position < text.length &&
      isBlank(text.charCodeAt(this.position)) &&
      !isLineBreak(text.charCodeAt(this.position))
    )
      this.position++;
    return this.position >= text.length || isLineBreak(text.charCodeAt(this.position)) || this.atComment;
  }

  get atEnd(): boolean {
    while (this.atLineEnd && this.position < this.text.length) {
      this.restOfLine();
      this.position++;
    }
    return this.position >= this.text.length;
  }

  private get atComment(): boolean {
    const code = this.text.charCodeAt(this.position);
    // A spreadsheet's error value stands where a number should.
    if (code === 35 && /^#(N\/A|[A-Z/0]+[!?])/.test(this.text.slice(this.position, this.position + 8))) return false;
    return code === 35 || code === 37 || code === 33 || (code === 47 && this.text.charCodeAt(this.position + 1) === 47);
  }

  /** Moves to the line's end, and returns what it passed. */
  restOfLine(): string {
    const start = this.position;
    while (this.position < this.text.length && !isLineBreak(this.text.charCodeAt(this.position))) this.position++;
    return this.text.slice(start, this.position).trim();
  }

  /** Moves to the first byte after this line, where binary data start. */
  startOfData(): number {
    this.restOfLine();
    this.position += this.text.startsWith("\r\n", this.position) ? 2 : 1;
    return this.position;
  }

  word(what: string): string {
    if (this.atEnd) {
      this.position = this.text.trimEnd().length;
      this.fail(`the file ends where ${what} is expected, so it may be cut short`);
    }
    const { text } = this;
    const start = this.position;
    for (; this.position < text.length; this.position++) {
      const code = text.charCodeAt(this.position);
      if (isBlank(code) || isLineBreak(code) || (code === 35 && this.position > start)) break;
    }
    return text.slice(start, this.position);
  }

  /** The next word in lower case. */
  keyword(what = "a keyword"): string {
    return this.word(what).toLowerCase();
  }

  peek(): string {
    const { position } = this;
    const word = this.atEnd ? "" : this.keyword();
    this.position = position;
    return word;
  }

  parse(word: string, what: string): number {
    const value = toNumber(word);
    if (Number.isFinite(value)) return value;
    if (/^[+-]?\d*,\d/.test(word))
      this.fail(`${quote(word)} has a comma: write decimals with a point, and separate numbers by blanks`);
    return this.fail(`${what} is expected, not ${quote(word)}`);
  }

  number(what: string): number {
    return this.parse(this.word(what), what);
  }

  integer(what: string): number {
    const value = this.number(what);
    return Number.isInteger(value) ? value : this.fail(`${what} must be a whole number, not ${value}`);
  }

  /** A count of things still to come, which the rest of the file must have room for. */
  count(what: string): number {
    const value = this.integer(`the number of ${what}`);
    if (value < 0 || value > this.text.length - this.position)
      this.fail(`${value} ${what} cannot fit in the rest of the file, so it may be cut short`);
    return value;
  }

  integers(count: number, what: string): number[] {
    const values: number[] = [];
    while (values.length < count) values.push(this.integer(what));
    return values;
  }

  /** The numbers on the next line that has any, of which there must be at least `least`. */
  numbersOnLine(least: number, what: string): number[] {
    const values = [this.number(what)];
    while (!this.atLineEnd) values.push(this.number(what));
    return values.length >= least
      ? values
      : this.fail(`${what} needs ${least} numbers, and this line has ${values.length}`);
  }
}
