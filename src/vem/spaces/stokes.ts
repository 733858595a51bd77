import { invert, solveDense } from "../../linalg/dense-solve";
import { Matrix } from "../../linalg/matrix";
import type { Cell } from "../cell";
import type { Edge, Side } from "../edge";
import { strainOf } from "../elasticity";
import { integral, remainderOf, ruleLoad } from "../forms";
import { lagrange, lobatto } from "../gauss";
import { basisOf, gradientOf, type Polynomials, repeat } from "../polynomials";
import { noteProjector } from "../recorder";
import { type Dof, defineSpace, type Element, type Functional, type Space, valueAtPoints } from "../space";

export interface StokesOptions {
  /** Where the energy projector keeps the rigid motion: in the mean over the boundary, or over the vertices. */
  anchor: "boundary" | "vertices";
  /** Drops the edge DOFs of order 1. What is left is not stable for incompressible materials. */
  isLinearOnEdges?: boolean;
}

const SIMPSON = lobatto(3);

/**
 * Vector fields of order 1 or 2 that solve a Stokes problem in each cell, so that div v is a known polynomial of degree
 * k − 1. DOFs: v at the vertices; at each edge's midpoint v·n (order 1) or v (order 2); and at order 2 the two first
 * moments of div v.
 */
export function stokesSpace(k: number, options: StokesOptions): Space<StokesElement> {
  const middle = (edge: Edge): Float64Array[] => edge.pointsAt([0.5]);
  const normalValue: Dof<Edge> = {
    kind: "normal-value",
    label: "v\\cdot n",
    position: 0.5,
    functional: (edge) => ({
      points: middle(edge),
      terms: edge.normal.map((n, component) => ({ component, derivative: "", weights: [n] })),
    }),
  };
  const values = [0, 1].map(
    (axis): Dof<Edge> => ({
      kind: "value",
      label: `v_${"xy"[axis]}`,
      position: 0.5,
      functional: (edge) => valueAtPoints(middle(edge), axis),
    }),
  );
  const edgeDofs = k === 2 ? values : options.isLinearOnEdges ? [] : [normalValue];
  return defineSpace(
    {
      id: `Stokes ${k} ${options.anchor} ${edgeDofs.length}`,
      components: 2,
      vertexDofs: [0, 1].map((axis) => ({
        kind: "value",
        label: `v_${"xy"[axis]}`,
        functional: ({ point }) =>
          valueAtPoints(
            point.map((x) => [x]),
            axis,
          ),
      })),
      edgeDofs,
      cellDofs: k === 2 ? [1, 2].map(divergenceMoment) : [],
    },
    (cell) => new StokesElement(cell, k, edgeDofs.length, options.anchor),
  );
}

function divergenceMoment(a: number): Dof<Cell> {
  const functional = (cell: Cell): Functional => {
    const { points, weights } = cell.rule(2);
    const moment = cell.basis
      .valuesAt(points, 1)
      .row(a)
      .map((q, p) => (q * weights[p] * cell.diameter) / cell.measure);
    return { points, terms: [0, 1].map((component) => ({ component, derivative: "xy"[component], weights: moment })) };
  };
  return { kind: "moment", label: `\\tfrac{h_K}{|K|}\\int_K q_{${a}}\\,\\nabla\\cdot v`, functional };
}

export class StokesElement implements Element {
  readonly size: number;
  readonly dofsOfBasis: Matrix;
  /** div v itself. */
  readonly divergence: Polynomials;
  /** The mean of v over the cell. */
  readonly mean: Polynomials;
  /** The L² projection of ε(v) onto degree k − 1, which at these orders is ε(Πv). */
  readonly strain: Polynomials;
  /** Π: the projection onto degree k in the energy ∫ ε : ε. */
  readonly value: Polynomials;
  /** The DOFs of v − Πv. */
  readonly remainder: Matrix;
  /** For each component, its values at the start, the middle and the end of each side: three rows a side. */
  private readonly nodal: Matrix[];

  constructor(
    readonly cell: Cell,
    k: number,
    private readonly perEdge: number,
    anchor: StokesOptions["anchor"],
  ) {
    const { basis, sides, measure, diameter } = cell;
    const inner = cell.vertexCount * (2 + perEdge);
    this.size = inner + 2 * (k - 1);
    this.nodal = [0, 1].map((axis) => this.nodalValues(axis));
    const rules = sides.map((side) => side.rule(SIMPSON));
    const points = [0, 1].map((axis) => rules.flatMap((rule) => [...rule.points[axis]]));
    const weights = rules.flatMap((rule) => [...rule.weights]);
    const values = basis.valuesAt(points, k);
    this.dofsOfBasis = this.dofsOfPolynomials(values, k);

    // outflow[i][j] = ∮ q v_i n_j / |K| for the three linear q. Simpson's rule is exact.
    const tests = [0, 1].map((j) =>
      Matrix.from(
        3,
        weights.length,
        (a, p) => (values.get(a, p) * weights[p] * sides[Math.floor(p / 3)].outward[j]) / measure,
      ),
    );
    const outflow = this.nodal.map((component) => tests.map((test) => test.times(component)));
    const flux = outflow[0][0].scaled(1).add(outflow[1][1]);
    const divergence = new Matrix(basis.count(k - 1), this.size).add(flux.rowRange(0, 1));
    for (let a = 1; a < divergence.rows; a++) divergence.set(a, inner + a - 1, 1 / diameter);
    this.divergence = { cell, degree: k - 1, components: [divergence] };

    // ∫ v·∇q = ∮ q v·n − ∫ q div v, and the two linear q have independent constant gradients.
    const slopes = basis.gradient(1);
    const moments = flux.scaled(1).add(divergence, -1).rowRange(1, 3);
    const means = invert(Matrix.from(2, 2, (a, j) => slopes[j].get(0, a + 1))).times(moments);
    this.mean = { cell, degree: 0, components: [means.rowRange(0, 1), means.rowRange(1, 2)] };
    const gradient = outflow.flatMap((row, i) =>
      row.map((boundary, j) =>
        boundary.addTransposeProduct(slopes[j], this.mean.components[i], -1).rowRange(0, divergence.rows),
      ),
    );
    this.strain = strainOf({ cell, degree: k - 1, components: gradient });

    // The strain leaves out the rigid motions, and three more conditions bring them back.
    const shares = weights.map((weight, p) => (anchor === "boundary" ? weight / diameter : p % 3 === 1 ? 0 : 0.5));
    const rigid = new Matrix(3, this.size);
    for (const axis of [0, 1]) {
      const arm = (p: number): number => ((2 * axis - 1) * (points[1 - axis][p] - cell.centroid[1 - axis])) / diameter;
      rigid.add(
        Matrix.from(3, shares.length, (r, p) => shares[p] * (r === 2 ? arm(p) : Number(r === axis))).times(
          this.nodal[axis],
        ),
      );
    }
    const strains = strainOf(gradientOf(repeat(basisOf(cell, k), 2)));
    const rigidOfBasis = rigid.times(this.dofsOfBasis);
    const G = integral(strains, strains).addTransposeProduct(rigidOfBasis, rigidOfBasis);
    const B = integral(strains, this.strain).addTransposeProduct(rigidOfBasis, rigid);
    const projector = solveDense(G, B);
    noteProjector(this.dofsOfBasis, { product: "energy", G, B, projector });
    const count = basis.count(k);
    this.value = { cell, degree: k, components: [projector.rowRange(0, count), projector.rowRange(count, 2 * count)] };
    this.remainder = remainderOf(this.dofsOfBasis, projector);
  }

  /** One component on a side: a row for each DOF and a column for each node in [0, 1]. */
  trace({ place }: Side, axis: number, nodes: readonly number[]): Matrix {
    const shapes = Matrix.from(3, nodes.length, (j, p) => lagrange(SIMPSON.nodes, j, nodes[p]));
    return this.nodal[axis].rowRange(3 * place, 3 * place + 3).transposeTimes(shapes);
  }

  /** ∫ t·v over a side, for t given at the points of `side.rule(degree)`. */
  tractionLoad(side: Side, degree: number, traction: readonly Float64Array[]): Float64Array {
    const rule = side.rule(degree);
    const [x, y] = traction.map((values, axis) => ruleLoad(rule, this.trace(side, axis, rule.nodes), values));
    return x.map((value, i) => value + y[i]);
  }

  private edgeDof({ place }: Side): number {
    return 2 * this.cell.vertexCount + this.perEdge * place;
  }

  private nodalValues(axis: number): Matrix {
    const result = new Matrix(3 * this.cell.vertexCount, this.size);
    for (const side of this.cell.sides) {
      const middle = 3 * side.place + 1;
      result.set(middle - 1, 2 * side.start + axis, 1);
      result.set(middle + 1, 2 * side.end + axis, 1);
      if (this.perEdge === 2) {
        result.set(middle, this.edgeDof(side) + axis, 1);
        continue;
      }
      // The tangential part is linear, and so is the normal one if it has no DOF.
      if (this.perEdge === 1) result.set(middle, this.edgeDof(side), side.normal[axis]);
      for (const other of [0, 1]) {
        const share = this.perEdge === 1 ? side.tangent[axis] * side.tangent[other] : Number(axis === other);
        for (const vertex of [side.start, side.end]) result.set(middle, 2 * vertex + other, share / 2);
      }
    }
    return result;
  }

  /** `values` holds the basis at the three nodes of each side. */
  private dofsOfPolynomials(values: Matrix, k: number): Matrix {
    const { cell, perEdge } = this;
    const count = values.rows;
    const D = new Matrix(this.size, 2 * count);
    for (const axis of [0, 1]) {
      for (const side of cell.sides) {
        for (let a = 0; a < count; a++) {
          const column = axis * count + a;
          D.set(2 * side.place + axis, column, values.get(a, 3 * side.place + 1 - side.sign));
          const middle = values.get(a, 3 * side.place + 1);
          if (perEdge === 2) D.set(this.edgeDof(side) + axis, column, middle);
          if (perEdge === 1) D.set(this.edgeDof(side), column, middle * side.normal[axis]);
        }
      }
      if (k === 2) D.add(cell.basis.gradient(2)[axis].rowRange(1, 3), cell.diameter, this.size - 2, axis * count);
    }
    return D;
  }
}
