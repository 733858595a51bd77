// The browser's storage, which may be blocked, full, silent, or written by another version.
import { del, get, set, update } from "idb-keyval";
import { create } from "zustand";
import { describeFailure } from "../../../scene/failure";
import { download } from "../format";
import { notify } from "./notices";

/** Storage that has not answered by now may never do so. */
const PATIENCE = 4000;

/** Blocked storage throws at once and not through its promise, hence `async`. */
export const store = async (key: string, value: unknown): Promise<void> => set(`tessera ${key}`, value);

export const forget = async (key: string): Promise<void> => del(`tessera ${key}`);

/** Reads and writes in one transaction, so that no other tab comes between. */
export const revise = async <T>(key: string, change: (stored: T | undefined) => T): Promise<void> =>
  update(`tessera ${key}`, change);

type Kept = "scene" | "slides";

/** Why the latest scene or slides are not saved, for as long as that is so. */
export const useUnsaved = create<Partial<Record<Kept, string>>>(() => ({}));

const REFUSES = "This browser's storage is full or blocked";
const IS_SILENT = "This browser's storage does not answer";

/** Nothing, if storage refuses or is silent. */
export function recall<T>(key: string): Promise<T | undefined> {
  return new Promise((resolve) => {
    const timer = setTimeout(resolve, PATIENCE);
    (async () => get<T>(`tessera ${key}`))()
      .then(resolve, () => resolve(undefined))
      .finally(() => clearTimeout(timer));
  });
}

/** Runs a write, keeps `useUnsaved` true to its fate, and returns whether it worked. */
export async function saving(what: Kept, write: () => Promise<void>): Promise<boolean> {
  const timer = setTimeout(() => useUnsaved.setState({ [what]: IS_SILENT }), PATIENCE);
  const fault = await write().then(
    () => undefined,
    () => REFUSES,
  );
  clearTimeout(timer);
  useUnsaved.setState({ [what]: fault });
  return !fault;
}

/** Moves what cannot be read out of the way of the next save, and offers it as a file. */
export function setAside(what: Kept, saved: unknown, error: unknown): Promise<void> {
  const offer = { label: "Save as a file", run: () => download(`${what}.json`, JSON.stringify(saved)) };
  notify(`Your saved ${what} could not be restored. ${describeFailure(error).message}`, "error", { offer });
  return store(`unreadable ${what}`, saved)
    .then(() => forget(what))
    .catch(() => {});
}
