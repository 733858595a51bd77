// Between a step's `show` and the state of the page.
import { findById } from "../../errors";
import { cellAt } from "../../mesh/cell-at";
import type { Show } from "../../scene/lessons/schema";
import type { Scene } from "../../scene/schema";
import { DRAWER_TABS } from "../drawer/tabs";
import { meshOf, useResult } from "../state/result-store";
import { useUi } from "../state/ui-store";

let stopWaiting = (): void => {};

/** A point names a cell only once the scene's mesh has been built. */
function selectCell(place: number | number[] | undefined, scene: Scene): void {
  stopWaiting();
  if (!Array.isArray(place)) return useUi.setState({ selectedCell: place && place - 1 });
  const attempt = (): void => {
    const { shown } = useResult.getState();
    const mesh = shown?.scene.mesh === scene.mesh && shown.scene.adapt === scene.adapt && meshOf({ shown });
    if (!mesh) return;
    stopWaiting();
    useUi.setState({ selectedCell: cellAt(mesh, place) });
  };
  stopWaiting = useResult.subscribe(attempt);
  attempt();
}

export function applyShow(show: Show, scene: Scene): void {
  const { tab, tall = false, panel = "function", dof, matrix, orders = [], families = [], sweep, error } = show;
  useUi.setState({
    tab: tab === undefined ? undefined : findById(DRAWER_TABS, tab, "tab").id,
    isDrawerTall: tall,
    focus: { panel, dof: dof && dof - 1, matrix },
    comparison: { orders, families },
    sweepAxis: sweep,
    chosenError: error,
  });
  selectCell(show.cell, scene);
}

export function currentShow(): Show | undefined {
  const { tab, isDrawerTall, selectedCell, focus, comparison, sweepAxis, chosenError: error } = useUi.getState();
  if (!tab) return error === undefined ? undefined : { error };
  const { panel, dof, matrix } = focus;
  return {
    tab,
    error,
    tall: isDrawerTall || undefined,
    ...(tab === "cell" && selectedCell !== undefined && { cell: selectedCell + 1, panel, dof: (dof ?? 0) + 1, matrix }),
    ...(tab === "convergence" && comparison),
    ...(tab === "sweep" && { sweep: sweepAxis }),
  };
}
