import { lessonPlayer } from "../registry";
import { adoptScene, OPENING_SCENE } from "./actions";
import { allSaved, restoreWork } from "./autosave";
import { followLink, linkToScene } from "./links";
import { setRetry } from "./notices";
import { IS_EMBEDDED } from "./shell-store";
import { useUnsaved } from "./storage";

/** A browser remembers that a script failed, and a new version has other files, so only a reload tries afresh. */
async function reloadWithScene(): Promise<void> {
  if (!useUnsaved.getState().scene) await Promise.race([allSaved(), new Promise((done) => setTimeout(done, 5000))]);
  // Where storage has failed, the address carries the scene.
  if (useUnsaved.getState().scene && !location.hash) history.replaceState(null, "", linkToScene(location.search));
  location.reload();
}

/** Opens the autosave or else the opening scene, and then any link, so that Undo leads from the link to one's own work. */
export async function restoreScene(): Promise<void> {
  if (IS_EMBEDDED) await adoptScene(OPENING_SCENE, { isQuiet: true });
  else await restoreWork();
  setRetry(reloadWithScene);
  const follow = (): Promise<void> => followLink(async (id) => (await lessonPlayer()).openCourseLesson(id));
  await follow();
  addEventListener("hashchange", follow);
}
