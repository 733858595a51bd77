// Constants, rigid motions and tilts that a matrix does not feel.
import { symmetricEigen } from "../../linalg/dense/eigen";
import { Matrix } from "../../linalg/dense/matrix";
import { addScaled, maxAbs, total } from "../../linalg/dense/vector";
import { absolute } from "../../linalg/sparse/blocks";
import { multiply, type SparseMatrix } from "../../linalg/sparse/sparse";
import { coordinatesOf } from "../../mesh/plane/mesh";
import { project } from "../../vem/polynomials/polynomials";
import { sizeOf } from "../lower/tensor";
import type { Unknown } from "../lower/unknowns";
import type { Discretisation } from "./discretisation";

export type ModeKind = "constant" | "turn" | "tilt";

/** For each component, a constant and then a slope along each axis. */
type Affine = (component: number) => readonly number[];

export interface NullMode {
  piece: number;
  kind: ModeKind;
  /** In turned DOFs, and zero off its piece. */
  vector: Float64Array;
}

/** The DOFs of an affine field, on all cells or on some. The slopes are about the middle of the mesh, in its own size. */
export function affineDofs(
  { problem, layout, unknowns }: Discretisation,
  name: string,
  affine: Affine,
  on?: Iterable<number>,
): Float64Array {
  const space = layout.spaces[name];
  const { copies, degree } = unknowns.get(name) as Unknown;
  const ends = coordinatesOf(problem.mesh).map((axis) => [
    axis.reduce((a, b) => Math.min(a, b)),
    axis.reduce((a, b) => Math.max(a, b)),
  ]);
  const size = Math.max(...ends.map(([low, high]) => high - low));
  const vector = new Float64Array(layout.size);
  for (const index of on ?? Array(problem.cells.count).keys()) {
    if (space.covers?.(index) === false) continue;
    const cell = problem.cells.at(index);
    const { dofsOfBasis } = space.on(cell);
    const count = dofsOfBasis.cols / space.components;
    const dofs = layout.dofsOf(name, index);
    for (let copy = 0; copy < copies; copy++) {
      const coefficients = new Float64Array(dofsOfBasis.cols);
      for (let c = 0; c < space.components; c++) {
        const [constant, ...slopes] = affine(copy * space.components + c);
        coefficients[c * count] = constant;
        if (!slopes.some(Boolean)) continue;
        const { points } = cell.rule();
        const values = points[0].map((_, p) =>
          slopes.reduce(
            (sum, slope, axis) => sum + (slope * (points[axis][p] - total(ends[axis]) / 2)) / size,
            constant,
          ),
        );
        coefficients.set(project(cell, [values], Math.min(degree, 1)).components[0].data, c * count);
      }
      for (const [i, value] of dofsOfBasis.apply(coefficients).entries())
        vector[dofs[copy * dofsOfBasis.rows + i]] = value;
    }
  }
  return vector;
}

function candidatesFor({ shape, m, degree }: Unknown, dimension: number): { kind: ModeKind; affine: Affine }[] {
  const axes = Array.from({ length: dimension }, (_, axis) => axis);
  const components = Array.from({ length: sizeOf(shape) }, (_, c) => c);
  const along = (axis: number, slope: number): number[] => [0, ...axes.map((other) => (other === axis ? slope : 0))];
  const turns =
    shape.join() === `${dimension}` && m < 2 && degree > 0
      ? axes.flatMap((i) => axes.slice(0, i).map((j) => [i, j]))
      : [];
  return [
    ...components.map((own) => ({ kind: "constant" as const, affine: (c: number) => [Number(c === own)] })),
    ...turns.map(([i, j]) => ({
      kind: "turn" as const,
      affine: (c: number) => (c === i ? along(j, 1) : c === j ? along(i, -1) : [0]),
    })),
    ...(m > 1 ? components : []).flatMap((own) =>
      axes.map((axis) => ({ kind: "tilt" as const, affine: (c: number) => (c === own ? along(axis, 1) : [0]) })),
    ),
  ];
}

export interface TurnedSystem {
  matrix: SparseMatrix;
  fixed: Uint8Array;
  turned(vector: Float64Array): Float64Array;
}

/** The combinations of an unknown's candidates that meet its conditions and leave every row at zero, up to `lastRow`. */
export function nullModes(
  discretisation: Discretisation,
  { matrix, fixed, turned }: TurnedSystem,
  name: string,
  lastRow: number,
): NullMode[] {
  const { layout, unknowns, problem } = discretisation;
  const candidates = candidatesFor(unknowns.get(name) as Unknown, problem.mesh.dimension);
  const vectors = candidates.map(({ affine }) => turned(affineDofs(discretisation, name, affine)));
  const { count, ofCell } = discretisation.piecesOf(name);
  const { offsets, indices } = layout.pattern;
  const pieceOf = new Int32Array(layout.size);
  for (const [cell, piece] of ofCell.entries())
    for (let i = offsets[cell]; piece > 0 && i < offsets[cell + 1]; i++) pieceOf[indices[i]] = piece;

  // A row is judged against the size of its terms, or of its fellows' if its own are but rounding.
  const reach = maxAbs(vectors.map(maxAbs));
  const scales = multiply(
    absolute(matrix),
    vectors.reduce((sum, vector) => addScaled(sum, vector.map(Math.abs)), new Float64Array(layout.size)),
  );
  for (const other of layout.names) {
    const own = scales.subarray(...layout.range(other));
    const mean = total(own) / own.length;
    own.set(own.map((scale) => Math.max(scale, mean)));
  }
  const images = vectors.map((vector) =>
    multiply(matrix, vector).map((entry, i) =>
      fixed[i] ? vector[i] / reach : i < lastRow && scales[i] > 0 ? entry / scales[i] : 0,
    ),
  );
  const grams = Array.from({ length: count }, () => new Matrix(vectors.length, vectors.length));
  const rows = new Int32Array(count);
  for (let i = 0; i < layout.size; i++) {
    rows[pieceOf[i]]++;
    for (let a = 0; a < images.length; a++)
      for (let b = 0; b < images.length; b++) grams[pieceOf[i]].increase(a, b, images[a][i] * images[b][i]);
  }
  return grams.flatMap((gram, piece) => {
    const { values, vectors: combinations } = symmetricEigen(gram);
    return values.flatMap((value, k): NullMode[] => {
      if (value > 1e-14 * maxAbs(values) + 1e-22 * rows[piece]) return [];
      const shares = combinations.row(k);
      const whole = vectors.reduce(
        (sum, vector, a) => addScaled(sum, vector, shares[a]),
        new Float64Array(layout.size),
      );
      const kind = candidates.findLast((_, a) => Math.abs(shares[a]) > 1e-6)?.kind ?? "constant";
      return [{ piece, kind, vector: whole.map((entry, i) => (pieceOf[i] === piece ? entry : 0)) }];
    });
  });
}
