import { useLayoutEffect, useMemo } from "react";
import { create } from "zustand";
import type { Range } from "../viewport/display";

export type Side = "live" | "beside";

const useRanges = create<Record<string, Range | undefined>>(() => ({}));

/** Spans this side's range of a quantity and the other side's, so that both are drawn to one scale. With no side it stands alone. */
export function useSharedRange(
  side: Side | undefined,
  quantity: "colour" | "height" | "displacement",
  range: Range | undefined,
): Range {
  const [low, high] = range ?? [Infinity, -Infinity];
  const other = useRanges((state) => side && state[`${side === "live" ? "beside" : "live"} ${quantity}`]);
  useLayoutEffect(() => {
    if (!side) return;
    useRanges.setState({ [`${side} ${quantity}`]: [low, high] });
    return () => useRanges.setState({ [`${side} ${quantity}`]: undefined });
  }, [side, quantity, low, high]);
  const [least, most] = [Math.min(low, other?.[0] ?? low), Math.max(high, other?.[1] ?? high)];
  return useMemo(() => [least, most], [least, most]);
}
