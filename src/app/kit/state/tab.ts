// Which piece of work this tab shows. Session storage belongs to one tab and outlives a reload.
import type { SavedWork } from "./recent";

interface Claim {
  id: string;
  /** Still true in the copy that a duplicated tab starts with, which must then take a name of its own. */
  isHeld: boolean;
  /** The work itself, if the page was left before it was saved. */
  unwritten?: SavedWork;
}

const KEY = "tessera tab";

export function lastClaim(): Claim | undefined {
  try {
    return JSON.parse(sessionStorage.getItem(KEY) ?? "") as Claim;
  } catch {
    return undefined;
  }
}

export function claim(id: string, isHeld = true, unwritten?: SavedWork): void {
  try {
    sessionStorage.setItem(KEY, JSON.stringify({ id, isHeld, unwritten }));
  } catch {
    // A large mesh does not fit. With no session storage at all, a reload opens the latest scene of any tab.
    if (unwritten) claim(lastClaim()?.id ?? id, isHeld);
  }
}
