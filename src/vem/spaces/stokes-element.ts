import { solveDense } from "../../linalg/dense/dense-solve";
import { Matrix } from "../../linalg/dense/matrix";
import { integral, remainderOf, ruleLoad } from "../assembly/forms";
import { noteProjector } from "../assembly/recorder";
import type { Cell } from "../geometry/cell";
import type { EdgeRule, Side } from "../geometry/edge";
import { type LineRule, lagrange, lobatto } from "../geometry/gauss";
import { raisedBy } from "../polynomials/derivatives";
import { basisOf, combine, gradientOf, type Polynomials, repeat, tabulate } from "../polynomials/polynomials";
import { type Element, powerOfSize } from "./space";

export interface StokesOptions {
  /** Where the energy projector keeps the rigid motion: in the mean over the boundary, or over the vertices. */
  anchor: "boundary" | "vertices";
  /** Drops the edge DOFs of order 1. What is left is not stable for incompressible materials. */
  isLinearOnEdges?: boolean;
  /** Gives `value` the true moments up to degree k − 2, which a load needs to keep the order. */
  isEnhanced?: boolean;
}

const SYMMETRIC_PART = [
  [1, 0, 0, 0],
  [0, 0.5, 0.5, 0],
  [0, 0.5, 0.5, 0],
  [0, 0, 0, 1],
];

export class StokesElement implements Element {
  readonly size: number;
  readonly dofsOfBasis: Matrix;
  /** div v itself. */
  readonly divergence: Polynomials;
  /** The L² projection onto degree k − 2, or at order 1 the mean. */
  readonly mean: Polynomials;
  /** The L² projections of ∇v and ε(v) onto degree k − 1. */
  readonly gradient: Polynomials;
  readonly strain: Polynomials;
  /** Π: the projection onto degree k in the energy ∫ ε : ε. */
  readonly ritz: Polynomials;
  readonly value: Polynomials;
  /** The DOFs of v − Πv. */
  readonly remainder: Matrix;
  /** Its nodes determine v on a side, and it is exact for v times a polynomial of degree k − 1. */
  private readonly line: LineRule;
  /** For each component, its values at those nodes: a row for each, side after side. */
  private readonly nodal: Matrix[];

  constructor(
    readonly cell: Cell,
    private readonly k: number,
    private readonly perEdge: number,
    { anchor, isEnhanced }: StokesOptions,
  ) {
    const { basis, sides, measure, diameter } = cell;
    const inner = cell.vertexCount * (2 + perEdge);
    const tested = Math.max(k - 1, 1);
    const perSide = tested + 2;
    this.size = inner + basis.count(k - 1) - 1 + basis.count(k - 3);
    this.line = lobatto(perSide);
    this.nodal = [0, 1].map((axis) => this.nodalValues(axis));
    const rules = sides.map((side) => side.rule(this.line));
    const points = [0, 1].map((axis) => rules.flatMap((rule) => [...rule.points[axis]]));
    const weights = rules.flatMap((rule) => [...rule.weights]);
    const values = basis.valuesAt(points, k);
    this.dofsOfBasis = this.dofsOfPolynomials(values);

    // outflow[i][j] = ∮ q v_i n_j / |K|
    const tests = [0, 1].map((j) =>
      Matrix.from(
        basis.count(tested),
        weights.length,
        (a, p) => (values.get(a, p) * weights[p] * sides[Math.floor(p / perSide)].outward[j]) / measure,
      ),
    );
    const outflow = this.nodal.map((component) => tests.map((test) => test.times(component)));
    const flux = outflow[0][0].scaled(1).add(outflow[1][1]);
    const divergence = new Matrix(basis.count(k - 1), this.size).add(flux.rowRange(0, 1));
    for (let a = 1; a < divergence.rows; a++) divergence.set(a, inner + a - 1, 1 / diameter);
    this.divergence = { cell, degree: k - 1, components: [divergence] };

    // ∫ v·∇q = ∮ q v·n − ∫ q div v, and the gradients and the fields x^⊥ q span the polynomials of degree k − 2.
    const slopes = basis.gradient(tested);
    const low = basis.count(tested - 1);
    const fields = new Matrix(2 * low, 2 * low);
    const moments = new Matrix(2 * low, this.size).add(flux.scaled(1).add(divergence, -1).rowRange(1, flux.rows));
    for (const axis of [0, 1]) {
      fields.add(slopes[axis].transposed().rowRange(1, flux.rows), 1, 0, axis * low);
      if (k > 2) fields.add(this.rotationMoments(axis), 1, flux.rows - 1, axis * low);
    }
    for (let a = 1; a <= basis.count(k - 3); a++) moments.set(2 * low - a, this.size - a, 1);
    const means = solveDense(fields, moments);
    this.mean = { cell, degree: tested - 1, components: [means.rowRange(0, low), means.rowRange(low, 2 * low)] };
    const gradient = outflow.flatMap((row, i) =>
      row.map((boundary, j) =>
        boundary.addTransposeProduct(slopes[j], this.mean.components[i], -1).rowRange(0, divergence.rows),
      ),
    );
    this.gradient = { cell, degree: k - 1, components: gradient };
    this.strain = combine(SYMMETRIC_PART, this.gradient);

    // The strain leaves out the rigid motions, and three more conditions bring them back.
    const isEnd = (p: number): boolean => p % perSide === 0 || p % perSide === perSide - 1;
    const shares = weights.map((weight, p) => (anchor === "boundary" ? weight / diameter : isEnd(p) ? 0.5 : 0));
    const rigid = new Matrix(3, this.size);
    for (const axis of [0, 1]) {
      const arm = (p: number): number => ((2 * axis - 1) * (points[1 - axis][p] - cell.centroid[1 - axis])) / diameter;
      rigid.add(
        Matrix.from(3, shares.length, (r, p) => shares[p] * (r === 2 ? arm(p) : Number(r === axis))).times(
          this.nodal[axis],
        ),
      );
    }
    const strains = combine(SYMMETRIC_PART, gradientOf(repeat(basisOf(cell, k), 2)));
    const rigidOfBasis = rigid.times(this.dofsOfBasis);
    const G = integral(strains, strains).addTransposeProduct(rigidOfBasis, rigidOfBasis);
    const B = integral(strains, this.strain).addTransposeProduct(rigidOfBasis, rigid);
    const projector = solveDense(G, B);
    noteProjector(this.dofsOfBasis, { product: "energy", G, B, projector });
    const count = basis.count(k);
    const components = [projector.rowRange(0, count), projector.rowRange(count, 2 * count)];
    this.ritz = this.value = { cell, degree: k, components };
    this.remainder = remainderOf(this.dofsOfBasis, projector);
    if (!isEnhanced) return;
    const corrected = components.map((own, i) => Matrix.stack([this.mean.components[i], own.rowRange(low, count)]));
    this.value = { cell, degree: k, components: corrected };
  }

  derivative(order: number): Polynomials {
    return order === 0 ? this.value : raisedBy(this.gradient, 1, order);
  }

  traces(side: Side, rule: EdgeRule, order: number): Matrix[] {
    if (order > 0) return tabulate(this.derivative(order), rule.points);
    const knots = this.line.nodes;
    const shapes = Matrix.from(knots.length, rule.nodes.length, (j, p) => lagrange(knots, j, rule.nodes[p]));
    const first = knots.length * side.place;
    return this.nodal.map((values) => values.rowRange(first, first + knots.length).transposeTimes(shapes));
  }

  stabiliser(order: number): Matrix {
    return this.remainder.scaled(Math.sqrt(powerOfSize(this.cell, order)));
  }

  /** ∫ t·v over a side, for t given at the points of `side.rule(degree)`. */
  tractionLoad(side: Side, degree: number, traction: readonly Float64Array[]): Float64Array {
    const rule = side.rule(degree);
    const [x, y] = this.traces(side, rule, 0).map((trace, axis) => ruleLoad(rule, trace, traction[axis]));
    return x.map((value, i) => value + y[i]);
  }

  private edgeDof({ place }: Side): number {
    return 2 * this.cell.vertexCount + this.perEdge * place;
  }

  /** Takes one component's coefficients up to degree k − 2 to its share of the means against x^⊥ q. */
  private rotationMoments(axis: number): Matrix {
    const arms = this.cell.basis.timesCoordinate(1 - axis, this.k - 3);
    return arms.transposed().scaled(2 * axis - 1);
  }

  private nodalValues(axis: number): Matrix {
    const perSide = this.line.nodes.length;
    const result = new Matrix(perSide * this.cell.vertexCount, this.size);
    for (const side of this.cell.sides) {
      const first = perSide * side.place;
      result.set(first, 2 * side.start + axis, 1);
      result.set(first + perSide - 1, 2 * side.end + axis, 1);
      if (this.k > 1) {
        for (let j = 0; j < this.k - 1; j++) result.set(first + 1 + j, this.edgeDof(side) + 2 * j + axis, 1);
        continue;
      }
      // The tangential part is linear, and so is the normal one if it has no DOF.
      if (this.perEdge === 1) result.set(first + 1, this.edgeDof(side), side.normal[axis]);
      for (const other of [0, 1]) {
        const share = this.perEdge === 1 ? side.tangent[axis] * side.tangent[other] : Number(axis === other);
        for (const vertex of [side.start, side.end]) result.set(first + 1, 2 * vertex + other, share / 2);
      }
    }
    return result;
  }

  /** `values` holds the basis at the nodes of each side. */
  private dofsOfPolynomials(values: Matrix): Matrix {
    const { cell, perEdge, k } = this;
    const perSide = this.line.nodes.length;
    const count = values.rows;
    const inner = cell.vertexCount * (2 + perEdge);
    const D = new Matrix(this.size, 2 * count);
    for (const axis of [0, 1]) {
      for (const side of cell.sides) {
        const first = perSide * side.place;
        for (let a = 0; a < count; a++) {
          const column = axis * count + a;
          D.set(2 * side.place + axis, column, values.get(a, side.sign > 0 ? first : first + perSide - 1));
          for (let j = 0; j < k - 1; j++)
            D.set(this.edgeDof(side) + 2 * j + axis, column, values.get(a, first + 1 + j));
          if (perEdge === 1) D.set(this.edgeDof(side), column, values.get(a, first + 1) * side.normal[axis]);
        }
      }
      const slopes = cell.basis.gradient(k)[axis];
      if (k > 1) D.add(slopes.rowRange(1, slopes.rows), cell.diameter, inner, axis * count);
      if (k > 2) D.add(this.rotationMoments(axis), 1, inner + slopes.rows - 1, axis * count);
    }
    return D;
  }
}
