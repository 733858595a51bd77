// The projectors of the enhanced H¹-conforming element, in any dimension.

import { solveDense } from "../../linalg/dense/dense-solve";
import { Matrix } from "../../linalg/dense/matrix";
import { integral, remainderOf } from "../assembly/forms";
import { noteProjector } from "../assembly/recorder";
import type { Facet, Polytope } from "../geometry/polytope";
import type { Rule } from "../geometry/quadrature";
import { raisedBy } from "../polynomials/derivatives";
import { type Polynomials, tabulate } from "../polynomials/polynomials";
import type { Element } from "./space";
import { inMonomialMoments, stabilisationRoot } from "./stabilisations";

/** The mean that the energy projector keeps: over the vertices, the boundary or the cell (order 2 and up). */
export type Anchor = "vertices" | "boundary" | "cell";

export const defaultAnchor = (k: number): Anchor => (k === 1 ? "vertices" : "cell");

/** D, and the coefficients of Π⁰∇ and Π∇. */
export interface Projectors {
  D: Matrix;
  gradient: Matrix[];
  energy: Matrix;
}

/** What the boundary of a cell tells of its element. */
export interface BoundaryTerms {
  /** The boundary DOFs (columns) of the cell's basis polynomials up to degree k (rows). */
  dofsOfBasis: Matrix;
  /** For each axis, ∮ q v n / |K|: a row for each q up to degree k − 1 and a column for each of the element's DOFs. */
  fluxes: Matrix[];
  /** The weights of the DOFs in the anchor's mean, up to a factor. */
  anchor: Float64Array;
}

export function projectorsFrom(
  { basis }: Polytope,
  k: number,
  { dofsOfBasis, fluxes, anchor }: BoundaryTerms,
): Projectors {
  const { rows: count, cols: nodes } = dofsOfBasis;
  const size = anchor.length;
  const D = new Matrix(size, count);
  for (let a = 0; a < count; a++) for (let i = 0; i < nodes; i++) D.set(i, a, dofsOfBasis.get(a, i));
  for (let a = 0; nodes + a < size; a++) D.set(nodes + a, a, 1);

  // ∫ q ∂v = ∮ q v n − ∫ v ∂q
  const gradient =
    k === 1 ? fluxes : fluxes.map((rows, axis) => rows.add(basis.gradient(k - 1)[axis].transposed(), -1, 0, nodes));

  // As ∇q has degree k − 1, ∫ ∇v · ∇q needs only Π⁰∇v. Row 0 keeps the anchor's mean.
  const derivatives = basis.gradient(k);
  const B = new Matrix(count, size);
  const G = new Matrix(count, count);
  for (let axis = 0; axis < derivatives.length; axis++) {
    B.addTransposeProduct(derivatives[axis], gradient[axis]);
    G.addTransposeProduct(derivatives[axis], derivatives[axis]);
  }
  for (let i = 0; i < size; i++) {
    if (anchor[i] === 0) continue;
    B.set(0, i, anchor[i]);
    for (let a = 0; a < count; a++) G.increase(0, a, anchor[i] * D.get(i, a));
  }
  const energy = solveDense(G, B);
  noteProjector(D, { product: "energy", G, B, projector: energy });
  return { D, gradient, energy };
}

export abstract class EnhancedElement<C extends Polytope = Polytope> implements Element<C> {
  readonly size: number;
  /** The DOFs on the boundary come first. */
  readonly boundarySize: number;
  readonly dofsOfBasis: Matrix;
  /** Π⁰∇: the L² projection of the gradient onto degree k − 1. */
  readonly gradient: Polynomials<C>;
  /** Π∇: the energy projection onto degree k. */
  readonly ritz: Polynomials<C>;
  /** Π⁰: the L² projection onto degree k. */
  readonly value: Polynomials<C>;
  /** The DOFs of v − Π∇v. */
  readonly remainder: Matrix;

  constructor(
    readonly cell: C,
    readonly order: number,
    { D, gradient, energy }: Projectors,
  ) {
    const k = order;
    this.size = D.rows;
    this.boundarySize = D.rows - cell.basis.count(k - 2);
    this.dofsOfBasis = D;
    this.gradient = { cell, degree: k - 1, components: gradient };
    this.ritz = this.value = { cell, degree: k, components: [energy] };
    this.remainder = remainderOf(D, energy);
    if (k === 1) return;
    // The moments up to degree k − 2 are DOFs, and the enhancement takes those of the higher monomials from Π∇.
    const missed = cell.basis.withNoHigherMoments(this.remainder.rowRange(this.boundarySize, this.size), k - 2, k);
    this.value = { cell, degree: k, components: [missed.add(energy)] };
  }

  /** The DOFs of v − Π⁰v. */
  get valueRemainder(): Matrix {
    return this.value === this.ritz ? this.remainder : remainderOf(this.dofsOfBasis, this.value.components[0]);
  }

  derivative(order: number): Polynomials<C> {
    return order === 0 ? this.value : raisedBy(this.gradient, 1, order);
  }

  traces(facet: Facet, rule: Rule, order: number): Matrix[] {
    return order === 0 ? [this.valuesOn(facet, rule)] : tabulate(this.derivative(order), rule.points);
  }

  stabiliser(order: number, recipe: string): Matrix {
    if (order === 0) return inMonomialMoments(this, this.valueRemainder).scaled(Math.sqrt(this.cell.measure));
    return stabilisationRoot(
      this,
      recipe,
      1,
      recipe === "dofi" ? this.remainder : integral(this.gradient, this.gradient),
    );
  }

  /** The derivatives along the boundary of the basis functions, weighted so that FᵀF is their integral. Plane only. */
  slopeRoot?(): Matrix;

  /** The basis functions on a facet, or on a face their L² projections: a row for each DOF and a column for each point. */
  protected abstract valuesOn(facet: Facet, rule: Rule): Matrix;
}
