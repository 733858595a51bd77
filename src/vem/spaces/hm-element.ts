// The projector and the stiffness matrix of an H^m element, conforming or not.

import { solveDense } from "../../linalg/dense/dense-solve";
import { Matrix } from "../../linalg/dense/matrix";
import { total } from "../../linalg/dense/vector";
import { verticesOf } from "../../mesh/plane/mesh";
import { remainderOf } from "../assembly/forms";
import { noteProjector, stabilising } from "../assembly/recorder";
import type { Cell } from "../geometry/cell";
import { type EdgeRule, type Side } from "../geometry/edge";
import type { Facet, Polytope } from "../geometry/polytope";
import type { Rule } from "../geometry/quadrature";
import { derivativesOf, multiIndices, raisedBy, type Vector } from "../polynomials/derivatives";
import { polynomialCount } from "../polynomials/monomials";
import { basisOf, type Polynomials, tabulate } from "../polynomials/polynomials";
import { addTrace, type HmDofs } from "./hm-dofs";
import { type Element, powerOfSize, type Space } from "./space";

/** A space whose boundary DOFs `EdgeSupports` can hold. */
export interface HoldableSpace<E extends Element = Element> extends Space<E> {
  /** A vertex carries the derivatives of all orders below this one. */
  vertexOrders: number;
  /** For each DOF of an edge, the order of its normal derivative. */
  edgeOrders: readonly number[];
}

/** Combinations of the distinct derivatives of order m, whose squares add up to the energy density. */
type EnergyRoot = readonly (readonly number[])[];

/** The energy in which a space projects, such as a plate's. */
export interface Energy {
  id: string;
  on(cell: Polytope): EnergyRoot;
}

export interface HmParts<C extends Polytope> {
  dofs: HmDofs;
  dofsOfBasis: Matrix;
  derivatives: Polynomials<C>;
  /** The side conditions, a row over the DOFs for each derivative of order below m, in which Πv and v agree. */
  anchors: Matrix;
  energy?: EnergyRoot;
  /** Improves the projection's derivative along some axes on a facet, which is given, by what the DOFs know there. */
  onFacet(facet: Facet, rule: Rule, axes: readonly number[], projected: Matrix): Matrix;
}

/**
 * The stabilisation's weight on a DOF: max(h_K^(d−2m), the consistency matrix's diagonal entry), h_K^(d−2m) alone, or
 * that power of the vertex's own size on the DOFs of a vertex.
 */
export type HmStabilisation = "diagonal" | "dofi" | "vertex";

/** The energy is ∫ Dᵐu : Dᵐv over the full tensors, unless another is given. */
export class HmElement<C extends Polytope = Cell> implements Element<C> {
  readonly size: number;
  /** The DOFs on the boundary come first. */
  readonly boundarySize: number;
  readonly dofsOfBasis: Matrix;
  /** The L² projections of the distinct derivatives of order m onto degree k − m. */
  readonly derivatives: Polynomials<C>;
  /** Π: the energy projection onto degree k. */
  readonly ritz: Polynomials<C>;
  /** Πv corrected by the cell's own moments, which is the L² projection in the enhanced space. */
  readonly value: Polynomials<C>;
  private readonly dofs: HmDofs;
  private readonly onFacet: HmParts<C>["onFacet"];
  /** The mean energy of a polynomial is the squared norm of this times its coefficients. */
  private readonly energyRoot: Matrix;

  constructor(
    readonly cell: C,
    readonly m: number,
    readonly order: number,
    { dofs, dofsOfBasis, derivatives, anchors, energy, onFacet }: HmParts<C>,
  ) {
    const inner = cell.basis.count(dofs.cellDegree);
    this.dofs = dofs;
    this.onFacet = onFacet;
    this.size = dofsOfBasis.rows;
    this.boundarySize = this.size - inner;
    this.dofsOfBasis = dofsOfBasis;
    this.derivatives = derivatives;
    this.energyRoot = weighted(derivativesOf(basisOf(cell, order), m), m, energy);

    // Polynomials of degree below m have no energy, so their rows are free for the side conditions.
    const B = this.energyRoot.transposeTimes(weighted(derivatives, m, energy)).add(anchors);
    const G = B.times(dofsOfBasis);
    const projector = solveDense(G, B);
    noteProjector(dofsOfBasis, { product: "energy", G, B, projector });
    this.ritz = { cell, degree: order, components: [projector] };
    this.value = this.ritz;
    if (inner === 0) return;
    const corrected = projector.scaled(1);
    corrected.data.fill(0, 0, inner * this.size);
    for (let a = 0; a < inner; a++) corrected.set(a, this.boundarySize + a, 1);
    this.value = { cell, degree: order, components: [corrected] };
  }

  derivative(order: number): Polynomials<C> {
    return order < this.m ? derivativesOf(this.value, order) : raisedBy(this.derivatives, this.m, order);
  }

  traces(facet: Facet, rule: Rule, order: number): Matrix[] {
    const projected = tabulate(this.derivative(order), rule.points);
    if (order >= this.m) return projected;
    return multiIndices(order, this.cell.dimension).map(({ axes }, i) => this.onFacet(facet, rule, axes, projected[i]));
  }

  stabiliser(order: number, recipe: string): Matrix {
    const floor = powerOfSize(this.cell, order);
    if (recipe === "dofi" || order < this.m) return this.monomialRemainder().scaled(Math.sqrt(floor));
    const consistency = this.consistency();
    const diagonal = Array.from({ length: this.size }, (_, i) => consistency.get(i, i));
    if (recipe === "trace") return this.monomialRemainder().scaled(Math.sqrt(total(diagonal) / this.size));
    const R = this.remainder();
    return Matrix.from(R.rows, R.cols, (i, j) => Math.sqrt(Math.max(floor, diagonal[i])) * R.get(i, j));
  }

  /** The energy of Πu and Πv. */
  consistency(): Matrix {
    const root = this.energyRoot.times(this.ritz.components[0]);
    return new Matrix(this.size, this.size).addTransposeProduct(root, root, this.cell.measure);
  }

  /** The DOFs of v − Πv. */
  remainder(): Matrix {
    return remainderOf(this.dofsOfBasis, this.ritz.components[0]);
  }

  /** Like `remainder`, with the cell's moments taken against scaled monomials, as the papers do. */
  monomialRemainder(): Matrix {
    const R = this.remainder();
    if (this.dofs.cellDegree < 1) return R;
    const inner = R.rowRange(this.boundarySize, this.size);
    inner.data.set(this.cell.basis.scaledMonomials(this.dofs.cellDegree).transposeTimes(inner).data);
    return R;
  }

  /** The consistency matrix plus `factor` times the stabilisation. */
  stiffness(kind: HmStabilisation, factor = 1): Matrix {
    const { cell, dofs } = this;
    const matrix = this.consistency();
    const power = cell.dimension - 2 * this.m;
    const floor = cell.diameter ** power;
    const perVertex = polynomialCount(dofs.vertexOrders - 1);
    const R = kind === "diagonal" ? this.remainder() : this.monomialRemainder();
    for (let i = 0; i < this.size; i++) {
      let weight = kind === "diagonal" ? Math.max(floor, matrix.get(i, i)) : floor;
      if (kind === "vertex" && dofs.vertexSizes && i < perVertex * verticesOf(cell.mesh, cell.index).length)
        weight = dofs.vertexSizes[cell.vertex(Math.floor(i / perVertex))] ** power;
      const root = Math.sqrt(weight);
      for (let j = i * this.size; j < (i + 1) * this.size; j++) R.data[j] *= root;
    }
    return matrix.addTransposeProduct(R, R, stabilising(factor));
  }

  /**
   * The polynomials that have a side's DOFs, differentiated along each of the directions. They are the traces in a
   * conforming space, and in a nonconforming one what the papers test a side's load with.
   */
  sidePolynomials(this: HmElement, side: Side, { nodes }: EdgeRule, directions: readonly Vector[] = []): Matrix {
    const table = new Matrix(this.size, nodes.length);
    addTrace(table, 0, this.dofs, this.cell, side, nodes, directions);
    return table;
  }
}

/** Stacks derivatives of order m with such weights that the sum of their squares is the energy density. */
function weighted({ cell, components }: Polynomials<Polytope>, m: number, energy?: EnergyRoot): Matrix {
  const { rows, cols } = components[0];
  const root =
    energy ??
    multiIndices(m, cell.dimension).map(({ multiplicity }, g) =>
      components.map((_, j) => (j === g ? Math.sqrt(multiplicity) : 0)),
    );
  const result = new Matrix(root.length * rows, cols);
  for (const [i, weights] of root.entries())
    for (const [g, weight] of weights.entries()) if (weight !== 0) result.add(components[g], weight, i * rows);
  return result;
}
