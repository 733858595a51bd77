import { InputError, SingularError } from "../../base/errors";
import { addScaled, maxAbs, sameNumbers, seededRandom, total } from "../dense/vector";
import { Heap } from "../kernel/heap";
import { Multifrontal } from "./multifrontal";
import { nestedDissection, type Ordering } from "./ordering";
import { equilibrate, type Scaling, stillScales } from "./scaling";
import { changedBlocks, haveSameBlocks, multiply, type SparseMatrix } from "./sparse";

const BACKWARD_ERROR_LIMIT = 1e-12;
/** The lax threshold delays few pivots. The strict one is the fallback when refinement cannot mend its growth. */
const LAX_THRESHOLD = 1e-3;
const STRICT_THRESHOLD = 0.25;
const REFINEMENT_GOAL = 1e-15;
const MAX_REFINEMENTS = 8;

export interface FactorOptions {
  /** Marks the unknowns whose values are prescribed. Their equations are dropped. */
  fixed?: Uint8Array;
  /** An ordering of the same blocks. It does not depend on the values or on which unknowns are fixed. */
  ordering?: Ordering;
  /** Memory to reuse. Whatever factorisation held it before is lost. */
  heap?: Heap;
  /** Keeps what `revise` needs, at several times the memory. */
  isRevisable?: boolean;
  onProgress?: (fraction: number) => void;
}

/** A factorised sparse matrix: L D Lᵀ if it is symmetric, otherwise L U. Throws a SingularError if it is singular. */
export class Factorisation {
  /** ‖b − Ax‖ / (‖A‖ ‖x‖ + ‖b‖) of the last solve, for the equilibrated system in the maximum norm. */
  backwardError = 0;
  private readonly scaling: Scaling;
  private readonly options: Required<Pick<FactorOptions, "ordering" | "heap">> & FactorOptions;
  private factors: Multifrontal;
  private isStrict = false;

  constructor(
    private matrix: SparseMatrix,
    { fixed, ordering = nestedDissection(matrix.pattern), heap = new Heap(), ...options }: FactorOptions = {},
  ) {
    this.options = { ...options, fixed: fixed?.slice(), ordering, heap };
    this.scaling = equilibrate(matrix, fixed);
    if (!Number.isFinite(this.scaling.norm)) {
      throw new InputError("The matrix has entries that are not finite: check the size of the coefficients.");
    }
    this.factors = this.factorWith(LAX_THRESHOLD);
    this.refuseIfSingular();
  }

  /**
   * Takes on a matrix that differs in a few blocks, as after a drag, by computing only the fronts that hold them. Returns
   * false, having done nothing, if a new factorisation is needed or cheaper. The old values must not have been overwritten.
   */
  revise(matrix: SparseMatrix, fixed?: Uint8Array): boolean {
    const { isRevisable, fixed: before } = this.options;
    const isAlike =
      matrix.symmetric === this.matrix.symmetric &&
      matrix.values !== this.matrix.values &&
      haveSameBlocks(matrix.pattern, this.matrix.pattern);
    if (!isRevisable || !isAlike || this.factors.isCluttered || !sameNumbers(fixed ?? [], before ?? [])) return false;
    const changed = changedBlocks(this.matrix, matrix);
    if (total(changed) > changed.length / 4 || !stillScales(this.scaling, matrix, changed)) return false;
    this.matrix = matrix;
    this.factors.revise(matrix, changed);
    this.refuseIfSingular();
    return true;
  }

  private factorWith(threshold: number): Multifrontal {
    const { heap, ordering, isRevisable = false, onProgress } = this.options;
    return new Multifrontal(heap, ordering, this.matrix, this.scaling, {
      threshold,
      keepsUpdates: isRevisable,
      onProgress,
    });
  }

  private refuseIfSingular(): void {
    if (this.factors.largestInversePivot > 1e6 && this.hasNullVector()) throw new SingularError();
  }

  /** Solves with iterative refinement. `prescribed` holds the values of the fixed unknowns, which default to zero. */
  solve(load: Float64Array, prescribed?: Float64Array): Float64Array {
    const { rows, cols, norm } = this.scaling;
    // The fixed values go into the load once. Where the two cancel, refinement would otherwise chase their rounding.
    const held = new Float64Array(load.length);
    for (let i = 0; prescribed && i < load.length; i++) if (cols[i] === 0) held[i] = prescribed[i];
    const lifted = maxAbs(held) === 0 ? load : addScaled(load.slice(), multiply(this.matrix, held), -1);
    const x = new Float64Array(load.length);
    const residual = new Float64Array(load.length);
    const updateResidual = (product: Float64Array): number => {
      for (let i = 0; i < load.length; i++) if (rows[i] !== 0) residual[i] = rows[i] * (lifted[i] - product[i]);
      return maxAbs(residual);
    };
    const loadSize = updateResidual(x);
    if (!Number.isFinite(loadSize)) throw new InputError("The load is not finite: check the size of the data.");
    this.backwardError = loadSize === 0 ? 0 : Infinity;
    for (let step = 0; step <= MAX_REFINEMENTS && this.backwardError > REFINEMENT_GOAL; step++) {
      const correction = this.factors.substitute(residual);
      let size = 0;
      for (let i = 0; i < x.length; i++) {
        if (cols[i] === 0) continue;
        x[i] += cols[i] * correction[i];
        size = Math.max(size, Math.abs(x[i] / cols[i]));
      }
      const previous = this.backwardError;
      this.backwardError = updateResidual(multiply(this.matrix, x)) / (norm * size + loadSize);
      if (this.backwardError > previous / 2) break;
    }
    if (this.backwardError <= BACKWARD_ERROR_LIMIT) return addScaled(x, held);
    if (this.isStrict) {
      throw new SingularError(
        `The system is too ill-conditioned to solve (backward error ${this.backwardError.toExponential(1)}): check the parameters and the mesh.`,
      );
    }
    this.isStrict = true;
    this.factors = this.factorWith(STRICT_THRESHOLD);
    return this.solve(load, prescribed);
  }

  /** A small pivot alone proves nothing. Inverse iteration finds the vector that the matrix sends nearest to zero. */
  private hasNullVector(): boolean {
    const { rows, cols, norm } = this.scaling;
    const random = seededRandom(1);
    let z: Float64Array = rows.map(() => random() - 0.25);
    for (let step = 0; step < 2; step++) {
      const next = this.factors.substitute(z);
      const size = maxAbs(next);
      if (!Number.isFinite(size)) return true;
      if (step > 0 && 1 / size < 2 * Number.EPSILON * norm) return true;
      z = next.map((value) => value / size);
    }
    const image = multiply(
      this.matrix,
      z.map((value, i) => value * cols[i]),
    );
    return maxAbs(image.map((value, i) => value * rows[i])) < 8 * Number.EPSILON * norm;
  }
}
