// Files and the autosave.
import { writeSceneFile } from "../../scene/files";
import { parseScene, type Scene } from "../../scene/schema";
import { download } from "../format";
import { adoptScene, OPENING_SCENE } from "./actions";
import { useLesson } from "./lesson-store";
import { followLink } from "./links";
import { notify } from "./notices";
import { currentScene, useSceneStore } from "./scene-store";
import { IS_EMBEDDED } from "./shell-store";
import { recall, setAside, store } from "./storage";

const loadPlayer = (): Promise<typeof import("../lessons/player")> => import("../lessons/player");

/** Opens the autosave or else the opening scene, and then any link, so that Undo leads from the link to one's own work. */
export async function restoreScene(): Promise<void> {
  if (IS_EMBEDDED) await adoptScene(OPENING_SCENE, true);
  else await restoreAutosave();
  const follow = (): Promise<void> => followLink(async (id) => (await loadPlayer()).openCourseLesson(id));
  await follow();
  addEventListener("hashchange", follow);
}

async function restoreAutosave(): Promise<void> {
  const saved = await recall("scene");
  try {
    await adoptScene(saved === undefined ? OPENING_SCENE : parseScene(saved), true);
  } catch (error) {
    await adoptScene(OPENING_SCENE, true);
    await setAside("scene", saved, error);
  }
  keepSaving();
}

/** During a lesson the user's own scene is the one to keep. */
const sceneToKeep = (): Scene => useLesson.getState().before ?? currentScene();

/** One write at a time, each of the latest scene. */
function keepSaving(): void {
  let isSaving = false;
  let hasWarned = false;
  const save = async (): Promise<void> => {
    if (isSaving || useSceneStore.getState().isDragging) return;
    isSaving = true;
    try {
      for (let saved: unknown; saved !== sceneToKeep() && !useSceneStore.getState().isDragging; ) {
        saved = sceneToKeep();
        await store("scene", saved);
      }
    } catch {
      const offer = { label: "Save as a file", run: saveScene };
      if (!hasWarned)
        notify("This browser's storage is full or blocked, so a reload will lose the scene.", "error", { offer });
      hasWarned = true;
    }
    isSaving = false;
  };
  useSceneStore.subscribe(save);
  useLesson.subscribe(save);
}

export const saveScene = (): void => download(`${currentScene().method}.tessera.json`, writeSceneFile(currentScene()));
