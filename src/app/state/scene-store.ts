import { temporal } from "zundo";
import { create } from "zustand";
import type { Method } from "../../methods/method";
import type { Scene, View } from "../../scene/schema";
import { dismissNotice, useNotice } from "./notices";

export interface SceneState {
  scene: Scene;
  /** The scene's method, loaded. */
  method: Method;
  isDragging?: boolean;
  /** During a drag, the scene from before it. */
  undragged?: Scene;
}

/** Empty only until `restoreScene` has run, which is before anything is rendered. */
export const useSceneStore = create<SceneState>()(
  temporal(() => ({}) as SceneState, { limit: 200, partialize: ({ scene, method }) => ({ scene, method }) }),
);

export const history = useSceneStore.temporal;
/** The scene for the panels, which a drag does not change and should not render again. */
export const useScene = (): Scene => useSceneStore((state) => state.undragged ?? state.scene);
export const useMethod = (): Method => useSceneStore((state) => state.method);
export const currentScene = (): Scene => useSceneStore.getState().scene;

let openGesture: string | undefined;

interface Change extends Partial<Pick<SceneState, "method" | "isDragging">> {
  /** Changes with the same name make one undo step until `endGesture`. */
  gesture?: string;
  /** Makes no undo step at all. */
  isQuiet?: boolean;
}

export function setScene(
  scene: Scene,
  { gesture, isQuiet, isDragging = false, method = useSceneStore.getState().method }: Change = {},
): void {
  if (isQuiet || (gesture && gesture === openGesture)) history.getState().pause();
  if (!isQuiet) openGesture = gesture;
  if (!isQuiet && useNotice.getState().notice?.tone === "error") dismissNotice();
  useSceneStore.setState((before) => ({
    scene,
    method,
    isDragging,
    undragged: isDragging ? (before.undragged ?? before.scene) : undefined,
  }));
  history.getState().resume();
}

export const updateScene = (patch: Partial<Scene>, change?: Change): void =>
  setScene({ ...currentScene(), ...patch }, change);

export const updateView = (patch: View): void =>
  updateScene({ view: { ...currentScene().view, ...patch } }, { isQuiet: true });

export function endGesture(): void {
  openGesture = undefined;
  if (useSceneStore.getState().isDragging) setScene(currentScene(), { isQuiet: true });
}

export function travel(direction: "undo" | "redo"): void {
  endGesture();
  history.getState()[direction]();
}
