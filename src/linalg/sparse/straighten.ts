import type { Pattern } from "./sparse";

const SWEEPS = 4;
/** In mean block widths from the cut: blocks this near may change sides, and those within twice that are counted. */
const REACH = 1.2;

/**
 * Shortens the cuts of nested dissection. A straight line through a random mesh leaves a ragged separator, so blocks
 * near it change sides where that shares fewer unknowns. Moves that gain nothing are made too, in one direction for a
 * whole sweep, since they open the way to those that do.
 */
export class CutStraightener {
  /** For unknown i, how many blocks near the cut hold it on the first side (2i) and on the second (2i + 1). */
  private readonly counts: Int32Array;
  private readonly sides: Uint8Array;
  private readonly near: Int32Array;

  constructor(
    private readonly pattern: Pattern,
    private readonly blocks: Int32Array,
    private readonly keys: Float64Array,
  ) {
    this.counts = new Int32Array(2 * pattern.size);
    this.sides = new Uint8Array(blocks.length);
    this.near = new Int32Array(blocks.length);
  }

  /** Regroups the blocks from `start` to `end`, now divided at `middle` by their keys, and returns the new middle. */
  straighten(start: number, middle: number, end: number, width: number): number {
    const { blocks, keys, sides, near } = this;
    const cut = keys[middle];
    const reach = REACH * width;
    let count = 0;
    sides.fill(0, start, middle).fill(1, middle, end);
    for (let i = start; i < end; i++) if (Math.abs(keys[i] - cut) < 2 * reach) near[count++] = i;
    for (let k = 0; k < count; k++) this.tally(near[k], 1);
    let first = middle - start;
    const least = 0.4 * (end - start);
    for (let sweep = 0; sweep < SWEEPS; sweep++) {
      for (let k = 0; k < count; k++) {
        const i = near[k];
        if (Math.abs(keys[i] - cut) >= reach || (sides[i] === 0 ? first : end - start - first) <= least) continue;
        if (this.gain(i) < (sides[i] === (sweep & 1) ? 0 : 1)) continue;
        first += sides[i] === 0 ? -1 : 1;
        this.tally(i, -1);
        sides[i] ^= 1;
        this.tally(i, 1);
      }
    }
    for (let k = 0; k < count; k++) this.tally(near[k], -1);
    for (let i = start, j = start + first; i < start + first; i++) {
      if (sides[i] === 0) continue;
      while (sides[j] === 1) j++;
      const held = blocks[i];
      blocks[i] = blocks[j];
      blocks[j++] = held;
    }
    return start + first;
  }

  private tally(i: number, change: number): void {
    const { offsets, indices } = this.pattern;
    const block = this.blocks[i];
    for (let k = offsets[block], side = this.sides[i]; k < offsets[block + 1]; k++)
      this.counts[2 * indices[k] + side] += change;
  }

  /** How many fewer unknowns the two sides would share if this block crossed over. */
  private gain(i: number): number {
    const { offsets, indices } = this.pattern;
    const { counts } = this;
    const block = this.blocks[i];
    let gain = 0;
    for (let k = offsets[block], side = this.sides[i]; k < offsets[block + 1]; k++) {
      const own = 2 * indices[k] + side;
      gain += (counts[own ^ 1] > 0 ? 1 : 0) - (counts[own] > 1 ? 1 : 0);
    }
    return gain;
  }
}
