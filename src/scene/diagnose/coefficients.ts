import { formatPoint } from "../../base/errors";
import type { Expression } from "../../expression/expression";
import { type Context, quadraturePoints } from "./context";
import { cellsNear, crossingsOf, jumpsAt, type Leg, stepsOf } from "./seams";

/** A jump by less than this share of the larger value does little harm. */
const HARMFUL_JUMP = 1 / 3;

/** The parameters that are formulas in the position. */
export const coefficientsOf = ({ method, setup }: Context): { id: string; formulas: readonly Expression[] }[] =>
  method.parameters.flatMap((parameter) =>
    parameter.type === "formula" && !parameter.variables && !parameter.forCondition && !parameter.isDatum
      ? { id: parameter.id, formulas: setup.settings.formula(parameter.id) }
      : [],
  );

/** A polynomial cannot follow the kink that a jump within its cell puts into the solution. */
export function coefficientWarnings(context: Context): string[] {
  const { cells, inputs, setup, problem } = context;
  // An example that lays a pattern over any mesh does so on purpose.
  const isExamples = (id: string): boolean =>
    problem.parameters.some((own) => own.id === id && own.value === setup.example.parameters?.[id]);
  return coefficientsOf(context).flatMap(({ id, formulas }) => {
    for (const step of isExamples(id) ? [] : stepsOf(formulas)) {
      const legs = cellsNear(context, step).flatMap((cell) =>
        quadraturePoints(cells.at(cell)).map((point, _, [first]): Leg => [first, point]),
      );
      const crossings = crossingsOf(step, legs, inputs);
      const worst = jumpsAt(formulas, step, crossings, inputs).findIndex(
        (jump) => jump && jump.change > HARMFUL_JUMP * jump.size,
      );
      if (worst >= 0)
        return `The coefficient ${id} jumps inside cells, as at ${formatPoint(...crossings[worst].at)}, and there a higher order does not help: use a mesh whose cells end at the jump, or refine along it.`;
    }
    return [];
  });
}
