// Assembles some terms of a form, with their stabilisation.
import { formatPoint } from "../../base/errors";
import type { Expression } from "../../expression/expression";
import { Matrix } from "../../linalg/dense/matrix";
import { total } from "../../linalg/dense/vector";
import type { System } from "../../vem/assembly/assembler";
import type { Coefficient } from "../../vem/assembly/forms";
import { stabilising } from "../../vem/assembly/recorder";
import type { FacetTerms, PairSystem } from "../../vem/geometry/facets";
import type { Polytope } from "../../vem/geometry/polytope";
import { merged, type Term } from "../lower/form";
import { keyOf } from "../lower/sites";
import type { Stabilisation } from "../lower/stabilise";
import { fault, type Span } from "../syntax/fault";
import type { Discretisation } from "./discretisation";
import { Integrands, type State } from "./integrands";
import { addTerm, type TestRow } from "./local-terms";
import { Patch } from "./patch";
import type { Readings } from "./readings";
import { fieldsIn, isOnFacets, patchesOf } from "./site-patches";

/** The factors of the tangents in the DOFs, in their rates and in their second rates. */
export type RateWeights = readonly number[];

export interface Pass {
  state: State;
  /** Where the stabilisation takes its weights. */
  firstGuess: Float64Array;
  /** Whether a value that is not finite is the problem's fault. At a trial iterate it only asks for a shorter step. */
  isStrict: boolean;
}

type Work<Site> = (site: Site, local: PairSystem) => void;

const inTurn =
  <Site>(works: readonly Work<Site>[]): Work<Site> =>
  (site, local) => {
    for (const work of works) work(site, local);
  };

const hasValue = (values: Coefficient): boolean => Number.isFinite(typeof values === "number" ? values : total(values));

export class TermSet {
  private readonly groups: Term[];
  private readonly compiled = new Map<string, Integrands>();

  /** The terms and the weights must be bound. */
  constructor(
    private readonly discretisation: Discretisation,
    private readonly readings: Readings,
    readonly terms: readonly Term[],
    readonly stabilisations: readonly Stabilisation[] = [],
  ) {
    this.groups = merged(terms);
  }

  get isEmpty(): boolean {
    return this.groups.length === 0 && this.stabilisations.length === 0;
  }

  hasTangent(rate: number): boolean {
    return (
      this.stabilisations.some((each) => each.rate === rate) ||
      this.groups.some(({ tangent }) => tangent.some(({ trial }) => trial.rate === rate))
    );
  }

  /** The weighted tangent, and as its load minus the residual. */
  system(pass: Pass, weights: RateWeights): System {
    const { onCell, facets } = this.work(pass, weights);
    return this.discretisation.problem.assembler.assemble(
      this.discretisation.layout,
      { symmetric: false, facets },
      onCell,
    );
  }

  /** Minus the residual. */
  load(pass: Pass): Float64Array {
    const { onCell, facets } = this.work(pass, []);
    return this.discretisation.problem.assembler.assembleLoad(this.discretisation.layout, onCell, facets);
  }

  private integrandsOf(formulas: Expression[], onFacets: boolean, at: Span): Integrands {
    const key = `${onFacets} ${formulas.map(({ hash }) => hash)}`;
    const integrands = this.compiled.get(key) ?? new Integrands(this.discretisation, formulas, onFacets, at);
    this.compiled.set(key, integrands);
    return integrands;
  }

  private work(pass: Pass, weights: RateWeights): { onCell: Work<Polytope>; facets?: FacetTerms } {
    const { discretisation } = this;
    const onCells: Work<Polytope>[] = [];
    const onFacets: Work<number>[] = [];
    for (const term of this.groups) {
      const { site, span } = term;
      const { rows, integrands, degree } = this.rowsOf(term, weights);
      if (rows.length === 0) continue;
      const state = this.readings.completed(pass.state, integrands.formulas);
      const evaluate = integrands.at(state);
      const add = (patch: Patch, local: PairSystem): void => {
        const values = evaluate(patch);
        if (pass.isStrict && !values.every(hasValue)) this.blame(term, patch, state);
        addTerm(rows, values, patch, local);
      };
      if (site.kind === "inner") {
        const signs = discretisation.places.facets(site.place);
        onFacets.push(
          (facet, pair) => void (signs[facet] && add(Patch.ofPair(discretisation, facet, signs[facet], degree), pair)),
        );
        continue;
      }
      const patches = patchesOf(
        discretisation,
        site,
        degree,
        rows.map(({ test }) => test.slot.field),
        state,
        span,
      );
      onCells.push((cell, local) => {
        if (patches.touches(cell.index)) for (const patch of patches.on(cell)) add(patch, local);
      });
    }
    onCells.push(...this.stabilisations.map((each) => this.stabiliser(each, pass, weights)));
    const { facetBlocks: blocks } = discretisation;
    return { onCell: inTurn(onCells), facets: blocks && { blocks, onFacet: inTurn(onFacets) } };
  }

  private rowsOf(
    { site, span, residual, tangent }: Term,
    weights: RateWeights,
  ): { rows: TestRow[]; integrands: Integrands; degree: number } {
    const { discretisation } = this;
    const wanted = tangent.filter(({ trial }) => weights[trial.rate]);
    const onFacets = isOnFacets(site);
    const integrands = this.integrandsOf(
      [...residual, ...wanted].map(({ value }) => value),
      onFacets,
      span,
    );
    const rows = new Map<TestRow["test"], TestRow>();
    let degree = 0;
    for (const [value, entry] of [...residual, ...wanted].entries()) {
      const test = discretisation.projection(entry.test);
      const row = rows.get(test) ?? { test, tangent: [] };
      rows.set(test, row);
      const trial =
        value < residual.length ? undefined : discretisation.projection(wanted[value - residual.length].trial);
      if (trial) row.tangent.push({ trial, value, weight: weights[trial.slot.rate] });
      else row.residual = value;
      // A trace may have a higher degree than the cell's projection.
      const own = onFacets ? 2 * discretisation.degree + 2 : test.degree + (trial?.degree ?? 0);
      if (onFacets || integrands.degrees[value] > 0)
        degree = Math.max(degree, discretisation.ruleDegree(integrands.degrees[value] + own));
    }
    return { rows: [...rows.values()], integrands, degree };
  }

  private stabiliser(
    { place, test, trial, order, rate, recipe, weights: formulas, span }: Stabilisation,
    pass: Pass,
    weights: RateWeights,
  ): Work<Polytope> {
    const { discretisation } = this;
    const { layout } = discretisation;
    const space = layout.spaces[trial];
    const integrands = this.integrandsOf(formulas, false, span);
    const evaluate = integrands.at(
      this.readings.completed({ rates: [pass.firstGuess], scalars: pass.state.scalars }, formulas),
    );
    const degree = discretisation.ruleDegree(Math.max(...integrands.degrees));
    const [inside, vector, key] = [
      discretisation.places.cells(place),
      pass.state.rates[rate],
      `${space.id} S ${order} ${recipe}`,
    ];
    const [hasTest, hasTrial] = [test, trial].map((name) => discretisation.livesOn([name]));
    return (cell, { matrix, load }) => {
      const { index } = cell;
      if (!((matrix && weights[rate]) || vector) || !inside[index] || !hasTest(index) || !hasTrial(index)) return;
      const element = space.on(cell);
      const { size } = element;
      // An element with no more DOFs than polynomials misses nothing.
      if (stabilising(1) === 0 || size === element.dofsOfBasis.cols) return;
      const S = cell.keep(key, () => {
        const root = element.stabiliser?.(order, recipe) ?? new Matrix(0, size);
        return root.transposeTimes(root);
      });
      const patch = Patch.ofCell(cell, degree);
      const [row, column] = [layout.localOffset(test, index), layout.localOffset(trial, index)];
      const dofs = vector && layout.gather(trial, index, vector);
      const values = evaluate(patch);
      for (let copy = 0; copy < values.length; copy++) {
        const weight = patch.integral(values[copy]) / cell.measure;
        if (!Number.isFinite(weight))
          fault(
            span,
            `the stabilisation's weight has no value near ${formatPoint(...cell.centroid)}: check the data, or write an S yourself`,
            { outlines: cell.outlines },
          );
        if (weights[rate]) matrix?.add(S, weights[rate] * weight, row + copy * size, column + copy * size);
        const share = dofs && S.apply(dofs.subarray(copy * size, (copy + 1) * size));
        for (let i = 0; share && i < size; i++) load[row + copy * size + i] -= weight * share[i];
      }
    };
  }

  /** Finds which of the terms that were summed on a site has no value. */
  private blame(group: Term, patch: Patch, state: State): never {
    const valuesOf = ({ residual, tangent, site, span }: Term): readonly Coefficient[] => {
      const formulas = [...residual, ...tangent].map(({ value }) => value);
      return this.integrandsOf(formulas, isOnFacets(site), span).at(this.readings.completed(state, formulas))(patch);
    };
    const culprit =
      this.terms.find((term) => keyOf(term.site) === keyOf(group.site) && !valuesOf(term).every(hasValue)) ?? group;
    const bad = valuesOf(culprit).find((values) => !hasValue(values));
    const p =
      typeof bad === "object"
        ? Math.max(
            0,
            bad.findIndex((value) => !Number.isFinite(value)),
          )
        : 0;
    const point = patch.rule.points.map((axis) => axis[p]);
    const remedy =
      fieldsIn(culprit.residual.map(({ value }) => value)).length > 0
        ? 'start from a better guess, given with "at start"'
        : "check its formula and the data";
    return fault(culprit.span, `this term has no finite value at ${formatPoint(...point)}: ${remedy}`, {
      outlines: [point],
    });
  }
}
