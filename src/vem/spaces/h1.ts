import { solveDense } from "../../linalg/dense-solve";
import { Matrix } from "../../linalg/matrix";
import { allocate } from "../../linalg/pool";
import type { Cell } from "../cell";
import type { Edge, Side } from "../edge";
import { remainderOf } from "../forms";
import { lagrange, lagrangeSlope, lobatto } from "../gauss";
import { polynomialCount } from "../monomials";
import type { Polynomials } from "../polynomials";
import { cellMoment, type Dof, defineSpace, type Element, type Space, valueAtPoints } from "../space";

/** The mean that the energy projector keeps: over the vertices, the boundary or the cell (order 2 and up). */
export type Anchor = "vertices" | "boundary" | "cell";

/**
 * The enhanced H¹-conforming space of order k. DOFs: the values at the vertices and at the k − 1 inner Gauss–Lobatto
 * points of each edge, and the moments against the cell's orthonormal polynomials of degree up to k − 2.
 */
export function h1(k: number, anchor: Anchor = k === 1 ? "vertices" : "cell"): Space<H1Element> {
  const edgeValue = (position: number): Dof<Edge> => ({
    kind: "value",
    label: "v",
    position,
    functional: (edge) => valueAtPoints(edge.pointsAt([position])),
  });
  return defineSpace(
    {
      id: `H1 ${k} ${anchor}`,
      components: 1,
      vertexDofs: [{ kind: "value", label: "v", functional: ({ point }) => valueAtPoints(point.map((x) => [x])) }],
      edgeDofs: lobatto(k + 1)
        .nodes.slice(1, -1)
        .map(edgeValue),
      cellDofs: Array.from({ length: polynomialCount(k - 2) }, (_, a) => cellMoment(a, k - 2)),
    },
    (cell) => new H1Element(cell, k, anchor),
  );
}

export class H1Element implements Element {
  readonly size: number;
  /** The DOFs on the boundary come first. */
  readonly boundarySize: number;
  readonly dofsOfBasis: Matrix;
  /** Π⁰∇: the L² projection of the gradient onto degree k − 1. */
  readonly gradient: Polynomials;
  /** Π∇: the energy projection onto degree k. */
  readonly energy: Polynomials;
  /** Π⁰: the L² projection onto degree k. */
  readonly value: Polynomials;
  /** The DOFs of v − Π∇v. */
  readonly remainder: Matrix;

  constructor(
    readonly cell: Cell,
    readonly order: number,
    anchor: Anchor,
  ) {
    const k = order;
    const { basis } = cell;
    const moments = basis.count(k - 2);
    const nodes = cell.vertexCount * k;
    this.boundarySize = nodes;
    this.size = nodes + moments;

    if (k === 1) {
      const { D, gradient, energy } = lowestOrder(cell, anchor === "vertices" ? undefined : this.anchorWeights(anchor));
      this.dofsOfBasis = D;
      this.gradient = { cell, degree: 0, components: gradient };
      this.energy = this.value = { cell, degree: 1, components: [energy] };
      this.remainder = remainderOf(D, energy);
      return;
    }

    const { points, normals } = this.boundaryNodes();
    const values = basis.valuesAt(points, k);
    const D = new Matrix(this.size, values.rows);
    for (let a = 0; a < values.rows; a++) for (let i = 0; i < nodes; i++) D.set(i, a, values.get(a, i));
    for (let a = 0; a < moments; a++) D.set(nodes + a, a, 1);
    this.dofsOfBasis = D;

    // ∫ q ∂v = ∮ q v n − ∫ v ∂q, where the Lobatto rule on the DOFs' own points is exact.
    const gradient = normals.map((normal, axis) => {
      const rows = new Matrix(basis.count(k - 1), this.size);
      for (let a = 0; a < rows.rows; a++)
        for (let i = 0; i < nodes; i++) rows.set(a, i, (values.get(a, i) * normal[i]) / cell.measure);
      return rows.add(basis.gradient(k - 1)[axis].transposed(), -1, 0, nodes);
    });
    this.gradient = { cell, degree: k - 1, components: gradient };

    const energy = this.energyProjector(gradient, this.anchorWeights(anchor));
    this.energy = { cell, degree: k, components: [energy] };
    this.remainder = remainderOf(D, energy);
    // The moments up to degree k − 2 are DOFs, and the enhancement takes those of the higher monomials from Π∇.
    const missed = basis.withNoHigherMoments(this.remainder.rowRange(nodes, this.size), k - 2, k);
    this.value = { cell, degree: k, components: [missed.add(energy)] };
  }

  /** The DOFs of v − Π⁰v. */
  get valueRemainder(): Matrix {
    return this.value === this.energy ? this.remainder : remainderOf(this.dofsOfBasis, this.value.components[0]);
  }

  /** A side's DOFs in the edge's direction, which is the order of the Lobatto nodes. */
  dofsOn({ place, start, end }: Side): number[] {
    const first = this.cell.vertexCount + place * (this.order - 1);
    return [start, ...Array.from({ length: this.order - 1 }, (_, j) => first + j), end];
  }

  /** The basis functions on a side: a row for each DOF and a column for each node in [0, 1]. */
  trace(side: Side, nodes: readonly number[]): Matrix {
    return this.alongSide(side, nodes, lagrange);
  }

  /** Like `trace`, for the derivative along the edge's tangent. */
  traceSlope(side: Side, nodes: readonly number[]): Matrix {
    return this.alongSide(side, nodes, lagrangeSlope).scaled(1 / side.length);
  }

  private alongSide(side: Side, nodes: readonly number[], shape: typeof lagrange): Matrix {
    const result = new Matrix(this.size, nodes.length);
    const knots = lobatto(this.order + 1).nodes;
    for (const [j, dof] of this.dofsOn(side).entries())
      for (let p = 0; p < nodes.length; p++) result.set(dof, p, shape(knots, j, nodes[p]));
    return result;
  }

  /** The points of the boundary DOFs, and at each the outward normal times its weight in the Lobatto rule. */
  private boundaryNodes(): { points: Float64Array[]; normals: Float64Array[] } {
    const { cell, order: k, boundarySize } = this;
    const { polygon: p, vertexCount: n } = cell;
    const { nodes, weights } = lobatto(k + 1);
    const x = allocate(boundarySize);
    const y = allocate(boundarySize);
    const nx = allocate(boundarySize);
    const ny = allocate(boundarySize);
    for (let i = 0; i < n; i++) {
      const next = i + 1 < n ? i + 1 : 0;
      const dx = p[2 * next] - p[2 * i];
      const dy = p[2 * next + 1] - p[2 * i + 1];
      const isForward = cell.vertex(i) < cell.vertex(next);
      for (let j = 0; j <= k; j++) {
        const dof = j === 0 ? i : j === k ? next : n + i * (k - 1) + (isForward ? j : k - j) - 1;
        nx[dof] += weights[j] * dy;
        ny[dof] -= weights[j] * dx;
        if (j === k) break;
        x[dof] = p[2 * i] + nodes[j] * dx;
        y[dof] = p[2 * i + 1] + nodes[j] * dy;
      }
    }
    return { points: [x, y], normals: [nx, ny] };
  }

  private anchorWeights(anchor: Anchor): Float64Array {
    const { cell } = this;
    const weights = allocate(this.size);
    if (anchor === "cell") weights[this.boundarySize] = 1;
    else if (anchor === "vertices") for (let i = 0; i < cell.vertexCount; i++) weights[i] = 1;
    else {
      const line = lobatto(this.order + 1);
      for (const side of cell.sides)
        for (const [j, dof] of this.dofsOn(side).entries()) weights[dof] += side.length * line.weights[j];
    }
    return weights;
  }

  /** G⁻¹B. As ∇q has degree k − 1, ∫ ∇v · ∇q needs only Π⁰∇v. Row 0 keeps the anchor's mean. */
  private energyProjector(gradient: Matrix[], anchor: Float64Array): Matrix {
    const derivatives = this.cell.basis.gradient(this.order);
    const count = this.dofsOfBasis.cols;
    const B = new Matrix(count, this.size);
    const G = new Matrix(count, count);
    for (let axis = 0; axis < derivatives.length; axis++) {
      B.addTransposeProduct(derivatives[axis], gradient[axis]);
      G.addTransposeProduct(derivatives[axis], derivatives[axis]);
    }
    for (let i = 0; i < this.size; i++) {
      if (anchor[i] === 0) continue;
      B.set(0, i, anchor[i]);
      for (let a = 0; a < count; a++) G.increase(0, a, anchor[i] * this.dofsOfBasis.get(i, a));
    }
    return solveDense(G, B);
  }
}

/**
 * Order 1 in closed form, as the largest meshes use it: ∇Πφ_i = (y_{i+1} − y_{i−1}, x_{i−1} − x_{i+1}) / 2|K|, and the
 * constant keeps the mean over the vertices with the given weights.
 */
function lowestOrder(cell: Cell, weights?: Float64Array): { D: Matrix; gradient: Matrix[]; energy: Matrix } {
  const { polygon: p, vertexCount: n, frame } = cell;
  const D = new Matrix(n, 3);
  const gradient = [new Matrix(1, n), new Matrix(1, n)];
  const energy = new Matrix(3, n);
  const d = D.data;
  const e = energy.data;
  let total = 0;
  let meanXi = 0;
  let meanEta = 0;
  for (let i = 0; i < n; i++) {
    const before = 2 * (i === 0 ? n - 1 : i - 1);
    const after = 2 * (i === n - 1 ? 0 : i + 1);
    const gx = (p[after + 1] - p[before + 1]) / (2 * cell.measure);
    const gy = (p[before] - p[after]) / (2 * cell.measure);
    gradient[0].data[i] = gx;
    gradient[1].data[i] = gy;
    // The basis is 1, ξ, η with (ξ, η) = W (x − centroid), so the gradient's coefficients are W⁻ᵀ ∇Πφ.
    d[3 * i] = 1;
    d[3 * i + 1] = frame[2] * (p[2 * i] - frame[0]);
    d[3 * i + 2] = frame[4] * (p[2 * i] - frame[0]) + frame[5] * (p[2 * i + 1] - frame[1]);
    e[2 * n + i] = gy / frame[5];
    e[n + i] = (gx - frame[4] * e[2 * n + i]) / frame[2];
    e[i] = weights ? weights[i] : 1;
    total += e[i];
    meanXi += e[i] * d[3 * i + 1];
    meanEta += e[i] * d[3 * i + 2];
  }
  for (let i = 0; i < n; i++) e[i] = (e[i] - meanXi * e[n + i] - meanEta * e[2 * n + i]) / total;
  return { D, gradient, energy };
}
