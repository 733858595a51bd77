// The boundary integral equations as one dense symmetric block, in either dimension.

import type { Layers } from "../../bem/curve";
import type { CauchyData } from "../../bem/curve-potential";
import type { Expression } from "../../expression/expression";
import { Matrix } from "../../linalg/dense/matrix";
import { addScaled, total } from "../../linalg/dense/vector";
import { DisjointSets } from "../../mesh/spatial";
import type { Problem, Solution } from "../../problem/method";
import type { Block } from "../../vem/assembly/assembler";
import type { Layout } from "../../vem/assembly/layout";
import type { Polytope } from "../../vem/geometry/polytope";
import { OUTER } from "../common/outer-boundary";
import type { BoundaryRule } from "../common/outer-curve";

export interface ExteriorSolution extends CauchyData {
  /** The value at infinity. */
  limit: number;
}

/** What the scheme needs of Γ. */
export interface Interface<C extends Polytope = Polytope> {
  elements: {
    nodes: readonly (readonly number[])[];
    fluxCount: number;
    traceCount: number;
    fluxIntegrals: Float64Array;
    mass(): Matrix;
    hypersingular(V: Matrix): Matrix;
  };
  /** How many DOFs of u lie on Γ, and their numbers. */
  dofCount: number;
  dofsIn(layout: Layout<"u", C["mesh"]>): number[];
  layers(onProgress: (fraction: number) => void): Layers;
  /** ∫ μ Πu and ∫ μ Πψ, with Π the projection onto degree k − 1 on each facet. M is the mass matrix. */
  projections(M: Matrix): [C: Matrix, Cp: Matrix];
  /** ∫ μ Πg */
  moments(g: Expression): Float64Array;
  interpolate(g: Expression): Float64Array;
  rule: BoundaryRule;
  fluxValues(flux: Float64Array): Float64Array;
  traceValues(trace: Float64Array): Float64Array;
  /** ∫ |∇_Γ (u − ψ)|², where it is measured. */
  slopeGap?(u: Expression, psi: Float64Array): number;
  /** Whether u is harmonic beyond Γ and behaves as it must at infinity. */
  continues(u: Expression): boolean;
  draw(solution: ExteriorSolution): Partial<Solution>;
}

export interface Scheme {
  isThreeField: boolean;
  /** Whether the value at infinity is an unknown, whose equation is ∫ λ = 0. */
  hasLimit: boolean;
}

export const holesOf = <C extends Polytope>({ parts }: Problem<C>): ReturnType<typeof parts> =>
  parts("dirichlet").filter(({ name }) => name !== OUTER);

/** λ, then any ψ, then any value at infinity. */
export const extraUnknowns = ({ elements }: Pick<Interface, "elements">, { isThreeField, hasLimit }: Scheme): number =>
  elements.fluxCount + (isThreeField ? elements.traceCount : 0) + Number(hasLimit);

/** For each connected piece of Γ, the trace that is 1 on it and 0 on the others. */
export function pieceIndicators({ nodes, traceCount }: Interface["elements"]): Float64Array[] {
  const sets = new DisjointSets(traceCount);
  for (const own of nodes) for (const node of own) sets.join(own[0], node);
  const roots = Array.from({ length: traceCount }, (_, node) => sets.find(node));
  return [...new Set(roots)].map((root) => Float64Array.from(roots, (other) => Number(other === root)));
}

/**
 * With H = M/2 − K and B = Cp − H, the rows of λ negated for symmetry:
 *
 *     two-field (3.13)  [  W  −Hᵀ ] u      three-field (4.13)  [  0  −Cᵀ     0    ] u
 *                       [ −H  −V  ] λ                          [ −C  −V      B    ] λ
 *                                                              [  0   Bᵀ  W + ppᵀ ] ψ
 */
export function couplingBlock<C extends Polytope>(
  gamma: Interface<C>,
  scheme: Scheme,
  layout: Layout<"u", C["mesh"]>,
  jump: Expression,
  { V, K }: Layers,
): Block {
  const { elements, dofCount: lambda } = gamma;
  const psi = lambda + elements.fluxCount;
  const size = lambda + extraUnknowns(gamma, scheme);
  const matrix = new Matrix(size, size);
  const load = new Float64Array(size);
  const addMirrored = (block: Matrix, factor: number, row: number, col: number): void =>
    void matrix.add(block, factor, row, col).add(block.transposed(), factor, col, row);

  const M = elements.mass();
  const H = M.scaled(0.5).add(K, -1);
  const W = elements.hypersingular(V);
  matrix.add(V, -1, lambda, lambda);
  if (scheme.isThreeField) {
    const [C, Cp] = gamma.projections(M);
    addMirrored(C, -1, lambda, 0);
    addMirrored(H.scaled(-1).add(Cp), 1, lambda, psi);
    fixMeans(W, elements, M);
    matrix.add(W, 1, psi, psi);
    addScaled(load.subarray(lambda), gamma.moments(jump), -1);
  } else {
    const g0 = gamma.interpolate(jump);
    matrix.add(W);
    addMirrored(H, -1, lambda, 0);
    load.set(W.apply(g0));
    addScaled(load.subarray(lambda), H.apply(g0), -1);
  }
  if (scheme.hasLimit) addMirrored(new Matrix(elements.fluxCount, 1, elements.fluxIntegrals), 1, lambda, size - 1);
  const extras = Array.from({ length: size - lambda }, (_, i) => layout.firstExtra + i);
  return { dofs: [...gamma.dofsIn(layout), ...extras], matrix, load };
}

/** The equations do not see a constant in ψ on a piece of Γ. Adding ppᵀ, with p = ∫ φ there, sets its mean to zero. */
function fixMeans(W: Matrix, elements: Interface["elements"], M: Matrix): void {
  const integrals = M.applyTransposed(elements.fluxIntegrals.map(Math.sign));
  const weight = W.get(0, 0);
  for (const indicator of pieceIndicators(elements)) {
    const p = new Matrix(
      1,
      W.rows,
      indicator.map((one, node) => one * integrals[node]),
    );
    W.addTransposeProduct(p, p, weight / total(p.data) ** 2);
  }
}
