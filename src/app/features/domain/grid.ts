import type { Point } from "../../../mesh/plane/geometry";
import type { Stage } from "../../kit/viewport/stage";
import { useDrawing } from "./drawing-store";

const GRID_PIXELS = 14;

/** The least of 1, 2, 5, 10, ... times a power of ten that spans so many pixels. */
export function roundStep({ projection }: Stage, pixels = GRID_PIXELS): number {
  const least = pixels / projection.pixelsPerUnit;
  const power = 10 ** Math.floor(Math.log10(least));
  return power * ([1, 2, 5].find((factor) => factor * power >= least) ?? 10);
}

export const roundedTo = (step: number, value: number): number =>
  Number((Math.round(value / step) * step).toPrecision(12));

/** Off the grid, a number still has no more digits than a pixel can tell. */
export const stepOf = (stage: Stage): number => roundStep(stage, useDrawing.getState().snapsToGrid ? GRID_PIXELS : 0.5);

export const onGrid = (stage: Stage, point: Point): Point => point.map((x) => roundedTo(stepOf(stage), x)) as Point;
