import { Matrix } from "../linalg/dense/matrix";
import { maxAbs } from "../linalg/dense/vector";
import { MATRIX_IDS, type MatrixId } from "../scene/matrix-ids";
import type { Polytope } from "../vem/geometry/polytope";
import type { Polynomials } from "../vem/polynomials/polynomials";
import type { Capture, CapturedUnknown } from "./capture";

/** Plain data, stored by rows. */
export interface ShownMatrix {
  id: MatrixId;
  rows: number;
  cols: number;
  data: Float64Array;
  /** Entries below this are rounding errors. */
  noise: number;
}

export type LocalMatrices = Record<MatrixId, Matrix>;

const submatrix = (matrix: Matrix, rows: readonly number[]): Matrix =>
  Matrix.from(rows.length, rows.length, (i, j) => matrix.get(rows[i], rows[j]));

/** D, B, G and the projector are those of one copy of the space. The next two are the unknown's diagonal block. */
export function matricesOf(capture: Capture, { element, projection, rows }: CapturedUnknown): LocalMatrices {
  const { dofsOfBasis, value } = element;
  const consistency = submatrix(capture.consistency, rows);
  // In a basis that is orthonormal in the mean, an L² projection's coefficients are the means themselves.
  const means = Matrix.stack(value.components);
  const { B, G, projector, range } = projection ?? { B: means, G: Matrix.identity(means.rows), projector: means };
  return {
    D: range ? dofsOfBasis.times(range) : dofsOfBasis,
    B,
    G,
    projector,
    consistency,
    stabilisation: submatrix(capture.matrix, rows).add(consistency, -1),
    local: capture.matrix,
  };
}

export function shownMatrices(matrices: LocalMatrices): ShownMatrix[] {
  return MATRIX_IDS.map((id) => {
    const { rows, cols, data } = matrices[id];
    const size = Math.max(maxAbs(data), id === "stabilisation" ? maxAbs(matrices.consistency.data) : 0);
    return { id, rows, cols, data: data.slice(), noise: 1e-14 * size };
  });
}

/** The projector of the matrices, as polynomials. */
export function projectorOf({ element: { value }, projection }: CapturedUnknown): Polynomials<Polytope> {
  if (!projection) return value;
  const stacked = projection.range?.times(projection.projector) ?? projection.projector;
  const count = stacked.rows / value.components.length;
  return { ...value, components: value.components.map((_, c) => stacked.rowRange(c * count, (c + 1) * count)) };
}
