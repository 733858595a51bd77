// Evaluates formulas on patches. What is the same everywhere is computed once, and what is so in a cell once for it.
import { compile } from "../../expression/evaluate";
import type { Expression } from "../../expression/expression";
import type { Points, Program } from "../../expression/program";
import { Matrix } from "../../linalg/dense/matrix";
import { allocate } from "../../linalg/dense/pool";
import { dot } from "../../linalg/dense/vector";
import type { Coefficient } from "../../vem/assembly/forms";
import { readsOf } from "../lower/algebra";
import type { Readable } from "../lower/lower";
import type { Place } from "../lower/places";
import { refuseOffFacets } from "../lower/sites";
import { AXES, indicatorOf, isProjected, type Side, type Slot, slotOf } from "../lower/slots";
import type { Span } from "../syntax/fault";
import type { Discretisation } from "./discretisation";
import { Patch } from "./patch";

/** The unknowns, and the numbers that formulas read. */
export interface State {
  /** The DOFs, their rates and their second rates, as far as there are any. */
  rates: readonly Float64Array[];
  /** At the start of the time step. */
  old?: Float64Array;
  scalars: Readonly<Record<string, number>>;
}

export type Evaluation = (patch: Patch) => readonly Coefficient[];

type Reader = (patch: Patch, state: State, isAtPoints: boolean) => Coefficient;

interface Group {
  program: Program;
  /** Of its formulas among all. */
  places: number[];
  readers: [name: string, read: Reader][];
}

const ORIGIN: Points = [[0], [0], [0]];
const isLocal = (name: string): boolean => /^([@%~]|[xyzh]$|n[xyz]$|measure)/.test(name);

export class Integrands {
  /** Each formula's polynomial degree. */
  readonly degrees: number[];
  private readonly uniform?: Group;
  private readonly cellwise?: Group;
  private readonly varying?: Group;

  /** The formulas must be bound. */
  constructor(
    private readonly discretisation: Discretisation<Readable>,
    readonly formulas: readonly Expression[],
    onFacets: boolean,
    at: Span,
  ) {
    if (!onFacets) for (const formula of formulas) refuseOffFacets(formula, at);
    this.degrees = formulas.map((formula) => discretisation.degreeOf(formula, onFacets));
    const kindOf = (i: number): number =>
      ![...readsOf(formulas[i])].some(isLocal) ? 0 : !onFacets && this.degrees[i] === 0 ? 1 : 2;
    [this.uniform, this.cellwise, this.varying] = [0, 1, 2].map((kind) => {
      const places = [...formulas.keys()].filter((i) => kindOf(i) === kind);
      const own = places.map((i) => formulas[i]);
      const names = [...new Set(own.flatMap((formula) => [...readsOf(formula)]))].filter(
        (name) => isLocal(name) && !AXES.includes(name),
      );
      return own.length === 0
        ? undefined
        : {
            program: compile(own),
            places,
            readers: names.map((name): Group["readers"][number] => [name, this.readerOf(name, at)]),
          };
    });
  }

  /** The list that the result returns is the same each time. */
  at(state: State): Evaluation {
    const { uniform, cellwise, varying } = this;
    const inputs: Record<string, Coefficient> = { ...state.scalars };
    const results: Coefficient[] = this.formulas.map(() => 0);
    const run = ({ program, places, readers }: Group, patch: Patch | undefined, isAtPoints: boolean): void => {
      for (let i = 0; patch && i < readers.length; i++) inputs[readers[i][0]] = readers[i][1](patch, state, isAtPoints);
      const values = program.run(patch && isAtPoints ? patch.rule.points : ORIGIN, inputs);
      for (let i = 0; i < places.length; i++) results[places[i]] = isAtPoints ? values[i] : values[i][0];
    };
    if (uniform) run(uniform, undefined, false);
    return (patch) => {
      if (cellwise) run(cellwise, patch, false);
      if (varying) run(varying, patch, true);
      return results;
    };
  }

  private readerOf(name: string, at: Span): Reader {
    const { places, lowered } = this.discretisation;
    const [slot, indicator] = [slotOf(name), indicatorOf(name)];
    if (slot) return this.slotReader(slot);
    if (isProjected(name)) return this.projectedReader(Number(name.slice(1)), at);
    if (indicator) {
      const isIn = places.indicator(lowered.expander.indicated.get(indicator.key) as Place);
      return (patch) => {
        const { cell, facet } = patch.cellOn(indicator.side);
        return isIn(cell.index, facet?.index);
      };
    }
    if (name === "h") return ({ cells: [{ cell, facet }] }) => facet?.size ?? cell.diameter;
    if (name[0] === "n") return ({ cells: [{ facet }], rule }) => facet?.inputsAt(rule)[name] as Coefficient;
    return (patch) => patch.cellOn(name.slice("measure ".length) as Side).cell.measure;
  }

  private slotReader(slot: Slot): Reader {
    const projection = this.discretisation.projection(slot);
    const { offsets, indices } = this.discretisation.layout.pattern;
    return (patch, { rates, old }, isAtPoints) => {
      const side = patch.cellOn(slot.side, projection.space.covers);
      const { cell } = side;
      const vector = slot.when === "old" ? (old ?? rates[0]) : rates[slot.rate];
      const offset = projection.offsetOn(cell);
      if (!vector || offset < 0 || projection.degree < 0) return 0;
      const dofs = allocate(projection.space.on(cell).size);
      for (let i = 0, first = offsets[cell.index] + offset; i < dofs.length; i++) dofs[i] = vector[indices[first + i]];
      if (side.facet) return patch.table(projection, side).applyTransposed(dofs);
      const coefficients = projection.coefficients(cell);
      if (!isAtPoints || projection.degree === 0) return dot(dofs, coefficients.data);
      return cell.basis.evaluate(
        new Matrix(coefficients.rows, 1, coefficients.apply(dofs)),
        projection.degree,
        patch.rule.points,
      ).data;
    };
  }

  private projectedReader(index: number, at: Span): Reader {
    const { discretisation } = this;
    const { of, degree } = discretisation.lowered.expander.measures.projected[index];
    const inner = new Integrands(discretisation, [discretisation.bind(of)], false, at);
    return (patch, state, isAtPoints) => {
      const [{ cell }] = patch.cells;
      const whole = Patch.ofCell(cell, discretisation.ruleDegree(inner.degrees[0] + degree));
      const [values] = inner.at(state)(whole);
      if (typeof values === "number") return values;
      const moments = cell.basis.moments(whole.rule, values, degree).map((moment) => moment / cell.measure);
      return isAtPoints
        ? cell.basis.evaluate(new Matrix(moments.length, 1, moments), degree, patch.rule.points).data
        : moments[0];
    };
  }
}

/** The values of formulas that read numbers alone. */
export const numbersOf = (formulas: readonly Expression[], scalars: State["scalars"]): number[] =>
  compile(formulas)
    .run(ORIGIN, scalars)
    .map(([value]) => value);
