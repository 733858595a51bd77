// The text's conditions on the mesh: essential ones, initial values and reactions.
import { formatPoint } from "../../base/errors";
import type { Expression } from "../../expression/expression";
import type { Inputs } from "../../expression/program";
import { maxAbs } from "../../linalg/dense/vector";
import { verticesOf } from "../../mesh/plane/mesh";
import type { EssentialCondition } from "../../vem/constraints/condition-rows";
import { Essentials, type Limits } from "../../vem/constraints/essentials";
import { interpolate } from "../../vem/constraints/interpolate";
import { heldWork } from "../../vem/constraints/reactions";
import { reads, readsOf } from "../lower/algebra";
import type { Essential, Start } from "../lower/conditions";
import type { Measure } from "../lower/measures";
import { fieldOf } from "../lower/operators";
import { extentOf, leavesOf, namedPlace, type Place } from "../lower/places";
import { refuseOffFacets } from "../lower/sites";
import { changingSlots, indicatorOf, type Slot, slotVariable } from "../lower/slots";
import { mapped } from "../lower/tensor";
import { blaming, fault } from "../syntax/fault";
import type { Discretisation } from "./discretisation";
import { numbersOf, type State } from "./integrands";
import { affineDofs } from "./null-modes";
import type { Readings } from "./readings";

export class Constraints {
  readonly essentials: Essentials;
  private readonly conditions: EssentialCondition[];
  private readonly formulas: Expression[];
  private last?: { key: string; limits: Limits };

  constructor(
    private readonly discretisation: Discretisation,
    private readonly readings: Readings,
  ) {
    const { lowered, problem, layout } = discretisation;
    this.conditions = lowered.essentials.map((essential) => this.placed(essential));
    this.formulas = this.conditions.flatMap(({ values }) => values);
    this.essentials = new Essentials(problem.cells, layout, this.conditions);
    for (const [i, { place, span }] of lowered.essentials.entries())
      if (
        (this.conditions[i].facets ?? this.conditions[i].cells)?.length === 0 &&
        !leavesOf(place).some(({ kind }) => kind === "kind")
      )
        problem.note(`In line ${span.line}, a condition has no effect, as its place is empty.`);
  }

  limitsAt(scalars: State["scalars"]): Limits {
    const inputs = this.readings.completed({ rates: [], scalars }, this.formulas).scalars;
    const key = this.formulas.flatMap((formula) => [...readsOf(formula)].map((name) => inputs[name])).join();
    if (this.last?.key !== key) this.last = { key, limits: this.evaluated(inputs) };
    return this.last.limits;
  }

  /** A prescribed value wins over a bound. Tells of each bound that a scalar's prescribed values break. */
  brokenBounds({ rates: [x], scalars }: State): string[] {
    const { lowered, problem, layout, unknowns } = this.discretisation;
    const inputs = this.readings.completed({ rates: [], scalars }, this.formulas).scalars;
    return lowered.essentials.flatMap(({ name, relation, span }, i) => {
      if (relation === "=" || unknowns.get(name)?.shape.length !== 0 || unknowns.get(name)?.m !== 1) return [];
      const alone = new Essentials(problem.cells, layout, [this.conditions[i]]);
      const { lower, upper } = alone.limitsAt(inputs);
      const slack = 1e-9 * (maxAbs(x) || 1);
      const isBroken = alone.bounded.some(
        (dof, at) => this.essentials.fixed[dof] && (x[dof] < lower[at] - slack || x[dof] > upper[at] + slack),
      );
      return isBroken
        ? [`In line ${span.line}, the values prescribed for ${name} break this bound, and are kept: move one of them.`]
        : [];
    });
  }

  /** The exact solution, or its rate, as values at start. */
  exactStarts(rate: number): Start[] {
    const atRate = changingSlots((slot) => slotVariable({ ...slot, rate }));
    return [...this.discretisation.unknowns.values()].flatMap(({ name, shape, span, multiplies }) =>
      multiplies
        ? []
        : [{ unknown: name, rate, span, values: [...mapped(fieldOf("exact", name, shape, span), atRate).entries] }],
    );
  }

  /** The DOFs of values at start. Unknowns that have none start from zero. */
  initial(starts: readonly Start[], scalars: State["scalars"]): Float64Array {
    const { problem, layout, unknowns, bind } = this.discretisation;
    const x = new Float64Array(layout.size);
    for (const { unknown, values, span } of starts) {
      const formulas = values.map((value) => bind(value));
      for (const formula of formulas) refuseOffFacets(formula, span);
      const inputs = this.readings.completed({ rates: [], scalars }, formulas).scalars;
      const { family, region = namedPlace("cells", span) } = unknowns.get(unknown) ?? {};
      const [first, end] = layout.range(unknown);
      blaming(span, () => {
        if (family === "R") x.set(numbersOf(formulas, inputs), first);
        else if (!formulas.some((formula) => reads(formula, (name) => !!indicatorOf(name))))
          interpolate(problem.cells, layout, unknown, formulas, inputs, x);
        else if (family === "Hdiv" || family === "Stokes")
          fault(span, `a value at start in ${family} cannot read a region: test the position instead`);
        else {
          const condition = this.placed({
            name: unknown,
            relation: "=",
            along: [...formulas.keys()],
            order: 0,
            values,
            place: region,
            span,
          });
          x.set(new Essentials(problem.cells, layout, [condition]).limitsAt(inputs).values.subarray(first, end), first);
        }
      });
    }
    return x;
  }

  /** Tests a residual with the DOFs of the constant 1 that the conditions on a place hold. */
  reaction(residual: Float64Array, { field, component }: Slot, { place, span }: Measure): number {
    const { places, problem, layout } = this.discretisation;
    const isInCells = extentOf(place).has("cells");
    const mask = isInCells ? places.cells(place) : places.facets(place);
    const own = this.conditions
      .filter(({ name }) => name === field)
      .map((condition) => ({
        ...condition,
        facets: isInCells ? [] : (condition.facets ?? []).filter(({ index }) => mask[index]),
        cells: isInCells ? (condition.cells ?? []).filter(({ index }) => mask[index]) : [],
        vertices: isInCells ? condition.vertices : undefined,
      }));
    if (own.every(({ facets, cells, vertices = [] }) => facets.length + cells.length + vertices.length === 0)) {
      problem.note(`In line ${span.line}, the reaction is zero, as no condition holds ${field} there.`);
      return 0;
    }
    const held = new Essentials(problem.cells, layout, own);
    const near = isInCells ? undefined : new Set(own.flatMap(({ facets }) => facets.map(({ cell }) => cell)));
    const one = affineDofs(this.discretisation, field, (c) => [Number(c === component)], near);
    return heldWork(held, residual, one);
  }

  private evaluated(inputs: Inputs): Limits {
    const { problem, layout, lowered } = this.discretisation;
    let limits: Limits;
    try {
      limits = this.essentials.limitsAt(inputs);
    } catch (error) {
      // One at a time, to learn whose value fails.
      for (const [i, condition] of this.conditions.entries())
        blaming(lowered.essentials[i].span, () => new Essentials(problem.cells, layout, [condition]).limitsAt(inputs));
      throw error;
    }
    const bound = lowered.essentials.findLast(({ relation }) => relation !== "=");
    if (bound && limits.lower.some((low, i) => low > limits.upper[i]))
      fault(bound.span, "the lower bound lies above the upper one somewhere: move one of them");
    return limits;
  }

  private placed({ place, at, span, values: typed, ...rest }: Essential): EssentialCondition {
    const { places, lowered, bind } = this.discretisation;
    const values = typed.map((value) => bind(value));
    const indicators = [...new Set(values.flatMap((value) => [...readsOf(value)]))].flatMap((name) => {
      const key = indicatorOf(name)?.key;
      return key === undefined ? [] : [{ name, isIn: places.indicator(lowered.expander.indicated.get(key) as Place) }];
    });
    const inputsAt = (cell: number, facet?: number): Inputs | undefined =>
      indicators.length === 0
        ? undefined
        : Object.fromEntries(indicators.map(({ name, isIn }) => [name, isIn(cell, facet)]));
    if (!extentOf(place).has("cells"))
      return {
        ...rest,
        values,
        facets: places.facetList(place).map((facet) => ({ ...facet, inputs: inputsAt(facet.cell, facet.index) })),
      };
    for (const value of values) refuseOffFacets(value, span);
    if (!at)
      return {
        ...rest,
        values,
        cells: [...places.cells(place).entries()].flatMap(([index, isIn]) =>
          isIn ? [{ index, inputs: inputsAt(index) }] : [],
        ),
      };
    if (at.some((coordinate) => readsOf(coordinate).has("t")))
      fault(span, "a held point cannot move: give it fixed coordinates");
    const { cell, vertex } = this.vertexAt(numbersOf(at, lowered.numbers), span);
    return { ...rest, values, vertices: [{ index: vertex, inputs: inputsAt(cell) }] };
  }

  private vertexAt(point: number[], at: Essential["span"]): { cell: number; vertex: number } {
    const { mesh, cells } = this.discretisation.problem;
    const [cell] = this.discretisation.cellsAt(point);
    if (cell === undefined) fault(at, `the point ${formatPoint(...point)} lies outside the mesh: move it to a vertex`);
    const positionOf = (vertex: number): number[] => [
      ...mesh.points.subarray(mesh.dimension * vertex, mesh.dimension * (vertex + 1)),
    ];
    const distance = (vertex: number): number => Math.hypot(...positionOf(vertex).map((x, axis) => x - point[axis]));
    const vertex = verticesOf(mesh, cell).reduce((a, b) => (distance(b) < distance(a) ? b : a));
    if (distance(vertex) > 1e-6 * cells.at(cell).diameter)
      fault(
        at,
        `the mesh has no vertex at ${formatPoint(...point)}, and the nearest is ${formatPoint(...positionOf(vertex))}: hold a corner of the domain, or use a mean`,
        { outlines: [point] },
      );
    return { cell, vertex };
  }
}
