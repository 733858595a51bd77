import { symmetricEigen } from "../linalg/dense/eigen";
import { Matrix } from "../linalg/dense/matrix";
import { dot, maxAbs } from "../linalg/dense/vector";
import { blockDiagonal, remainderOf } from "../vem/assembly/forms";
import type { LocalMatrices } from "./matrices";

export interface Mode {
  /** Exactly zero in the kernel. */
  value: number;
  /**
   * With no energy, a mode is a polynomial that should have none ("kernel") or else "spurious". Any other is named after
   * the part that gives it most of its energy.
   */
  kind: "kernel" | "spurious" | "stabilisation" | "consistency";
  /** The stabilisation's share of its energy. */
  share: number;
  dofs: number[];
}

/** Eigenvalues below this share of the largest count as zero. */
const ZERO = 1e-13;

const energyOf = (matrix: Matrix, v: ArrayLike<number>): number => dot(v, matrix.apply(v));

/** The modes of the symmetric part of consistency + factor · stabilisation, by rising magnitude. */
export function modesOf(matrices: LocalMatrices, factor = 1, isStabilised = true): Mode[] {
  const { consistency, stabilisation } = matrices;
  const { values, vectors } = symmetricEigen(consistency.scaled(1).add(stabilisation, factor));
  const zero = ZERO * maxAbs(values);
  const order = values.map((_, i) => i).sort((i, j) => Math.abs(values[i]) - Math.abs(values[j]));
  const idle = order.filter((i) => Math.abs(values[i]) <= zero).map((i) => vectors.row(i));
  const active = order.slice(idle.length).map((i): Mode => {
    const dofs = withSteadySign(vectors.row(i));
    const share = Math.min(1, Math.max(0, (factor * energyOf(stabilisation, dofs)) / values[i]));
    return { value: values[i], kind: share > 0.5 ? "stabilisation" : "consistency", share, dofs };
  });
  const kernel = idle.length > 0 ? splitKernel(Matrix.fromRows(idle), matrices) : [];
  return [...kernel.map((mode): Mode => (isStabilised ? mode : { ...mode, kind: "kernel" })), ...active];
}

/** Turns a basis of the kernel so that its polynomials come apart from what a stabilisation would see. */
function splitKernel(kernel: Matrix, { D, projector, consistency, stabilisation }: LocalMatrices): Mode[] {
  const size = maxAbs(stabilisation.data);
  let measure = stabilisation.scaled(1 / size);
  if (!(size > 1e-8 * maxAbs(consistency.data))) {
    const remainder = remainderOf(D, projector);
    const copies = blockDiagonal(remainder.transposeTimes(remainder), Math.floor(kernel.cols / D.rows));
    measure = new Matrix(kernel.cols, kernel.cols).add(D.rows === D.cols ? new Matrix(0, 0) : copies);
  }
  // A slight tilt picks the same basis every time, so that modes hold still during a drag.
  const tilted = measure.scaled(1);
  for (let i = 0; i < tilted.rows; i++) tilted.increase(i, i, (1e-11 * i) / tilted.rows);
  const turned = symmetricEigen(kernel.times(tilted).times(kernel.transposed())).vectors.times(kernel);
  return Array.from({ length: turned.rows }, (_, i): Mode => {
    const isSpurious = Math.abs(energyOf(measure, turned.row(i))) > 1e-10;
    return { value: 0, kind: isSpurious ? "spurious" : "kernel", share: 0, dofs: withSteadySign(turned.row(i)) };
  }).sort((a, b) => Number(a.kind === "spurious") - Number(b.kind === "spurious"));
}

function withSteadySign(v: Float64Array): number[] {
  const sign = v.reduce((sum, entry, i) => sum + entry / (1 + i), 0) < 0 ? -1 : 1;
  return Array.from(v, (entry) => sign * entry);
}

/** The first mode that the stabilisation is there for, or else the first with energy. */
export function tellingMode(modes: readonly Mode[]): number {
  const first = (...kinds: Mode["kind"][]): number => modes.findIndex(({ kind }) => kinds.includes(kind));
  const mostHeld = modes.reduce((best, { share }, i) => (share > modes[best].share ? i : best), 0);
  const held = modes[mostHeld].share > 1e-6 ? mostHeld : -1;
  return [first("spurious", "stabilisation"), held, first("consistency")].find((i) => i >= 0) ?? 0;
}
