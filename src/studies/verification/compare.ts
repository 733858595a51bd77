// Judges our figures against a table's.
import type { Method } from "../../problem/method";
import { provenRates } from "../../scene/setup";
import type { Agreement, PaperTable } from "./paper";
import type { Row } from "./rows";
import type { Outcome } from "./run";

export const ALLOWED_RATIO = { exact: 1, digits: 1.02, factor: 2 };
export const ROUNDING = 1e-10;
export const SLOPE_TOLERANCE = 0.2;
/** A slope is fitted over the meshes that are at most this many times as coarse as the finest. */
export const FITTED_SPAN = 4;

/** A slope is `faster` if it is steeper than both the printed one and theory's. */
export type Verdict = "met" | "faster" | "missed";

export interface ColumnComparison {
  id: string;
  agreement: Agreement;
  /** The least and the largest of ours over printed. */
  ratios?: [number, number];
  slopes?: { ours?: number; printed?: number; theory?: number };
  /** None until there are rows enough to judge by. */
  verdict?: Verdict;
}

export interface ComparedRow extends Row {
  ours: Record<string, number | undefined>;
  /** Our mesh's mean cell size. */
  size: number;
  isSolved: boolean;
  failure?: string;
}

export interface Comparison {
  table: PaperTable;
  rows: ComparedRow[];
  columns: ColumnComparison[];
  verdict?: Verdict;
}

interface Sample {
  n: number;
  size: number;
  value?: number;
}

/** By least squares on logarithmic axes. */
function fittedSlope(samples: readonly Sample[]): number | undefined {
  const known = samples.filter(({ value }) => value !== undefined);
  const finest = Math.max(...known.map(({ n }) => n));
  const points = known
    .filter(({ n }) => n * FITTED_SPAN >= finest)
    .map(({ size, value }) => [Math.log(size), Math.log(value as number)]);
  if (points.length < 2) return undefined;
  const middle = points.reduce((sum, [x]) => sum + x, 0) / points.length;
  const slope =
    points.reduce((sum, [x, y]) => sum + (x - middle) * y, 0) / points.reduce((sum, [x]) => sum + (x - middle) ** 2, 0);
  return Number.isFinite(slope) ? slope : undefined;
}

function judgeSlope({ ours, printed, theory }: NonNullable<ColumnComparison["slopes"]>): Verdict | undefined {
  const targets = [printed, theory].filter((slope) => slope !== undefined);
  if (ours === undefined || targets.length === 0) return undefined;
  if (ours < Math.min(...targets) - SLOPE_TOLERANCE) return "missed";
  if (ours <= Math.max(...targets) + SLOPE_TOLERANCE) return "met";
  // A norm that should blow up and does not is no faster: it measures something else.
  return Math.max(...targets) < -SLOPE_TOLERANCE ? "missed" : "faster";
}

function judgeFigures(agreement: Exclude<Agreement, "rates" | "shown">, pairs: number[][]): Verdict | undefined {
  if (pairs.length < (agreement === "trend" ? 2 : 1)) return undefined;
  const holds = ([ours, printed]: number[], i: number): boolean => {
    if (agreement === "rounding") return Math.abs(ours) < ROUNDING;
    if (agreement === "trend") return i === 0 || (ours - pairs[i - 1][0]) * (printed - pairs[i - 1][1]) > 0;
    return ours / printed > 0 && Math.max(ours / printed, printed / ours) <= ALLOWED_RATIO[agreement];
  };
  return pairs.every(holds) ? "met" : "missed";
}

export const worstOf = (verdicts: readonly (Verdict | undefined)[]): Verdict | undefined =>
  (["missed", "faster", "met"] as const).find((verdict) => verdicts.includes(verdict));

/** Compares the rows that have an outcome so far. */
export function compare(
  method: Method,
  table: PaperTable,
  tableRows: readonly Row[],
  outcomeOf: (row: Row) => Outcome | undefined,
): Comparison {
  const rows = tableRows.map((row): ComparedRow => {
    const outcome = outcomeOf(row);
    return outcome && "figures" in outcome
      ? { ...row, ours: outcome.figures, size: outcome.meanSize, isSolved: true }
      : { ...row, ours: {}, size: Number.NaN, isSolved: false, failure: outcome?.failure };
  });
  const theory = { ...provenRates(rows[0].scene, method), ...table.rates };
  const columns = Object.entries(table.columns).map(([id, agreement]): ColumnComparison => {
    if (agreement === "shown") return { id, agreement };
    // A solved row that lacks a printed column gives NaN, which meets nothing.
    const pairs = rows.flatMap(({ ours, printed, isSolved }) =>
      isSolved && printed[id] !== undefined ? [[ours[id] ?? Number.NaN, printed[id]]] : [],
    );
    const quotients = agreement === "rounding" ? [] : pairs.map(([ours, printed]) => ours / printed);
    const ratios: ColumnComparison["ratios"] =
      quotients.length > 0 ? [Math.min(...quotients), Math.max(...quotients)] : undefined;
    if (agreement !== "rates") return { id, agreement, ratios, verdict: judgeFigures(agreement, pairs) };
    const slopes = {
      ours: fittedSlope(rows.map(({ n, size, ours }) => ({ n, size, value: ours[id] }))),
      printed: fittedSlope(rows.map(({ n, printed }) => ({ n, size: printed.h ?? 1 / n, value: printed[id] }))),
      theory: theory[id],
    };
    return { id, agreement, ratios, slopes, verdict: judgeSlope(slopes) };
  });
  // A heavy row may be refused for its size, which says nothing of the method.
  const hasFailed = rows.some(({ failure, isHeavy }) => failure && !isHeavy);
  return { table, rows, columns, verdict: hasFailed ? "missed" : worstOf(columns.map(({ verdict }) => verdict)) };
}
