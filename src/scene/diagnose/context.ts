import { compile } from "../../expression/evaluate";
import { type Expression, nodesOf } from "../../expression/expression";
import type { Inputs } from "../../expression/program";
import type { AnyMesh } from "../../mesh/volume/volume-mesh";
import type { Method } from "../../problem/method";
import type { Cells } from "../../vem/geometry/cells";
import type { Polytope } from "../../vem/geometry/polytope";
import type { Field } from "../../vem/measure/fields";
import type { ProblemInForce } from "../in-force";
import type { Scene } from "../schema";
import type { Setup } from "../setup";

/** A solved scene, as the checks see it. */
export interface Context {
  scene: Scene;
  method: Method;
  setup: Setup;
  problem: ProblemInForce;
  mesh: AnyMesh;
  cells: Cells<Polytope>;
  fields: Record<string, Field>;
  /** The parameters that the method has asked for. */
  readParameters: ReadonlySet<string>;
  /** The time at which the formulas of an unsteady problem are examined. */
  inputs: Inputs;
}

export type Position = readonly number[];

/** One array of values for each formula. They need not be finite. */
export const valuesAt = (formulas: readonly Expression[], at: readonly Position[], inputs: Inputs): Float64Array[] =>
  at.length === 0
    ? formulas.map(() => new Float64Array(0))
    : compile(formulas).run(
        at[0].map((_, axis) => at.map((position) => position[axis])),
        inputs,
      );

export const between = (a: Position, b: Position, t: number): Position => a.map((x, axis) => x + t * (b[axis] - x));

export const vertexAt = ({ points, dimension }: AnyMesh, vertex: number): Position =>
  Array.from(points.subarray(dimension * vertex, dimension * (vertex + 1)));

/** Those with no weight are left out, as they lie on the cell's sides. */
export function quadraturePoints(cell: Polytope): Position[] {
  const { points, weights } = cell.rule();
  const all = Array.from(weights, (_, p) => points.map((axis) => axis[p]));
  return all.filter((_, p) => weights[p] > 1e-9 * cell.measure);
}

/** Up to so many of the numbers below `count`, spread without the period that a grid might share. */
export const spread = (count: number, most: number): number[] =>
  Array.from({ length: Math.min(count, most) }, (_, i) =>
    count <= most ? i : Math.floor(((i + ((i * 0.618034) % 1)) * count) / most),
  );

export const variablesOf = (formula: Expression): string[] =>
  nodesOf([formula]).flatMap(({ operation, name }) => (operation === "variable" ? [name] : []));

export const usesNormal = (formula: Expression): boolean => variablesOf(formula).some((name) => /^n[xyz]$/.test(name));

/** The largest size among the finite values. */
export function largest(rows: readonly ArrayLike<number>[]): number {
  let most = 0;
  for (const row of rows)
    for (let i = 0; i < row.length; i++) if (Number.isFinite(row[i])) most = Math.max(most, Math.abs(row[i]));
  return most;
}
