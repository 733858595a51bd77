// Reading and checking JSON from outside.
import { parse, visit } from "jsonc-parser";
import * as z from "zod/mini";
import english from "zod/v4/locales/en.js";
import { InputError, quote } from "./errors";

const MAX_NESTING = 100;
const LENIENT = { allowTrailingComma: true };

export const name = z.string().check(z.minLength(1), z.maxLength(200));
/** Checked in one loop, since a list may hold millions. */
const listOf = (test: (value: unknown) => boolean, what: string) =>
  z.custom<number[]>((value) => Array.isArray(value) && value.every(test), `expected a list of ${what}`);
export const reals = listOf(Number.isFinite, "numbers");
export const indices = listOf(
  (value) => Number.isInteger(value) && (value as number) >= 0 && (value as number) < 2 ** 31,
  "whole numbers from 0",
);

export function check<T>(schema: z.ZodMiniType<T>, value: unknown, path: string[], what = "scene"): T {
  const result = schema.safeParse(value, { error: english().localeError });
  if (result.success) return result.data;
  const [issue] = result.error.issues;
  const place = [...path, ...issue.path.map(String)].join(".");
  const reason = issue.message
    .replace(/^Invalid input: /, "")
    .replace(/\s+/g, " ")
    .slice(0, 120);
  throw new InputError(`The ${what} is not valid${place ? ` at ${quote(place)}` : ""}: ${reason}.`);
}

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
