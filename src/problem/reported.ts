// A reported figure is a number, a vector or a matrix. Tables and plots take it entry by entry.
import type { Reported } from "./method";

export function nested(values: readonly number[], [length, ...shape]: readonly number[]): Reported {
  const size = values.length / length;
  return length === undefined
    ? values[0]
    : Array.from({ length }, (_, i) => nested(values.slice(i * size, (i + 1) * size), shape));
}

/** Each number under the name by which a text would index it, as in stress[1, 2]. */
export function entriesOf(name: string, value: Reported, indices: number[] = []): [name: string, value: number][] {
  if (typeof value !== "number") return value.flatMap((entry, i) => entriesOf(name, entry, [...indices, i + 1]));
  return [[indices.length > 0 ? `${name}[${indices.join(",")}]` : name, value]];
}

export const figuresOf = (reports: Readonly<Record<string, Reported>> = {}): Record<string, number> =>
  Object.fromEntries(Object.entries(reports).flatMap(([name, value]) => entriesOf(name, value)));
