import { checkedMethod } from "../../kit/state/actions";
import { notify, reportingErrors } from "../../kit/state/notices";
import { currentScene, setScene, updateScene } from "../../kit/state/scene-store";

/** Pins the scene as it is. The pinned one has no view of its own, so it follows the other's. */
export function toggleComparison(): void {
  const { beside, view: _, ...scene } = currentScene();
  updateScene({ beside: beside ? undefined : scene });
  if (!beside)
    notify("The left scene is pinned. Change the mesh, the order, a parameter or the method of the right one.");
}

export function swapSides(): Promise<boolean> {
  const { beside, view, ...scene } = currentScene();
  const field = beside?.view?.field;
  const swapped = beside && {
    ...beside,
    view: { ...view, ...beside.view },
    beside: { ...scene, view: field ? { field: view?.field } : undefined },
  };
  return reportingErrors(async () => swapped && setScene(swapped, { method: await checkedMethod(swapped) }));
}
