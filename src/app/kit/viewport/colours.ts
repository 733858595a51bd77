import { interpolateRdBu, interpolateViridis } from "d3-scale-chromatic";

export type Palette = "magnitude" | "signed";

export const PALETTE_SIZE = 256;

export const colourAt = (palette: Palette, t: number): string =>
  palette === "signed" ? interpolateRdBu(1 - t) : interpolateViridis(t);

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
