// Checking JSON from outside.
import * as z from "zod/mini";
import english from "zod/v4/locales/en.js";
import { InputError, quote } from "./errors";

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
