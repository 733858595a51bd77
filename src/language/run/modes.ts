// The lowest modes of A x = λ B x.
import { dot, maxAbs, total } from "../../linalg/dense/vector";
import { diagonalOf, withScaledRows } from "../../linalg/sparse/blocks";
import { linearCombination, multiply } from "../../linalg/sparse/sparse";
import { type Eigenpair, lowestEigenpairs } from "../../solvers/eigenpairs";
import { valueAt } from "../../vem/assembly/forms";
import { add, divide, isZero } from "../lower/algebra";
import { orderOf } from "../lower/slots";
import { fault } from "../syntax/fault";
import { Integrands } from "./integrands";
import { Patch } from "./patch";
import type { Run } from "./run";

/** No eigenvalue lies below the least of reaction ÷ density, as far as the cells go. A well may make that negative. */
function deepestWell({ discretisation, readings }: Run): number {
  const { lowered, problem, bind } = discretisation;
  const entries = lowered.terms.flatMap(({ site, tangent }) => (site.kind === "cells" ? tangent : []));
  const own = entries.filter(
    ({ test, trial }) =>
      orderOf(test) + orderOf(trial) === 0 && test.field === trial.field && test.component === trial.component,
  );
  const [reaction, density] = [0, 1].map((rate) =>
    bind(add(...own.flatMap(({ trial, value }) => (trial.rate === rate ? [value] : [])))),
  );
  if (isZero(reaction) || isZero(density)) return 0;
  const integrands = new Integrands(discretisation, [divide(reaction, density)], false, lowered.expander.text.formSpan);
  const evaluate = integrands.at(readings.completed({ rates: [], scalars: lowered.numbers }, integrands.formulas));
  let least = 0;
  for (const cell of problem.cells) {
    const patch = Patch.ofCell(cell, discretisation.ruleDegree(Infinity));
    const [values] = evaluate(patch);
    for (const p of patch.rule.weights.keys())
      if (Number.isFinite(valueAt(values, p))) least = Math.min(least, valueAt(values, p));
  }
  return least;
}

const upright = (vector: Float64Array): Float64Array =>
  vector.includes(maxAbs(vector)) ? vector : vector.map((entry) => -entry);

/** The modes rise. The one to show is the last, or the one nearest to an exact solution, scaled to it. */
export function findModes(run: Run, count: number): { modes: Eigenpair[]; shown: number } {
  const { discretisation, constraints } = run;
  const { lowered, layout, problem, unknowns } = discretisation;
  const { text } = lowered.expander;
  const { essentials } = constraints;
  const equations = run.equationsFrom(new Float64Array(layout.size), lowered.numbers);
  const [A, B] = [0, 1].map((rate) => equations.tangent(rate, lowered.numbers));
  // The shift would hide the constants from the check of which means are needed.
  if (lowered.means.length > 0) equations.solver.prepared([[A]]);
  const [stiffness, mass] = [A, B].map(diagonalOf);
  const massive = stiffness.filter((_, i) => mass[i] !== 0).map(Math.abs);
  const m = Math.max(1, ...[...unknowns.values()].map((unknown) => unknown.m));
  // With a free rim A is singular, and A + σB is not. The lowest eigenvalue is the highest times (h/L)²ᵐ, roughly.
  const typical =
    (total(massive) / total(mass.map(Math.abs))) * massive.length ** ((-2 * m) / problem.mesh.dimension) || 1;

  for (let shift = typical - 1.1 * deepestWell(run), tries = 0; ; shift *= 10) {
    const { matrix, fixed, signOf } = equations.solver.prepared([[linearCombination([1, A], [shift, B])]]);
    if (!matrix.symmetric)
      fault(
        text.formSpan,
        "this eigenproblem is not symmetric, so its eigenvalues may be complex: remove the convection, or symmetrise the form",
      );
    const overall = Math.sign(total(mass.map((entry, dof) => entry * signOf(dof)))) || 1;
    const M = withScaledRows(essentials.turnedMatrix(B), (row) => overall * signOf(row));
    const factors = problem.assembler.factorise(matrix, fixed);
    let isIndefinite = false;
    const pencil = {
      size: layout.size,
      mass: (x: Float64Array) => multiply(M, x),
      solve: (b: Float64Array) => factors(b.map((entry) => overall * entry)),
      onNegative: () => void (isIndefinite = true),
    };
    const found = problem.assembler.build("Finding modes", (onStep) => lowestEigenpairs(pencil, count, onStep));
    if (isIndefinite && tries++ < 8) continue;
    if (isIndefinite || found.some(({ value }) => !Number.isFinite(value)))
      fault(text.formSpan, "the eigenvalues have no lowest: check the signs, and that the right side is positive");
    if (found.length < count)
      fault(
        text.find,
        `this mesh has ${found.length} modes, and ${count} are asked for: refine it, or check that the right side is positive`,
      );
    const modes = found.map(({ value, vector }) => ({
      value: value - shift,
      vector: upright(essentials.unturned(vector)),
    }));
    if (!problem.exact) return { modes, shown: count - 1 };
    const moments = essentials.unturned(
      multiply(M, essentials.turned(constraints.initial(constraints.exactStarts(0), lowered.numbers))),
    );
    const shares = modes.map(({ vector }) => dot(vector, moments));
    const shown = shares.findIndex((share) => Math.abs(share) === maxAbs(shares));
    return {
      modes: modes.with(shown, { ...modes[shown], vector: modes[shown].vector.map((entry) => entry * shares[shown]) }),
      shown,
    };
  }
}
