import type { Mesh } from "../mesh/mesh";
import type { Drawing, FrameInfo, Mark, Plot } from "../methods/method";
import type { Assembler } from "../vem/assembler";
import type { Field } from "../vem/fields";

/** The figures of a solve: what `tessera solve --json` prints. */
export interface Summary {
  cells: number;
  dofs: number;
  /** The largest cell diameter. */
  h: number;
  errors: Record<string, number>;
  checks: Record<string, number>;
  iterations: number;
  seconds: { mesh: number; assemble: number; solve: number; total: number };
}

export interface Result extends Summary {
  mesh: Mesh;
  /** The square root of the mean cell area, against which rates are taken. */
  meanSize: number;
  fields: Record<string, Field>;
  marks: Mark[];
  plots: Plot[];
  notes: string[];
  indicator?: Float64Array;
  /** The matrix that was factorised last. */
  system: Assembler["lastSolved"];
}

export interface Frame extends FrameInfo {
  mesh: Mesh;
  draw(): Drawing;
}

export const summaryOf = ({ cells, dofs, h, errors, checks, iterations, seconds }: Summary): Summary => ({
  cells,
  dofs,
  h,
  errors,
  checks,
  iterations,
  seconds,
});
