import { Matrix } from "../../linalg/dense/matrix";
import { allocate } from "../../linalg/dense/pool";
import type { AnyLayout } from "./layout";

/** One cell's share of the load, addressed by the names of the unknowns. */
export class LocalLoad<Name extends string> {
  readonly load: Float64Array;

  constructor(
    protected readonly layout: AnyLayout<Name>,
    protected readonly cell: number,
  ) {
    this.load = allocate(layout.pattern.offsets[cell + 1] - layout.pattern.offsets[cell]);
  }

  addLoad(test: Name, vector: ArrayLike<number>, factor = 1): void {
    const offset = this.layout.localOffset(test, this.cell);
    for (let i = 0; i < vector.length; i++) this.load[offset + i] += factor * vector[i];
  }

  /** This cell's DOFs of an unknown, out of a global vector. */
  dofs(name: Name, vector: ArrayLike<number>): Float64Array {
    return this.layout.gather(name, this.cell, vector);
  }
}

/** One cell's share of the matrix and the load. */
export class LocalSystem<Name extends string> extends LocalLoad<Name> {
  readonly matrix: Matrix;

  constructor(layout: AnyLayout<Name>, cell: number, storage?: Float64Array) {
    super(layout, cell);
    this.matrix = new Matrix(this.load.length, this.load.length, storage);
  }

  add(test: Name, trial: Name, block: Matrix, factor = 1): void {
    this.matrix.add(block, factor, this.layout.localOffset(test, this.cell), this.layout.localOffset(trial, this.cell));
  }

  /** Adds the block and, in the mirrored place, its transpose. */
  addSymmetric(test: Name, trial: Name, block: Matrix, factor = 1): void {
    this.add(test, trial, block, factor);
    this.add(trial, test, block.transposed(), factor);
  }
}
