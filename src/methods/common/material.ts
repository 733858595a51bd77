// Material coefficients that are a number, or a formula of the position and the regions.
import { formatNumber, formatPoint, InputError } from "../../base/errors";
import { constantValue } from "../../expression/evaluate";
import type { Operand } from "../../expression/expression";
import type { Parameter, Problem, Settings } from "../../problem/method";
import { type Coefficient, integralOf, valueAt } from "../../vem/assembly/forms";
import type { Polytope } from "../../vem/geometry/polytope";

export type MaterialParameter = Parameter & { type: "number"; varies: true };

export function coefficientIn({ formula }: Settings, { id }: MaterialParameter): Operand {
  const [given] = formula(id);
  return constantValue(given) ?? given;
}

/** A plain number where it is constant on the cell. A formula is held to the slider's range. */
export function coefficientOn(cell: Polytope, { formula }: Settings, { id, min, max }: MaterialParameter): Coefficient {
  const [given] = formula(id);
  if (given.operation === "constant" && given.value >= min && given.value <= max) return given.value;
  const [values] = cell.sample([given]);
  const stray = values.findIndex((value) => value < min || value > max);
  if (stray >= 0) {
    const place = formatPoint(...cell.rule().points.map((axis) => axis[stray]));
    throw new InputError(
      `${id} must lie between ${formatNumber(min, 6)} and ${formatNumber(max, 6)}, and is ${formatNumber(values[stray], 6)} at ${place}.`,
      { outlines: cell.outlines },
    );
  }
  return values.every((value) => value === values[0]) ? values[0] : values;
}

/** The mean over the domain, as a scale. */
export function typicalOf(problem: Problem, parameter: MaterialParameter): number {
  const given = coefficientIn(problem, parameter);
  if (typeof given === "number") return given;
  let [sum, measure] = [0, 0];
  for (const cell of problem.cells) {
    sum += integralOf(cell, [given]);
    measure += cell.measure;
  }
  return sum / measure;
}

/** A function of two coefficients, point by point. */
export function pointwise(a: Coefficient, b: Coefficient, law: (a: number, b: number) => number): Coefficient {
  const varying = typeof a === "number" ? b : a;
  if (typeof varying === "number") return law(valueAt(a, 0), varying);
  return varying.map((_, p) => law(valueAt(a, p), valueAt(b, p)));
}
