// The discrete equations R(x, ẋ, ẍ, t) = 0. Terms that never change are assembled once, outside Newton's and the time loop.

import { type Expression, variable } from "../../expression/expression";
import { addScaled } from "../../linalg/dense/vector";
import { linearCombination, multiply, type SparseMatrix } from "../../linalg/sparse/sparse";
import { type Iterated, type IterationOptions, type Linearisation, newton, picard } from "../../solvers/nonlinear";
import { addPointLoads } from "../../vem/assembly/point-loads";
import { concatenate } from "../../vem/assembly/point-table";
import type { Essentials, Limits } from "../../vem/constraints/essentials";
import { isZero, withZero } from "../lower/algebra";
import { isLagged, type Term } from "../lower/form";
import { isSought, isTrial, slotOf } from "../lower/slots";
import type { Stabilisation } from "../lower/stabilise";
import type { Discretisation } from "./discretisation";
import type { State } from "./integrands";
import { type Grid, LinearSolver, type StageSolver } from "./linear-solver";
import type { Readings } from "./readings";
import { type Pass, TermSet } from "./term-set";

const TOLERANCE = 1e-9;
const MAX_STEPS = { newton: 50, picard: 300 };

/** The stages of one step, whose rates are Ẋ = αX + rests[0] and Ẍ = αẊ + rests[1]. A steady problem has one, with α = 0. */
export interface Stages {
  alpha: number[][];
  rests: Float64Array[][];
  scalars: State["scalars"][];
  limits: Limits[];
  old?: Float64Array;
}

export interface StageResult {
  /** For each stage: the DOFs, their rates and their second rates. */
  rates: Float64Array[][];
  history: number[];
  /** Of the last stage. */
  residual(): Float64Array;
}

interface Linear {
  grid: Grid;
  loads: Float64Array[];
}

const onlyRate = (rate: number): number[] => [0, 1, 2].map((own) => Number(own === rate));

/** Parts the terms into those with a constant tangent, loads that change, and the rest. */
function partedTerms(
  discretisation: Discretisation,
  readings: Readings,
): Record<"constant" | "forcing" | "varying", TermSet> {
  const { lowered, bind } = discretisation;
  const bound = <E extends { value: Expression }>(entries: readonly E[], change = bind): E[] =>
    entries.map((entry) => ({ ...entry, value: change(entry.value) })).filter(({ value }) => !isZero(value));
  const readsAny = (formula: Expression, isWanted: (name: string) => boolean): boolean =>
    [...lowered.expander.measures.allReads(formula)].some(
      (name) => isWanted(name) || (!isTrial(name) && !!slotOf(name) && readsAny(bind(variable(name)), isWanted)),
    );
  const changes = (formula: Expression): boolean => readsAny(formula, (name) => name === "t" || isTrial(name));
  const [constant, forcing, varying]: Term[][] = [[], [], []];
  for (const typed of lowered.terms) {
    const term = { ...typed, residual: bound(typed.residual), tangent: bound(typed.tangent) };
    const isChanging = ({ value }: { value: Expression }): boolean => !!term.site.at?.some(changes) || changes(value);
    if (isLagged(term) || term.tangent.some(isChanging)) varying.push(term);
    else {
      const loads = bound(term.residual, withZero(isSought));
      constant.push({ ...term, residual: loads.filter((load) => !isChanging(load)) });
      if (loads.some(isChanging)) forcing.push({ ...term, residual: loads.filter(isChanging), tangent: [] });
    }
  }
  const stabilisations = lowered.stabilisations.map((each) => ({
    ...each,
    weights: each.weights.map((weight) => bind(weight)),
  }));
  const isTimed = ({ weights }: Stabilisation): boolean =>
    weights.some((weight) => readsAny(weight, (name) => name === "t"));
  return {
    constant: new TermSet(
      discretisation,
      readings,
      constant,
      stabilisations.filter((each) => !isTimed(each)),
    ),
    forcing: new TermSet(discretisation, readings, forcing),
    varying: new TermSet(discretisation, readings, varying, stabilisations.filter(isTimed)),
  };
}

export class Equations {
  readonly solver: LinearSolver;
  private readonly terms: ReturnType<typeof partedTerms>;
  private assembled?: { matrices: (SparseMatrix | undefined)[]; load: Float64Array };
  private combined?: { key: string; grid: Grid; solve?: StageSolver };

  constructor(
    private readonly discretisation: Discretisation,
    private readonly readings: Readings,
    essentials: Essentials,
    /** Where the stabilisation takes its weights. */
    private readonly firstGuess: Float64Array,
  ) {
    this.terms = partedTerms(discretisation, readings);
    this.solver = new LinearSolver(discretisation, essentials);
  }

  hasRate(rate: number): boolean {
    return this.terms.constant.hasTangent(rate) || this.terms.varying.hasTangent(rate);
  }

  /** Forgets the constant terms, as a param has changed. */
  reset(): void {
    this.assembled = this.combined = undefined;
  }

  /** The whole tangent at the first guess, in the DOFs or in one of their rates. */
  tangent(rate: number, scalars: State["scalars"]): SparseMatrix {
    const { constant, varying } = this.terms;
    const whole = new TermSet(
      this.discretisation,
      this.readings,
      [...constant.terms, ...varying.terms],
      [...constant.stabilisations, ...varying.stabilisations],
    );
    return whole.system(this.pass({ rates: [this.firstGuess], scalars }), onlyRate(rate)).matrix;
  }

  solve(stages: Stages, guess: Float64Array, options: Pick<IterationOptions, "suggestion" | "onStep">): StageResult {
    const { alpha, limits } = stages;
    const { layout, lowered } = this.discretisation;
    const split = (x: Float64Array): Float64Array[] =>
      alpha.map((_, i) => x.subarray(i * layout.size, (i + 1) * layout.size));
    const constant = this.constantPart(stages);
    const start = concatenate(alpha.map(() => guess));
    let last = constant;
    const linearise = (x: Float64Array): Linearisation => {
      const own = this.withVarying(constant, stages, split(x), x === start);
      return {
        residual: this.solver.residualNorm(split(x), residualsOf(own, split(x)), limits),
        solve: () => {
          last = own;
          return concatenate(this.solver.solverFor(own.grid, false)(own.loads, limits));
        },
      };
    };
    const iterate = (): Iterated => {
      if (this.terms.varying.isEmpty && this.combined) {
        this.combined.solve ??= this.solver.solverFor(constant.grid, !!lowered.time);
        return { x: concatenate(this.combined.solve(constant.loads, limits)), history: [0] };
      }
      if (lowered.isLinear) return { x: linearise(start).solve(), history: [0] };
      if (this.terms.varying.terms.some(isLagged))
        return picard(start, (x) => linearise(x).solve(), {
          ...options,
          tolerance: TOLERANCE,
          maxSteps: MAX_STEPS.picard,
        });
      return newton(start, linearise, {
        ...options,
        tolerance: TOLERANCE,
        maxSteps: MAX_STEPS.newton,
        mayOvershoot: true,
      });
    };
    const { x, history } = iterate();
    const xs = split(x);
    return { rates: ratesOf(stages, xs), history, residual: () => residualsOf(last, xs)[xs.length - 1] };
  }

  private pass(state: State, isStrict = true): Pass {
    return { state, firstGuess: this.firstGuess, isStrict };
  }

  private constantPart(stages: Stages): Linear {
    const { alpha, scalars, old } = stages;
    const { constant, forcing } = this.terms;
    if (!this.assembled) {
      const pass = this.pass({ rates: [], scalars: scalars[0] });
      const { matrix, load } = constant.system(pass, onlyRate(0));
      const { problem, layout, unknowns } = this.discretisation;
      addPointLoads(problem, layout, [...unknowns.keys()][0], load);
      this.assembled = {
        matrices: [
          matrix,
          ...[1, 2].map((rate) =>
            constant.hasTangent(rate) ? constant.system(pass, onlyRate(rate)).matrix : undefined,
          ),
        ],
        load,
      };
    }
    const { matrices, load } = this.assembled;
    const key = JSON.stringify(alpha);
    if (this.combined?.key !== key) {
      const combine = (weights: number[]): SparseMatrix => {
        const terms = matrices.flatMap((matrix, rate) => (matrix ? [[weights[rate], matrix] as const] : []));
        return terms.length === 1 && weights[0] === 1 ? terms[0][1] : linearCombination(...terms);
      };
      this.combined = { key, grid: alpha.map((row, i) => row.map((_, j) => combine(weightsOf(alpha, i, j)))) };
    }
    const loads = ratesOf(
      stages,
      alpha.map(() => new Float64Array(load.length)),
    ).map((rates, i) => {
      const own = forcing.isEmpty
        ? load.slice()
        : addScaled(forcing.load(this.pass({ rates: [], old, scalars: scalars[i] })), load);
      for (const [rate, matrix] of matrices.entries())
        if (rate > 0 && matrix) addScaled(own, multiply(matrix, rates[rate]), -1);
      return own;
    });
    return { grid: this.combined.grid, loads };
  }

  /** The linear system whose solution is Newton's next iterate. */
  private withVarying({ grid, loads }: Linear, stages: Stages, xs: Float64Array[], isStrict: boolean): Linear {
    const { alpha, scalars, old } = stages;
    const rates = ratesOf(stages, xs);
    const systems = alpha.map((row, i) =>
      row.map((_, j) =>
        this.terms.varying.system(
          this.pass({ rates: rates[i], old, scalars: scalars[i] }, isStrict),
          weightsOf(alpha, i, j),
        ),
      ),
    );
    return {
      grid: systems.map((row, i) => row.map(({ matrix }, j) => linearCombination([1, matrix], [1, grid[i][j]]))),
      loads: systems.map((row, i) =>
        row.reduce((sum, { matrix }, j) => addScaled(sum, multiply(matrix, xs[j])), addScaled(row[0].load, loads[i])),
      ),
    };
  }
}

const residualsOf = ({ grid, loads }: Linear, xs: readonly Float64Array[]): Float64Array[] =>
  grid.map((row, i) =>
    row.reduce<Float64Array>(
      (sum, matrix, j) => addScaled(sum, multiply(matrix, xs[j])),
      loads[i].map((entry) => -entry),
    ),
  );

/** How stage i's DOFs, rates and second rates change with the DOFs of stage j. */
const weightsOf = (alpha: number[][], i: number, j: number): number[] => [
  Number(i === j),
  alpha[i][j],
  alpha[i].reduce((sum, entry, k) => sum + entry * alpha[k][j], 0),
];

function ratesOf({ alpha, rests }: Stages, xs: readonly Float64Array[]): Float64Array[][] {
  const levels = [xs];
  for (const rest of rests) {
    const below = levels[levels.length - 1];
    levels.push(
      alpha.map((row, i) =>
        row.reduce<Float64Array>((sum, entry, j) => addScaled(sum, below[j], entry), rest[i].slice()),
      ),
    );
  }
  return xs.map((_, i) => levels.map((level) => level[i]));
}
