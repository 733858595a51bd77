import { InputError } from "../base/errors";
import { readNumber } from "../expression/number";
import { sweep, sweepTable } from "../studies/sweep";
import { toCsv, toLatex, toText } from "../studies/tables";
import { flag, readOptions, type Terminal, text } from "./options";
import { checkParts, checkReports, sceneFrom, sceneOptions } from "./scene-options";
import { progressTo } from "./solve-commands";

const numberIn = (word: string): number => readNumber(word, "Each of --values");

export async function sweepCommand(args: string[], terminal: Terminal): Promise<void> {
  const { values, positionals } = readOptions(
    args,
    { ...sceneOptions, over: text, values: text, json: flag, csv: flag, latex: flag },
    ["[SCENE.json]"],
  );
  if ([values.json, values.csv, values.latex].filter(Boolean).length > 1)
    throw new InputError("Choose one of --json, --csv and --latex.");
  const { over } = values;
  if (over === undefined) throw new InputError("--over is missing: name a parameter, mesh.OPTION or order.");
  const scene = await sceneFrom(positionals[0], values, terminal);
  const points = await sweep(scene, over, values.values?.split(",").map(numberIn), {
    onProgress: progressTo(terminal),
    onMesh: checkParts(values.condition),
  });
  if (points.every(({ failure }) => failure)) throw new InputError(points[0].failure as string);
  if (points.every(({ failure, faults }) => failure || faults))
    checkReports(values.report, points.find(({ faults }) => faults)?.faults);
  for (const { value, failure } of points) if (failure) terminal.warn(`At ${over} = ${value}: ${failure}`);
  if (values.json) return terminal.print(JSON.stringify({ over, points }));
  // In plain text the reasons are on standard error alone, which keeps the table narrow.
  const listed = values.csv || values.latex ? points : points.map((point) => ({ ...point, failure: undefined }));
  terminal.print((values.csv ? toCsv : values.latex ? toLatex : toText)(sweepTable(over, listed)));
}
