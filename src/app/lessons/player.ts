// Leads the page through a lesson's steps.
import { findById } from "../../errors";
import { loadMethod } from "../../methods/registry";
import { inStep, type Lesson, type Show } from "../../scene/lessons/schema";
import { dimensionOf, type Scene } from "../../scene/schema";
import { setUp } from "../../scene/setup";
import { DRAWER_TABS } from "../drawer/tabs";
import { chooseTool } from "../mesh-editor/Toolbar";
import { tools } from "../mesh-editor/tools";
import { catchFocus } from "../shell/focus";
import { adoptScene } from "../state/actions";
import { useLesson } from "../state/lesson-store";
import { dismissNotice, notify, reportingErrors } from "../state/notices";
import { currentScene } from "../state/scene-store";
import { applyShow } from "./show";

/** Refuses a lesson with a faulty step now, and not in the middle of a lecture. */
export async function openLesson(lesson: Lesson, index = 0): Promise<void> {
  for (const [i, { scene, show }] of lesson.steps.entries()) {
    const method = await loadMethod(scene.method, dimensionOf(scene.mesh)).catch((error: unknown) =>
      inStep(i, () => {
        throw error;
      }),
    );
    inStep(i, () => {
      setUp(scene, method);
      if (show?.tab) findById(DRAWER_TABS, show.tab, "tab");
      if (show?.tool) findById(tools, show.tool, "tool");
    });
  }
  useLesson.setState(({ before }) => ({ lesson, index, before: before ?? currentScene() }));
  await goToStep(index);
}

export async function openCourseLesson(id: string): Promise<void> {
  await openLesson(findById((await import("./course")).course, id, "lesson").lesson);
}

export function goToStep(index: number): Promise<boolean> {
  return reportingErrors(async () => {
    const step = useLesson.getState().lesson?.steps[index];
    if (!step) return;
    useLesson.setState({ index });
    await loadMethod(step.scene.method);
    if (useLesson.getState().index === index) await enter(step.scene, step.show);
  });
}

async function enter(scene: Scene, show: Show = {}): Promise<void> {
  if (scene !== currentScene()) await adoptScene(scene);
  dismissNotice();
  chooseTool(show.tool ?? "select");
  applyShow(show, scene);
}

/** With no lesson open, a step starts the user's slides. */
export async function stepBy(steps: number): Promise<void> {
  const { lesson, index } = useLesson.getState();
  if (lesson) return void (await goToStep(index + steps));
  const { slidesRestored, useSlides } = await import("./slides");
  await slidesRestored;
  if (useSlides.getState().steps.length > 0) await openLesson(useSlides.getState());
  else notify("There is nothing to step through: open a lesson, or keep scenes as slides with the N key.");
}

export function closeLesson(): void {
  useLesson.setState({ lesson: undefined, before: undefined });
  catchFocus("Lessons");
}

/** Back to the scene from before the lesson. */
export async function leaveLesson(): Promise<void> {
  const { before } = useLesson.getState();
  closeLesson();
  if (before) await enter(before);
}
