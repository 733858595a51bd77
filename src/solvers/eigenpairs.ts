import { InputError } from "../base/errors";
import { symmetricEigen } from "../linalg/dense/eigen";
import { Matrix } from "../linalg/dense/matrix";
import { addScaled, dot, seededRandom } from "../linalg/dense/vector";

export interface Eigenpair {
  value: number;
  /** Of unit mass. */
  vector: Float64Array;
}

export interface Pencil {
  size: number;
  /** M x. M is symmetric and positive definite. */
  mass(x: Float64Array): Float64Array;
  /** K⁻¹ b. K is symmetric and positive definite. */
  solve(b: Float64Array): Float64Array;
  /** Hears that K has turned out not to be positive, which ends the search. */
  onNegative?(): void;
}

/** Start vectors, and so the highest multiplicity that is sure to be found. */
const BLOCK = 4;
const TOLERANCE = 1e-9;
/** A vector with less than this share outside the basis adds nothing to it. */
const DEPENDENT = 1e-12;
const MAX_BYTES = 1e9;

/**
 * An upper bound on the least |λ| of K x = λ M x, by inverse iteration. It is sharp if that one is far the least.
 * Here K may be indefinite, and M semidefinite.
 */
export function leastEigenvalueSize({ size, mass, solve }: Pencil): number {
  const random = seededRandom(1);
  let moments = mass(Float64Array.from({ length: size }, () => random() - 0.5));
  let growth = 0;
  for (let step = 0; step < 6; step++) {
    const x = solve(moments);
    moments = mass(x);
    growth = Math.sqrt(dot(x, moments));
    if (!(growth > 0)) return Infinity;
    for (let i = 0; i < size; i++) moments[i] /= growth;
  }
  return 1 / growth;
}

/** The lowest eigenpairs of K x = λ M x, rising, by the band Lanczos method on K⁻¹M. A small pencil may have fewer. */
export function lowestEigenpairs(
  { size, mass, solve, onNegative }: Pencil,
  count: number,
  onStep?: (fraction: number) => void,
): Eigenpair[] {
  const expected = 3 * count + 12 * BLOCK;
  if (16 * size * expected > MAX_BYTES)
    throw new InputError(
      `${count} modes of this mesh would need over ${MAX_BYTES / 1e9} GB: use a smaller mesh or a lower mode.`,
    );
  const basis: { v: Float64Array; Mv: Float64Array }[] = [];
  /** Adds what is new in w to the M-orthonormal basis, and returns the coordinates of w. */
  const absorb = (w: Float64Array): number[] => {
    const coordinates = basis.map(() => 0);
    for (let pass = 0; pass < 2; pass++) {
      for (const [i, { v, Mv }] of basis.entries()) {
        const along = dot(Mv, w);
        coordinates[i] += along;
        addScaled(w, v, -along);
      }
    }
    const Mw = mass(w);
    const rest = Math.sqrt(dot(Mw, w));
    if (!(rest > DEPENDENT * Math.hypot(...coordinates))) return coordinates;
    basis.push({ v: w.map((entry) => entry / rest), Mv: Mw.map((entry) => entry / rest) });
    return [...coordinates, rest];
  };
  const random = seededRandom(1);
  for (let i = 0; i < BLOCK; i++) absorb(solve(mass(Float64Array.from({ length: size }, () => random() - 0.5))));

  // Column j holds the coordinates of K⁻¹M vⱼ.
  const columns: number[][] = [];
  while (columns.length < basis.length) {
    const j = columns.push(absorb(solve(basis[columns.length].Mv)));
    onStep?.(Math.min(1, j / expected));
    if (j < basis.length && (j < count + BLOCK || j % BLOCK !== 0)) continue;
    const { values, vectors } = symmetricEigen(Matrix.from(j, j, (row, column) => columns[column][row] ?? 0));
    if (onNegative && values[0] < -1e-8 * values[j - 1]) {
      onNegative();
      return [];
    }
    const ritz = values
      .map((theta, i) => ({ theta, y: vectors.row(i) }))
      .reverse()
      .slice(0, count)
      .filter(({ theta }) => theta > 0);
    const beyond = Matrix.from(basis.length - j, j, (row, column) => columns[column][j + row] ?? 0);
    if (ritz.some(({ theta, y }) => Math.hypot(...beyond.apply(y)) > TOLERANCE * theta)) {
      if (j > 4 * expected)
        throw new InputError(
          "The eigenvalues lie too close together to be told apart: check the stabilisation's weights.",
        );
      continue;
    }
    return ritz.map(({ theta, y }) => ({
      value: 1 / theta,
      vector: y.reduce((sum: Float64Array, weight, i) => addScaled(sum, basis[i].v, weight), new Float64Array(size)),
    }));
  }
  return [];
}
