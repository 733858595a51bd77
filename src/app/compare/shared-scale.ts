import { useLayoutEffect, useMemo } from "react";
import { create } from "zustand";
import { type ColourScale, type Range, scaleFor } from "../viewport/display";

export type Side = "live" | "beside";

const useRanges = create<Partial<Record<Side, Range>>>(() => ({}));

/** A colour scale that spans this side's range and the other's, if there is one. With no side it stands alone. */
export function useSharedScale(side: Side | undefined, range: Range | undefined, locked?: Range): ColourScale {
  const [low, high] = range ?? [Infinity, -Infinity];
  const other = useRanges((state) => side && state[side === "live" ? "beside" : "live"]);
  useLayoutEffect(() => {
    if (!side) return;
    useRanges.setState({ [side]: [low, high] });
    return () => useRanges.setState({ [side]: undefined });
  }, [side, low, high]);
  return useMemo(
    () => scaleFor([Math.min(low, other?.[0] ?? low), Math.max(high, other?.[1] ?? high)], locked),
    [low, high, other, locked],
  );
}
