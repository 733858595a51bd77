// Files and the autosave.
import { refuseLargeFile } from "../../mesh/formats/catalogue";
import { writeSceneFile } from "../../scene/files";
import { parseScene, type Scene } from "../../scene/schema";
import { download } from "../format";
import { runErrand } from "../workers/thread";
import { adoptScene, lastRecipe, OPENING_SCENE } from "./actions";
import { setMesh } from "./dimension";
import { useLesson } from "./lesson-store";
import { followLink } from "./links";
import { notify, reportingErrors } from "./notices";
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

export function openFiles(files: readonly File[]): Promise<boolean> {
  return reportingErrors(async () => {
    if (files.length === 0) return;
    for (const { name, size } of files) refuseLargeFile(name, size);
    notify(`Reading ${files[0].name}…`);
    const inputs = await Promise.all(
      files.slice(0, 2).map(async (file) => ({ name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) })),
    );
    const opened = await runErrand((api) => api.open(inputs));
    let change: string | undefined;
    if ("scene" in opened) await adoptScene(opened.scene);
    else if ("lesson" in opened) await (await loadPlayer()).openLesson(opened.lesson);
    else if ("mesh" in opened) change = await setMesh(opened.mesh);
    else await setMesh({ ...lastRecipe(), domain: { outlines: opened.outlines } });
    notify([`Opened ${files[0].name}.`, ...opened.repairs, ...(change ? [change] : [])].join(" "));
  });
}

export function pickFiles(): void {
  const input = Object.assign(document.createElement("input"), { type: "file", multiple: true });
  input.addEventListener("change", () => openFiles([...(input.files ?? [])]));
  input.click();
}
