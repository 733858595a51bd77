// Leads the page through a lesson's steps.
import { findById } from "../../../base/errors";
import { methodFor } from "../../../methods/registry";
import { inStep, type Lesson, parseLesson, type Show } from "../../../scene/lessons/schema";
import { dimensionOf } from "../../../scene/schema";
import { setUp } from "../../../scene/setup";
import { chooseTool } from "../../kit/editing/tool";
import { catchFocus } from "../../kit/focus";
import { registry } from "../../kit/registry";
import { adoptScene } from "../../kit/state/actions";
import { endLesson, useLesson } from "../../kit/state/lesson-store";
import { dismissNotice, notify, reportingErrors } from "../../kit/state/notices";
import { currentScene, type Snapshot, snapshotOf, useSceneStore } from "../../kit/state/scene-store";
import { applyShow } from "../../kit/state/show";
import { useUi } from "../../kit/state/ui-store";
import { newWork } from "../../kit/state/work";

/** Refuses a lesson with a faulty step now, and not in the middle of a lecture. */
export async function openLesson(lesson: Lesson, index = 0): Promise<void> {
  for (const [i, { scene, show }] of lesson.steps.entries()) {
    const method = await methodFor(scene, dimensionOf(scene.mesh)).catch((error: unknown) =>
      inStep(i, () => {
        throw error;
      }),
    );
    inStep(i, () => {
      setUp(scene, method);
      if (show?.tab) findById(registry.tabs, show.tab, "tab");
      if (show?.tool) findById(registry.tools, show.tool, "tool");
    });
  }
  useLesson.setState(({ before }) => ({ lesson, index, before: before ?? snapshotOf(useSceneStore.getState()) }));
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
    await methodFor(step.scene, dimensionOf(step.scene.mesh));
    if (useLesson.getState().lesson?.steps[useLesson.getState().index] !== step) return;
    if (step.scene !== currentScene()) await adoptScene(step.scene, { work: newWork({ isStep: true }) });
    present(step.show);
  });
}

function present(show: Show = {}): void {
  dismissNotice();
  chooseTool(show.tool ?? "select");
  useUi.setState({ panelPage: undefined, sheet: undefined });
  applyShow(show, currentScene());
}

/** After a reload. The scene is restored already, with whatever the user did to the step's. */
export function resumeLesson(saved: unknown, index: number, before: Snapshot | undefined): void {
  const lesson = parseLesson(saved);
  present(lesson.steps[index].show);
  useLesson.setState({ lesson, index, before });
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

/** Back to the scene from before the lesson. */
export function leaveLesson(): void {
  const { isStep, isEdited } = useSceneStore.getState().work;
  endLesson();
  present();
  catchFocus("Learn");
  if (isStep && isEdited) notify("Back at your own scene. Undo returns to the one that you changed in the lesson.");
}
