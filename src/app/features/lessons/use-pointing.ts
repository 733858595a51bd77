import { useEffect } from "react";
import { mayDrawAttention } from "../../kit/focus";

/** Marks the part of the page that has this name in its `data-point`, whenever it is there, and unfolds what hides it. */
function keepMarked(name: string, mark: string): () => void {
  let marked: Element | null = null;
  const find = (): void => {
    const target = document.querySelector(`[data-point~="${CSS.escape(name)}"]`);
    if (target === marked) return;
    marked?.removeAttribute(mark);
    marked = target;
    target?.setAttribute(mark, "");
    for (let fold = target?.closest("details"); fold; fold = fold.parentElement?.closest("details")) fold.open = true;
    if (mayDrawAttention()) target?.scrollIntoView({ block: "nearest" });
  };
  const observer = new MutationObserver(find);
  observer.observe(document.body, { childList: true, subtree: true });
  find();
  return () => {
    observer.disconnect();
    marked?.removeAttribute(mark);
  };
}

/** Rings one control, and keeps it in view along with the others that the step mentions. */
export function usePointing(point: string | undefined, controls: readonly string[] | undefined): void {
  useEffect(() => {
    const stops = (controls ?? []).map((name) => keepMarked(name, "data-mentioned"));
    if (point) stops.push(keepMarked(point, "data-mentioned"), keepMarked(point, "data-pointed"));
    return () => {
      for (const stop of stops) stop();
    };
  }, [point, controls]);
}
