// A built-in method whose equations are a text of the language.

import { InputError } from "../../base/errors";
import { evaluate } from "../../expression/evaluate";
import { compileText } from "../../language/compile";
import { TextError } from "../../language/syntax/fault";
import type { Method, Problem, Solution } from "../../problem/method";
import type { Polytope } from "../../vem/geometry/polytope";

type FromText = Pick<
  Method,
  "orders" | "defaultOrder" | "unknowns" | "errors" | "checks" | "quadratureDegree" | "derive" | "allowsFluxJumps"
> & {
  solve(problem: Problem<Polytope>): Solution;
};

/**
 * What the text gives of a method, in either dimension. The method declares each `param` and `data` of the text as a
 * parameter or a datum of the same name, and each kind of side. The text's reports must be numbers, and join the errors.
 */
export function fromText(source: string): FromText {
  const compiled: Record<number, Method> = { 2: compileText(source, 2, true) };
  const {
    orders,
    defaultOrder,
    unknowns,
    errors,
    reports = [],
    checks,
    quadratureDegree,
    derive,
    allowsFluxJumps,
  } = compiled[2];
  function solve(problem: Problem<Polytope>): Solution {
    const { dimension } = problem.mesh;
    compiled[dimension] ??= compileText(source, dimension, true);
    try {
      const { reports: figures, ...solution } = compiled[dimension].solve(problem as Problem);
      return { ...solution, errors: { ...solution.errors, ...(figures as Record<string, number>) } };
    } catch (error) {
      if (!(error instanceof TextError)) throw error;
      // The user sees no text, so a line would mean nothing.
      refuseUndefinedData(problem);
      throw new InputError(
        `${error.reason.replace(/^[a-z](?=[a-z]+ )/, (first) => first.toUpperCase())}.`,
        error.place,
      );
    }
  }
  return {
    orders,
    defaultOrder,
    unknowns,
    errors: [...errors, ...reports],
    checks,
    quadratureDegree,
    derive,
    allowsFluxJumps,
    solve,
  };
}

/** The text blames a term for a value that is not finite, and this names the datum. */
function refuseUndefinedData({ cells, data, partOf }: Problem<Polytope>): void {
  for (const cell of cells) {
    cell.sample(data.f ?? []);
    for (const side of cell.boundarySides) {
      const rule = side.rule(cell.dataDegree);
      evaluate(partOf(side.index).value, rule.points, side.inputsAt(rule));
    }
  }
}
