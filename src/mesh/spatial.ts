import Flatbush from "flatbush";
import { type Box, boundingBox, rayCrossing, type Segment } from "./plane/geometry";

/** An R-tree over `count` items, of which there must be at least one. */
export function indexBoxes(count: number, boxOf: (item: number) => Box): Flatbush {
  const index = new Flatbush(count);
  for (let item = 0; item < count; item++) index.add(...boxOf(item));
  index.finish();
  return index;
}

/** The directed segments that bound a region, indexed for queries. */
export class Outline {
  readonly index: Flatbush;

  constructor(readonly segments: readonly Segment[]) {
    this.index = indexBoxes(segments.length, (i) => boundingBox(segments[i]));
  }

  near([left, bottom, right, top]: Box): number[] {
    return this.index.search(left, bottom, right, top);
  }

  /** How many times the segments wind about the point. */
  winding(x: number, y: number): number {
    let total = 0;
    for (const i of this.index.search(x, y, Infinity, y)) {
      const [ax, ay, bx, by] = this.segments[i];
      total += rayCrossing(x, y, ax, ay, bx, by);
    }
    return total;
  }
}

/** Sets of the numbers 0 to size − 1 that can be joined. Each is known by its smallest member. */
export class DisjointSets {
  private readonly parents: Int32Array;

  constructor(size: number) {
    this.parents = new Int32Array(size);
    for (let i = 0; i < size; i++) this.parents[i] = i;
  }

  find(member: number): number {
    const { parents } = this;
    let at = member;
    while (parents[at] !== at) {
      parents[at] = parents[parents[at]];
      at = parents[at];
    }
    return at;
  }

  join(a: number, b: number): void {
    const first = this.find(a);
    const second = this.find(b);
    this.parents[Math.max(first, second)] = Math.min(first, second);
  }
}
