import { useLayoutEffect, useMemo } from "react";
import { create } from "zustand";
import type { FieldInfo } from "../../../problem/method";
import type { Range } from "./display";

export type Side = "live" | "beside";

const useRanges = create<Record<string, { measures?: string; range: Range } | undefined>>(() => ({}));

export const withoutSymbol = (label: string): string => label.replace(/ \$[^$]*\$$/, "");

/** The same for fields that can be read off one scale, whichever method they come from and whatever their symbols. */
export function quantityOf(field: FieldInfo | undefined, component = ""): string | undefined {
  if (!field) return undefined;
  const name = withoutSymbol(field.label)
    .toLowerCase()
    .replace(/^(exact|recovered)\b ?/, "");
  return `${field.role ?? (name || "solution")} ${field.kind} ${component}`;
}

/**
 * Spans this side's range and the other side's, so that both are drawn to one scale, if they measure the same quantity.
 * With no side it stands alone.
 */
export function useSharedRange(
  side: Side | undefined,
  use: "colour" | "height" | "displacement",
  range: Range | undefined,
  measures?: string,
): Range {
  const [low, high] = range ?? [Infinity, -Infinity];
  const published = useRanges((state) => side && state[`${side === "live" ? "beside" : "live"} ${use}`]);
  const other = published?.measures === measures ? published?.range : undefined;
  useLayoutEffect(() => {
    if (!side) return;
    useRanges.setState({ [`${side} ${use}`]: { measures, range: [low, high] } });
    return () => useRanges.setState({ [`${side} ${use}`]: undefined });
  }, [side, use, low, high, measures]);
  const [least, most] = [Math.min(low, other?.[0] ?? low), Math.max(high, other?.[1] ?? high)];
  return useMemo(() => [least, most], [least, most]);
}

/** Whether this is the pinned side and it shows another quantity than the live one, whose bar and lock then do not serve it. */
export const useHasOwnColours = (side: Side | undefined): boolean =>
  useRanges((state) => {
    const own = state["beside colour"]?.measures;
    return side === "beside" && own !== undefined && own !== state["live colour"]?.measures;
  });
