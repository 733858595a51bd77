import { blockCount, type Pattern } from "./sparse";
import { CutStraightener } from "./straighten";

/** A leaf holds blocks with about this many indices in all: a dozen cells at order 1, or one cell at high order. */
const LEAF_INDICES = 64;
/** In fewer blocks than this, a better cut saves less than finding it costs. */
const STRAIGHTEN_FROM = 200;

/** An elimination tree. Nodes are numbered children first, and each of the three lists is indexed by offsets. */
export interface Ordering {
  pattern: Pattern;
  childCounts: number[];
  /** The blocks that are summed into each node's front. */
  blockOffsets: number[];
  blocks: Int32Array;
  /** The unknowns that each node eliminates: together, the order of elimination. */
  pivotOffsets: Int32Array;
  pivots: Int32Array;
  /** The later unknowns that each node's front holds, as increasing places in `pivots`. */
  borderOffsets: Int32Array;
  border: Int32Array;
}

/**
 * Nested dissection: the blocks are halved at the median again and again, and each unknown is eliminated at the lowest
 * node that holds all its blocks. Unknowns inside a cell therefore go first, which is static condensation.
 */
export function nestedDissection(pattern: Pattern): Ordering {
  const tree = dissect(pattern);
  const { pivotOffsets, pivots } = assignPivots(pattern, tree);
  const { childCounts, blockOffsets, blocks } = tree;
  return {
    pattern,
    childCounts,
    blockOffsets,
    blocks,
    pivotOffsets,
    pivots,
    ...findBorders(pattern, tree, pivotOffsets, pivots),
  };
}

interface Tree {
  childCounts: number[];
  blockOffsets: number[];
  blocks: Int32Array;
  parents: number[];
}

function dissect(pattern: Pattern): Tree {
  const { offsets, boxes, dimension } = pattern;
  const count = blockCount(pattern);
  const stride = 2 * dimension;
  const blocks = new Int32Array(count);
  let placed = 0;
  for (let b = 0, unplaced = count; b < count; b++) blocks[Number.isNaN(boxes[stride * b]) ? --unplaced : placed++] = b;

  const tree: Tree = { childCounts: [], blockOffsets: [0], blocks, parents: [] };
  const keys = new Float64Array(count);
  const straightener = new CutStraightener(pattern, blocks, keys);
  const addNode = (children: number[], end: number): number => {
    for (const child of children) tree.parents[child] = tree.parents.length;
    tree.childCounts.push(children.length);
    tree.blockOffsets.push(end);
    return tree.parents.push(-1) - 1;
  };
  const isLeaf = (start: number, end: number): boolean => {
    let indices = 0;
    for (let i = start; i < end && indices <= LEAF_INDICES; i++) indices += offsets[blocks[i] + 1] - offsets[blocks[i]];
    return indices <= LEAF_INDICES || end - start === 1;
  };
  const split = (start: number, end: number): number => {
    if (isLeaf(start, end)) return addNode([], end);
    const axis = longestAxis(pattern, blocks, start, end);
    const other = (axis + 1) % dimension;
    let widths = 0;
    for (let i = start; i < end; i++) {
      const box = stride * blocks[i];
      widths += boxes[box + 2 * axis + 1] - boxes[box + 2 * axis];
      // The slight tilt orders the ties of a grid, so that the cut stays straight.
      keys[i] = (boxes[box + 2 * axis] + boxes[box + 2 * axis + 1]) / 2 + 1e-6 * boxes[box + 2 * other];
    }
    let middle = (start + end) >> 1;
    select(keys, blocks, start, end - 1, middle);
    if (end - start > STRAIGHTEN_FROM) middle = straightener.straighten(start, middle, end, widths / (end - start));
    return addNode([split(start, middle), split(middle, end)], end);
  };
  split(0, placed);
  // Blocks with no place join the root.
  tree.blockOffsets[tree.parents.length] = count;
  return tree;
}

/** The axis that is longest when measured in blocks, so that stretched cells are cut where few are crossed. */
function longestAxis({ boxes, dimension }: Pattern, blocks: Int32Array, start: number, end: number): number {
  const step = 1 + ((end - start) >> 7);
  let best = 0;
  let longest = -1;
  for (let axis = 0; axis < dimension; axis++) {
    let low = Infinity;
    let high = -Infinity;
    let widths = 1e-300;
    for (let i = start; i < end; i += step) {
      const box = 2 * (dimension * blocks[i] + axis);
      if (boxes[box] < low) low = boxes[box];
      if (boxes[box + 1] > high) high = boxes[box + 1];
      widths += boxes[box + 1] - boxes[box];
    }
    if ((high - low) / widths > longest) {
      longest = (high - low) / widths;
      best = axis;
    }
  }
  return best;
}

/** Hoare's selection: afterwards no key before `target` exceeds one after it. Items move with their keys. */
function select(keys: Float64Array, items: Int32Array, low: number, high: number, target: number): void {
  while (low < high) {
    // Meshes come in nearly sorted runs, which defeat any fixed choice of pivot.
    const pivot = keys[low + ((Math.imul(low + high, 0x9e3779b1) >>> 1) % (high - low + 1))];
    let i = low;
    let j = high;
    while (i <= j) {
      while (keys[i] < pivot) i++;
      while (keys[j] > pivot) j--;
      if (i > j) break;
      const key = keys[i];
      const item = items[i];
      keys[i] = keys[j];
      items[i++] = items[j];
      keys[j] = key;
      items[j--] = item;
    }
    if (j < target) low = i;
    if (target < i) high = j;
  }
}

function assignPivots({ size, offsets, indices }: Pattern, tree: Tree): Pick<Ordering, "pivotOffsets" | "pivots"> {
  const { parents, blockOffsets, blocks } = tree;
  const nodeCount = parents.length;
  const owners = new Int32Array(size).fill(-1);
  for (let node = 0; node < nodeCount; node++) {
    for (let b = blockOffsets[node]; b < blockOffsets[node + 1]; b++) {
      for (let i = offsets[blocks[b]]; i < offsets[blocks[b] + 1]; i++) {
        // Children come first, so the first ancestor that is not before this node holds both.
        let owner = owners[indices[i]] < 0 ? node : owners[indices[i]];
        while (owner < node) owner = parents[owner];
        owners[indices[i]] = owner;
      }
    }
  }
  const pivotOffsets = new Int32Array(nodeCount + 1);
  for (let i = 0; i < size; i++) {
    if (owners[i] < 0) owners[i] = nodeCount - 1;
    pivotOffsets[owners[i] + 1]++;
  }
  for (let node = 0; node < nodeCount; node++) pivotOffsets[node + 1] += pivotOffsets[node];
  const next = pivotOffsets.slice();
  const pivots = new Int32Array(size);
  for (let i = 0; i < size; i++) pivots[next[owners[i]]++] = i;
  return { pivotOffsets, pivots };
}

function findBorders(
  pattern: Pattern,
  tree: Tree,
  pivotOffsets: Int32Array,
  pivots: Int32Array,
): Pick<Ordering, "borderOffsets" | "border"> {
  const { size, offsets, indices } = pattern;
  const { childCounts, blockOffsets, blocks } = tree;
  const places = new Int32Array(size);
  for (let i = 0; i < size; i++) places[pivots[i]] = i;
  const seenAt = new Int32Array(size).fill(-1);
  const borderOffsets = new Int32Array(childCounts.length + 1);
  let border = new Int32Array(6 * size);
  let length = 0;
  const waiting: number[] = [];
  for (let node = 0; node < childCounts.length; node++) {
    if (length + size > border.length) {
      const larger = new Int32Array(2 * border.length);
      larger.set(border);
      border = larger;
    }
    const firstLater = pivotOffsets[node + 1];
    for (let b = blockOffsets[node]; b < blockOffsets[node + 1]; b++) {
      for (let i = offsets[blocks[b]]; i < offsets[blocks[b] + 1]; i++) {
        const place = places[indices[i]];
        if (place < firstLater || seenAt[place] === node) continue;
        seenAt[place] = node;
        border[length++] = place;
      }
    }
    for (const child of waiting.splice(waiting.length - childCounts[node])) {
      for (let i = borderOffsets[child]; i < borderOffsets[child + 1]; i++) {
        const place = border[i];
        if (place < firstLater || seenAt[place] === node) continue;
        seenAt[place] = node;
        border[length++] = place;
      }
    }
    border.subarray(borderOffsets[node], length).sort();
    borderOffsets[node + 1] = length;
    waiting.push(node);
  }
  return { borderOffsets, border: border.subarray(0, length) };
}

export interface Estimate {
  /** Entries of the factors, and operations to compute them, if no pivot is delayed. */
  entries: number;
  flops: number;
  largestFront: number;
  stackBytes: number;
  /** All that the factorisation holds at its peak. */
  bytes: number;
}

export function estimate({ childCounts, pivotOffsets, borderOffsets }: Ordering, symmetric: boolean): Estimate {
  const result: Estimate = { entries: 0, flops: 0, largestFront: 0, stackBytes: 0, bytes: 0 };
  const stack = [0];
  for (let node = 0; node < childCounts.length; node++) {
    const pivots = pivotOffsets[node + 1] - pivotOffsets[node];
    const rest = borderOffsets[node + 1] - borderOffsets[node];
    const m = pivots + rest;
    const entries = pivots * (symmetric ? m : m + rest);
    result.entries += entries;
    result.flops += frontFlops(m, pivots, symmetric);
    result.largestFront = Math.max(result.largestFront, m);
    result.bytes += 8 * entries + 8 * m + 16 * pivots + 64;
    stack.length -= childCounts[node];
    stack.push(stack[stack.length - 1] + updateBytes(rest, symmetric));
    result.stackBytes = Math.max(result.stackBytes, stack[stack.length - 1]);
  }
  result.bytes += result.stackBytes + 8 * result.largestFront ** 2;
  return result;
}

export const updateBytes = (size: number, symmetric: boolean): number =>
  symmetric ? 4 * size * (size + 1) : 8 * size * size;

export const frontFlops = (m: number, pivots: number, symmetric: boolean): number =>
  ((symmetric ? 1 : 2) * (m ** 3 - (m - pivots) ** 3)) / 3;
