// A comparison in words and as tables.
import type { Table } from "../tables";
import {
  ALLOWED_RATIO,
  type ColumnComparison,
  type Comparison,
  FITTED_SPAN,
  ROUNDING,
  SLOPE_TOLERANCE,
  type Verdict,
} from "./compare";
import type { Agreement, PaperTable } from "./paper";

export const CRITERIA: Record<Agreement, string> = {
  exact: "equal",
  digits: `within ${Math.round(100 * (ALLOWED_RATIO.digits - 1))}%`,
  factor: `within a factor ${ALLOWED_RATIO.factor}`,
  rates: "in slope",
  rounding: `below ${ROUNDING}`,
  trend: "in trend",
  shown: "",
};

export const VERDICTS: Record<Verdict, string> = { met: "met", faster: "faster", missed: "not met" };

export const SLOPE_RULE =
  `A slope is fitted over the meshes at most ${FITTED_SPAN} times as coarse as the finest, ours over our rows and the ` +
  `printed one over the paper's. It is met if it lies between the printed slope and theory's, or within ` +
  `${SLOPE_TOLERANCE} of either, and is called faster if the error falls more steeply still.`;

const isCount = (id: string): boolean => id === "dofs" || id === "iterations";

export function ourFigure(id: string, value: number | undefined): string {
  if (value === undefined) return "";
  return isCount(id) ? String(value) : value.toExponential(3);
}

/** With the digits that the paper prints, less any trailing zeros. */
export function printedFigure(id: string, value: number | undefined): string {
  if (value === undefined) return "";
  return isCount(id) ? String(value) : value.toExponential();
}

export const ratioText = (ratio: number): string =>
  ratio < 0.1 ? ratio.toPrecision(2) : ratio.toFixed(ratio < 10 ? 3 : 1);

export const slopeText = (slope: number | undefined): string => slope?.toFixed(2).replace("-0.00", "0.00") ?? "";

export function ratiosText({ ratios, agreement }: ColumnComparison): string {
  return ratios && agreement !== "exact" ? [...new Set(ratios.map(ratioText))].join(" to ") : "";
}

export function verdictText({ verdict, agreement }: ColumnComparison): string {
  if (verdict === undefined) return "";
  if (verdict === "faster") return VERDICTS.faster;
  return verdict === "met" ? CRITERIA[agreement] : `not ${CRITERIA[agreement]}`;
}

/** The table's scene as options of `tessera study`. */
export function settingsText({ scene: { example, order, parameters = {}, mesh } }: PaperTable): string {
  const options = [
    example && `--example ${example}`,
    order !== undefined && `--order ${order}`,
    `--mesh ${mesh.family}`,
    ...Object.entries(mesh.options ?? {}).map(([id, value]) => `--mesh-option ${id}=${value}`),
    ...Object.entries(parameters).map(([id, value]) => `--set ${id}=${value}`),
  ];
  return options.filter(Boolean).join(" ");
}

export const hasPrintedFigures = ({ table }: Comparison): boolean => table.rows !== undefined;

/** The rows that were solved, with a column each for ours, the printed figure and their ratio. For export. */
export function figuresTable(comparison: Comparison): Table {
  const { table, columns } = comparison;
  const isPrinted = hasPrintedFigures(comparison);
  const partsOf = ({ agreement }: ColumnComparison): number =>
    !isPrinted ? 1 : ["exact", "shown", "rounding"].includes(agreement) ? 2 : 3;
  const line = (start: string[], cells: (column: ColumnComparison) => string[]): string[] => [
    ...start,
    ...columns.flatMap((column) => cells(column).slice(0, partsOf(column))),
  ];
  const rows = comparison.rows
    .filter(({ isSolved }) => isSolved)
    .map(({ n, values, ours, printed }) =>
      line([n, ...values].map(String), ({ id }) => {
        const [mine, theirs] = [ours[id], printed[id]];
        return [ourFigure(id, mine), printedFigure(id, theirs), mine && theirs ? ratioText(mine / theirs) : ""];
      }),
    );
  if (columns.some(({ slopes }) => slopes))
    rows.push(line(["slope"], ({ slopes }) => [slopeText(slopes?.ours), slopeText(slopes?.printed), ""]));
  return { headings: line(["n", ...(table.varies ?? [])], ({ id }) => [id, `${id} printed`, `${id} ratio`]), rows };
}

/** The rows that were tried, with each printed figure in brackets after ours, and then the verdicts. For reading. */
export function readingTable({ table, rows, columns }: Comparison): Table {
  const varies = table.varies ?? [];
  const paired = (ours: string, printed: string): string => (printed ? `${ours} (${printed})` : ours);
  const figures = rows
    .filter(({ isSolved, failure }) => isSolved || failure)
    .map(({ n, values, ours, printed, failure }) => [
      ...[n, ...values].map(String),
      ...columns.map(({ id }) => paired(failure ? "failed" : ourFigure(id, ours[id]), printedFigure(id, printed[id]))),
    ]);
  const summaries = Object.entries({
    ratio: columns.map(ratiosText),
    slope: columns.map(({ slopes }) => paired(slopeText(slopes?.ours), slopeText(slopes?.printed))),
    theory: columns.map(({ slopes }) => slopeText(slopes?.theory)),
    agrees: columns.map(verdictText),
  })
    .filter(([, cells]) => cells.some(Boolean))
    .map(([label, cells]) => [label, ...varies.map(() => ""), ...cells]);
  return { headings: ["n", ...varies, ...columns.map(({ id }) => id)], rows: [...figures, ...summaries] };
}
