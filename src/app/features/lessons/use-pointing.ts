import { useEffect } from "react";
import { mayDrawAttention } from "../../kit/focus";

/** Rings the part of the page that has this name in its `data-point`, whenever it is there. */
export function usePointing(name: string | undefined): void {
  useEffect(() => {
    if (!name) return;
    let pointed: Element | null = null;
    const find = (): void => {
      const target = document.querySelector(`[data-point="${CSS.escape(name)}"]`);
      if (target === pointed) return;
      pointed?.removeAttribute("data-pointed");
      pointed = target;
      target?.setAttribute("data-pointed", "");
      target?.closest("details")?.setAttribute("open", "");
      if (mayDrawAttention()) target?.scrollIntoView({ block: "nearest" });
    };
    const observer = new MutationObserver(find);
    observer.observe(document.body, { childList: true, subtree: true });
    find();
    return () => {
      observer.disconnect();
      pointed?.removeAttribute("data-pointed");
    };
  }, [name]);
}
