import { formatCount, InputError } from "../../base/errors";
import type { Matrix } from "../../linalg/dense/matrix";
import { Heap } from "../../linalg/kernel/heap";
import { estimate, nestedDissection, type Ordering } from "../../linalg/sparse/ordering";
import { Factorisation, type FactorOptions } from "../../linalg/sparse/solver";
import { haveSameBlocks, type Pattern, type SparseMatrix, valueOffsets } from "../../linalg/sparse/sparse";
import type { Cell } from "../geometry/cell";
import type { Cells } from "../geometry/cells";
import type { FacetTerms } from "../geometry/facets";
import type { Polytope } from "../geometry/polytope";
import type { AnySpace } from "../spaces/space";
import { type AnyLayout, Layout } from "./layout";
import { LocalLoad, LocalSystem } from "./local-system";

/** The most that a matrix and its factors may take together. Browsers end a tab at not much more. */
export const MAX_SOLVER_BYTES = 2e9;

/** A larger heap is let go after its solve, to make room for the fields. */
const MAX_CACHED_BYTES = 300e6;
const MAX_REVISED_UNKNOWNS = 30_000;

export interface System {
  matrix: SparseMatrix;
  load: Float64Array;
}

/** A term that couples DOFs of several cells, such as a jump across an edge or a boundary integral operator. */
export interface Block {
  /** No DOF may be listed twice. */
  dofs: ArrayLike<number>;
  matrix: Matrix;
  load?: ArrayLike<number>;
  /** Where the term lives: its lowest corner, and then its highest. Leave it out for one that reaches across the mesh. */
  box?: readonly number[];
}

export interface AssemblyOptions {
  symmetric: boolean;
  blocks?: readonly Block[];
  facets?: FacetTerms;
  /** Names local systems that depend on nothing but their cell and the settings, so that a drag can reuse them. */
  keepAs?: string;
}

export type Prescribed = { fixed: Uint8Array; values: Float64Array };
export type ProgressListener = (stage: string, fraction?: number) => void;

/** What one solve leaves for the next to reuse. */
export interface SolverCache {
  orderings: Ordering[];
  heap?: Heap;
  /** The last factors in that heap, if they can be revised. */
  factors?: Factorisation;
}

/** Builds and solves a method's systems. It reports progress, keeps the time, and reuses orderings and memory. */
export class Assembler<C extends Polytope = Cell> {
  readonly seconds = { assemble: 0, solve: 0 };
  /** Whether someone looks at its local matrices, who wants whole systems and not their parts. */
  readonly isWatched: boolean = false;
  /** The worst of all solves so far. */
  backwardError = 0;
  /** The matrix that was factorised last. */
  lastSolved?: { matrix: SparseMatrix; fixed?: Uint8Array };

  constructor(
    readonly cells: Cells<C>,
    private readonly onProgress: ProgressListener = () => {},
    private readonly cache: SolverCache = { orderings: [] },
  ) {}

  layout<Name extends string>(spaces: Record<Name, AnySpace>, extra = 0): Layout<Name, C["mesh"]> {
    return this.timed("assemble", () => new Layout(this.cells.mesh, spaces, extra));
  }

  /** Work on a term outside the cells' loop, which reports progress and counts as assembly. */
  build<T>(stage: string, work: (onProgress: (fraction: number) => void) => T): T {
    return this.timed("assemble", () => work((fraction) => this.onProgress(stage, fraction)));
  }

  /** Runs `visit` on every cell, reporting progress under the stage's name. */
  eachCell(stage: string, visit: (cell: C) => void): void {
    this.eachIndex(stage, (index) => visit(this.cells.at(index)));
  }

  /** The same for work that needs few of the cells, and builds only those. */
  eachIndex(stage: string, visit: (cell: number) => void): void {
    for (let index = 0; index < this.cells.count; index++) {
      if ((index & 127) === 0) this.onProgress(stage, index / this.cells.count);
      visit(index);
    }
  }

  assemble<Name extends string>(
    layout: AnyLayout<Name>,
    { symmetric, blocks = [], facets, keepAs }: AssemblyOptions,
    onCell: (cell: C, local: LocalSystem<Name>) => void,
  ): System {
    const pattern = withBlocks(layout.pattern, [...blocks, ...(facets?.blocks.blocks ?? [])]);
    const starts = valueOffsets(pattern);
    this.refuseIfTooLarge(pattern, symmetric, 8 * starts[starts.length - 1]);
    return this.timed("assemble", () => {
      const values = new Float64Array(starts[starts.length - 1]);
      const load = new Float64Array(pattern.size);
      const build = (cell: C, storage?: Float64Array): LocalSystem<Name> => {
        const local = new LocalSystem(layout, cell.index, storage);
        onCell(cell, local);
        return local;
      };
      this.eachCell("Assembling", (cell) => {
        const isKept = keepAs && this.cells.holds(cell);
        const local = isKept
          ? cell.keep(keepAs, () => build(cell))
          : build(cell, values.subarray(starts[cell.index], starts[cell.index + 1]));
        if (isKept) values.set(local.matrix.data, starts[cell.index]);
        scatter(load, pattern, cell.index, local.load);
      });
      for (const [i, block] of blocks.entries()) {
        values.set(block.matrix.data, starts[this.cells.count + i]);
        scatter(load, pattern, this.cells.count + i, block.load ?? []);
      }
      this.eachFacet(facets, true, load, (block, { data }) =>
        values.set(data, starts[this.cells.count + blocks.length + block]),
      );
      return { matrix: { pattern, values, symmetric }, load };
    });
  }

  assembleLoad<Name extends string>(
    layout: AnyLayout<Name>,
    onCell: (cell: C, local: LocalLoad<Name>) => void,
    facets?: FacetTerms,
  ): Float64Array {
    return this.timed("assemble", () => {
      const load = new Float64Array(layout.size);
      this.eachCell("Assembling", (cell) => {
        const local = new LocalLoad(layout, cell.index);
        onCell(cell, local);
        scatter(load, layout.pattern, cell.index, local.load);
      });
      this.eachFacet(facets, false, load);
      return load;
    });
  }

  private eachFacet(
    facets: FacetTerms | undefined,
    withMatrix: boolean,
    load: Float64Array,
    take?: (block: number, matrix: Matrix) => void,
  ): void {
    if (!facets) return;
    const { blocks } = facets.blocks;
    for (const [block, { dofs }] of blocks.entries()) {
      if ((block & 127) === 0) this.onProgress("Assembling edges", block / blocks.length);
      const local = facets.blocks.build(block, withMatrix, facets.onFacet);
      for (let i = 0; i < dofs.length; i++) load[dofs[i]] += local.load[i];
      take?.(block, local.matrix);
    }
  }

  solve({ matrix, load }: System, prescribed?: Prescribed): Float64Array {
    const { cache } = this;
    const { heap = new Heap(), factors: previous } = cache;
    // Nothing stays in the cache if this solve fails.
    cache.heap = cache.factors = undefined;
    const isRevisable = this.cells.isDragged && matrix.pattern.size <= MAX_REVISED_UNKNOWNS;
    const isRevised = previous && this.timed("solve", () => previous.revise(matrix, prescribed?.fixed));
    const factors = isRevised ? previous : this.factorsOf(matrix, { heap, fixed: prescribed?.fixed, isRevisable });
    const solution = this.solverWith(factors, matrix, prescribed?.fixed)(load, prescribed?.values);
    if (heap.reals.byteLength < MAX_CACHED_BYTES)
      Object.assign(cache, { heap, factors: isRevisable ? factors : undefined });
    return solution;
  }

  /** A solver for many loads. `values` holds those of the fixed DOFs. */
  factorise(matrix: SparseMatrix, fixed?: Uint8Array): (load: Float64Array, values?: Float64Array) => Float64Array {
    return this.solverWith(this.factorsOf(matrix, { fixed }), matrix, fixed);
  }

  private factorsOf(matrix: SparseMatrix, options: FactorOptions): Factorisation {
    const ordering = this.orderingOf(matrix.pattern);
    const onProgress = (fraction: number): void => this.onProgress("Factorising", fraction);
    onProgress(0);
    return this.timed("solve", () => new Factorisation(matrix, { ...options, ordering, onProgress }));
  }

  private solverWith(
    factors: Factorisation,
    matrix: SparseMatrix,
    fixed?: Uint8Array,
  ): ReturnType<Assembler["factorise"]> {
    this.lastSolved = { matrix, fixed };
    return (load, values) => {
      const solution = this.timed("solve", () => factors.solve(load, values));
      this.backwardError = Math.max(this.backwardError, factors.backwardError);
      return solution;
    };
  }

  private orderingOf(pattern: Pattern): Ordering {
    return this.timed("solve", () => {
      const { cache } = this;
      const known = cache.orderings.find((ordering) => haveSameBlocks(ordering.pattern, pattern));
      if (known) return known;
      this.onProgress("Ordering");
      cache.orderings = [nestedDissection(pattern), ...cache.orderings.slice(0, 2)];
      return cache.orderings[0];
    });
  }

  private refuseIfTooLarge(pattern: Pattern, symmetric: boolean, matrixBytes: number): void {
    const bytes = matrixBytes + estimate(this.orderingOf(pattern), symmetric).bytes;
    if (bytes <= MAX_SOLVER_BYTES) return;
    const fitting = formatCount(Number(((0.95 * this.cells.count * MAX_SOLVER_BYTES) / bytes).toPrecision(2)));
    throw new InputError(
      `The solve would need ${(bytes / 1e9).toFixed(1)} GB of memory, and the limit is ${MAX_SOLVER_BYTES / 1e9} GB: about ${fitting} cells would fit at this order.`,
    );
  }

  /** Work that is timed inside `work`, such as the solves of an eigenvalue iteration, is not counted again. */
  private timed<T>(account: "assemble" | "solve", work: () => T): T {
    const unaccounted = (): number => performance.now() / 1000 - this.seconds.assemble - this.seconds.solve;
    const start = unaccounted();
    const result = work();
    const own = unaccounted() - start;
    this.seconds[account] += own;
    return result;
  }
}

function scatter(target: Float64Array, { offsets, indices }: Pattern, block: number, values: ArrayLike<number>): void {
  for (let i = 0; i < values.length; i++) target[indices[offsets[block] + i]] += values[i];
}

function withBlocks(pattern: Pattern, blocks: readonly Pick<Block, "dofs" | "box">[]): Pattern {
  if (blocks.length === 0) return pattern;
  const cells = pattern.offsets.length - 1;
  const offsets = new Int32Array(cells + blocks.length + 1);
  const indices = new Int32Array(blocks.reduce((count, block) => count + block.dofs.length, pattern.indices.length));
  const boxes = new Float64Array(2 * pattern.dimension * (cells + blocks.length)).fill(Number.NaN);
  offsets.set(pattern.offsets);
  indices.set(pattern.indices);
  boxes.set(pattern.boxes);
  for (const [i, { dofs, box }] of blocks.entries()) {
    indices.set(dofs, offsets[cells + i]);
    offsets[cells + i + 1] = offsets[cells + i] + dofs.length;
    for (let axis = 0; box && axis < pattern.dimension; axis++)
      boxes.set([box[axis], box[pattern.dimension + axis]], 2 * (pattern.dimension * (cells + i) + axis));
  }
  return { ...pattern, offsets, indices, boxes };
}
