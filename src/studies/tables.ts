import type { Plot, Reported } from "../problem/method";
import { figuresOf } from "../problem/reported";
import { rateBetween, type StudyRow, settlingRate } from "./study";

export interface Table {
  headings: string[];
  rows: string[][];
}

export const figureText = (value: number | undefined): string =>
  Number.isFinite(value) ? String(Number(value?.toPrecision(9))) : "";

export const reportTable = (reports?: Readonly<Record<string, Reported>>): Table => ({
  headings: ["name", "value"],
  rows: Object.entries(figuresOf(reports)).map(([name, value]) => [name, figureText(value)]),
});

/** Curves that share their stations stand side by side, and any others one after the other. */
export function plotTable({ xLabel, yLabel, series }: Pick<Plot, "xLabel" | "yLabel" | "series">): Table {
  const stations = series[0]?.x ?? [];
  if (series.every(({ x }) => x.length === stations.length && x.every((at, i) => at === stations[i])))
    return {
      headings: [xLabel, ...series.map(({ label }) => label)],
      rows: stations.map((x, i) => [x, ...series.map(({ y }) => y[i])].map(figureText)),
    };
  return {
    headings: ["curve", xLabel, yLabel],
    rows: series.flatMap(({ label, x, y }) => x.map((at, i) => [label, figureText(at), figureText(y[i])])),
  };
}

/** A study with each error beside its rate since the row before, and each reported figure beside the rate at which it settles. */
export function studyTable(rows: readonly StudyRow[], errors = Object.keys(rows[0]?.errors ?? {})): Table {
  const cells = (row: StudyRow, previous: StudyRow | undefined): string[] =>
    errors.flatMap((id) => [
      row.errors[id]?.toExponential(4) ?? "",
      (previous && rateBetween(previous, row, id)?.toFixed(2)) ?? "",
    ]);
  const figures = rows.map(({ reports }) => figuresOf(reports));
  const reported = [...new Set(figures.flatMap(Object.keys))];
  return {
    headings: ["n", "cells", "dofs", "h", ...[...errors, ...reported].flatMap((id) => [id, `${id} rate`])],
    rows: rows.map((row, i) => [
      String(row.n),
      String(row.cells),
      String(row.dofs),
      row.h.toPrecision(4),
      ...cells(row, rows[i - 1]),
      ...reported.flatMap((id) => [
        figureText(figures[i][id]),
        settlingRate(rows.slice(0, i + 1), id)?.toFixed(2) ?? "",
      ]),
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
