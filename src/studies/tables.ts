import { rateBetween, type StudyRow } from "./study";

export interface Table {
  headings: string[];
  rows: string[][];
}

/** A study with each error beside its rate since the row before. */
export function studyTable(rows: readonly StudyRow[], errors = Object.keys(rows[0]?.errors ?? {})): Table {
  const cells = (row: StudyRow, previous: StudyRow | undefined): string[] =>
    errors.flatMap((id) => [
      row.errors[id]?.toExponential(4) ?? "",
      (previous && rateBetween(previous, row, id)?.toFixed(2)) ?? "",
    ]);
  return {
    headings: ["n", "cells", "dofs", "h", ...errors.flatMap((id) => [id, `${id} rate`])],
    rows: rows.map((row, i) => [
      String(row.n),
      String(row.cells),
      String(row.dofs),
      row.h.toPrecision(4),
      ...cells(row, rows[i - 1]),
    ]),
  };
}

export function toText({ headings, rows }: Table): string {
  const lines = [headings.map((heading) => (heading.endsWith(" rate") ? "rate" : heading)), ...rows];
  const widths = headings.map((_, column) => Math.max(...lines.map((line) => line[column].length)));
  return lines
    .map((line) =>
      line
        .map((cell, column) => cell.padStart(widths[column]))
        .join("  ")
        .trimEnd(),
    )
    .join("\n");
}

/** Text that a spreadsheet would run as a formula gets a leading apostrophe. */
export function toCsv({ headings, rows }: Table): string {
  const inert = (cell: string): string => (/^[=+\-@\t\r]/.test(cell) && Number.isNaN(Number(cell)) ? `'${cell}` : cell);
  const quoted = (cell: string): string => (/[",\r\n]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell);
  return [headings, ...rows].map((line) => line.map((cell) => quoted(inert(cell))).join(",")).join("\n");
}

const LATEX_WORDS: Record<string, string> = {
  "\\": "\\textbackslash{}",
  "^": "\\textasciicircum{}",
  "~": "\\textasciitilde{}",
  "<": "\\textless{}",
  ">": "\\textgreater{}",
  "|": "\\textbar{}",
  "[": "{[}",
};

export function toLatex({ headings, rows }: Table): string {
  const typeset = (cell: string): string => {
    const [, digits, exponent] = /^(-?\d+(?:\.\d+)?)(?:e([+-]\d+))?$/.exec(cell) ?? [];
    if (digits) return exponent ? `$${digits} \\times 10^{${Number(exponent)}}$` : `$${digits}$`;
    return cell.replace(/[\\^~<>|[&%$#_{}]/g, (sign) => LATEX_WORDS[sign] ?? `\\${sign}`).replace(/\s+/g, " ");
  };
  const line = (cells: string[]): string => `${cells.map(typeset).join(" & ")} \\\\`;
  return [
    `\\begin{tabular}{${"r".repeat(headings.length)}}`,
    "\\hline",
    line(headings),
    "\\hline",
    ...rows.map(line),
    "\\hline",
    "\\end{tabular}",
  ].join("\n");
}
