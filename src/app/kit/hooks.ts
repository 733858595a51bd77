import { type RefObject, useLayoutEffect, useRef, useState, useSyncExternalStore } from "react";
import { flushSync } from "react-dom";

/** A ref to put on an element, and that element's size. */
export function useSize<T extends HTMLElement>(): [RefObject<T | null>, { width: number; height: number }] {
  const ref = useRef<T>(null);
  const [size, setSize] = useState({ width: 300, height: 150 });
  useLayoutEffect(() => {
    const observer = new ResizeObserver(([{ contentRect }]) =>
      flushSync(() => setSize({ width: contentRect.width, height: contentRect.height })),
    );
    if (ref.current) observer.observe(ref.current);
    return () => observer.disconnect();
  }, []);
  return [ref, size];
}

const darkness = matchMedia("(prefers-color-scheme: dark)");

function watchDarkness(onChange: () => void): () => void {
  darkness.addEventListener("change", onChange);
  return () => darkness.removeEventListener("change", onChange);
}

export const useIsDark = (): boolean => useSyncExternalStore(watchDarkness, () => darkness.matches);
