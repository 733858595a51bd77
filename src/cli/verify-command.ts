import { InputError, quote } from "../base/errors";
import { loadMethod } from "../methods/registry";
import { dimensionOf } from "../scene/schema";
import { loadPaper, recordedVerdict, verifiedMethods } from "../studies/verification/catalogue";
import { type Comparison, compare } from "../studies/verification/compare";
import { type PaperTable, titleOf } from "../studies/verification/paper";
import { type Report, reportToMarkdown, reportToText } from "../studies/verification/report";
import { jobsFor, type Row, rowsOf } from "../studies/verification/rows";
import { type Outcome, runJob } from "../studies/verification/run";
import { flag, readOptions, type Terminal, text } from "./options";

async function runTable(method: string, table: PaperTable, withHeavy: boolean): Promise<Comparison> {
  const rows = rowsOf(method, table);
  const wanted = rows.filter(({ isHeavy }) => withHeavy || !isHeavy);
  const outcomes = new Map<Row, Outcome>();
  for (const job of jobsFor(table, wanted))
    for (const [i, outcome] of (await runJob(job)).entries()) outcomes.set(job.rows[i], outcome);
  return compare(await loadMethod(method, dimensionOf(rows[0].scene.mesh)), table, rows, (row) => outcomes.get(row));
}

const toJson = ({ method, source, paper, comparisons }: Report): unknown => ({
  method,
  source,
  summary: paper.summary,
  errata: paper.errata,
  tables: comparisons.map(({ table, rows, columns, verdict }) => ({
    title: titleOf(table),
    note: table.note,
    verdict,
    columns,
    rows: rows.map(({ scene, ours, printed, failure }) => ({ scene, ours, printed, failure })),
  })),
});

/** Returns 1 if a verdict is not the one on record. The heavy rows have none, and fail only by a new miss. */
export async function verifyCommand(args: string[], terminal: Terminal): Promise<number> {
  const { values, positionals } = readOptions(args, { table: text, heavy: flag, json: flag, markdown: flag }, [
    "[METHOD]...",
  ]);
  if (values.json && values.markdown) throw new InputError("Choose one of --json and --markdown.");
  const part = values.table ?? "";
  const chosen = await Promise.all(
    [...new Set(positionals.length > 0 ? positionals : verifiedMethods)].map(async (method) => {
      const paper = await loadPaper(method);
      const tables = paper.tables.filter((table) => titleOf(table).toLowerCase().includes(part.toLowerCase()));
      return { method, paper, tables };
    }),
  );
  const wanted = chosen.filter(({ tables }) => tables.length > 0);
  if (wanted.length === 0) throw new InputError(`No table has ${quote(part)} in its title: try --table "Table".`);

  const reports: Report[] = [];
  let hasChanged = false;
  for (const { method, paper, tables } of wanted) {
    const comparisons: Comparison[] = [];
    for (const table of tables) {
      const start = performance.now();
      const comparison = await runTable(method, table, values.heavy ?? false);
      const seconds = ((performance.now() - start) / 1000).toFixed(1);
      const [verdict, recorded] = [comparison.verdict ?? "not run", recordedVerdict(method, table)];
      const isChanged = verdict !== recorded && (!values.heavy || verdict === "missed");
      hasChanged ||= isChanged;
      const change = isChanged ? `, but ${recorded ?? "nothing"} is on record` : "";
      terminal.warn(`${method}, ${titleOf(table)}: ${verdict}${change} (${seconds} s)`);
      comparisons.push(comparison);
    }
    const report = { method, source: (await loadMethod(method)).lesson.paper, paper, comparisons };
    if (!values.json && !values.markdown) terminal.print(reportToText(report));
    reports.push(report);
  }
  if (values.json) terminal.print(JSON.stringify(reports.map(toJson)));
  if (values.markdown) terminal.print(reportToMarkdown(reports));
  return Number(hasChanged);
}
