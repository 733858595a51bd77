// How a cell and its functions are fitted into small pictures.
import type { Point } from "../../../mesh/plane/geometry";
import type { CellFrame } from "../../../microscope/places";
import type { Sheet } from "../../../microscope/sheets";

export interface Bounds {
  centre: number[];
  /** Along each axis. */
  sizes: number[];
  radius: number;
}

export function boundsOf({ edges }: CellFrame): Bounds {
  const points = edges.flat();
  const spans = points[0].map((_, axis) => [Math.min, Math.max].map((end) => end(...points.map((at) => at[axis]))));
  const centre = spans.map(([low, high]) => (low + high) / 2);
  const radius = Math.max(...points.map((at) => Math.hypot(...at.map((x, axis) => x - centre[axis]))));
  return { centre, sizes: spans.map(([low, high]) => high - low), radius };
}

/** A vector as it is seen: to the right, downwards and towards the viewer. */
export const seenAlong = (axes: number[][], vector: readonly number[]): number[] =>
  axes.map((axis, i) => (i === 1 ? -1 : 1) * vector.reduce((sum, x, j) => sum + x * axis[j], 0));

/** One component's values, or the lengths of the vectors if none is chosen. */
export const scalarsOn = ({ values }: Sheet, component: number | undefined): Float64Array =>
  component === undefined ? values[0].map((_, p) => Math.hypot(...values.map((own) => own[p]))) : values[component];

/** The span of some values, with zero. `trimmed` leaves out a peak at a singular corner. */
export function spanOf(lists: readonly Float64Array[], trimmed = false): [number, number] {
  const sorted = Float64Array.from(lists.flatMap((list) => [...list])).sort();
  const skipped = trimmed ? Math.floor(sorted.length / 100) : 0;
  return [Math.min(0, sorted[skipped]), Math.max(0, sorted[sorted.length - 1 - skipped])];
}

/** Points of a sheet that keep their distance on the screen, those on its rim first. */
export function thinned({ points, rims }: Sheet, toScreen: (point: number) => Point, apart: number): number[] {
  const taken: { point: number; at: Point }[] = [];
  for (const point of [...rims.flatMap((rim) => rim.slice(2, -2)), ...points[0].keys()]) {
    const at = toScreen(point);
    if (taken.every((other) => (other.at[0] - at[0]) ** 2 + (other.at[1] - at[1]) ** 2 > apart ** 2))
      taken.push({ point, at });
  }
  return taken.map(({ point }) => point);
}

export function arrowPath([x, y]: Point, dx: number, dy: number): string {
  const length = Math.hypot(dx, dy);
  if (length < 1) return "";
  const [ux, uy] = [dx, dy].map((d) => (d / length) * Math.min(4, 0.45 * length));
  return `M${x} ${y}l${dx} ${dy}m${-ux - 0.6 * uy} ${-uy + 0.6 * ux}l${ux + 0.6 * uy} ${uy - 0.6 * ux}l${-ux + 0.6 * uy} ${-uy - 0.6 * ux}`;
}
