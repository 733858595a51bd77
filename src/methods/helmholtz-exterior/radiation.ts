// The conditions on Γ, in real form: real parts come first, and a + ib acts as [[a, −b], [b, a]].
import type { Layers } from "../../bem/curve";
import type { CauchyData } from "../../bem/curve-potential";
import { Matrix } from "../../linalg/dense/matrix";
import type { Block } from "../../vem/assembly/assembler";
import type { Layout } from "../../vem/assembly/layout";
import type { OuterCurve } from "../common/outer-curve";

/**
 *     [    0     −Mᵀ ] u
 *     [ M/2 − K   V  ] λ
 *
 * The second row holds for u less `offset`, a field that need not radiate.
 */
export function radiationBlock(
  curve: OuterCurve,
  layout: Layout<"u">,
  [real, imaginary]: readonly Layers[],
  offset?: readonly CauchyData[],
): Block {
  const { traceCount: traces, fluxCount: fluxes } = curve.elements;
  const size = 2 * (traces + fluxes);
  const matrix = new Matrix(size, size);
  const M = curve.elements.mass();
  for (let part = 0; part < 2; part++) {
    const [u, lambda] = [part * traces, 2 * traces + part * fluxes];
    const [otherU, otherLambda] = [(1 - part) * traces, 2 * traces + (1 - part) * fluxes];
    const sign = part === 0 ? -1 : 1;
    matrix.add(M.transposed(), -1, u, lambda);
    matrix.add(M, 0.5, lambda, u).add(real.K, -1, lambda, u).add(imaginary.K, -sign, lambda, otherU);
    matrix.add(real.V, 1, lambda, lambda).add(imaginary.V, sign, lambda, otherLambda);
  }
  const known = offset && [...offset.flatMap(({ trace }) => [...trace]), ...offset.flatMap(({ flux }) => [...flux])];
  const extras = Array.from({ length: 2 * fluxes }, (_, i) => layout.firstExtra + i);
  return {
    dofs: [...curve.dofsOf(layout, "u", 0), ...curve.dofsOf(layout, "u", 1), ...extras],
    matrix,
    load: known && matrix.apply(known).fill(0, 0, 2 * traces),
  };
}

/** The real form of i times a real matrix. */
export const timesI = (block: Matrix): Matrix =>
  new Matrix(2 * block.rows, 2 * block.cols).add(block, -1, 0, block.cols).add(block, 1, block.rows, 0);
