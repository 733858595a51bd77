import type { Family } from "../plane/generate/family";
import type { VolumeDraft } from "./assemble";
import type { Bounds, Vector } from "./space";

/** A box, less a cavity. A cavity that reaches the box's walls is a notch. */
export interface Block extends Bounds {
  cavity?: Bounds;
  /** For grids only: planes inside the box along each axis, and which of the bricks between them are filled. */
  bricks?: { walls: number[][]; isFilled(point: Vector): boolean };
}

export interface VolumeRequest {
  block: Block;
  /** The side of a cell of the grid. */
  spacing: number;
  options: Readonly<Record<string, number>>;
  random: () => number;
}

export interface VolumeFamily extends Pick<Family, "id" | "title" | "description" | "options" | "isRandom"> {
  /** How many cells it makes for each cube of the grid, if more than one. */
  cellsPerCube?: number;
  /** A lower limit than the general one, for cells with many faces. */
  maxCells?: number;
  build(request: VolumeRequest): VolumeDraft;
}
