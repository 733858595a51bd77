// Addresses that open a scene or a lesson.
import { decodeLink, encodeLink } from "../../scene/files";
import { adoptScene } from "./actions";
import { notify, reportingErrors } from "./notices";
import { currentScene } from "./scene-store";
import { IS_EMBEDDED } from "./shell-store";

export async function followLink(openLesson: (id: string) => Promise<void>): Promise<void> {
  const [, kind, code] = /^#(scene|lesson)=(.*)/.exec(location.hash) ?? [];
  if (!kind) return;
  // From here on the autosave holds the scene, and a reload must not undo later changes.
  if (!IS_EMBEDDED) history.replaceState(null, "", location.pathname + location.search);
  await reportingErrors(() => (kind === "scene" ? adoptScene(decodeLink(code), IS_EMBEDDED) : openLesson(code)));
}

export const linkToScene = (query = ""): string =>
  `${location.origin}${location.pathname}${query}#scene=${encodeLink(currentScene())}`;

function copy(what: string, write: () => string): Promise<boolean> {
  return reportingErrors(async () => {
    const text = write();
    try {
      await navigator.clipboard.writeText(text);
      notify(`${what} is on the clipboard.`);
    } catch {
      prompt(`${what}, to copy:`, text);
    }
  });
}

export const copyLink = (): Promise<boolean> => copy("A link to this scene", linkToScene);

export const copyEmbedding = (): Promise<boolean> =>
  copy(
    "The HTML that embeds this scene",
    () =>
      `<iframe title="Tessera" width="100%" height="520" allow="fullscreen" src="${linkToScene("?embed").replaceAll("&", "&amp;")}"></iframe>`,
  );
