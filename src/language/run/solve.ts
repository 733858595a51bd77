// Solves a lowered problem on a mesh.
import { formatNumber, SingularError } from "../../base/errors";
import type { Plot, Problem, Solution } from "../../problem/method";
import type { Polytope } from "../../vem/geometry/polytope";
import type { Lowered } from "../lower/lower";
import { EIGENVALUE } from "../lower/slots";
import { blaming } from "../syntax/fault";
import type { Defaults } from "./binding";
import { Discretisation } from "./discretisation";
import { evolve } from "./evolve";
import { refuseSingular } from "./means";
import { findModes } from "./modes";
import type { Solved } from "./readings";
import { Results } from "./results";
import { Run } from "./run";
import { solveSteady } from "./steady";

/** A report's plot in time has at most this many points. */
const MAX_SAMPLES = 400;

interface Outcome {
  state: Solved;
  iterations: number;
  plots?: Plot[];
}

function outcomeOf(run: Run, results: Results): Outcome {
  const { problem, lowered } = run.discretisation;
  const { time, modes: count, numbers } = lowered;
  if (time) {
    const stride = Math.ceil(time.steps / MAX_SAMPLES);
    const state = evolve(run, time, (now, step) => {
      problem.frame({ label: `t = ${formatNumber(now.scalars.t, 4)}`, fraction: step / time.steps }, () =>
        results.drawing(now),
      );
      if (problem.wantsErrors && (step % stride === 0 || step === time.steps)) results.record(now);
    });
    return { state, iterations: time.steps };
  }
  if (!count)
    return solveSteady(run, (state, label, residual) =>
      problem.frame({ label, residual }, () => results.drawing(state)),
    );
  const { modes, shown } = findModes(run, count);
  const scalars = { ...numbers, ...Object.fromEntries(modes.map(({ value }, i) => [`${EIGENVALUE}${i + 1}`, value])) };
  for (const [i, { value, vector }] of modes.slice(0, shown + 1).entries())
    problem.frame({ label: `Mode ${i + 1}: λ = ${formatNumber(value, 5)}`, fraction: (i + 1) / count }, () =>
      results.drawing({ rates: [vector], scalars }),
    );
  const series = [{ label: "λ", x: modes.map((_, i) => i + 1), y: modes.map(({ value }) => value) }];
  return {
    state: { rates: [modes[shown].vector], scalars },
    iterations: 1,
    plots: [{ id: "spectrum", title: "Spectrum", xLabel: "mode", yLabel: "eigenvalue", series }],
  };
}

export function solveLowered(problem: Problem<Polytope>, lowered: Lowered, defaults: Defaults): Solution {
  const discretisation = new Discretisation(problem, lowered, defaults);
  return blaming(lowered.expander.text.formSpan, () => {
    const run = new Run(discretisation);
    const results = new Results(run);
    let outcome: Outcome;
    try {
      outcome = outcomeOf(run, results);
    } catch (error) {
      if (error instanceof SingularError) refuseSingular(discretisation, run.equations?.solver.last);
      throw error;
    }
    const { state, iterations, plots = [] } = outcome;
    const final = results.final(state);
    // A formula field may read a param that the text does not.
    const inFields = Object.values({ ...problem.texts.data, ...problem.texts.exact })
      .join(" ")
      .split(/\W+/);
    for (const { name, line } of lowered.unused)
      if (!inFields.includes(name)) problem.note(`In line ${line}, ${name} is declared but has no effect.`);
    for (const note of lowered.notes) problem.note(note);
    if (problem.wantsErrors && !defaults.isParsed) results.noteDerivedLoads(state);
    const warnings = [
      ...lowered.warnings,
      ...run.constraints.brokenBounds(state),
      ...new Set(run.equations?.solver.means?.warnings),
    ];
    return { ...final, dofs: discretisation.dofs, iterations, plots: [...plots, ...final.plots], warnings };
  });
}
