import type { AnyMesh } from "../mesh/volume/volume-mesh";
import type { Drawing, FrameInfo, Mark, Plot, ReadOut, Reported } from "../problem/method";
import type { Assembler } from "../vem/assembly/assembler";
import type { Field } from "../vem/measure/fields";
import type { ProblemInForce } from "./in-force";

/** The figures of a solve. */
export interface Summary {
  cells: number;
  dofs: number;
  /** The largest cell diameter. */
  h: number;
  errors: Record<string, number>;
  checks: Record<string, number>;
  /** Of a problem that asks for any. */
  reports?: Record<string, Reported>;
  iterations: number;
  seconds: { mesh: number; assemble: number; solve: number; total: number };
}

export interface Result extends Summary {
  problem: ProblemInForce;
  mesh: AnyMesh;
  /** The side of a square or cube of the cells' mean measure, against which rates are taken. */
  meanSize: number;
  fields: Record<string, Field>;
  marks: Mark[];
  exterior?: Drawing["exterior"];
  exterior3d?: Drawing["exterior3d"];
  plots: Plot[];
  /** The answers to the scene's `reports`, in their order. Their figures are in `reports` too. */
  readOuts: ReadOut[];
  notes: string[];
  /** Those of the notes that put the result in doubt. */
  warnings: string[];
  indicator?: Float64Array;
  /** The matrix that was factorised last. */
  system: Assembler["lastSolved"];
}

export interface Frame extends FrameInfo {
  mesh: AnyMesh;
  draw(): Drawing;
}

/** Why some read-outs have no value, by their names. Nothing if all have one. */
export function faultsOf({ readOuts }: Result): Record<string, string> | undefined {
  const faults = readOuts.flatMap(({ name, fault }) => (fault ? [[name, fault]] : []));
  return faults.length > 0 ? Object.fromEntries(faults) : undefined;
}

/** Of the scene's read-outs, and of a text's own reports against time. */
export const plotsOfReports = ({ plots, readOuts }: Result): Plot[] => [
  ...plots.filter(({ id }) => id.startsWith("report-")),
  ...readOuts.flatMap(({ plot }) => plot ?? []),
];

export const summaryOf = ({ cells, dofs, h, errors, checks, reports, iterations, seconds }: Summary): Summary => ({
  cells,
  dofs,
  h,
  errors,
  checks,
  ...(reports && { reports }),
  iterations,
  seconds,
});
