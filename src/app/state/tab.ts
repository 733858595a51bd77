// Which piece of work this tab shows. Session storage belongs to one tab and outlives a reload.

interface Claim {
  id: string;
  /** Still true in the copy that a duplicated tab starts with, which must then take a name of its own. */
  isHeld: boolean;
}

const KEY = "tessera tab";

export function lastClaim(): Claim | undefined {
  try {
    return JSON.parse(sessionStorage.getItem(KEY) ?? "") as Claim;
  } catch {
    return undefined;
  }
}

export function claim(id: string, isHeld = true): void {
  try {
    sessionStorage.setItem(KEY, JSON.stringify({ id, isHeld }));
  } catch {
    // A reload then opens the latest scene of any tab.
  }
}
