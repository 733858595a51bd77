import { InputError, type Place } from "../../base/errors";

/** A stretch of the text. Characters count from zero, and lines from one. */
export interface Span {
  from: number;
  to: number;
  line: number;
}

/** A fault in a problem's text. Its reason gives the cause and, after a colon, a remedy. */
export class TextError extends InputError {
  override name = "TextError";

  constructor(
    readonly span: Span,
    readonly reason: string,
    place?: Place,
  ) {
    super(`In line ${span.line}, ${reason}.`, place);
  }
}

export function fault({ from, to, line }: Span, reason: string, place?: Place): never {
  throw new TextError({ from, to, line }, reason, place);
}

export const spanning = (first: Span, last: Span): Span => ({ from: first.from, to: last.to, line: first.line });

/** Gives a line to whatever the work refuses without one. */
export function blaming<T>(span: Span, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof InputError) || error instanceof TextError) throw error;
    const reason = error.message
      .replace(/\.$/, "")
      .replace(/^(?!Newton|Picard)[A-Z](?=[a-z ])/, (c) => c.toLowerCase());
    return fault(span, reason, error.place);
  }
}

/** Of insertions, deletions, changes and swaps of neighbours. */
function editDistance(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      const swap = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1] ? rows[i - 2][j - 2] + 1 : Infinity;
      row.push(Math.min(rows[i - 1][j] + 1, row[j - 1] + 1, rows[i - 1][j - 1] + Number(a[i - 1] !== b[j - 1]), swap));
    }
    rows.push(row);
  }
  return rows[a.length][b.length];
}

/** The known name that a slip most likely meant. */
export function nearest(name: string, known: Iterable<string>): string | undefined {
  let best: string | undefined;
  let least = Math.min(3, name.length / 2 + 0.1);
  for (const candidate of known) {
    if (Math.abs(candidate.length - name.length) > 2) continue;
    const distance = editDistance(name.toLowerCase(), candidate.toLowerCase());
    if (distance < least) [best, least] = [candidate, distance];
  }
  return best;
}
