// Reads numbers off a state: integrals, point values, extremes and reactions, in as few passes as it can.
import { type Expression, variable } from "../../expression/expression";
import { verticesOf } from "../../mesh/plane/mesh";
import { concatenate } from "../../vem/assembly/point-table";
import { Side } from "../../vem/geometry/edge";
import { facetCells } from "../../vem/geometry/facets";
import { lobatto } from "../../vem/geometry/gauss";
import type { Polytope } from "../../vem/geometry/polytope";
import { readsOf } from "../lower/algebra";
import type { Readable } from "../lower/lower";
import type { Measure } from "../lower/measures";
import { piecesOf, type Site } from "../lower/sites";
import { isMeasure, isProjected, type Slot, slotOf, slotsIn } from "../lower/slots";
import { fault } from "../syntax/fault";
import type { Discretisation } from "./discretisation";
import { Integrands, numbersOf, type State } from "./integrands";
import { Patch } from "./patch";
import { fieldsIn, isOnFacets, patchesOf } from "./site-patches";

export interface Solved extends State {
  /** Left side less right side, tested with the DOFs of the constant 1 that are held on a place. */
  reaction?(slot: Slot, measure: Measure): number;
}

/** Work on the cells that can share a pass with the measures. */
export interface Rider {
  /** The bound formulas whose measures it needs first. */
  needs: readonly Expression[];
  start(state: State): Visitor | undefined;
}

export interface Visitor {
  touches(cell: number): boolean;
  visit(cell: Polytope): void;
}

export class Readings {
  private readonly compiled = new Map<string, { site: Site; integrands: Integrands }[]>();

  constructor(private readonly discretisation: Discretisation<Readable>) {}

  /** The state with every number that the bound formulas read. */
  completed(state: Solved, formulas: readonly Expression[], riders: readonly Rider[] = []): State {
    const scalars = { ...state.scalars, ...this.discretisation.scalarsFor(formulas) };
    const current = { ...state, scalars };
    const isKnown = (own: readonly Expression[]): boolean => this.measuresIn(own).every((name) => name in scalars);
    const wanted = new Set(this.measuresIn([...formulas, ...riders.flatMap(({ needs }) => needs)]));
    for (const name of wanted) for (const inner of this.measuresIn(this.formulasOf(name))) wanted.add(inner);
    for (let waiting = [...riders]; waiting.length > 0 || !isKnown([...wanted].map(variable)); ) {
      const ready = [...wanted].filter((name) => !(name in scalars) && isKnown(this.formulasOf(name)));
      const riding = waiting.filter(({ needs }) => isKnown(needs));
      waiting = waiting.filter((rider) => !riding.includes(rider));
      Object.assign(scalars, this.pass(ready, riding, current));
    }
    return current;
  }

  /** The values of bound formulas that are numbers. They may read unknowns in R. */
  numbers(state: Solved, formulas: readonly Expression[], riders?: readonly Rider[]): number[] {
    const { layout } = this.discretisation;
    const { scalars } = this.completed(state, formulas, riders);
    const constants = formulas
      .flatMap((formula) => [...readsOf(formula)])
      .flatMap((name) => {
        const slot = slotOf(name);
        return slot
          ? [
              [
                name,
                (slot.when === "old" ? state.old : state.rates[slot.rate])?.[
                  layout.range(slot.field)[0] + slot.component
                ] ?? 0,
              ],
            ]
          : [];
      });
    return numbersOf(formulas, { ...scalars, ...Object.fromEntries(constants) });
  }

  private measuresIn(formulas: readonly Expression[]): string[] {
    const { bind, lowered } = this.discretisation;
    const inside = (name: string): string[] =>
      this.measuresIn([bind(lowered.expander.measures.projected[Number(name.slice(1))].of)]);
    return formulas
      .flatMap((formula) => [...readsOf(formula)])
      .flatMap((name) => (isProjected(name) ? inside(name) : isMeasure(name) ? [name] : []));
  }

  private formulasOf(name: string): Expression[] {
    return this.piecesOf(name).flatMap(({ integrands }) => integrands.formulas);
  }

  private piecesOf(name: string): { site: Site; integrands: Integrands }[] {
    const { discretisation } = this;
    const measure = discretisation.lowered.expander.measures.named(name);
    const pieces =
      this.compiled.get(name) ??
      (measure.kind === "reaction" ? [] : piecesOf(measure, discretisation.unknowns)).map(
        ({ site, integrand, span }) => ({
          site,
          integrands: new Integrands(discretisation, [discretisation.bind(integrand)], isOnFacets(site), span),
        }),
      );
    this.compiled.set(name, pieces);
    return pieces;
  }

  private pass(names: readonly string[], riders: readonly Rider[], state: Solved): Record<string, number> {
    const { discretisation } = this;
    const { problem, places, lowered } = discretisation;
    const results = new Float64Array(names.length);
    const visitors = riders.flatMap((rider) => rider.start(state) ?? []);
    for (const [i, name] of names.entries()) {
      const measure = lowered.expander.measures.named(name);
      const { kind, span } = measure;
      const extreme = kind === "max" || kind === "min" ? Math[kind] : undefined;
      results[i] = extreme?.() ?? 0;
      if (kind === "reaction")
        results[i] =
          state.reaction?.(slotsIn(measure.of)[0], measure) ??
          fault(span, "there is no reaction here: report it for a steady problem or one in time");
      for (const { site, integrands } of this.piecesOf(name)) {
        const evaluate = integrands.at(state);
        const degree = discretisation.ruleDegree(extreme ? Infinity : integrands.degrees[0]);
        const take = (patch: Patch): void => {
          const [values] = evaluate(extreme ? withCorners(patch) : patch);
          results[i] = extreme
            ? extreme(results[i], ...(typeof values === "number" ? [values] : values))
            : results[i] + patch.integral(values);
        };
        if (site.kind === "inner") {
          const [signs, pairs] = [places.facets(site.place), facetCells(problem.mesh)];
          for (const [facet, sign] of signs.entries())
            if (sign && pairs[2 * facet] >= 0 && pairs[2 * facet + 1] >= 0)
              take(Patch.ofPair(discretisation, facet, sign, degree));
          continue;
        }
        const { touches, on } = patchesOf(discretisation, site, degree, fieldsIn(integrands.formulas), state, span);
        visitors.push({ touches, visit: (cell) => on(cell).forEach(take) });
      }
    }
    problem.assembler.eachIndex("Measuring", (index) => {
      let cell: Polytope | undefined;
      for (const { touches, visit } of visitors) {
        if (!touches(index)) continue;
        cell ??= problem.cells.at(index);
        visit(cell);
      }
    });
    return Object.fromEntries(names.map((name, i) => [name, results[i]]));
  }
}

/** An extreme is sought at the vertices too, where quadrature has no points. */
function withCorners(patch: Patch): Patch {
  const [{ cell, facet }] = patch.cells;
  if (facet) return facet instanceof Side ? new Patch(patch.cells, facet.rule(lobatto(9))) : patch;
  const { mesh } = cell;
  const corners = (axis: number): number[] =>
    Array.from(verticesOf(mesh, cell.index), (vertex) => mesh.points[mesh.dimension * vertex + axis]);
  const points = patch.rule.points.map((coordinates, axis) => concatenate([coordinates, corners(axis)]));
  return new Patch(patch.cells, { points, weights: new Float64Array(points[0].length) });
}
