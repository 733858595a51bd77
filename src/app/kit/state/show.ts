// Between a step's `show` and the state of the page.
import { findById } from "../../../base/errors";
import { cellAt } from "../../../mesh/cell-at";
import type { Show } from "../../../scene/lessons/schema";
import type { Scene } from "../../../scene/schema";
import { registry } from "../registry";
import { meshOf, posesSameProblem, useResult } from "./result-store";
import { useUi } from "./ui-store";

let stopWaiting = (): void => {};

/** A point names a cell, and a number a frame, only once the scene has been solved. */
function showWhenSolved({ cell, frame }: Show, scene: Scene): void {
  stopWaiting();
  if (!Array.isArray(cell)) useUi.setState({ selectedCell: cell && cell - 1 });
  const attempt = (): void => {
    const { shown } = useResult.getState();
    if (!shown || !posesSameProblem(shown.scene, scene)) return;
    stopWaiting();
    const mesh = meshOf({ shown });
    if (mesh && Array.isArray(cell)) useUi.setState({ selectedCell: cellAt(mesh, cell) });
    useResult.setState({ frameIndex: frame && frame < shown.frames.length ? frame - 1 : undefined });
  };
  stopWaiting = useResult.subscribe(attempt);
  attempt();
}

export function applyShow(show: Show, scene: Scene): void {
  const { tab, tall = false, panel = "function", dof, matrix, orders = [], families = [], sweep, error } = show;
  useUi.setState({
    tab: tab === undefined ? undefined : findById(registry.tabs, tab, "tab").id,
    isInspectorFull: tall,
    focus: { panel, dof: dof && dof - 1, matrix },
    comparison: { orders, families },
    sweepAxis: sweep,
    chosenError: error,
  });
  showWhenSolved(show, scene);
}

export function currentShow(): Show | undefined {
  const { tab, isInspectorFull, selectedCell, focus, comparison, sweepAxis, chosenError: error } = useUi.getState();
  const { frameIndex } = useResult.getState();
  const frame = frameIndex === undefined ? undefined : frameIndex + 1;
  if (!tab) return error === undefined && frame === undefined ? undefined : { error, frame };
  const { panel, dof, matrix } = focus;
  return {
    tab,
    error,
    frame,
    tall: isInspectorFull || undefined,
    ...(tab === "cell" && selectedCell !== undefined && { cell: selectedCell + 1, panel, dof: (dof ?? 0) + 1, matrix }),
    ...(tab === "convergence" && comparison),
    ...(tab === "sweep" && { sweep: sweepAxis }),
  };
}
