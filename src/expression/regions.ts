// A region's name in a formula. A cell passes its own region as an input; for any other point, the mesh is asked.
import { type Expression, variable } from "./expression";

const PREFIX = "in ";

export const regionInput = (region: string): string => PREFIX + region;
export const regionVariable = (region: string): Expression => variable(regionInput(region));

/** The region that a variable stands for, if any. */
export const regionNamedBy = (name: string): string | undefined =>
  name.startsWith(PREFIX) ? name.slice(PREFIX.length) : undefined;

type Locate = (point: number[]) => string | undefined;
let regionAt: Locate = () => undefined;

/** Holds until the next mesh is solved on. */
export function locateRegionsBy(locate: Locate): void {
  regionAt = locate;
}

/** 1 in the region that the variable stands for, and 0 elsewhere. Nothing for any other variable. */
export function indicatorAt(name: string, points: readonly ArrayLike<number>[]): Float64Array | undefined {
  const region = regionNamedBy(name);
  if (region === undefined) return undefined;
  return Float64Array.from(points[0], (_, p) => Number(regionAt(points.map((axis) => axis[p])) === region));
}
