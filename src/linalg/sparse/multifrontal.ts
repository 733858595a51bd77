import { SingularError } from "../../base/errors";
import { type Heap, scratchBytes } from "../kernel/heap";
import { estimate, frontFlops, type Ordering, updateBytes } from "./ordering";
import type { Scaling } from "./scaling";
import { type SparseMatrix, valueOffsets } from "./sparse";

/** One node's dense matrix. All but `size` and `pivots` are addresses in the heap. */
interface Front {
  size: number;
  pivots: number;
  entries: number;
  rowNames: number;
  colNames: number;
  inverse: number;
  /** How many of the unknowns left over were candidates that found no stable pivot. */
  delayed: number;
  /** Where the Schur complement starts in the stack. */
  updateOffset: number;
  /** The factorisation or revision that computed it. */
  round: number;
}

/** The factors of a scaled matrix, computed front by front along an elimination tree, with delayed pivots. */
export class Multifrontal {
  /** The largest entry of D⁻¹: large when the matrix may be singular. */
  largestInversePivot = 0;
  private readonly fronts: Front[] = [];
  private readonly starts: Float64Array;
  private readonly firstTop: number;
  private round = 0;
  private readonly symmetric: boolean;
  private readonly rowPlaces: Int32Array;
  private readonly colPlaces: Int32Array;
  private readonly vectors: number;
  private stack = 0;
  private stackCapacity = 0;
  private stackUsed = 0;
  private scratch = 0;
  private scratchSize = -1;

  /** With `keepsUpdates` no Schur complement is overwritten, which costs memory and allows `revise`. */
  constructor(
    private readonly heap: Heap,
    private readonly ordering: Ordering,
    private matrix: SparseMatrix,
    private readonly scaling: Scaling,
    private readonly options: { threshold: number; keepsUpdates: boolean; onProgress?: (fraction: number) => void },
  ) {
    const { size } = matrix.pattern;
    this.symmetric = matrix.symmetric;
    this.rowPlaces = new Int32Array(size);
    this.colPlaces = this.symmetric ? this.rowPlaces : new Int32Array(size);
    this.starts = valueOffsets(matrix.pattern);
    const expected = estimate(ordering, this.symmetric);
    heap.clear();
    heap.reserve(expected.bytes + 16 * size + 2 * scratchBytes(expected.largestFront));
    this.vectors = heap.allocate(16 * size);
    this.growStack(expected.stackBytes);
    this.growScratch(expected.largestFront);
    this.factorise(() => true, expected.flops);
    this.firstTop = heap.top;
  }

  /** Whether the fronts that revisions have left behind outweigh the factors. */
  get isCluttered(): boolean {
    return this.heap.top > 4 * this.firstTop;
  }

  /** Takes on new values, of which only the marked blocks differ, by computing the fronts on their way to the root. */
  revise(matrix: SparseMatrix, changedBlocks: Uint8Array): void {
    const { blockOffsets, blocks } = this.ordering;
    this.matrix = matrix;
    this.factorise((node) => {
      for (let b = blockOffsets[node]; b < blockOffsets[node + 1]; b++) if (changedBlocks[blocks[b]]) return true;
      return false;
    });
  }

  private factorise(hasChanged: (node: number) => boolean, expectedFlops = Infinity): void {
    const { childCounts } = this.ordering;
    const { threshold, keepsUpdates, onProgress } = this.options;
    const waiting: Front[] = [];
    const round = ++this.round;
    let flops = 0;
    let reported = 0;
    for (let node = 0; node < childCounts.length; node++) {
      const children = waiting.splice(waiting.length - childCounts[node]);
      if (children.some((child) => child.round === round) || hasChanged(node)) {
        const front = this.openFront(node, children);
        this.addBlocks(front, node);
        for (const child of children) this.addUpdate(front, child);
        if (children.length > 0 && !keepsUpdates) this.stackUsed = children[0].updateOffset;
        this.eliminate(front, threshold);
        this.fronts[node] = front;
        flops += frontFlops(front.size, front.pivots, this.symmetric);
      }
      waiting.push(this.fronts[node]);
      if (flops > reported + 1e8) {
        reported = flops;
        onProgress?.(Math.min(1, flops / expectedFlops));
      }
    }
    if (waiting[0].delayed > 0) throw new SingularError();
  }

  /** The solution of the scaled system. Fixed unknowns come out as zero. */
  substitute(load: Float64Array): Float64Array {
    const { kernel, reals } = this.heap;
    const y = this.vectors;
    const x = y + 8 * load.length;
    reals.set(load, y / 8);
    reals.fill(0, x / 8, x / 8 + load.length);
    for (const { entries, size, pivots, rowNames } of this.fronts)
      kernel.forward(entries, size, pivots, rowNames, y, this.scratch);
    for (let i = this.fronts.length - 1; i >= 0; i--) {
      const { entries, size, pivots, rowNames, colNames, inverse } = this.fronts[i];
      kernel.backward(entries, size, pivots, rowNames, colNames, inverse, y, x, this.scratch, this.symmetric);
    }
    return reals.slice(x / 8, x / 8 + load.length);
  }

  /** Lists a front's unknowns (the children's delayed ones, its own, then later ones) and zeroes its entries. */
  private openFront(node: number, children: Front[]): Front {
    const { heap, symmetric } = this;
    const { pivotOffsets, pivots, borderOffsets, border } = this.ordering;
    const free = this.scaling.rows;
    let bound = pivotOffsets[node + 1] - pivotOffsets[node] + borderOffsets[node + 1] - borderOffsets[node];
    for (const child of children) bound += child.delayed;
    this.growScratch(bound);
    const rowNames = heap.allocate(4 * bound);
    const colNames = symmetric ? rowNames : heap.allocate(4 * bound);
    const names = heap.integers;
    const rows = rowNames / 4;
    const cols = colNames / 4;
    let size = 0;
    for (const child of children) {
      for (let i = child.pivots; i < child.pivots + child.delayed; i++, size++) {
        names[rows + size] = names[child.rowNames / 4 + i];
        names[cols + size] = names[child.colNames / 4 + i];
      }
    }
    for (let i = pivotOffsets[node]; i < pivotOffsets[node + 1]; i++) {
      if (free[pivots[i]] !== 0) names[rows + size] = names[cols + size++] = pivots[i];
    }
    const candidates = size;
    for (let i = borderOffsets[node]; i < borderOffsets[node + 1]; i++) {
      if (free[pivots[border[i]]] !== 0) names[rows + size] = names[cols + size++] = pivots[border[i]];
    }
    for (let i = 0; i < size; i++) {
      this.rowPlaces[names[rows + i]] = i;
      this.colPlaces[names[cols + i]] = i;
    }
    const inverse = heap.allocate(16 * candidates);
    const length = (size + 4) * size + 4;
    const entries = heap.allocate(8 * length);
    heap.reals.fill(0, entries / 8, entries / 8 + length);
    return {
      size,
      pivots: 0,
      entries,
      rowNames,
      colNames,
      inverse,
      delayed: candidates,
      updateOffset: 0,
      round: this.round,
    };
  }

  private addBlocks({ entries, size }: Front, node: number): void {
    const { starts } = this;
    const { blockOffsets, blocks } = this.ordering;
    const { values, pattern } = this.matrix;
    const { offsets, indices } = pattern;
    const { rows, cols } = this.scaling;
    const { rowPlaces, colPlaces, symmetric } = this;
    const { reals } = this.heap;
    const front = (entries / 8) | 0;
    for (let b = blockOffsets[node]; b < blockOffsets[node + 1]; b++) {
      const start = offsets[blocks[b]];
      const end = offsets[blocks[b] + 1];
      let entry = starts[blocks[b]] | 0;
      for (let i = start; i < end; i++, entry += end - start) {
        const factor = rows[indices[i]];
        if (factor === 0) continue;
        const row = rowPlaces[indices[i]];
        for (let j = start; j < end; j++) {
          const col = colPlaces[indices[j]];
          if (cols[indices[j]] === 0 || (symmetric && col > row)) continue;
          reals[front + col * size + row] += factor * values[entry + j - start] * cols[indices[j]];
        }
      }
    }
  }

  private addUpdate(front: Front, child: Front): void {
    const { kernel, integers } = this.heap;
    const size = child.size - child.pivots;
    const rowMap = this.scratch / 4;
    const colMap = rowMap + size;
    const rowNames = child.rowNames / 4 + child.pivots;
    const colNames = child.colNames / 4 + child.pivots;
    for (let i = 0; i < size; i++) {
      integers[rowMap + i] = this.rowPlaces[integers[rowNames + i]];
      integers[colMap + i] = this.colPlaces[integers[colNames + i]];
    }
    kernel.extendAdd(
      front.entries,
      front.size,
      this.stack + child.updateOffset,
      size,
      4 * rowMap,
      4 * colMap,
      this.symmetric,
    );
  }

  /** Factors what it can, moves the rest to the stack, and gives back the room that the factors do not need. */
  private eliminate(front: Front, threshold: number): void {
    const { heap, symmetric, scratch } = this;
    const { kernel } = heap;
    const { entries, size, rowNames, colNames, inverse, delayed: candidates } = front;
    const pivots = symmetric
      ? kernel.factorSymmetric(entries, size, candidates, rowNames, inverse, scratch, threshold)
      : kernel.factorGeneral(entries, size, candidates, rowNames, colNames, inverse, scratch, threshold);
    front.pivots = pivots;
    front.delayed = candidates - pivots;
    front.updateOffset = this.stackUsed;
    for (let i = inverse / 8; i < inverse / 8 + 2 * pivots; i++) {
      this.largestInversePivot = Math.max(this.largestInversePivot, Math.abs(heap.reals[i]));
    }
    const needed = this.stackUsed + updateBytes(size - pivots, symmetric);
    // A larger stack has to go past the whole front, whose room is then not given back.
    const moved = this.growStack(needed);
    kernel.extractUpdate(this.stack + this.stackUsed, entries, size, pivots, symmetric);
    this.stackUsed = needed;
    if (!symmetric) kernel.packUpperRows(entries, size, pivots);
    if (!moved) heap.top = entries + 8 * pivots * (symmetric ? size : 2 * size - pivots);
  }

  /** Delayed pivots can outgrow the estimate. Returns whether the stack had to move. */
  private growStack(bytes: number): boolean {
    if (bytes <= this.stackCapacity) return false;
    this.stackCapacity = 8 * Math.ceil((this.stackCapacity === 0 ? 1.1 : 2) * (bytes / 8));
    const stack = this.heap.allocate(this.stackCapacity);
    this.heap.reals.copyWithin(stack / 8, this.stack / 8, (this.stack + this.stackUsed) / 8);
    this.stack = stack;
    return true;
  }

  private growScratch(frontSize: number): void {
    if (frontSize <= this.scratchSize) return;
    this.scratchSize = Math.ceil(1.5 * frontSize);
    this.scratch = this.heap.allocate(scratchBytes(this.scratchSize));
  }
}
