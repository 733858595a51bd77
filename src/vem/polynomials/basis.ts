import { formatPoint, InputError } from "../../base/errors";
import type { Points } from "../../expression/program";
import { cholesky, invertLowerTriangular } from "../../linalg/dense/dense-solve";
import { Matrix } from "../../linalg/dense/matrix";
import { allocate } from "../../linalg/dense/pool";
import type { Rule } from "../geometry/quadrature";
import { monomialsAt, monomialTable, polynomialCount } from "./monomials";

/** What a basis needs to know of its cell, in any dimension. */
export interface Support {
  dimension: number;
  measure: number;
  diameter: number;
  /** The centroid, then the lower triangular W for which ξ = W (x − centroid) has unit covariance on the cell. */
  frame: number[];
  rule(degree: number): Rule;
}

/**
 * The polynomials q_a on a cell that are orthonormal in the mean: ∫ q_a q_b = |K| δ_ab, with q_0 = 1. They rise by
 * degree, so dropping the last coefficients is the L² projection onto a lower degree. They are made from monomials in
 * the cell's own axes, which keeps thin cells and high orders well conditioned. Coefficients are in this basis unless
 * said otherwise, and a matrix of coefficients has a column for each polynomial.
 */
export class Basis {
  /** The degree up to which the two factors are known. The monomials of degree 1 are orthonormal as they are. */
  private degree = 1;
  /** Monomials = lower · basis, and basis = inverse · monomials. */
  private lower: Matrix | undefined = undefined;
  private inverse: Matrix | undefined = undefined;
  private readonly derivatives: Matrix[][] = [];
  private lastPoints: Points | undefined = undefined;
  private lastMonomials: Matrix | undefined = undefined;

  constructor(private readonly support: Support) {}

  count(degree: number): number {
    return polynomialCount(degree, this.support.dimension);
  }

  /** A row for each basis polynomial and a column for each point. */
  valuesAt(points: Points, degree: number): Matrix {
    return this.toBasisRows(degree, this.monomials(points, degree));
  }

  /** A row for each of the polynomials and a column for each point. */
  evaluate(coefficients: Matrix, degree: number, points: Points): Matrix {
    const result = new Matrix(coefficients.cols, points[0].length);
    return degree < 0
      ? result
      : result.addTransposeProduct(this.toMonomials(coefficients, degree), this.monomials(points, degree));
  }

  /** ∫ f q_a for a function given at a rule's points. The rule may be one of the cell's or of an edge. */
  moments(rule: Rule, values: ArrayLike<number>, degree: number): Float64Array {
    if (degree < 0) return allocate(0);
    const moments = this.monomialMoments(rule, values, degree);
    return degree < 2 ? moments : this.toBasisRows(degree, new Matrix(moments.length, 1, moments)).data;
  }

  /** ∫ w q_a q_b for a weight given at a rule's points. */
  weightedMass(rule: Rule, weight: ArrayLike<number>, rowDegree: number, colDegree: number): Matrix {
    const moments = this.monomialMoments(rule, weight, rowDegree + colDegree);
    const { products } = monomialTable(Math.max(rowDegree, colDegree), this.support.dimension);
    const gram = Matrix.from(this.count(colDegree), this.count(rowDegree), (b, a) => moments[products[a][b]]);
    return this.toBasisRows(rowDegree, this.toBasisRows(colDegree, gram).transposed());
  }

  /** For each axis, the matrix that takes coefficients of this degree to those of the derivative, one degree lower. */
  gradient(degree: number): Matrix[] {
    if (this.derivatives[degree]) return this.derivatives[degree];
    const { dimension, frame } = this.support;
    const { exponents, products } = monomialTable(Math.max(degree, 0), dimension);
    const result: Matrix[] = [];
    for (let axis = 0; axis < dimension; axis++) {
      const map = new Matrix(this.count(degree - 1), this.count(degree));
      for (let a = 0; a < map.rows; a++) {
        for (let i = 0; i < dimension; i++)
          map.set(a, products[a][i + 1], (exponents[a][i] + 1) * frame[(i + 1) * dimension + axis]);
      }
      result.push(this.convertMap(map, degree, degree - 1));
    }
    this.derivatives[degree] = result;
    return result;
  }

  /** The matrix that multiplies polynomials of this degree by one coordinate of (x − centroid) / diameter. */
  timesCoordinate(axis: number, degree: number): Matrix {
    const { dimension, frame, diameter } = this.support;
    const toOffsets = invertLowerTriangular(
      Matrix.from(dimension, dimension, (i, j) => frame[(i + 1) * dimension + j]),
    );
    const { products } = monomialTable(degree + 1, dimension);
    const map = new Matrix(this.count(degree + 1), this.count(degree));
    for (let a = 0; a < map.cols; a++)
      for (let i = 0; i < dimension; i++) map.set(products[a][i + 1], a, toOffsets.get(axis, i) / diameter);
    return this.convertMap(map, degree, degree + 1);
  }

  /** The coefficients of the papers' scaled monomials ((x − centroid) / diameter)^a. */
  scaledMonomials(degree: number): Matrix {
    const result = Matrix.identity(this.count(degree));
    if (degree < 1) return result;
    const { dimension } = this.support;
    const { parents, axes } = monomialTable(degree, dimension);
    const multipliers = Array.from({ length: dimension }, (_, axis) => this.timesCoordinate(axis, degree - 1));
    for (let a = 1; a < result.rows; a++) result.row(a).set(multipliers[axes[a]].apply(result.row(parents[a])));
    return result.transposed();
  }

  /** The polynomials of a degree that project onto the given lower ones and have no moments against higher monomials. */
  withNoHigherMoments(coefficients: Matrix, lowDegree: number, degree: number): Matrix {
    const moments = lowDegree < 2 ? coefficients : this.factor("lower", lowDegree).times(coefficients);
    return this.factor("inverse", degree).block(0, 0, this.count(degree), moments.rows).times(moments);
  }

  /** The same polynomials in the monomials of the cell's frame. */
  toMonomials(coefficients: Matrix, degree: number): Matrix {
    return degree < 2 ? coefficients : this.factor("inverse", degree).transposeTimes(coefficients);
  }

  /** Turns a linear map of monomial coefficients into one of basis coefficients. */
  private convertMap(map: Matrix, from: number, to: number): Matrix {
    const right = from < 2 ? map : this.toBasisRows(from, map.transposed()).transposed();
    return to < 2 ? right : this.factor("lower", to).transposeTimes(right);
  }

  /** Turns rows that belong to monomials into rows that belong to basis polynomials. */
  private toBasisRows(degree: number, rows: Matrix): Matrix {
    const own = rows.rowRange(0, this.count(degree));
    return degree < 2 ? own : this.factor("inverse", degree).times(own);
  }

  /** At least the monomials up to the degree. Most calls come in runs on the same points. */
  private monomials(points: Points, degree: number): Matrix {
    if (!this.lastMonomials || points !== this.lastPoints || this.lastMonomials.rows < this.count(degree)) {
      this.lastMonomials = monomialsAt(this.support.frame, 0, points, degree);
      this.lastPoints = points;
    }
    return this.lastMonomials;
  }

  private monomialMoments(
    { points, weights }: Rule,
    values: ArrayLike<number> | undefined,
    degree: number,
  ): Float64Array {
    const { data, cols } = this.monomials(points, degree);
    const moments = allocate(this.count(degree));
    for (let a = 0; a < moments.length; a++) {
      let sum = 0;
      if (values) for (let p = 0; p < cols; p++) sum += data[a * cols + p] * weights[p] * values[p];
      else for (let p = 0; p < cols; p++) sum += data[a * cols + p] * weights[p];
      moments[a] = sum;
    }
    return moments;
  }

  private factor(which: "lower" | "inverse", degree: number): Matrix {
    if (degree > this.degree) this.orthonormalise(degree);
    const whole = (which === "lower" ? this.lower : this.inverse) as Matrix;
    return degree === this.degree ? whole : whole.block(0, 0, this.count(degree), this.count(degree));
  }

  private orthonormalise(degree: number): void {
    const { dimension, measure, frame } = this.support;
    const moments = this.monomialMoments(this.support.rule(2 * degree), undefined, 2 * degree);
    const { products } = monomialTable(degree, dimension);
    this.lower = cholesky(Matrix.from(products.length, products.length, (a, b) => moments[products[a][b]] / measure));
    if (!this.lower) {
      const centre = frame.slice(0, dimension);
      throw new InputError(`The cell at ${formatPoint(...centre)} is too degenerate for this order.`, {
        outlines: [centre],
      });
    }
    this.inverse = invertLowerTriangular(this.lower);
    this.degree = degree;
  }
}
