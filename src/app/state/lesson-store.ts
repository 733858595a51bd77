import { create } from "zustand";
import type { Lesson } from "../../scene/lessons/schema";
import type { Scene } from "../../scene/schema";

interface LessonState {
  /** The lesson in progress. */
  lesson?: Lesson;
  index: number;
  /** The user's own scene from before it. */
  before?: Scene;
}

export const useLesson = create<LessonState>(() => ({ index: 0 }));
