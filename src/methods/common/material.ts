// Material coefficients that are a number, or a formula of the position and the regions.
import { constantValue } from "../../expression/evaluate";
import type { Expression, Operand } from "../../expression/expression";
import type { Parameter, Problem, Settings } from "../../problem/method";
import { type Coefficient, meanOf } from "../../vem/assembly/forms";
import type { Polytope } from "../../vem/geometry/polytope";

export type MaterialParameter = Parameter & { type: "number"; varies: true };

/** A plain number, if the formula is constant. */
export const folded = (formula: Expression): Operand => constantValue(formula) ?? formula;

export const coefficientIn = ({ formula }: Settings, id: string): Operand => folded(formula(id)[0]);

/** A plain number where it is constant on the cell. */
export function sampledOn(cell: Polytope, given: Operand): Coefficient {
  if (typeof given === "number") return given;
  if (given.operation === "constant") return given.value;
  const [values] = cell.sample([given]);
  return values.every((value) => value === values[0]) ? values[0] : values;
}

export const coefficientOn = (cell: Polytope, { formula }: Settings, id: string): Coefficient =>
  sampledOn(cell, formula(id)[0]);

/** The mean over the domain, or over some of its cells, as a scale. */
export function typicalOf({ cells }: Problem, given: Operand, counts = (_cell: number): boolean => true): number {
  if (typeof given === "number") return given;
  let [sum, measure] = [0, 0];
  for (const cell of cells) {
    if (!counts(cell.index)) continue;
    sum += cell.measure * meanOf(cell, sampledOn(cell, given));
    measure += cell.measure;
  }
  return sum / measure;
}

/** The least and the greatest value at the cells' quadrature points. */
export function extremesOf({ cells }: Problem, given: Operand): [least: number, greatest: number] {
  if (typeof given === "number") return [given, given];
  let [least, greatest] = [Infinity, -Infinity];
  for (const cell of cells) {
    const [values] = cell.sample([given]);
    [least, greatest] = [Math.min(least, ...values), Math.max(greatest, ...values)];
  }
  return [least, greatest];
}
