// Comparisons as a document, for the terminal or for docs/verification.md.
import { type Table, toText } from "../tables";
import { type Comparison, type Verdict } from "./compare";
import { type Paper, titleOf } from "./paper";
import { hasPrintedFigures, readingTable, SLOPE_RULE, settingsText, VERDICTS } from "./tables";

export interface Report {
  method: string;
  source: string;
  paper: Paper;
  comparisons: Comparison[];
}

const headingOf = ({ table, verdict }: Comparison): string =>
  `${titleOf(table)}: ${verdict ? VERDICTS[verdict] : "not run"}`;

/** A note that several tables in a row share is said once. */
function remarksOn({ table, rows }: Comparison, previous?: Comparison): string[] {
  const waiting = [...new Set(rows.filter(({ isSolved, failure }) => !isSolved && !failure).map(({ n }) => n))];
  return [
    table.note && table.note === previous?.table.note ? "The note above holds here too." : table.note,
    ...rows.map(({ n, failure }) => failure && `At n = ${n}: ${failure}`),
    waiting.length > 0 ? `Only on request: n = ${waiting.join(", ")}.` : "",
  ].filter((remark): remark is string => !!remark);
}

const wasRun = ({ rows }: Comparison): boolean => rows.some(({ isSolved, failure }) => isSolved || failure);

export function reportToText({ method, source, paper, comparisons }: Report): string {
  const tables = comparisons.map((comparison, i) =>
    [
      headingOf(comparison),
      settingsText(comparison.table),
      ...remarksOn(comparison, comparisons[i - 1]),
      ...(wasRun(comparison) ? [toText(readingTable(comparison))] : []),
    ].join("\n"),
  );
  const errata = paper.errata.map((erratum) => `Erratum: ${erratum}`);
  const head = [`${method}: ${source}`, paper.summary, ...errata, "Printed figures are in brackets."].join("\n");
  return `${[head, ...tables].join("\n\n")}\n`;
}

const escaped = (text: string): string => text.replace(/[*|<]/g, "\\$&");

function toMarkdown({ headings, rows }: Table): string {
  return [headings, headings.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n");
}

function overview(reports: readonly Report[]): Table {
  const verdicts = Object.keys(VERDICTS) as Verdict[];
  const counts = (comparisons: Comparison[]): string[] =>
    [
      comparisons.filter(hasPrintedFigures),
      comparisons.filter((comparison) => !hasPrintedFigures(comparison)),
      ...[...verdicts, undefined].map((wanted) => comparisons.filter(({ verdict }) => verdict === wanted)),
    ].map(({ length }) => (length > 0 ? String(length) : ""));
  return {
    headings: ["method", "with printed figures", "rates only", ...Object.values(VERDICTS), "on request"],
    rows: [
      ...reports.map(({ method, comparisons }) => [`[${method}](#${method})`, ...counts(comparisons)]),
      ["all", ...counts(reports.flatMap(({ comparisons }) => comparisons))],
    ],
  };
}

function sectionOf({ method, source, paper, comparisons }: Report): string[] {
  const errata = paper.errata.map((erratum) => `- ${escaped(erratum)}`).join("\n");
  return [
    `## ${method}`,
    `${escaped(source)} [The method's page](methods/${method}.md).`,
    escaped(paper.summary),
    ...(errata ? ["Errata:", errata] : []),
    ...comparisons.flatMap((comparison, i) => [
      `### ${escaped(headingOf(comparison))}`,
      [`\`${settingsText(comparison.table)}\``, ...remarksOn(comparison, comparisons[i - 1]).map(escaped)].join("\n"),
      ...(wasRun(comparison) ? [toMarkdown(readingTable(comparison))] : []),
    ]),
  ];
}

export function reportToMarkdown(reports: readonly Report[]): string {
  return [
    "# Verification",
    "`npm run verify` writes this page from `src/verification/papers`, so edit those files. The page's _Reproduce the paper_ and [`tessera verify`](command-line.md#the-papers-tables) run the same tables, and their heavy rows on request.",
    "Each figure is Tessera's, with the paper's in brackets, and a ratio is ours over the paper's. How closely a column is asked to agree depends on how fully the paper describes its computation: equal for counts, within 2% where its mesh and scheme are known, within a factor 2 where a detail had to be guessed, and otherwise in slope. Where a paper prints no figures, our slopes stand beside its rates alone.",
    SLOPE_RULE,
    "The counts below are of the parts of tables, one for each order and mesh.",
    toMarkdown(overview(reports)),
    ...reports.flatMap(sectionOf),
  ].join("\n\n");
}
