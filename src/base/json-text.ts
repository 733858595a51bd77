// Reading JSON as people write it.
import { parse, visit } from "jsonc-parser";
import { InputError, quote } from "./errors";

const MAX_NESTING = 100;
const LENIENT = { allowTrailingComma: true };

/** Comments and trailing commas, as people leave them, are let pass. The strict parser goes first for its speed. */
export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    const fail = (offset: number, reason: string): never => {
      throw new InputError(`The JSON is broken at line ${text.slice(0, offset).split(/\r\n?|\n/).length}: ${reason}.`);
    };
    let depth = 0;
    const enter = (offset: number): void =>
      void (++depth > MAX_NESTING && fail(offset, `it is nested more than ${MAX_NESTING} deep`));
    const leave = (): void => void depth--;
    const onError = (_: unknown, offset: number, length: number): void =>
      fail(
        offset,
        length > 0 ? `${quote(text.slice(offset, offset + length))} is not expected there` : "it ends too early",
      );
    visit(text, { onArrayBegin: enter, onObjectBegin: enter, onArrayEnd: leave, onObjectEnd: leave, onError }, LENIENT);
    return parse(text, [], LENIENT);
  }
}
