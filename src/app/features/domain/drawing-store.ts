import { create } from "zustand";
import type { Operator } from "../../../mesh/domain/geometry";
import type { Point } from "../../../mesh/plane/geometry";
import { domainTextOf } from "../../../scene/own-sliders";
import { useSceneStore } from "../../kit/state/scene-store";
import { useUi } from "../../kit/state/ui-store";

/** What a drawn shape does. */
export type Role = "new" | Operator | "region";

interface Drawing {
  role: Role;
  snapsToGrid: boolean;
  /** The place of the chosen shape in the list. */
  chosen?: number;
  /** Where the card of a side or a region was called up. It is a point, so it outlives the mesh and the names. */
  pointed?: Point;
}

export const useDrawing = create<Drawing>(() => ({ role: "new", snapsToGrid: true }));

export const closeCard = (): void => useDrawing.setState({ pointed: undefined });

useUi.subscribe((state, before) => state.tool !== before.tool && closeCard());

// A domain that was drawn before is not replaced by the next shape unless that is asked for.
useSceneStore.subscribe(({ work, scene }, before) => {
  if (work.id === before.work?.id) return;
  useDrawing.setState({ role: domainTextOf(scene.mesh) ? "-" : "new", chosen: undefined, pointed: undefined });
});
