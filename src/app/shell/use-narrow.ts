import { useSyncExternalStore } from "react";

/** The width under which phone.css lays the page out as a picture and one sheet. */
const narrowness = matchMedia("(width < 860px)");

function watch(onChange: () => void): () => void {
  narrowness.addEventListener("change", onChange);
  return () => narrowness.removeEventListener("change", onChange);
}

export const useIsNarrow = (): boolean => useSyncExternalStore(watch, () => narrowness.matches);
