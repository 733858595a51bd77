// The shown fields, as polynomials in each cell.
import type { Expression } from "../../expression/expression";
import { Matrix } from "../../linalg/dense/matrix";
import type { Polytope } from "../../vem/geometry/polytope";
import {
  emptyPiecewise,
  type Field,
  formulaField,
  type PiecewisePolynomial,
  storePiece,
} from "../../vem/measure/fields";
import { readsOf } from "../lower/algebra";
import { isNumber, slotOf } from "../lower/slots";
import type { Span } from "../syntax/fault";
import type { Discretisation } from "./discretisation";
import { Integrands, type State } from "./integrands";
import { Patch } from "./patch";
import type { Rider } from "./readings";
import { fieldsIn } from "./site-patches";

/** Makes a field from a state, in a pass over the cells, and hands it to `take`. */
export type FieldMaker = (take: (field: Field) => void) => Rider;

/** A polynomial of the unknowns is drawn as it is, up to one degree above theirs. Anything else is projected. */
export function fieldMaker(discretisation: Discretisation, typed: readonly Expression[], at: Span): FieldMaker {
  const { layout, problem } = discretisation;
  const formulas = typed.map((formula) => discretisation.bind(formula));
  if (formulas.every((formula) => [...readsOf(formula)].every((name) => isNumber(name) || /^[xyzt]$/.test(name))))
    return (take) => ({ needs: [], start: ({ scalars }) => void take(formulaField(formulas, scalars)) });

  const integrands = new Integrands(discretisation, formulas, false, at);
  const own = Math.max(...integrands.degrees);
  const degree = own === Infinity ? Math.max(discretisation.degree, 1) : Math.min(own, discretisation.degree + 1);
  const ruleDegree = discretisation.ruleDegree(own + degree);
  const fields = fieldsIn(formulas);
  const slots = formulas.flatMap(({ operation, name }) => (operation === "variable" ? (slotOf(name) ?? []) : []));
  const projections = slots
    .map((slot) => discretisation.projection(slot))
    .filter(({ slot, degree: given }) => !slot.when && slot.rate === 0 && given === degree);

  const coefficientsAt = (state: State): ((cell: Polytope) => Float64Array[]) => {
    // The projections of one unknown need no quadrature.
    if (projections.length === formulas.length && fields.length === 1)
      return (cell) => {
        const [dofs, first] = [
          layout.gather(fields[0], cell.index, state.rates[0]),
          layout.localOffset(fields[0], cell.index),
        ];
        return projections.map((projection) =>
          projection.coefficients(cell).apply(dofs.subarray(projection.offsetOn(cell) - first)),
        );
      };
    const evaluate = integrands.at(state);
    return (cell) => {
      const patch = Patch.ofCell(cell, ruleDegree);
      return evaluate(patch).map((values) =>
        typeof values === "number"
          ? new Float64Array(cell.basis.count(degree)).fill(values, 0, 1)
          : cell.basis.moments(patch.rule, values, degree).map((moment) => moment / cell.measure),
      );
    };
  };
  return (take) => ({
    needs: formulas,
    start(state) {
      const coefficientsOn = coefficientsAt(state);
      let field: PiecewisePolynomial | undefined;
      const visit = (cell: Polytope): void => {
        const piece = {
          cell,
          degree,
          components: coefficientsOn(cell).map((data) => new Matrix(data.length, 1, data)),
        };
        if (!field) {
          field = emptyPiecewise(problem.cells.count, piece);
          take(field);
        }
        storePiece(field, piece);
      };
      return { touches: discretisation.livesOn(fields), visit };
    },
  });
}

/** Writes each cell's integral of a density into `integrals`. */
export function cellIntegrals(
  discretisation: Discretisation,
  density: Expression,
  at: Span,
  integrals: Float64Array,
): Rider {
  const integrands = new Integrands(discretisation, [discretisation.bind(density)], false, at);
  const degree = discretisation.ruleDegree(integrands.degrees[0]);
  return {
    needs: integrands.formulas,
    start(state) {
      const evaluate = integrands.at(state);
      const visit = (cell: Polytope): void => {
        const patch = Patch.ofCell(cell, degree);
        integrals[cell.index] = patch.integral(evaluate(patch)[0]);
      };
      return { touches: discretisation.livesOn(fieldsIn(integrands.formulas)), visit };
    },
  };
}
