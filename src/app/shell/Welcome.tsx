import type { ReactNode } from "react";
import { useStore } from "zustand";
import { lessonPlayer } from "../kit/registry";
import { OPENING_SCENE } from "../kit/state/actions";
import { reportingErrors } from "../kit/state/notices";
import { history, useSceneStore } from "../kit/state/scene-store";
import { useUi } from "../kit/state/ui-store";

const takeTour = (): unknown => reportingErrors(async () => (await lessonPlayer()).openCourseLesson("polygons"));

/** Says what this is. It goes with the first touch of the picture or change of the scene. */
export function Welcome(): ReactNode {
  const hasBegun = useUi((state) => state.hasInteracted || !!state.tab);
  const hasChanged = useStore(history, (state) => state.pastStates.length > 0);
  const isOpening = useSceneStore(({ scene, work }) => scene.example === OPENING_SCENE.example && !work.isEdited);
  if (hasBegun || hasChanged || !isOpening) return null;
  const press = matchMedia("(pointer: coarse)").matches ? "tap" : "click";
  return (
    <section className="welcome" aria-label="Welcome">
      <h2>Finite elements on any polygon</h2>
      <p>That is the virtual element method. Drag a vertex, or {press} a cell to look inside.</p>
      <button type="button" className="primary" onClick={takeTour}>
        Take the tour
      </button>
    </section>
  );
}
