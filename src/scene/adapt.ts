import { formatCount } from "../base/errors";
import { refineMesh } from "../mesh/plane/edit/refine";
import { cellCount, type Mesh } from "../mesh/plane/mesh";
import type { Method, Plot } from "../problem/method";
import { markBulk } from "../solvers/marking";
import { type Frame, type Result, type Summary, summaryOf } from "./result";

/** The mesh grows by a factor in each step, so a few steps too many would take hours. */
const MAX_ADAPTED_DOFS = 200_000;

/** Solve, estimate, mark, refine. Uniform refinement up to about the same size is solved too, for comparison. */
export function adapt(
  start: Mesh,
  steps: number,
  method: Method,
  solveOn: (mesh: Mesh) => Result,
  onFrame?: (frame: Frame) => void,
): Result {
  let refined = start;
  let result = solveOn(start);
  const adaptive = [summaryOf(result)];
  for (let step = 0; ; step++) {
    const current = result;
    onFrame?.({
      label: `Step ${step}: ${result.dofs} unknowns`,
      fraction: step / steps,
      mesh: result.mesh,
      draw: () => current,
    });
    if (step === steps || !result.indicator || result.dofs > MAX_ADAPTED_DOFS) break;
    refined = refineMesh(refined, markBulk(result.indicator));
    result = solveOn(refined);
    adaptive.push(summaryOf(result));
  }
  const uniform = [adaptive[0]];
  for (let mesh = start; uniform.length === 1 || 2 * cellCount(mesh) < result.cells; ) {
    mesh = refineMesh(mesh);
    uniform.push(summaryOf(solveOn(mesh)));
  }
  const shown = method.errors.find(({ id }) => id in result.errors);
  const curve = (label: string, rows: Summary[]): Plot["series"][number] => ({
    label,
    x: rows.map((row) => row.dofs),
    y: rows.map((row) => row.errors[shown?.id ?? ""]),
  });
  const plots: Plot[] = shown
    ? [
        {
          id: "adaptivity",
          title: "Adaptivity",
          xLabel: "unknowns",
          yLabel: shown.label,
          logX: true,
          logY: true,
          series: [curve("adaptive", adaptive), curve("uniform", uniform)],
        },
      ]
    : [];
  const iterations = adaptive.length - 1;
  const notes =
    iterations < steps
      ? [`Refinement stopped after ${iterations} steps, past ${formatCount(MAX_ADAPTED_DOFS)} unknowns.`]
      : [];
  return { ...result, iterations, notes: [...notes, ...result.notes], plots: [...plots, ...result.plots] };
}
