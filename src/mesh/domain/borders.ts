// The exact lines that bound a domain and part its regions.
import type Flatbush from "flatbush";
import { boxOf, reachTo, type Side } from "../plane/curves";
import type { Box, Point } from "../plane/geometry";
import { indexBoxes } from "../spatial";

/** It has the region `left` on its left. With no region on its right it is a side of the domain. */
export interface Border extends Side {
  /** An interface has none. A slit has one, and a region on both sides. */
  part?: string;
  left: string;
  right?: string;
}

/** Borders that meet only at their ends and stay within one quadrant of their ellipse, indexed for queries. */
export class Borders<B extends Border = Border> {
  private readonly index: Flatbush;

  constructor(readonly all: readonly B[]) {
    this.index = indexBoxes(all.length, (i) => boxOf(all[i]));
  }

  near(box: Box): B[] {
    return this.index.search(...box).map((i) => this.all[i]);
  }

  /** Nothing outside the domain. A ray to the right leaves the point's region once more than it enters it. */
  regionAt(point: Point): string | undefined {
    const exits = new Map<string | undefined, number>();
    for (const border of this.near([...point, Infinity, point[1]])) {
      if (!((reachTo(border, point) ?? 0) > 0)) continue;
      const upwards = Math.sign(border.to[1] - border.from[1]);
      exits.set(border.left, (exits.get(border.left) ?? 0) + upwards);
      exits.set(border.right, (exits.get(border.right) ?? 0) - upwards);
    }
    for (const [region, count] of exits) if (count > 0) return region;
    return undefined;
  }
}
