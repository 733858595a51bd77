// The user's own slides: saved scenes, kept in the browser as a lesson.
import { create } from "zustand";
import { InputError } from "../../errors";
import { LESSON_VERSION, type Lesson, MAX_STEPS, parseLesson, type Step } from "../../scene/lessons/schema";
import { orderOf } from "../../scene/setup";
import { DRAWER_TABS } from "../drawer/tabs";
import { titleOf } from "../state/dimension";
import { notify } from "../state/notices";
import { currentScene, useSceneStore } from "../state/scene-store";
import { recall, setAside, store } from "../state/storage";
import { currentShow } from "./show";

export const useSlides = create<Lesson>(() => ({ lesson: LESSON_VERSION, title: "My slides", steps: [] }));

export const slidesRestored: Promise<void> = (async () => {
  const saved = await recall<Lesson>("slides");
  try {
    if (saved?.steps?.length) useSlides.setState(parseLesson(saved));
  } catch (error) {
    await setAside("slides", saved, error);
  }
  useSlides.subscribe((slides) =>
    store("slides", slides).catch(() =>
      notify("This browser's storage is full or blocked: save the slides as a file.", "error"),
    ),
  );
})();

export async function addSlides(steps: readonly Step[]): Promise<void> {
  await slidesRestored;
  const all = [...useSlides.getState().steps, ...steps];
  if (all.length > MAX_STEPS) throw new InputError(`There may be ${MAX_STEPS} slides at most: remove some first.`);
  useSlides.setState({ steps: all });
}

export async function addCurrentSlide(): Promise<void> {
  const scene = currentScene();
  const show = currentShow();
  const tab = DRAWER_TABS.find(({ id }) => id === show?.tab);
  const order = orderOf(scene, useSceneStore.getState().method);
  await addSlides([{ title: `${titleOf(scene.method)}, order ${order}${tab ? `: ${tab.label}` : ""}`, scene, show }]);
  notify(`Saved as slide ${useSlides.getState().steps.length}. Lessons has them all.`);
}

export const editSlides = (edit: (steps: Step[]) => Step[]): void =>
  useSlides.setState(({ steps }) => ({ steps: edit(steps) }));
