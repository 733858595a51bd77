// The pattern of a system's matrix and of its factors, binned into small pictures.
import { InputError } from "../base/errors";
import { ConditionEstimator } from "../linalg/sparse/condition";
import { estimate, nestedDissection, type Ordering } from "../linalg/sparse/ordering";
import { blockCount, type SparseMatrix, valueOffsets } from "../linalg/sparse/sparse";
import type { Result } from "../scene/result";
import type { SceneInput } from "../scene/schema";
import { solve } from "../scene/solve";

export type SolvedSystem = NonNullable<Result["system"]>;

/** All figures are of the free unknowns, whose rows and columns the solver factorises. */
export interface MatrixView {
  size: number;
  prescribed: number;
  symmetric: boolean;
  nonzeros: number;
  /** The entries of L and U together, before any pivot is delayed. */
  factorEntries: number;
  /** The entries between each row's and column's first nonzero and the diagonal, which a skyline solver would fill. */
  envelope: number;
  largestFront: number;
  flops: number;
  /** Each picture has this many rows and columns, and counts the entries that fall in each square. */
  bins: number;
  pictures: Record<"assembled" | "ordered" | "factors", Float64Array>;
}

const MAX_BINS = 240;

/** The system that the scene's solve factorises last. */
export async function systemOf(scene: SceneInput): Promise<SolvedSystem> {
  const { system } = await solve(scene, { fieldsOnly: true, fields: [] });
  if (!system) throw new InputError("This solve factorises no matrix.");
  return system;
}

export function viewMatrix(
  { matrix, fixed }: SolvedSystem,
  ordering: Ordering = nestedDissection(matrix.pattern),
): MatrixView {
  const [given, eliminated] = [0, 1].map(() => new Int32Array(matrix.pattern.size).fill(-1));
  let size = 0;
  for (let i = 0; i < given.length; i++) if (!fixed?.[i]) given[i] = size++;
  let place = 0;
  for (const pivot of ordering.pivots) if (!fixed?.[pivot]) eliminated[pivot] = place++;
  const bins = Math.min(size, MAX_BINS);
  const [before, after] = [given, eliminated].map((numbers) => numbers.map((i) => Math.floor((i * bins) / size)));

  const [assembled, ordered] = [0, 1].map(() => new Float64Array(bins * bins));
  const reaches = new Int32Array(given.length);
  let nonzeros = 0;
  forEachNonzero(matrix, (i, j) => {
    if (given[i] < 0 || given[j] < 0) return;
    nonzeros++;
    assembled[before[i] * bins + before[j]]++;
    ordered[after[i] * bins + after[j]]++;
    reaches[Math.max(i, j)] = Math.max(reaches[Math.max(i, j)], Math.abs(given[i] - given[j]));
  });
  const factors = binFronts(ordering, after, bins);
  const { largestFront, flops } = estimate(ordering, matrix.symmetric);
  return {
    size,
    prescribed: given.length - size,
    symmetric: matrix.symmetric,
    nonzeros,
    factorEntries: factors.reduce((sum, count) => sum + count, 0),
    envelope: reaches.reduce((sum, reach) => sum + 2 * reach, size),
    largestFront,
    flops,
    bins,
    pictures: { assembled, ordered, factors },
  };
}

export interface Condition {
  assembled: number;
  equilibrated: number;
}

export function conditionOfSystem({ matrix, fixed }: SolvedSystem): Condition {
  const estimator = new ConditionEstimator(matrix, fixed);
  return { assembled: estimator.asAssembled(), equilibrated: estimator.equilibrated() };
}

/** Visits each place once to which some block gives a value other than zero. */
function forEachNonzero({ pattern, values }: SparseMatrix, visit: (row: number, col: number) => void): void {
  const { size, offsets, indices } = pattern;
  const starts = valueOffsets(pattern);
  // The places of each unknown in `indices` form a linked list.
  const firstPlaces = new Int32Array(size).fill(-1);
  const nextPlaces = new Int32Array(indices.length);
  const blocks = new Int32Array(indices.length);
  for (let b = 0; b < blockCount(pattern); b++) {
    for (let at = offsets[b]; at < offsets[b + 1]; at++) {
      blocks[at] = b;
      nextPlaces[at] = firstPlaces[indices[at]];
      firstPlaces[indices[at]] = at;
    }
  }
  const seenInRow = new Int32Array(size).fill(-1);
  for (let row = 0; row < size; row++) {
    for (let at = firstPlaces[row]; at >= 0; at = nextPlaces[at]) {
      const start = offsets[blocks[at]];
      const width = offsets[blocks[at] + 1] - start;
      const first = starts[blocks[at]] + (at - start) * width;
      for (let j = 0; j < width; j++) {
        const col = indices[start + j];
        if (values[first + j] === 0 || seenInRow[col] === row) continue;
        seenInRow[col] = row;
        visit(row, col);
      }
    }
  }
}

/** A front fills the whole rows and columns of its pivots. `binOf` is negative for a prescribed unknown. */
function binFronts(
  { pivotOffsets, pivots, borderOffsets, border }: Ordering,
  binOf: Int32Array,
  bins: number,
): Float64Array {
  const picture = new Float64Array(bins * bins);
  const tally = (unknowns: Int32Array): Map<number, number> => {
    const counts = new Map<number, number>();
    for (const unknown of unknowns)
      if (binOf[unknown] >= 0) counts.set(binOf[unknown], (counts.get(binOf[unknown]) ?? 0) + 1);
    return counts;
  };
  for (let node = 0; node + 1 < pivotOffsets.length; node++) {
    const own = tally(pivots.subarray(pivotOffsets[node], pivotOffsets[node + 1]));
    const later = tally(border.subarray(borderOffsets[node], borderOffsets[node + 1]).map((place) => pivots[place]));
    for (const [row, rows] of own) {
      for (const [col, cols] of own) picture[row * bins + col] += rows * cols;
      for (const [col, cols] of later) {
        picture[row * bins + col] += rows * cols;
        picture[col * bins + row] += rows * cols;
      }
    }
  }
  return picture;
}
