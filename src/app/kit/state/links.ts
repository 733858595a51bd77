// Addresses that open a scene or a lesson.
import { isDownloadFailure } from "../../../scene/failure";
import { decodeLink, encodeLink, unpackLink } from "../../../scene/files";
import type { Show } from "../../../scene/lessons/schema";
import { adoptScene } from "./actions";
import { notify, reportError, reportingErrors } from "./notices";
import { currentScene } from "./scene-store";
import { IS_EMBEDDED } from "./shell-store";
import { applyShow, currentShow } from "./show";

async function openScene(address: string): Promise<void> {
  const scene = decodeLink(address);
  const [, shown] = /&(?:amp;)?show=(.*)/.exec(address) ?? [];
  await adoptScene(scene, { isQuiet: IS_EMBEDDED });
  if (shown) applyShow((await import("../../../scene/lessons/schema")).parseShow(unpackLink(shown)), scene);
}

export async function followLink(openLesson: (id: string) => Promise<void>): Promise<void> {
  const { hash } = location;
  const [, kind, rest] = /^#(scene|lesson)=(.*)/.exec(hash) ?? [];
  if (!kind) return;
  try {
    await (kind === "scene" ? openScene(rest) : openLesson(rest.split(/[^\w-]/)[0]));
  } catch (error) {
    reportError(error);
    // The link stays for the next try.
    if (isDownloadFailure(error)) return;
  }
  // From here on the autosave holds the scene, and a reload must not undo later changes.
  if (!IS_EMBEDDED && location.hash === hash) history.replaceState(null, "", location.pathname + location.search);
}

export function linkToScene(query = "", show: Show = currentShow() ?? {}): string {
  const isShown = Object.values(show).some((value) => value !== undefined);
  return `${location.origin}${location.pathname}${query}#scene=${encodeLink(currentScene())}${isShown ? `&show=${encodeLink(show)}` : ""}`;
}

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
      `<iframe title="Tessera" width="100%" height="520" allow="fullscreen" src="${linkToScene("?embed", { frame: currentShow()?.frame }).replaceAll("&", "&amp;")}"></iframe>`,
  );
