import { temporal } from "zundo";
import { create } from "zustand";
import type { Method } from "../../../problem/method";
import { withSlidersSettled } from "../../../scene/formulas";
import type { Scene, View } from "../../../scene/schema";
import { dismissNotice, useNotice } from "./notices";
import type { Drafts, Work } from "./work";

/** What an undo step returns to. */
export interface Snapshot {
  scene: Scene;
  /** The scene's method, loaded. */
  method: Method;
  work: Work;
}

export interface SceneState extends Snapshot {
  isDragging?: boolean;
  /** During a drag, the scene from before it. */
  undragged?: Scene;
}

export const snapshotOf = ({ scene, method, work }: SceneState): Snapshot => ({ scene, method, work });

/** Empty only until `restoreScene` has run, which is before anything is rendered. */
export const useSceneStore = create<SceneState>()(
  temporal(() => ({}) as SceneState, { limit: 200, partialize: snapshotOf }),
);

export const history = useSceneStore.temporal;
/** The scene for the panels, which a drag does not change and should not render again. */
export const useScene = (): Scene => useSceneStore((state) => state.undragged ?? state.scene);
export const useMethod = (): Method => useSceneStore((state) => state.method);
export const currentScene = (): Scene => useSceneStore.getState().scene;

let openGesture: string | undefined;

export interface Change extends Partial<Pick<SceneState, "method" | "isDragging">> {
  /** Changes with the same name make one undo step until `endGesture`. */
  gesture?: string;
  /** Makes no undo step at all. */
  isQuiet?: boolean;
  /** Given if the scene belongs to another piece of work, and is no edit of the one in hand. */
  work?: Work;
  drafts?: Drafts;
}

export function setScene(
  scene: Scene,
  { gesture, isQuiet, isDragging = false, method = useSceneStore.getState().method, work, drafts }: Change = {},
): void {
  if (isQuiet || (gesture && gesture === openGesture)) history.getState().pause();
  if (!isQuiet) openGesture = gesture;
  if (!isQuiet && useNotice.getState().notice?.tone === "error") dismissNotice();
  useSceneStore.setState((before) => ({
    // The title names the piece of work, so it outlives a change of method or example.
    scene: work || "title" in scene || !before.scene?.title ? scene : { ...scene, title: before.scene.title },
    method,
    work: work ?? (isQuiet ? before.work : { ...before.work, isEdited: true, drafts: drafts ?? before.work.drafts }),
    isDragging,
    undragged: isDragging ? (before.undragged ?? before.scene) : undefined,
  }));
  history.getState().resume();
}

export const updateScene = (patch: Partial<Scene>, change?: Change): void =>
  setScene(
    { ...currentScene(), ...(patch.mesh && withSlidersSettled(useSceneStore.getState(), patch.mesh)), ...patch },
    change,
  );

/** Whether a setting of the view, made in one state, means the same in another. */
function carriesOver(key: string, from: Snapshot, to: Snapshot): boolean {
  if (from.work.id !== to.work.id) return false;
  if (key === "field" || key === "component") return from.method === to.method;
  if (key === "range") return from.method === to.method && from.scene.view?.field === to.scene.view?.field;
  return key !== "planeCamera" || (from.method === to.method && from.scene.example === to.scene.example);
}

/** The view is no undo step, so a change to it is written into the history too: Undo and Redo leave it alone. */
export function updateView(patch: View): void {
  const now = useSceneStore.getState();
  const amend = (state: Partial<Snapshot>): Snapshot => {
    const other = state as Snapshot;
    const carried = Object.entries(patch).filter(([key]) => carriesOver(key, now, other));
    if (carried.length === 0) return other;
    return { ...other, scene: { ...other.scene, view: { ...other.scene.view, ...Object.fromEntries(carried) } } };
  };
  history.setState(({ pastStates, futureStates }) => ({
    pastStates: pastStates.map(amend),
    futureStates: futureStates.map(amend),
  }));
  updateScene({ view: { ...now.scene.view, ...patch } }, { isQuiet: true });
}

export function endGesture(): void {
  openGesture = undefined;
  if (useSceneStore.getState().isDragging) setScene(currentScene(), { isQuiet: true });
}

/** Ends a gesture, unless another has taken its place. */
export const endGestureNamed = (gesture: string): void => (openGesture === gesture ? endGesture() : undefined);

export function travel(direction: "undo" | "redo"): void {
  endGesture();
  history.getState()[direction]();
}
