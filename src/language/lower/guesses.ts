// A first guess for problems such as the p-Laplacian, whose tangent at rest is zero or infinite.
import { variable } from "../../expression/expression";
import { add, divide, isZero, multiply, withZero } from "./algebra";
import type { Start } from "./conditions";
import type { Expander } from "./expand";
import type { Term } from "./form";
import { sampled } from "./sites";
import { isTrial, orderOf, slotName, slotsIn } from "./slots";

/** With a constant slope, or a constant value, Newton's first step solves a linear problem with constant coefficients. */
export function guessesOffRest(
  { unknowns }: Expander,
  terms: readonly Term[],
  numbers: Readonly<Record<string, number>>,
  hasGuess: (name: string) => boolean,
): Start[] {
  const entries = terms.flatMap(({ site, tangent }) => (site.kind === "cells" ? tangent : []));
  return [...unknowns.values()].flatMap(({ name, m, shape, span }) => {
    const diagonal = entries
      .filter(({ test, trial }) => test.field === name && slotName({ ...test, role: "trial" }) === slotName(trial))
      .flatMap(({ test, value }) => (orderOf(test) === m ? [value] : []));
    const read = diagonal.flatMap(slotsIn).filter(({ role, field }) => role === "trial" && field === name);
    const atRest = withZero((each) => isTrial(each) && read.some((slot) => slotName(slot) === each))(add(...diagonal));
    const weight = isZero(atRest) ? 0 : sampled(atRest, numbers);
    if (hasGuess(name) || read.length === 0 || (weight !== 0 && Number.isFinite(weight))) return [];
    const order = Math.max(...read.map(orderOf));
    const ramp = add(variable("x"), divide(variable("y"), 2));
    const value = multiply(1, ...Array.from({ length: order }, () => ramp));
    const count = shape.reduce((product, size) => product * size, 1);
    return [{ unknown: name, rate: 0, values: Array.from({ length: count }, () => value), span }];
  });
}
