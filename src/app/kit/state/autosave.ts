// Each tab saves its own piece of work at every change, and opens it again after a reload.
import { InputError } from "../../../base/errors";
import { isDownloadFailure } from "../../../scene/failure";
import { parseScene, type Scene } from "../../../scene/schema";
import { lessonPlayer } from "../registry";
import { adoptScene, checkedMethod, OPENING_SCENE } from "./actions";
import { useLesson } from "./lesson-store";
import { reportError, reportingErrors } from "./notices";
import { listRecent, recallWork, type SavedWork, saveWork } from "./recent";
import { type Snapshot, setScene, snapshotOf, useSceneStore } from "./scene-store";
import { forget, recall, saving, setAside, useUnsaved } from "./storage";
import { claim, lastClaim } from "./tab";
import { newId, newWork } from "./work";

/** Unless it is this tab's alone, the work goes on under a new name, and the saved one stays as it is. */
async function revive({ scene: saved, work }: SavedWork, isOwn: boolean): Promise<Snapshot> {
  const scene = parseScene(saved);
  const scenes = Object.entries(work.drafts.scenes ?? {}).flatMap(([key, draft]): [string, Scene][] => {
    try {
      return [[key, parseScene(draft)]];
    } catch {
      return [];
    }
  });
  const drafts = { ...work.drafts, scenes: Object.fromEntries(scenes) };
  return { scene, method: await checkedMethod(scene), work: { ...work, drafts, id: isOwn ? work.id : newId() } };
}

async function resumeLesson(
  { lesson, index, before }: NonNullable<SavedWork["lesson"]>,
  isOwn: boolean,
): Promise<void> {
  const own = before && (await revive(before, isOwn));
  (await lessonPlayer()).resumeLesson(lesson, index, own);
}

async function recallLatest(): Promise<SavedWork | undefined> {
  const [latest] = await listRecent();
  return latest && recallWork(latest.id);
}

/**
 * Opens this tab's work, or in a new tab a copy of the latest, and keeps saving from then on. If code cannot be
 * downloaded it throws, and nothing that is saved has been touched.
 */
export async function restoreWork(): Promise<void> {
  const last = lastClaim();
  // Version 0.1 kept one scene for all tabs, under "scene".
  const [tabs, shared, latest] = await Promise.all([
    last && (last.unwritten ?? recallWork(last.id)),
    recall("scene"),
    recallLatest(),
  ]);
  const inherited = !tabs && shared !== undefined ? { scene: shared, work: newWork({ isEdited: true }) } : undefined;
  const saved = tabs ?? inherited ?? latest;
  const isOwn = !!tabs && !last?.isHeld;
  let restored: Snapshot | undefined;
  try {
    restored = saved && (await revive(saved, isOwn));
  } catch (error) {
    if (isDownloadFailure(error)) throw error;
    void setAside("scene", saved?.scene, error);
  }
  if (restored) setScene(restored.scene, { ...restored, isQuiet: true });
  else await adoptScene(OPENING_SCENE, { isQuiet: true });
  if (restored && tabs?.lesson)
    await resumeLesson(tabs.lesson, isOwn).catch((error: unknown) => {
      if (isDownloadFailure(error)) throw error;
      reportError(error);
    });
  keepSaving();
  if (restored && inherited)
    void allSaved().then(() => (useUnsaved.getState().scene ? undefined : forget("scene").catch(() => {})));
}

export function openRecent(id: string): Promise<boolean> {
  return reportingErrors(async () => {
    const saved = await recallWork(id);
    if (!saved) throw new InputError("That scene is no longer in this browser's storage.");
    const { scene, work } = await revive(saved, false);
    await adoptScene(scene, { work: { ...work, isStep: false } });
  });
}

/** The latest state of each piece of work that is not written yet. */
const waiting = new Map<string, Parameters<typeof saveWork>>();
let writing: Promise<void> | undefined;
let hasAskedToPersist = false;

export const allSaved = async (): Promise<void> => writing;

/** One write at a time. */
async function write(): Promise<void> {
  for (const [id, next] of waiting) {
    waiting.delete(id);
    const isSaved = await saving("scene", () => saveWork(...next));
    if (isSaved && id === useSceneStore.getState().work.id) claim(id);
  }
  writing = undefined;
}

function lessonProgress(): SavedWork["lesson"] {
  const { lesson, index, before } = useLesson.getState();
  return lesson && { lesson, index, before: before && { scene: before.scene, work: before.work } };
}

/** A write that is under way dies with the page, but session storage takes one at once. */
function leave(): void {
  const { scene, work } = useSceneStore.getState();
  claim(work.id, false, writing || useUnsaved.getState().scene ? { scene, work, lesson: lessonProgress() } : undefined);
}

function save(): void {
  const state = useSceneStore.getState();
  if (state.isDragging) return;
  waiting.delete(state.work.id);
  waiting.set(state.work.id, [snapshotOf(state), lessonProgress()]);
  writing ??= write();
  // Some browsers put this to the user, so it waits until there is something to lose.
  if (state.work.isEdited && !hasAskedToPersist) {
    hasAskedToPersist = true;
    navigator.storage?.persist?.().catch(() => {});
  }
}

function keepSaving(): void {
  useSceneStore.subscribe(save);
  useLesson.subscribe(save);
  addEventListener("pagehide", leave);
  addEventListener("pageshow", () => claim(lastClaim()?.id ?? ""));
  // Other tabs may have pushed this one's work off the list meanwhile, or made room for it.
  addEventListener("focus", save);
  save();
}
