import { interpolateGreys, interpolateInferno, interpolateRdBu, interpolateViridis } from "d3-scale-chromatic";
import type { View } from "../../../scene/schema";

export type Palette = NonNullable<View["colours"]>;

export const PALETTE_SIZE = 256;
/** On a colour of less than this brightness, edges are drawn light. */
export const DARK_GROUND = 0.23;

const RAMPS: Record<Palette, (t: number) => string> = {
  viridis: interpolateViridis,
  diverging: (t) => interpolateRdBu(1 - t),
  inferno: interpolateInferno,
  grey: (t) => interpolateGreys(0.85 - 0.7 * t),
};

export const colourAt = (palette: Palette, t: number): string => RAMPS[palette](t);

/** The palette as RGBA bytes. The picture and the colour bar are both made from `colourAt`. */
export function paletteBytes(palette: Palette): Uint8Array {
  const channels = (colour: string): number[] =>
    colour[0] === "#"
      ? [1, 3, 5].map((at) => Number.parseInt(colour.slice(at, at + 2), 16))
      : (colour.match(/\d+/g) ?? []).map(Number);
  return Uint8Array.from(
    Array.from({ length: PALETTE_SIZE }, (_, i) => [
      ...channels(colourAt(palette, i / (PALETTE_SIZE - 1))),
      255,
    ]).flat(),
  );
}

/** Colours for boundary parts, regions and curves, which the style sheet adapts to light and dark. */
export const categoryColour = (index: number): string => `var(--category-${index % 8})`;

const USUAL_PARTS = ["bottom", "right", "inlet", "top", "outlet", "wall", "hole", "left"];

/** A part's colour goes by its name, so that it keeps it on every mesh. */
export function partColour(name: string): string {
  const usual = USUAL_PARTS.indexOf(name);
  return categoryColour(usual >= 0 ? usual : [...name].reduce((sum, letter) => sum + letter.charCodeAt(0), 0));
}
