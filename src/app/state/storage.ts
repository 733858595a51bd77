// The browser's storage, which may be blocked, full, or written by another version.
import { get, set } from "idb-keyval";
import { describeFailure } from "../../scene/failure";
import { download } from "../format";
import { notify } from "./notices";

/** Blocked storage throws at once and not through its promise, hence `async`. */
export const store = async (key: string, value: unknown): Promise<void> => set(`tessera ${key}`, value);

export async function recall<T>(key: string): Promise<T | undefined> {
  try {
    return await get<T>(`tessera ${key}`);
  } catch {
    return undefined;
  }
}

/** Keeps what cannot be read out of the way of the next save, and offers it as a file. */
export async function setAside(key: "scene" | "slides", saved: unknown, error: unknown): Promise<void> {
  await store(`unreadable ${key}`, saved).catch(() => {});
  const offer = { label: "Save as a file", run: () => download(`${key}.json`, JSON.stringify(saved)) };
  notify(`Your saved ${key} could not be restored. ${describeFailure(error).message}`, "error", { offer });
}
