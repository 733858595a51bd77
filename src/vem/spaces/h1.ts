import { Matrix } from "../../linalg/dense/matrix";
import { allocate } from "../../linalg/dense/pool";
import { valueAt } from "../assembly/forms";
import { isRecording, notedProjector, noteProjector } from "../assembly/recorder";
import type { Cell } from "../geometry/cell";
import type { EdgeRule, Line, Side } from "../geometry/edge";
import { lagrange, lagrangeSlope, lobatto } from "../geometry/gauss";
import { polynomialCount } from "../polynomials/monomials";
import {
  type Anchor,
  type BoundaryTerms,
  defaultAnchor,
  EnhancedElement,
  type Projectors,
  projectorsFrom,
} from "./enhanced";
import { cellMoment, type Dof, defineSpace, type Space, type Vertex, valueAtPoints } from "./space";

/** The values at the vertices and at the k − 1 inner Gauss–Lobatto points of each edge. */
export const nodalDofs = (k: number): { vertexDofs: Dof<Vertex>[]; edgeDofs: Dof<Line>[] } => ({
  vertexDofs: [{ kind: "value", label: "v", functional: ({ point }) => valueAtPoints(point.map((x) => [x])) }],
  edgeDofs: lobatto(k + 1)
    .nodes.slice(1, -1)
    .map((position) => ({
      kind: "value",
      label: "v",
      position,
      functional: (edge) => valueAtPoints(edge.pointsAt([position])),
    })),
});

/**
 * The enhanced H¹-conforming space of order k. DOFs: the nodal ones, and the moments against the cell's orthonormal
 * polynomials of degree up to k − 2. Along an arc its functions are polynomials of the arc length.
 */
export function h1(k: number, anchor: Anchor = defaultAnchor(k)): Space<H1Element> {
  return defineSpace<H1Element>(
    {
      id: `H1 ${k} ${anchor}`,
      components: 1,
      ...nodalDofs(k),
      cellDofs: Array.from({ length: polynomialCount(k - 2) }, (_, a) => cellMoment(a, k - 2)),
    },
    (cell) => new H1Element(cell, k, anchor),
  );
}

export class H1Element extends EnhancedElement<Cell> {
  constructor(cell: Cell, k: number, anchor: Anchor) {
    super(cell, k, projectorsOn(cell, k, anchor));
  }

  /** A side's DOFs in the edge's direction, which is the order of the Lobatto nodes. */
  dofsOn(side: Side): number[] {
    return dofsOn(this.cell, this.order, side);
  }

  protected valuesOn(side: Side, { nodes }: EdgeRule): Matrix {
    return this.alongSide(side, nodes, lagrange);
  }

  override slopeRoot(): Matrix {
    const slopes = this.cell.sides.map((side) => {
      const { nodes, weights } = side.rule(2 * this.order - 2);
      const slope = this.alongSide(side, nodes, lagrangeSlope).scaled(1 / side.length);
      return Matrix.from(nodes.length, this.size, (p, i) => Math.sqrt(weights[p]) * slope.get(i, p));
    });
    return Matrix.stack(slopes);
  }

  private alongSide(side: Side, nodes: readonly number[], shape: typeof lagrange): Matrix {
    const result = new Matrix(this.size, nodes.length);
    const knots = lobatto(this.order + 1).nodes;
    for (const [j, dof] of this.dofsOn(side).entries())
      for (let p = 0; p < nodes.length; p++) result.set(dof, p, shape(knots, j, nodes[p]));
    return result;
  }
}

function dofsOn(cell: Cell, k: number, { place, start, end }: Side): number[] {
  const first = cell.vertexCount + place * (k - 1);
  return [start, ...Array.from({ length: k - 1 }, (_, j) => first + j), end];
}

function projectorsOn(cell: Cell, k: number, anchor: Anchor): Projectors {
  if (k > 1 || cell.isCurved) return solvedProjectors(cell, k, anchor);
  const closed = lowestOrder(cell, anchor === "vertices" ? undefined : anchorWeights(cell, k, anchor));
  // The closed form needs no G and B, so they are made only for the microscope.
  const system = isRecording() && notedProjector(solvedProjectors(cell, k, anchor).D);
  if (system) noteProjector(closed.D, { ...system, projector: closed.energy });
  return closed;
}

function solvedProjectors(cell: Cell, k: number, anchor: Anchor): Projectors {
  const weights = anchorWeights(cell, k, anchor);
  return projectorsFrom(cell, k, { ...(cell.isCurved ? onArcs : onChords)(cell, k, weights.length), anchor: weights });
}

/** On straight sides the Lobatto rule, whose points are the DOFs' own, is exact. */
function onChords(cell: Cell, k: number, size: number): Omit<BoundaryTerms, "anchor"> {
  const { polygon: p, vertexCount: n, basis } = cell;
  const { nodes, weights } = lobatto(k + 1);
  const x = allocate(n * k);
  const y = allocate(n * k);
  const nx = allocate(n * k);
  const ny = allocate(n * k);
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
  const values = basis.valuesAt([x, y], k);
  const fluxes = [nx, ny].map((normal) => {
    const rows = new Matrix(basis.count(k - 1), size);
    for (let a = 0; a < rows.rows; a++)
      for (let i = 0; i < n * k; i++) rows.set(a, i, (values.get(a, i) * normal[i]) / cell.measure);
    return rows;
  });
  return { dofsOfBasis: values, fluxes };
}

function onArcs(cell: Cell, k: number, size: number): Omit<BoundaryTerms, "anchor"> {
  const { basis } = cell;
  const knots = lobatto(k + 1).nodes;
  const points = [0, 1].map(() => allocate(cell.vertexCount * k));
  const fluxes = [0, 1].map(() => new Matrix(basis.count(k - 1), size));
  for (const side of cell.sides) {
    const rule = side.rule(2 * k);
    const outward = side.outwardAt(rule);
    const atKnots = side.pointsAt(knots);
    for (const [j, dof] of dofsOn(cell, k, side).entries()) {
      for (const [axis, flux] of fluxes.entries()) {
        points[axis][dof] = atKnots[axis][j];
        const weight = rule.nodes.map((node, p) => lagrange(knots, j, node) * valueAt(outward[axis], p));
        for (const [a, moment] of basis.moments(rule, weight, k - 1).entries())
          flux.increase(a, dof, moment / cell.measure);
      }
    }
  }
  return { dofsOfBasis: basis.valuesAt(points, k), fluxes };
}

function anchorWeights(cell: Cell, k: number, anchor: Anchor): Float64Array {
  const nodes = cell.vertexCount * k;
  const weights = allocate(nodes + cell.basis.count(k - 2));
  if (anchor === "cell") weights[nodes] = 1;
  else if (anchor === "vertices") weights.fill(1, 0, cell.vertexCount);
  else {
    const line = lobatto(k + 1);
    for (const side of cell.sides)
      for (const [j, dof] of dofsOn(cell, k, side).entries()) weights[dof] += side.length * line.weights[j];
  }
  return weights;
}

/**
 * Order 1 in closed form, as the largest meshes use it: ∇Πφ_i = (y_{i+1} − y_{i−1}, x_{i−1} − x_{i+1}) / 2|K|, and the
 * constant keeps the mean over the vertices with the given weights.
 */
function lowestOrder(cell: Cell, weights?: Float64Array): Projectors {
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
