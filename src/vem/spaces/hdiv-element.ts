import { evaluate } from "../../expression/evaluate";
import type { Expression } from "../../expression/expression";
import { solveDense } from "../../linalg/dense/dense-solve";
import { Matrix } from "../../linalg/dense/matrix";
import { allocate } from "../../linalg/dense/pool";
import { remainderOf, ruleLoad } from "../assembly/forms";
import { isRecording, noteProjector } from "../assembly/recorder";
import type { Cell } from "../geometry/cell";
import type { EdgeRule, Side } from "../geometry/edge";
import { gauss, legendre } from "../geometry/gauss";
import { derivativesOf } from "../polynomials/derivatives";
import type { Polynomials } from "../polynomials/polynomials";
import type { Element } from "./space";

/** "l2" is like Raviart–Thomas, with div v of degree k ≥ 0. "thesis" is like BDM, with div v of degree k − 1 ≥ 0. */
export const HDIV_VARIANTS = ["l2", "thesis"] as const;
/** "reduced" is the space of "thesis" with the kind of DOFs, and so the full projector, of "l2". */
export type HDivVariant = (typeof HDIV_VARIANTS)[number] | "reduced";

export const divergenceDegree = (k: number, variant: HDivVariant): number => (variant === "l2" ? k : k - 1);

/** The Legendre polynomials L_0 to L_k at s in [0, 1], with unit mean square. */
export const edgeBasis = (k: number, s: number): number[] =>
  legendre(k, 2 * s - 1).map((value, j) => value * Math.sqrt(2 * j + 1));

/** What all edges of one order share. */
interface EdgeTables {
  /** Takes values at the k + 1 Gauss points to the means against L_j. */
  means: Matrix;
  /** Takes moments against L_j to those against s^j, where s runs from −½ to ½. */
  toMonomials: Matrix;
}

const edgeTables: EdgeTables[] = [];

function edgeTablesOf(k: number): EdgeTables {
  if (edgeTables[k]) return edgeTables[k];
  const { nodes, weights } = gauss(k + 1);
  const means = Matrix.from(k + 1, k + 1, (j, p) => weights[p] * edgeBasis(k, nodes[p])[j]);
  const toMonomials = Matrix.from(k + 1, k + 1, (i, p) => (nodes[p] - 0.5) ** i).times(means.transposed());
  edgeTables[k] = { means, toMonomials };
  return edgeTables[k];
}

export class HDivElement implements Element {
  readonly size: number;
  /** The DOFs of the sides come first, k + 1 for each. */
  readonly boundarySize: number;
  readonly dofsOfBasis: Matrix;
  /** div v itself, which is a polynomial. */
  readonly divergence: Polynomials;
  /** ∫ v·∇q_a, with a row for each basis polynomial of degree 1 to k + 1. */
  readonly gradientMoments: Matrix;
  /** The L² projection: onto all fields of degree k ("l2"), or onto the gradients among them ("thesis"). */
  readonly value: Polynomials;

  constructor(
    readonly cell: Cell,
    readonly order: number,
    readonly variant: HDivVariant,
  ) {
    const k = order;
    const { basis, measure } = cell;
    const r = divergenceDegree(k, variant);
    const count = basis.count(k);
    const gradients = basis.count(r) - 1;
    const rotations = basis.count(k - 1);
    const edges = cell.vertexCount * (k + 1);
    this.boundarySize = edges;
    this.size = edges + gradients + rotations;
    const D = new Matrix(this.size, 2 * count);
    const moments = this.integrateOverSides(D);

    // ∫ q div v = ∮ q v·n − ∫ v·∇q. Above degree r the left side vanishes, since the basis is orthogonal.
    const divergence = new Matrix(gradients + 1, this.size).add(moments.rowRange(0, gradients + 1), 1 / measure);
    for (let a = 1; a <= gradients; a++) {
      divergence.set(a, edges + a - 1, -1 / measure);
      moments.row(a).fill(0)[edges + a - 1] = 1;
    }
    this.divergence = { cell, degree: r, components: [divergence] };
    this.gradientMoments = moments.rowRange(1, moments.rows);

    const tests = this.testFields();
    D.add(tests.rowRange(0, gradients), 1, edges, 0).add(
      tests.rowRange(moments.rows - 1, tests.rows),
      1,
      edges + gradients,
      0,
    );
    this.dofsOfBasis = D;
    if (variant === "thesis") this.value = this.gradientProjector([1, 0, 0, 1]);
    else {
      const known = new Matrix(2 * count, this.size).add(this.gradientMoments);
      for (let a = 1; a <= rotations; a++) known.set(known.rows - a, this.size - a, 1);
      const P = solveDense(tests, known);
      noteProjector(D, { product: "l2", G: tests, B: known, projector: P });
      this.value = { cell, degree: k, components: [P.rowRange(0, count), P.rowRange(count, 2 * count)] };
    }
  }

  get ritz(): Polynomials {
    return this.value;
  }

  derivative(order: number): Polynomials {
    return derivativesOf(this.value, order);
  }

  /** Of the normal part alone, as nothing else is known on a side. */
  traces(side: Side, rule: EdgeRule): Matrix[] {
    const normal = this.normalParts(side, rule.nodes);
    return side.outward.map((component) => normal.scaled(component));
  }

  stabiliser(): Matrix {
    return this.stabilisationRoot();
  }

  /** The DOFs of v − Πv. In "l2" those inside the cell vanish. */
  get remainder(): Matrix {
    return remainderOf(this.dofsOfBasis, Matrix.stack(this.value.components));
  }

  /** The projection onto the fields A∇w of degree k in the product weighted by A⁻¹, for a constant A given by rows. */
  gradientProjector(A: readonly number[]): Polynomials {
    const { cell, order } = this;
    const [dx, dy] = cell.basis.gradient(order + 1).map((d) => d.block(0, 1, d.rows, d.cols - 1));
    const fields = [dx.scaled(A[0]).add(dy, A[1]), dx.scaled(A[2]).add(dy, A[3])];
    const G = dx.transposeTimes(fields[0]).addTransposeProduct(dy, fields[1]).scaled(cell.measure);
    const B = this.gradientMoments;
    const w = solveDense(G, B);
    if (isRecording())
      noteProjector(this.dofsOfBasis, { product: "l2", G, B, projector: w, range: Matrix.stack(fields) });
    return { cell, degree: order, components: fields.map((field) => field.times(w)) };
  }

  /** F such that FᵀF is the papers' stabilisation: the sum of the squared DOFs of v − Πv, against scaled monomials. */
  stabilisationRoot(projector: Polynomials = this.value): Matrix {
    const rows = this.variant !== "thesis" && projector === this.value ? this.boundarySize : this.size;
    const missed = this.dofsOfBasis.rowRange(0, rows).times(Matrix.stack(projector.components));
    for (let i = 0; i < rows; i++) missed.increase(i, i, -1);
    return this.inMonomialMoments(missed);
  }

  /** Rows of DOFs (all, or those of the sides alone) taken against scaled monomials, as the papers do. */
  inMonomialMoments(rows: Matrix): Matrix {
    const { order: k, boundarySize, cell } = this;
    if (k === 0) return rows;
    const { toMonomials } = edgeTablesOf(k);
    const change = new Matrix(rows.rows, rows.rows);
    for (let first = 0; first < boundarySize; first += k + 1) change.add(toMonomials, 1, first, first);
    if (rows.rows > boundarySize) {
      const gradients = this.divergence.components[0].rows - 1;
      const rotations = cell.basis.count(k - 1);
      const monomials = cell.basis.scaledMonomials(this.divergence.degree).transposed();
      change.add(monomials.block(1, 1, gradients, gradients), 1, boundarySize, boundarySize);
      change.add(monomials.block(0, 0, rotations, rotations), 1, this.size - rotations, this.size - rotations);
    }
    return change.times(rows);
  }

  /** v·n on a side, with the outward normal: a row for each DOF and a column for each node in [0, 1]. */
  private normalParts(side: Side, nodes: readonly number[]): Matrix {
    const k = this.order;
    const result = new Matrix(this.size, nodes.length);
    for (let p = 0; p < nodes.length; p++) {
      const values = edgeBasis(k, nodes[p]);
      for (let j = 0; j <= k; j++) result.set(side.place * (k + 1) + j, p, (side.sign * values[j]) / side.length);
    }
    return result;
  }

  /** ∫ g v·n over a side, for g given at the points of `side.rule(degree)`. */
  normalLoad(side: Side, degree: number, g: Expression): Float64Array {
    const rule = side.rule(degree);
    return ruleLoad(rule, this.normalParts(side, rule.nodes), evaluate([g], rule.points, side.inputs)[0]);
  }

  /** Returns ∮ q_a v·n up to degree k + 1, and fills the sides' rows of D. */
  private integrateOverSides(D: Matrix): Matrix {
    const { cell, order: k, boundarySize } = this;
    const { polygon, vertexCount: n } = cell;
    const { nodes } = gauss(k + 1);
    const x = allocate(boundarySize);
    const y = allocate(boundarySize);
    const directions = allocate(3 * n);
    for (let i = 0; i < n; i++) {
      const next = i + 1 < n ? i + 1 : 0;
      const sign = cell.vertex(i) < cell.vertex(next) ? 1 : -1;
      const start = 2 * (sign > 0 ? i : next);
      const dx = sign * (polygon[2 * next] - polygon[2 * i]);
      const dy = sign * (polygon[2 * next + 1] - polygon[2 * i + 1]);
      directions[3 * i] = sign;
      directions[3 * i + 1] = dx;
      directions[3 * i + 2] = dy;
      for (let p = 0; p <= k; p++) {
        x[i * (k + 1) + p] = polygon[start] + nodes[p] * dx;
        y[i * (k + 1) + p] = polygon[start + 1] + nodes[p] * dy;
      }
    }
    const values = cell.basis.valuesAt([x, y], k + 1);
    const { means } = edgeTablesOf(k);
    const count = D.cols / 2;
    const result = new Matrix(values.rows, this.size);
    for (let a = 0; a < values.rows; a++) {
      for (let i = 0, first = 0; i < n; i++, first += k + 1) {
        for (let j = 0; j <= k; j++) {
          let mean = 0;
          for (let p = 0; p <= k; p++) mean += means.get(j, p) * values.get(a, first + p);
          result.set(a, first + j, directions[3 * i] * mean);
          if (a >= count) continue;
          D.set(first + j, a, directions[3 * i + 2] * mean);
          D.set(first + j, count + a, -directions[3 * i + 1] * mean);
        }
      }
    }
    return result;
  }

  /** The moments of the polynomial fields of degree k: a row for each ∇q up to degree k + 1, then for each rotation DOF. */
  private testFields(): Matrix {
    const { order: k, cell } = this;
    const { basis, measure } = cell;
    const count = basis.count(k);
    const rotations = basis.count(k - 1);
    const result = new Matrix(2 * count, 2 * count);
    const slopes = basis.gradient(k + 1);
    for (let axis = 0; axis < 2; axis++) {
      for (let a = 1; a < slopes[axis].cols; a++)
        for (let b = 0; b < count; b++) result.set(a - 1, axis * count + b, measure * slopes[axis].get(b, a));
      if (k === 0) continue;
      const moments =
        this.variant !== "thesis"
          ? basis
              .timesCoordinate(1 - axis, k - 1)
              .transposed()
              .scaled(1 / cell.diameter)
          : basis.gradient(k)[1 - axis];
      result.add(moments, (2 * axis - 1) * measure, 2 * count - rotations, axis * count);
    }
    return result;
  }
}
