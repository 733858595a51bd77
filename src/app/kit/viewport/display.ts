// From a picture's samples to the arrays that are drawn.
import type { Picture } from "../../../picture/live";
import type { Surface } from "../../../picture/picture";
import { PALETTE_SIZE, type Palette } from "./colours";
import type { Component } from "./field-choice";

export type Range = [low: number, high: number];

/** Stands for "no value here" on the GPU, where NaN is not dependable. */
export const NO_VALUE = 1e37;

export interface Scalars {
  values: Float32Array;
  /** Empty, from Infinity to −Infinity, if there is no value at all. */
  range: Range;
}

function withRange(values: Float32Array): Scalars {
  let low = Infinity;
  let high = -Infinity;
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (!(Math.abs(value) < NO_VALUE)) values[i] = NO_VALUE;
    else {
      if (value < low) low = value;
      if (value > high) high = value;
    }
  }
  return { values, range: [low, high] };
}

const ranges = new WeakMap<Float32Array[], Map<Component, Range>>();

export function scalarsOf(components: Float32Array[], component: Component): Scalars {
  const [a, b = a, c = a, d = a, zz] = components;
  const values = components.length === 1 ? a.slice() : new Float32Array(a.length);
  if (components.length > 1)
    for (let i = 0; i < a.length; i++) values[i] = component.of(a[i], b[i], c[i], d[i], zz ? zz[i] : 0);
  const scalars = withRange(values);
  if (component.shading === "wave") {
    const amplitude = a.reduce((most, re, i) => Math.max(most, Math.hypot(re, b[i]) || 0), 0);
    scalars.range = [-amplitude, amplitude];
  }
  ranges.set(components, (ranges.get(components) ?? new Map()).set(component, scalars.range));
  return scalars;
}

/** The range of a field over several pictures, so that colours mean the same at every time. */
export function rangeOver(pictures: readonly Picture[], id: string, component: Component): Range {
  const each = pictures.flatMap(({ samples }) =>
    samples[id] ? [ranges.get(samples[id])?.get(component) ?? scalarsOf(samples[id], component).range] : [],
  );
  return [Math.min(...each.map(([low]) => low)), Math.max(...each.map(([, high]) => high))];
}

export function scalarsPerCell({ sampleOffsets }: Surface, perCell: ArrayLike<number>): Scalars {
  const values = new Float32Array(sampleOffsets[perCell.length]);
  for (let cell = 0; cell < perCell.length; cell++)
    values.fill(perCell[cell], sampleOffsets[cell], sampleOffsets[cell + 1]);
  return withRange(values);
}

export interface ColourScale {
  palette: Palette;
  range: Range;
  /** The field's extremes, where they lie beyond a locked range and so take the colour of its end. */
  below?: number;
  above?: number;
}

/** The share by which a field of one sign may cross zero. Meshes in space are coarse, and their corners stray further. */
const UNDERSHOOT = { 2: 0.12, 3: 0.3 };

/** A field with real weight on both sides of zero gets the diverging palette, centred on zero. */
function colourScale([low, high]: Range, dimension: 2 | 3, chosen?: Palette): ColourScale {
  if (!(low <= high)) return { palette: chosen ?? "viridis", range: [0, 1] };
  const size = Math.max(-low, high);
  if (chosen ? chosen === "diverging" : Math.min(-low, high) > UNDERSHOOT[dimension] * size)
    return { palette: "diverging", range: [-size || -1, size || 1] };
  // Differences at the level of single precision are not worth a colour.
  const margin = high - low > 1e-5 * size ? 0 : 0.01 * size || 1;
  return { palette: chosen ?? "viridis", range: [low - margin, high + margin] };
}

/** A locked range overrules the field's own. */
export function scaleFor(range: Range, locked?: Range, chosen?: Palette, dimension: 2 | 3 = 2): ColourScale {
  if (!(locked && locked[0] < locked[1])) return colourScale(range, dimension, chosen);
  const [low, high] = locked;
  // Less than half a step of the palette changes no colour.
  const slack = (high - low) / (2 * PALETTE_SIZE);
  return {
    palette: chosen ?? (low === -high ? "diverging" : "viridis"),
    range: locked,
    below: range[0] < low - slack ? range[0] : undefined,
    above: range[1] > high + slack ? range[1] : undefined,
  };
}

/**
 * The positions moved by a displacement. At strength 1 the largest is drawn as a tenth of the body's size, unless it can
 * be seen well enough as it is: bodies in contact look right only at their true scale.
 */
export function deform(
  { positions, size }: Surface,
  [x, y]: Float32Array[],
  largest: number,
  strength: number,
): { positions: Float32Array; factor: number } {
  const fitted = (0.1 * size) / largest;
  const scale = (strength * (fitted > 1 && fitted < 4 ? 1 : fitted)) / size;
  const moved = positions.slice();
  for (let i = 0; i < x.length; i++) {
    if (!Number.isFinite(x[i] + y[i])) continue;
    moved[2 * i] += scale * x[i];
    moved[2 * i + 1] += scale * y[i];
  }
  return { positions: moved, factor: scale * size };
}
