// Links, files and the autosave.
import { get, set } from "idb-keyval";
import { refuseLargeFile } from "../../mesh/formats/catalogue";
import { describeFailure } from "../../scene/failure";
import { decodeLink, encodeLink, writeSceneFile } from "../../scene/files";
import { parseScene } from "../../scene/schema";
import { download } from "../format";
import { runErrand } from "../workers/thread";
import { adoptScene, lastRecipe, OPENING_SCENE } from "./actions";
import { setMesh } from "./dimension";
import { notify, reportingErrors } from "./notices";
import { currentScene, useSceneStore } from "./scene-store";

const AUTOSAVE = "tessera scene";
const UNREADABLE_AUTOSAVE = "tessera unreadable scene";
const LINK_PREFIX = "#scene=";

/** Opens the autosave or else the opening scene, and then any link, so that Undo leads from the link to one's own work. */
export async function restoreScene(): Promise<void> {
  const saved: unknown = await Promise.resolve()
    .then(() => get(AUTOSAVE))
    .catch(() => undefined);
  try {
    await adoptScene(saved === undefined ? OPENING_SCENE : parseScene(saved), true);
  } catch (error) {
    await set(UNREADABLE_AUTOSAVE, saved).catch(() => {});
    await adoptScene(OPENING_SCENE, true);
    notify(`Your last scene could not be restored. ${describeFailure(error).message}`, "error");
  }
  keepSaving();
  await followLink();
  addEventListener("hashchange", followLink);
}

async function followLink(): Promise<void> {
  if (!location.hash.startsWith(LINK_PREFIX)) return;
  const code = location.hash.slice(LINK_PREFIX.length);
  // From here on the autosave holds the scene, and a reload must not undo later changes.
  history.replaceState(null, "", location.pathname + location.search);
  await reportingErrors(() => adoptScene(decodeLink(code)));
}

/** One write at a time, each of the latest scene. */
function keepSaving(): void {
  let isSaving = false;
  let hasWarned = false;
  useSceneStore.subscribe(async ({ isDragging }) => {
    if (isSaving || isDragging) return;
    isSaving = true;
    try {
      for (let saved: unknown; saved !== currentScene() && !useSceneStore.getState().isDragging; ) {
        saved = currentScene();
        await set(AUTOSAVE, saved);
      }
    } catch {
      if (!hasWarned)
        notify(
          "This browser's storage is full or blocked, so a reload will lose the scene: save it as a file.",
          "error",
        );
      hasWarned = true;
    }
    isSaving = false;
  });
}

export function copyLink(): Promise<boolean> {
  return reportingErrors(async () => {
    const link = `${location.origin}${location.pathname}${LINK_PREFIX}${encodeLink(currentScene())}`;
    try {
      await navigator.clipboard.writeText(link);
      notify("A link to this scene is on the clipboard.");
    } catch {
      prompt("Copy this link to the scene:", link);
    }
  });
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
