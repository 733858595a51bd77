// A number as people type it: 0.5, 0,5, 1/3, 2·10⁻³, pi/4.
import { InputError, quote } from "../base/errors";
import { AmbiguousFormula, FormulaError } from "./formula-error";
import { parseFormula } from "./parse";
import { fixedValue } from "./resolve";

/** Digits in threes, with the same separator throughout. */
const GROUPED = /^[-−+]?[1-9]\d{0,2}([,'’\s])\d{3}(?:\1\d{3})*(?:\.\d+)?$/;
const DECIMAL_COMMA = /^[-−+]?\d*,\d+(?:e[-−+]?\d+)?$/i;

/** `what` names the number in messages, as in "nu". */
export function readNumber(given: string | number, what: string): number {
  if (typeof given === "number") return given;
  let text = given.trim();
  const refuse = (why = ""): never => {
    throw new InputError(`${what} must be a number, not ${quote(given)}${why}.`);
  };
  if (text !== "" && Number.isFinite(Number(text))) return Number(text);
  const separator = GROUPED.exec(text)?.[1];
  if (separator && DECIMAL_COMMA.test(text))
    refuse(`, which is ambiguous: write ${text.replace(",", "")} or ${text.replace(",", ".").replace(/\.?0+$/, "")}`);
  if (separator) text = text.replaceAll(separator, "");
  else if (DECIMAL_COMMA.test(text)) text = text.replace(",", ".");
  try {
    const value = fixedValue(parseFormula(text));
    return Number.isFinite(value) ? value : refuse();
  } catch (error) {
    if (!(error instanceof FormulaError)) throw error;
    return refuse(error instanceof AmbiguousFormula ? `: ${error.reason}` : "");
  }
}

/** Whether a value that may be either is meant as a formula: it is no number, and has a name in it. */
export function isFormula(given: string | number): boolean {
  try {
    readNumber(given, "");
    return false;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return /\p{L}/u.test(String(given));
  }
}
