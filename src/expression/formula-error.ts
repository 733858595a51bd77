import { InputError, quote } from "../base/errors";

export class FormulaError extends InputError {
  override name = "FormulaError";

  /** `position` counts characters from zero. */
  constructor(
    label: string,
    readonly reason: string,
    readonly position: number,
  ) {
    super(`In ${label}, at character ${position + 1}: ${reason}.`);
  }
}

/** A stretch of a formula that has two meanings, and a plain way to write each. */
export interface Ambiguity {
  from: number;
  to: number;
  readings: [string, string];
  /** Whether scenes of format version 1 could hold it. They mean the first reading. */
  wasAccepted?: boolean;
}

export class AmbiguousFormula extends FormulaError {
  constructor(
    label: string,
    readonly ambiguity: Ambiguity,
  ) {
    const [first, second] = ambiguity.readings.map(quote);
    super(label, `this is ambiguous, so write ${first} or ${second}`, ambiguity.from);
  }
}

export const withReading = (text: string, { from, to, readings }: Ambiguity, choice: number): string =>
  text.slice(0, from) + readings[choice] + text.slice(to);
