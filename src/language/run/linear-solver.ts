// Solves linear systems under the essential conditions, the bounds and the means. A system may have several stages.
import { SingularError } from "../../base/errors";
import { addScaled, maxAbs, norm } from "../../linalg/dense/vector";
import { absolute, diagonalOf, stacked, symmetrisingSigns, withScaledRows } from "../../linalg/sparse/blocks";
import { multiply, type SparseMatrix } from "../../linalg/sparse/sparse";
import { type ActiveSetTrial, activeSet } from "../../solvers/active-set";
import { concatenate } from "../../vem/assembly/point-table";
import type { Essentials, Limits } from "../../vem/constraints/essentials";
import type { Discretisation } from "./discretisation";
import { Means } from "./means";
import type { TurnedSystem } from "./null-modes";

/** A square grid of matrices, with a row and a column for each stage. */
export type Grid = readonly (readonly SparseMatrix[])[];

export type StageSolver = (loads: readonly Float64Array[], limits: readonly Limits[]) => Float64Array[];

/** One finite end of a bounded DOF's range. `side` is 1 for the lower and −1 for the upper. */
interface Bound {
  dof: number;
  side: number;
  limit: number;
}

export class LinearSolver {
  means?: Means;
  /** The first stage of the last system, for telling why it is singular. */
  last?: TurnedSystem;
  /** The turned DOFs that rest on a bound, and the steps that it took to find them. */
  touching: number[] = [];
  activeSteps = 0;
  private active?: Uint8Array;
  private readonly groups: Uint8Array;

  constructor(
    private readonly discretisation: Discretisation,
    private readonly essentials: Essentials,
  ) {
    const { layout } = discretisation;
    this.groups = new Uint8Array(layout.size);
    for (const [group, name] of layout.names.entries()) this.groups.fill(group, ...layout.range(name));
  }

  /** The matrix in turned DOFs. Equations take the signs that make it symmetric, if any do. */
  prepared(grid: Grid): { matrix: SparseMatrix; fixed: Uint8Array; signOf(row: number): number } {
    const { essentials, discretisation, groups } = this;
    const turned = grid.map((row) => row.map((matrix) => essentials.turnedMatrix(matrix)));
    const signs =
      grid.length === 1 ? symmetrisingSigns(turned[0][0], groups, discretisation.layout.names.length) : undefined;
    const signOf = (row: number): number => (signs ? signs[groups[row]] : 1);
    const first = signs?.includes(-1) ? withScaledRows(turned[0][0], signOf) : turned[0][0];
    const fixed = essentials.fixed.slice();
    this.last = { matrix: first, fixed, turned: (vector) => essentials.turned(vector) };
    if (discretisation.lowered.means.length > 0) this.means ??= new Means(discretisation, this.last);
    for (const dof of this.means?.idle ?? []) fixed[dof] = 1;
    return {
      matrix: signs ? { ...first, symmetric: true } : stacked(turned),
      fixed: grid.length === 1 ? fixed : Uint8Array.from(concatenate(grid.map(() => fixed))),
      signOf,
    };
  }

  /** With `isReused`, the factors are kept for many loads. */
  solverFor(grid: Grid, isReused: boolean): StageSolver {
    const { essentials } = this;
    const { assembler } = this.discretisation.problem;
    const { matrix, fixed, signOf } = this.prepared(grid);
    const first = this.last as TurnedSystem;
    const size = this.groups.length;
    const isBounded = essentials.bounded.length > 0;
    const factors = isReused && !isBounded ? assembler.factorise(matrix, fixed) : undefined;
    return (loads, limits) => {
      const load = concatenate(loads.map((own) => essentials.turned(own)));
      for (let i = 0; i < size; i++) load[i] *= signOf(i);
      const values = concatenate(limits.map((own) => own.values));
      const x =
        factors?.(load, values) ??
        (isBounded
          ? this.withinBounds(matrix, fixed, load, values, this.boundsOf(limits))
          : assembler.solve({ matrix, load }, { fixed, values }));
      this.means?.requireBalance(first, load, x);
      return loads.map((_, stage) => essentials.unturned(x.subarray(stage * size, (stage + 1) * size)));
    };
  }

  /** The norm of a residual, without what the conditions and the bounds take up. Infinity if x does not meet them. */
  residualNorm(xs: readonly Float64Array[], residuals: readonly Float64Array[], limits: readonly Limits[]): number {
    const { essentials } = this;
    const norms = xs.map((stage, s) => {
      const [x, residual] = [essentials.turned(stage), essentials.turned(residuals[s]).slice()];
      const { values, lower, upper } = limits[s];
      const slack = 1e-10 * Math.max(maxAbs(x), maxAbs(values));
      if (essentials.fixed.some((isFixed, i) => isFixed && Math.abs(x[i] - values[i]) > slack)) return Infinity;
      for (const [i, dof] of essentials.bounded.entries()) {
        if (x[dof] < lower[i] - slack || x[dof] > upper[i] + slack) return Infinity;
        if (x[dof] <= lower[i] + slack || x[dof] >= upper[i] - slack) residual[dof] = 0;
      }
      for (const dof of this.means?.idle ?? []) residual[dof] = 0;
      return norm(residual.map((entry, i) => (essentials.fixed[i] ? 0 : entry)));
    });
    return norm(norms);
  }

  private boundsOf(limits: readonly Limits[]): Bound[] {
    return limits.flatMap(({ lower, upper }, stage) =>
      this.essentials.bounded.flatMap((own, i) => {
        const dof = own + stage * this.groups.length;
        return [
          { dof, side: 1, limit: lower[i] },
          { dof, side: -1, limit: upper[i] },
        ].filter(({ limit }) => Number.isFinite(limit));
      }),
    );
  }

  /** The bounds act through the mask of fixed DOFs, so one ordering serves every active set. */
  private withinBounds(
    matrix: SparseMatrix,
    fixed: Uint8Array,
    load: Float64Array,
    values: Float64Array,
    bounds: Bound[],
  ): Float64Array {
    const { assembler } = this.discretisation.problem;
    const [diagonal, sizes] = [diagonalOf(matrix), absolute(matrix)];
    const solveWith = (active: Uint8Array): ActiveSetTrial & { x: Float64Array } => {
      const held = { fixed: fixed.slice(), values: values.slice() };
      for (const [i, { dof, limit }] of bounds.entries())
        if (active[i]) [held.fixed[dof], held.values[dof]] = [1, limit];
      const x = assembler.solve({ matrix, load }, held);
      const residual = addScaled(multiply(matrix, x), load, -1);
      return {
        x,
        slack: Float64Array.from(bounds, ({ dof, side, limit }) => side * (x[dof] - limit)),
        force: Float64Array.from(bounds, ({ dof, side }, i) =>
          active[i] ? side * Math.sign(diagonal[dof]) * residual[dof] : 0,
        ),
        slackScale: maxAbs(x),
        forceScale: maxAbs(multiply(sizes, x.map(Math.abs))),
      };
    };
    let found: ReturnType<typeof activeSet<ReturnType<typeof solveWith>>>;
    try {
      found = activeSet(this.active?.length === bounds.length ? this.active : new Uint8Array(bounds.length), solveWith);
    } catch (error) {
      // A body that rests on its bounds alone floats until some of them hold it.
      if (!(error instanceof SingularError)) throw error;
      found = activeSet(
        Uint8Array.from(bounds, ({ side }) => Number(side === bounds[0].side)),
        solveWith,
      );
    }
    this.active = found.active;
    this.activeSteps += found.steps;
    this.touching = bounds.flatMap(({ dof }, i) => (found.active[i] ? [dof % this.groups.length] : []));
    return found.trial.x;
  }
}
