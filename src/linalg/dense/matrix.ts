import { allocate } from "./pool";

/** A small dense matrix, stored by rows. Products skip zeros, which makes block and triangular factors cheap. */
export class Matrix {
  declare readonly rows: number;
  declare readonly cols: number;
  declare readonly data: Float64Array;

  constructor(rows: number, cols: number, data: Float64Array = allocate(rows * cols)) {
    this.rows = rows;
    this.cols = cols;
    this.data = data;
  }

  static identity(size: number): Matrix {
    const result = new Matrix(size, size);
    for (let i = 0; i < size; i++) result.data[i * size + i] = 1;
    return result;
  }

  static from(rows: number, cols: number, entry: (i: number, j: number) => number): Matrix {
    const result = new Matrix(rows, cols);
    for (let i = 0; i < rows; i++) for (let j = 0; j < cols; j++) result.data[i * cols + j] = entry(i, j);
    return result;
  }

  static fromRows(rows: readonly ArrayLike<number>[]): Matrix {
    return Matrix.from(rows.length, rows[0]?.length ?? 0, (i, j) => rows[i][j]);
  }

  /** The blocks one under another. */
  static stack(blocks: readonly Matrix[]): Matrix {
    const result = new Matrix(
      blocks.reduce((rows, block) => rows + block.rows, 0),
      blocks[0].cols,
    );
    let offset = 0;
    for (const block of blocks) {
      result.data.set(block.data, offset);
      offset += block.data.length;
    }
    return result;
  }

  get(i: number, j: number): number {
    return this.data[i * this.cols + j];
  }

  set(i: number, j: number, value: number): void {
    this.data[i * this.cols + j] = value;
  }

  increase(i: number, j: number, value: number): void {
    this.data[i * this.cols + j] += value;
  }

  /** A view of one row. */
  row(i: number): Float64Array {
    return this.data.subarray(i * this.cols, (i + 1) * this.cols);
  }

  /** A view of the rows from `start` up to `end`. */
  rowRange(start: number, end: number): Matrix {
    if (start === 0 && end === this.rows) return this;
    return new Matrix(end - start, this.cols, this.data.subarray(start * this.cols, end * this.cols));
  }

  /** A copy of the block with `rows` × `cols` entries whose corner is (row, col). */
  block(row: number, col: number, rows: number, cols: number): Matrix {
    const result = new Matrix(rows, cols);
    for (let i = 0; i < rows; i++) {
      for (let j = 0; j < cols; j++) result.data[i * cols + j] = this.data[(row + i) * this.cols + col + j];
    }
    return result;
  }

  transposed(): Matrix {
    const { rows, cols, data } = this;
    const result = new Matrix(cols, rows);
    for (let i = 0; i < rows; i++) for (let j = 0; j < cols; j++) result.data[j * rows + i] = data[i * cols + j];
    return result;
  }

  scaled(factor: number): Matrix {
    return new Matrix(this.rows, this.cols).add(this, factor);
  }

  /** Adds factor · other in place, with its corner at (row, col). */
  add(other: Matrix, factor = 1, row = 0, col = 0): this {
    const { rows, cols, data: source } = other;
    if (row + rows > this.rows || col + cols > this.cols) throw shapeError("add", this, other);
    const target = this.data;
    for (let i = 0; i < rows; i++) {
      const to = (row + i) * this.cols + col;
      for (let j = 0, from = i * cols; j < cols; j++) target[to + j] += factor * source[from + j];
    }
    return this;
  }

  /** this · other */
  times(other: Matrix): Matrix {
    if (this.cols !== other.rows) throw shapeError("multiply", this, other);
    const result = new Matrix(this.rows, other.cols);
    accumulateProduct(result, this.data, this.cols, 1, other, other.rows, 1);
    return result;
  }

  /** thisᵀ · other */
  transposeTimes(other: Matrix): Matrix {
    if (this.rows !== other.rows) throw shapeError("multiply", this, other);
    return new Matrix(this.cols, other.cols).addTransposeProduct(this, other);
  }

  /** Adds factor · aᵀb in place. Rows that only one of the two has count as zero in the other. */
  addTransposeProduct(a: Matrix, b: Matrix, factor = 1): this {
    if (a.cols !== this.rows || b.cols !== this.cols) throw shapeError("add the product of", a, b);
    accumulateProduct(this, a.data, 1, a.cols, b, Math.min(a.rows, b.rows), factor);
    return this;
  }

  /** this · vector */
  apply(vector: ArrayLike<number>): Float64Array {
    const { rows, cols, data } = this;
    const result = allocate(rows);
    for (let i = 0; i < rows; i++) {
      let sum = 0;
      for (let j = 0; j < cols; j++) sum += data[i * cols + j] * vector[j];
      result[i] = sum;
    }
    return result;
  }

  /** thisᵀ · vector */
  applyTransposed(vector: ArrayLike<number>): Float64Array {
    const { rows, cols, data } = this;
    const result = allocate(cols);
    for (let i = 0; i < rows; i++) for (let j = 0; j < cols; j++) result[j] += data[i * cols + j] * vector[i];
    return result;
  }
}

/** target(i, j) += factor · Σ_k a[i · rowStride + k · innerStride] · b(k, j), two values of k at a time. */
function accumulateProduct(
  target: Matrix,
  a: Float64Array,
  rowStride: number,
  innerStride: number,
  b: Matrix,
  inner: number,
  factor: number,
): void {
  const { rows, cols, data: out } = target;
  const source = b.data;
  for (let i = 0; i < rows; i++) {
    const to = i * cols;
    let heldWeight = 0;
    let heldFrom = -1;
    for (let k = 0; k < inner; k++) {
      const weight = factor * a[i * rowStride + k * innerStride];
      if (weight === 0) continue;
      const from = k * cols;
      if (heldFrom < 0) {
        heldWeight = weight;
        heldFrom = from;
        continue;
      }
      for (let j = 0; j < cols; j++) out[to + j] += heldWeight * source[heldFrom + j] + weight * source[from + j];
      heldFrom = -1;
    }
    if (heldFrom >= 0) for (let j = 0; j < cols; j++) out[to + j] += heldWeight * source[heldFrom + j];
  }
}

function shapeError(verb: string, a: Matrix, b: Matrix): Error {
  return new RangeError(`Cannot ${verb} a ${a.rows}×${a.cols} and a ${b.rows}×${b.cols} matrix.`);
}
