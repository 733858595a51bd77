import { Factorisation, type FactorOptions } from "./solver";
import type { Pattern, SparseMatrix } from "./sparse";

export interface ComplexVector {
  re: Float64Array;
  im: Float64Array;
}

/** Real and imaginary parts with the same blocks. */
export interface ComplexMatrix {
  re: SparseMatrix;
  im: SparseMatrix;
}

/** The blocks of the real form of a complex system: unknown i becomes its real part 2i and its imaginary part 2i + 1. */
function realPattern(pattern: Pattern): Pattern {
  const indices = Int32Array.from(
    { length: 2 * pattern.indices.length },
    (_, i) => 2 * pattern.indices[i >> 1] + (i & 1),
  );
  return { ...pattern, size: 2 * pattern.size, offsets: pattern.offsets.map((offset) => 2 * offset), indices };
}

/**
 * Each entry a + ib becomes [[a, −b], [−b, −a]]. The imaginary equations change sign so that a complex symmetric matrix
 * stays symmetric. The singular values are those of the complex matrix.
 */
function realForm({ re, im }: ComplexMatrix): SparseMatrix {
  const { offsets } = re.pattern;
  const values = new Float64Array(4 * re.values.length);
  for (let b = 0, start = 0; b + 1 < offsets.length; b++) {
    const n = offsets[b + 1] - offsets[b];
    for (let i = 0; i < n; i++) {
      for (let j = 0; j < n; j++) {
        const corner = 4 * (start + i * n) + 2 * j;
        values[corner] = re.values[start + i * n + j];
        values[corner + 1] = values[corner + 2 * n] = -im.values[start + i * n + j];
        values[corner + 2 * n + 1] = -values[corner];
      }
    }
    start += n * n;
  }
  return { pattern: realPattern(re.pattern), values, symmetric: re.symmetric && im.symmetric };
}

const interleave = ({ re, im }: ComplexVector, sign: number): Float64Array =>
  Float64Array.from({ length: 2 * re.length }, (_, i) => (i & 1 ? sign * im[i >> 1] : re[i >> 1]));

/** Factorises a complex matrix through its real form. A given ordering must be one of `realPattern`. */
export class ComplexFactorisation {
  readonly real: Factorisation;

  constructor(matrix: ComplexMatrix, { fixed, ...options }: FactorOptions = {}) {
    const doubled = fixed && Uint8Array.from({ length: 2 * fixed.length }, (_, i) => fixed[i >> 1]);
    this.real = new Factorisation(realForm(matrix), { ...options, fixed: doubled });
  }

  solve(load: ComplexVector, prescribed?: ComplexVector): ComplexVector {
    const x = this.real.solve(interleave(load, -1), prescribed && interleave(prescribed, 1));
    return { re: load.re.map((_, i) => x[2 * i]), im: load.re.map((_, i) => x[2 * i + 1]) };
  }
}
