import { div } from "../../expression/calculus";
import { evaluate } from "../../expression/evaluate";
import type { Expression } from "../../expression/expression";
import type { Matrix } from "../../linalg/dense/matrix";
import { allocate } from "../../linalg/dense/pool";
import { dot } from "../../linalg/dense/vector";
import { distanceBetween } from "../../mesh/plane/geometry";
import { edgeCount } from "../../mesh/plane/mesh";
import type { Problem } from "../../problem/method";
import { valueAt } from "../../vem/assembly/forms";
import { asTensor, meanSize } from "../../vem/assembly/positive-tensor";
import type { Cell } from "../../vem/geometry/cell";
import { gauss, type LineRule } from "../../vem/geometry/gauss";
import { gradientOf, type Polynomials, valuesOf } from "../../vem/polynomials/polynomials";
import type { EnhancedElement } from "../../vem/spaces/enhanced";
import type { H1Element } from "../../vem/spaces/h1";
import { traceOn } from "../../vem/spaces/traces";

export interface Estimator<E extends EnhancedElement> {
  addCell(element: E, dofs: Float64Array, value: E["value"], gradient: E["gradient"], roots: Matrix[]): void;
  finish(): Float64Array;
}

/**
 * With q = A Π⁰∇u_h:  a η_K² = h_K² ‖f + div q − c Π⁰u_h‖² / a_K + ½ Σ_inner |e| ‖[q·n]‖² / a_e
 * + Σ_natural |e| ‖g − q·n − β u_h‖² / a_e + the stabilisation of u_h.
 * Here a_K is the mean size of A on the cell, and a_e the larger beside the edge, which makes each term an energy. The
 * mean a over the domain turns that into the units of the H¹ error.
 */
export class ResidualEstimator implements Estimator<H1Element> {
  private readonly squares: Float64Array;
  private readonly sizes: Float64Array;
  private readonly domain = { measure: 0, diffusion: 0 };
  private readonly line: LineRule;
  /** The jump of q·n, or the boundary residual, at each edge's Gauss points. */
  private readonly jumps: Float64Array;
  private readonly A: readonly Expression[];
  /** The entries of A, then its divergence, then c. */
  private readonly coefficients: readonly Expression[];

  constructor(private readonly problem: Problem) {
    this.squares = new Float64Array(problem.cells.count);
    this.sizes = new Float64Array(problem.cells.count);
    this.line = gauss(problem.order + 1);
    this.jumps = new Float64Array(edgeCount(problem.mesh) * this.line.nodes.length);
    this.A = asTensor(problem.formula("diffusion"));
    this.coefficients = [...this.A, ...div(this.A), ...problem.formula("reaction")];
  }

  addCell(element: H1Element, dofs: Float64Array, value: Polynomials, gradient: Polynomials, roots: Matrix[]): void {
    const { cell } = element;
    const size = meanSize(cell, cell.coefficients(this.problem.formula("diffusion")));
    this.sizes[cell.index] = size;
    this.domain.measure += cell.measure;
    this.domain.diffusion += size * cell.measure;
    this.squares[cell.index] = (cell.diameter ** 2 * this.interiorResidual(value, gradient)) / size;
    for (const root of roots) {
      const missed = root.apply(dofs);
      this.squares[cell.index] += dot(missed, missed);
    }
    this.addFluxes(gradient);

    const { nodes } = this.line;
    for (const side of cell.boundarySides) {
      const { kind, value: datum } = this.problem.partOf(side.index);
      const jumps = this.jumps.subarray(side.index * nodes.length, (side.index + 1) * nodes.length);
      if (kind === "dirichlet") {
        jumps.fill(0);
        continue;
      }
      const rule = side.rule(this.line);
      const [g, beta] = evaluate([...datum, ...this.problem.formula("beta")], rule.points, side.inputsAt(rule));
      const trace = traceOn(element, side, side.at(nodes)).applyTransposed(dofs);
      for (let p = 0; p < nodes.length; p++) jumps[p] += (kind === "robin" ? beta[p] * trace[p] : 0) - g[p];
    }
  }

  /** η_K² for each cell, once all have been added. */
  finish(): Float64Array {
    const { points, edgeVertices, edgeCells } = this.problem.mesh;
    const { weights } = this.line;
    for (let edge = 0; edge < edgeCells.length / 2; edge++) {
      let mean = 0;
      for (let p = 0; p < weights.length; p++) mean += weights[p] * this.jumps[edge * weights.length + p] ** 2;
      const left = edgeCells[2 * edge];
      const right = edgeCells[2 * edge + 1];
      const size = Math.max(this.sizes[left < 0 ? right : left], this.sizes[right < 0 ? left : right]);
      const half =
        (distanceBetween(points, edgeVertices[2 * edge], edgeVertices[2 * edge + 1]) ** 2 * mean) / (2 * size);
      this.squares[left < 0 ? right : left] += half;
      this.squares[right < 0 ? left : right] += half;
    }
    const { measure, diffusion } = this.domain;
    return this.squares.map((square) => square * (measure / diffusion));
  }

  private interiorResidual(value: Polynomials, gradient: Polynomials): number {
    const { cell } = value;
    const coefficients = cell.coefficients(this.coefficients);
    const residual = allocate(cell.rule().weights.length);
    residual.set(cell.sample(this.problem.data.f)[0]);
    const add = (field: Polynomials, first: number, sign: number): void => {
      if (field.degree < 0 || field.components.every((_, i) => coefficients[first + i] === 0)) return;
      for (const [i, values] of valuesOf(field).entries()) {
        for (let p = 0; p < residual.length; p++) residual[p] += sign * valueAt(coefficients[first + i], p) * values[p];
      }
    };
    if (gradient.degree > 0) add(gradientOf(gradient), 0, 1);
    add(gradient, 4, 1);
    add(value, 6, -1);
    const { weights } = cell.rule();
    let sum = 0;
    for (let p = 0; p < residual.length; p++) sum += weights[p] * residual[p] * residual[p];
    return sum;
  }

  private addFluxes(gradient: Polynomials): void {
    const { cell } = gradient;
    const count = this.line.nodes.length;
    const { points, conormals, places } = cell.keep("poisson conormals", () => this.conormals(cell));
    const [gx, gy] = valuesOf(gradient, points);
    for (let i = 0; i < cell.vertexCount * count; i++)
      this.jumps[places[i]] += conormals[0][i] * gx[i] + conormals[1][i] * gy[i];
  }

  /** The Gauss points of all sides, with A n at each and its place among the jumps. */
  private conormals(cell: Cell): { points: Float64Array[]; conormals: Float64Array[]; places: number[] } {
    const { nodes } = this.line;
    const [x, y, nx, ny] = [0, 0, 0, 0].map(() => allocate(cell.vertexCount * nodes.length));
    const places: number[] = [];
    // The points lie a hair inside the cell, so that each side of a material interface sees its own A.
    const hair = 1e-13 * (cell.diameter + Math.abs(cell.centroid[0]) + Math.abs(cell.centroid[1]));
    for (const side of cell.sides) {
      const { index, from, to, outward } = side;
      const onArc = side.arc && side.rule(this.line);
      const normals = onArc ? side.outwardAt(onArc) : outward;
      for (let p = 0; p < nodes.length; p++) {
        const i = places.push(index * nodes.length + p) - 1;
        nx[i] = valueAt(normals[0], p);
        ny[i] = valueAt(normals[1], p);
        x[i] = (onArc ? onArc.points[0][p] : from[0] + nodes[p] * (to[0] - from[0])) - hair * nx[i];
        y[i] = (onArc ? onArc.points[1][p] : from[1] + nodes[p] * (to[1] - from[1])) - hair * ny[i];
      }
    }
    const [a, b, c, d] = evaluate(this.A, [x, y]);
    for (let i = 0; i < x.length; i++) {
      const first = a[i] * nx[i] + c[i] * ny[i];
      ny[i] = b[i] * nx[i] + d[i] * ny[i];
      nx[i] = first;
    }
    return { points: [x, y], conormals: [nx, ny], places };
  }
}
