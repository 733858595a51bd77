import type { Slider } from "../../../base/slider";
import type { Draft } from "../draft";
import type { Shape } from "./shape";

/** Cells per unit area at the points, up to a factor. */
export type Density = (x: ArrayLike<number>, y: ArrayLike<number>) => Float64Array;

export interface Request {
  shape: Shape;
  /** Cells along the domain's unit length. */
  n: number;
  options: Readonly<Record<string, number>>;
  random: () => number;
  density?: Density;
}

export interface Family {
  id: string;
  title: string;
  description: string;
  options: readonly Slider[];
  /** A grid is laid through the domain's map from the square, if it has one. */
  isGrid?: boolean;
  isRandom?: boolean;
  takesDensity?: boolean;
  /** About how many cells it makes for each square of the grid, if more than one. */
  cellsPerSquare?: (options: Request["options"]) => number;
  build(request: Request): Draft;
}
