import { formatNumber, InputError } from "../base/errors";
import { writeMatrixMarket } from "../linalg/sparse/matrix-market";
import { methodFor } from "../methods/registry";
import type { Reported } from "../problem/method";
import { describeMethods } from "../scene/catalogue";
import { resultToVtu } from "../scene/export";
import { problemRows } from "../scene/in-force-text";
import { faultsOf, plotsOfReports, summaryOf } from "../scene/result";
import { dimensionOf, isRefinedByHalving } from "../scene/schema";
import { solve } from "../scene/solve";
import { study } from "../studies/study";
import { plotTable, reportTable, studyTable, toCsv, toLatex, toText } from "../studies/tables";
import { flag, readOptions, type Terminal, text, wholeNumber } from "./options";
import { checkOutput, save } from "./output-files";
import { checkParts, checkReports, sceneFrom, sceneOptions } from "./scene-options";

export async function listCommand(args: string[], { print }: Terminal): Promise<void> {
  const { values } = readOptions(args, { json: flag });
  const list = await describeMethods();
  if (values.json) return print(JSON.stringify(list));
  const ids = (entries: readonly { id: string }[]): string => entries.map(({ id }) => id).join(", ");
  for (const { id, title, orders, examples, parameters, errors, volume } of list) {
    print(
      `${id}: ${title}\n  orders      ${orders.join(", ")}\n  examples    ${ids(examples)}\n  parameters  ${ids(parameters)}\n  errors      ${ids(errors)}`,
    );
    if (volume) print(`  in 3D       orders ${volume.orders.join(", ")}; examples ${ids(volume.examples)}`);
  }
}

const reportedText = (value: Reported): string =>
  typeof value === "number" ? formatNumber(value, 9) : `[${value.map(reportedText).join(", ")}]`;

export async function solveCommand(args: string[], terminal: Terminal): Promise<void> {
  const { values, positionals } = readOptions(
    args,
    { ...sceneOptions, out: text, matrix: text, json: flag, csv: flag },
    ["[SCENE.json]"],
  );
  if (values.json && values.csv) throw new InputError("Choose one of --json and --csv.");
  if (values.out !== undefined && !/\.vtu$/i.test(values.out))
    throw new InputError("--out writes a VTU file, so its name must end in .vtu.");
  const inputs = [positionals[0], values.mesh, values.base, values.domain];
  checkOutput(values.out, inputs);
  checkOutput(values.matrix, [...inputs, values.out], "%%MatrixMarket");
  const scene = await sceneFrom(positionals[0], values, terminal);
  const result = await solve(scene, { onProgress: progressTo(terminal), onMesh: checkParts(values.condition) });
  checkReports(values.report, faultsOf(result));
  for (const note of result.notes) terminal.warn(note);
  if (values.out) save(values.out, resultToVtu(result, await methodFor(scene, result.mesh.dimension)));
  if (values.matrix && result.system) save(values.matrix, writeMatrixMarket(result.system.matrix, result.system.fixed));
  const { notes, warnings, problem } = result;
  const plots = plotsOfReports(result);
  if (values.json)
    return terminal.print(
      JSON.stringify({ ...summaryOf(result), ...(plots.length > 0 && { plots }), notes, warnings, problem }),
    );
  if (values.csv)
    return terminal.print(
      [reportTable(result.reports), ...plots.map(plotTable)]
        .filter(({ rows }) => rows.length > 0)
        .map(toCsv)
        .join("\n\n"),
    );
  const { cells, dofs, h, iterations, errors, checks, seconds } = result;
  const figures = Object.entries({ h, ...errors, ...checks }).map(([name, value]) => [name, value.toExponential(4)]);
  const rows = [
    ...problemRows(problem),
    ["cells", cells],
    ["dofs", dofs],
    ...figures,
    ...Object.entries(result.reports ?? {}).map(([name, value]) => [name, reportedText(value)]),
    ["iterations", iterations],
    ["seconds", seconds.total.toFixed(3)],
  ];
  const width = Math.max(...rows.map(([name]) => String(name).length));
  for (const [name, value] of rows) terminal.print(`${String(name).padEnd(width)}  ${value}`);
  for (const plot of result.readOuts.flatMap((own) => (own.value === undefined && own.plot) || []))
    terminal.print(`\n${plot.title}\n${toText(plotTable(plot))}`);
}

export async function studyCommand(args: string[], terminal: Terminal): Promise<void> {
  const { values, positionals } = readOptions(args, { ...sceneOptions, n: text, json: flag, csv: flag, latex: flag }, [
    "[SCENE.json]",
  ]);
  if ([values.json, values.csv, values.latex].filter(Boolean).length > 1)
    throw new InputError("Choose one of --json, --csv and --latex.");
  if (values.adapt) throw new InputError("A study refines uniformly: use --adapt with solve.");
  const scene = await sceneFrom(positionals[0], values, terminal);
  const sizes =
    values.n?.split(",").map((n) => wholeNumber(n, "Each size in --n")) ??
    (isRefinedByHalving(scene.mesh) ? [1, 2, 4] : dimensionOf(scene.mesh) === 3 ? [2, 4, 8] : [4, 8, 16, 32]);
  const result = await study(scene, sizes, { onProgress: progressTo(terminal), onMesh: checkParts(values.condition) });
  checkReports(values.report, result.rows.at(-1)?.faults);
  // Notes that count cells differ from row to row, so the last row speaks for all. A doubt about any row is told.
  const warnings = [...new Set(result.rows.flatMap((row) => row.warnings ?? []))];
  const notes = [...new Set([...(result.rows.at(-1)?.notes ?? []), ...warnings])];
  for (const note of notes) terminal.warn(note);
  const rows = result.rows.map((row) => ({ n: row.n, ...summaryOf(row) }));
  if (values.json) return terminal.print(JSON.stringify({ rows, rates: result.rates, notes, warnings }));
  terminal.print((values.csv ? toCsv : values.latex ? toLatex : toText)(studyTable(result.rows)));
}

/** Says where a long solve stands, every two seconds. */
export function progressTo({ warn }: Terminal): (stage: string, fraction?: number) => void {
  let last = performance.now();
  return (stage, fraction) => {
    if (performance.now() - last < 2000) return;
    last = performance.now();
    warn(fraction === undefined ? stage : `${stage} ${Math.round(100 * fraction)}%`);
  };
}
