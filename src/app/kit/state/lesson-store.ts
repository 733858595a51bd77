import { create } from "zustand";
import type { Lesson } from "../../../scene/lessons/schema";
import { type Snapshot, setScene, snapshotOf, useSceneStore } from "./scene-store";

interface LessonState {
  /** The lesson in progress. */
  lesson?: Lesson;
  index: number;
  /** The user's own work from before it. */
  before?: Snapshot;
}

export const useLesson = create<LessonState>(() => ({ index: 0 }));

// Undo can lead back to one's own work while the lesson is open, and what is done to it then counts.
useSceneStore.subscribe((state) => {
  if (state.work.id === useLesson.getState().before?.work.id) useLesson.setState({ before: snapshotOf(state) });
});

/** Closes the lesson, if one is open, and returns to the work from before it. */
export function endLesson(): void {
  const { lesson, before } = useLesson.getState();
  if (!lesson) return;
  if (before && before.work.id !== useSceneStore.getState().work.id) setScene(before.scene, before);
  useLesson.setState({ lesson: undefined, before: undefined });
}
