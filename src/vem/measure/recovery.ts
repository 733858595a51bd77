// The cell-by-cell post-processing of mixed methods, and the error indicator that it gives.
import { evaluate } from "../../expression/evaluate";
import type { Expression } from "../../expression/expression";
import { solveDense } from "../../linalg/dense/dense-solve";
import { Matrix } from "../../linalg/dense/matrix";
import { cellCount, edgeCount, type Mesh } from "../../mesh/plane/mesh";
import type { Cell } from "../geometry/cell";
import { gauss, type LineRule } from "../geometry/gauss";
import { divergenceOf, gradientOf, type Polynomials, sumOf, toDegree, valuesOf } from "../polynomials/polynomials";
import { squaredNorm } from "./survey";

/** The polynomials, one degree higher, whose gradients best fit the rows of `gradient` and that have the given means. */
export function potentialOf(gradient: Polynomials, means: Polynomials): Polynomials {
  const { cell, degree, components } = gradient;
  const [dx, dy] = cell.basis.gradient(degree + 1);
  const stiffness = dx.transposeTimes(dx).addTransposeProduct(dy, dy);
  stiffness.set(0, 0, 1);
  const fit = (mean: Matrix, row: number): Matrix => {
    const load = dx.transposeTimes(components[2 * row]).addTransposeProduct(dy, components[2 * row + 1]);
    load.set(0, 0, mean.get(0, 0));
    return solveDense(stiffness, load);
  };
  return { cell, degree: degree + 1, components: means.components.map(fit) };
}

/**
 * σ*, one degree higher than σ: row by row it minimises ‖σ* − σ‖² + ‖div σ* − d‖². The minimiser differs from σ by the
 * adjoint of div applied to a polynomial of σ's degree, which keeps the local system small.
 */
export function withDivergence(sigma: Polynomials, d: Polynomials): Polynomials {
  const { cell, degree } = sigma;
  const slopes = cell.basis.gradient(degree + 1);
  const gram = Matrix.identity(slopes[0].rows);
  for (const slope of slopes) gram.add(slope.times(slope.transposed()));
  const raised = toDegree(sigma, degree + 1);
  const corrections = sumOf(d, divergenceOf(raised), -1).components.map((defect) => solveDense(gram, defect));
  const components = raised.components.map((part, i) => slopes[i % 2].transposeTimes(corrections[i >> 1]).add(part));
  return { cell, degree: degree + 1, components };
}

/** What one cell adds to the estimate of the error in energy. */
export interface CellResiduals {
  /** The recovered pressure, velocity or displacement, and the gradient that the flux or stress implies for it. */
  potential: Polynomials;
  gradient: Polynomials;
  /** The ratio of flux to gradient, and the coefficient of the potential in the balance law. */
  stiffness: number;
  drag?: number;
  /** The squares of what the projector misses of the flux, and of the balance law's residual. */
  missed: number;
  imbalance: number;
}

/** The exact flux belongs to a continuous potential with the right boundary values: this measures how far off one is. */
export class RecoveryEstimator {
  private readonly squares: Float64Array;
  private readonly jumps: Float64Array;
  private readonly edgeWeights: Float64Array;
  private readonly line: LineRule;

  /** `boundaryValue` gives the potential on a boundary edge, if it is prescribed there. */
  constructor(
    private readonly mesh: Mesh,
    order: number,
    private readonly components: number,
    private readonly boundaryValue: (edge: number) => readonly Expression[] | undefined,
  ) {
    this.line = gauss(order + 2);
    this.squares = new Float64Array(cellCount(mesh));
    this.jumps = new Float64Array(edgeCount(mesh) * components * this.line.nodes.length);
    this.edgeWeights = new Float64Array(edgeCount(mesh)).fill(Infinity);
  }

  addCell(cell: Cell, { potential, gradient, stiffness, drag = 0, missed, imbalance }: CellResiduals): void {
    this.squares[cell.index] =
      stiffness * squaredNorm(sumOf(gradientOf(potential), gradient, -1)) +
      missed / stiffness +
      imbalance / (stiffness * (Math.PI / cell.diameter) ** 2 + drag);
    for (const side of cell.sides) {
      const points = side.pointsAt(this.line.nodes);
      const outside = side.neighbour < 0 ? this.boundaryValue(side.index) : undefined;
      const weight = side.neighbour < 0 && !outside ? 0 : (stiffness * side.length) / cell.diameter;
      this.edgeWeights[side.index] = Math.min(this.edgeWeights[side.index], weight);
      this.addTrace(side.index, valuesOf(potential, points), side.sign);
      if (outside) this.addTrace(side.index, evaluate(outside, points, side.inputs), -side.sign);
    }
  }

  /** Each cell's squared indicator. */
  finish(): Float64Array {
    const { weights } = this.line;
    const width = this.components * weights.length;
    const { edgeCells } = this.mesh;
    for (let edge = 0; edge < this.edgeWeights.length; edge++) {
      let square = 0;
      for (let i = 0; i < width; i++) square += weights[i % weights.length] * this.jumps[edge * width + i] ** 2;
      const beside = [edgeCells[2 * edge], edgeCells[2 * edge + 1]].filter((cell) => cell >= 0);
      for (const cell of beside) this.squares[cell] += (this.edgeWeights[edge] * square) / beside.length;
    }
    return this.squares;
  }

  private addTrace(edge: number, values: Float64Array[], sign: number): void {
    let at = edge * this.components * this.line.nodes.length;
    for (const component of values) for (const value of component) this.jumps[at++] += sign * value;
  }
}
