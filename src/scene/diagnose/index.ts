// What a user should know of a solve that did not fail. Each check is driven by the method's declarations.
import { timeSpanOf } from "../setup";
import { chordWarnings } from "./chords";
import { coefficientWarnings } from "./coefficients";
import type { Context } from "./context";
import { convectionWarnings } from "./convection";
import { exactWarnings } from "./exact";
import { inheritedNotes } from "./inherited";
import { lockingWarnings } from "./locking";
import { narrowLoadWarnings } from "./narrow-loads";
import { unusedNotes } from "./unused";

const WARNINGS = [
  exactWarnings,
  coefficientWarnings,
  narrowLoadWarnings,
  convectionWarnings,
  lockingWarnings,
  chordWarnings,
];

/** Notes tell how the scene was read. Warnings put the result in doubt. */
export function diagnose(solved: Omit<Context, "inputs">): { notes: string[]; warnings: string[] } {
  const { method, setup } = solved;
  const [start, end] = timeSpanOf(method, setup.settings);
  const context = { ...solved, inputs: { t: (start + end) / 2 } };
  return {
    notes: [...inheritedNotes(context), ...unusedNotes(context)],
    warnings: WARNINGS.flatMap((check) => check(context)),
  };
}
