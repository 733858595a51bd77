import type { Points } from "../../../expression/program";
import { Matrix } from "../../../linalg/dense/matrix";
import { Assembler } from "../../assembly/assembler";
import { integral } from "../../assembly/forms";
import type { Layout } from "../../assembly/layout";
import type { Cell } from "../../geometry/cell";
import { Cells } from "../../geometry/cells";
import type { Side } from "../../geometry/edge";
import { applyTo, gradientOf, type Polynomials } from "../../polynomials/polynomials";
import { type LagrangeElement, lagrangeTriangles, nodeTriangles } from "../lagrange";
import type { Space } from "../space";
import { traceOn } from "../traces";
import { type Piece, submeshOf } from "./submesh";

/** A field on a cell, as a polynomial on each triangle of its submesh. */
export type FineField = (triangle: Cell) => Polynomials;

/** Lagrange elements on a fine triangulation of one cell, in which the cell's local problems are solved. */
export class FineSpace {
  readonly triangles: Cells;
  readonly size: number;
  /** The nodes' coordinates, one array for each axis. */
  readonly nodes: Float64Array[];
  private readonly pieces: Piece[];
  private readonly space: Space<LagrangeElement>;
  private readonly assembler: Assembler;
  private readonly layout: Layout<"v">;

  /** There are roughly as many nodes as asked for, whatever the degree. */
  constructor(
    readonly cell: Cell,
    readonly degree: number,
    nodes: number,
  ) {
    const { mesh, pieces } = submeshOf(cell, (2 * nodes) / degree ** 2);
    this.pieces = pieces;
    this.triangles = new Cells(mesh, 2 * degree);
    this.space = lagrangeTriangles(degree);
    this.assembler = new Assembler(this.triangles);
    this.layout = this.assembler.layout({ v: this.space });
    this.size = this.layout.size;
    this.nodes = [0, 1].map(() => new Float64Array(this.size));
    for (const triangle of this.triangles) {
      const { points } = this.space.on(triangle);
      for (const [i, node] of this.nodesOn(triangle).entries())
        for (const axis of [0, 1]) this.nodes[axis][node] = points[axis][i];
    }
  }

  /** Solves ∫ ∇v·∇w = load(w) with given values at some nodes. */
  laplaceSolver(held: Iterable<number>): (load: Float64Array, values?: Float64Array) => Float64Array {
    const { matrix } = this.assembler.assemble(this.layout, { symmetric: true }, (triangle, local) => {
      const gradient = gradientOf(this.space.on(triangle).value);
      local.add("v", "v", integral(gradient, gradient));
    });
    const fixed = new Uint8Array(this.size);
    for (const node of held) fixed[node] = 1;
    return this.assembler.factorise(matrix, fixed);
  }

  /** The nodes on each side, with their places from 0 at the edge's start to 1 at its end. */
  get boundary(): { side: Side; nodes: number[]; places: number[] }[] {
    const result = this.cell.sides.map((side) => ({ side, nodes: [] as number[], places: [] as number[] }));
    for (const { piece, edge } of this.boundaryEdges()) {
      const { nodes, places } = result[piece.side.place];
      const ends = this.triangles.mesh.edgeVertices.subarray(2 * edge, 2 * edge + 2);
      for (let j = 0; j <= this.degree; j++) {
        const isEnd = j % this.degree === 0;
        nodes.push(
          this.layout.dof("v", isEnd ? "vertex" : "edge", isEnd ? ends[j / this.degree] : edge, isEnd ? 0 : j - 1),
        );
        places.push(piece.from + (j / this.degree) * (piece.to - piece.from));
      }
    }
    return result;
  }

  /**
   * ∫ f · Lφ over the cell for each basis function φ (columns) and each of some fields f (rows). `fieldsAt` tabulates
   * their components.
   */
  moments(fieldsAt: (points: Points) => Matrix[], L = (basis: Polynomials): Polynomials => basis): Matrix {
    const result = new Matrix(fieldsAt([[0], [0]])[0].rows, this.size);
    for (const triangle of this.triangles) {
      const { points, weights } = triangle.rule();
      const { components, degree } = L(this.space.on(triangle).value);
      const fields = fieldsAt(points);
      for (const [c, component] of components.entries())
        this.addProducts(result, 0, triangle, fields[c], triangle.basis.evaluate(component, degree, points), weights);
    }
    return result;
  }

  /** The means over each side in turn of the basis functions (columns) times some functions of the place on it (rows). */
  sideMeans(testsAt: (places: number[]) => Matrix): Matrix {
    const count = testsAt([0]).rows;
    const result = new Matrix(count * this.cell.vertexCount, this.size);
    for (const { piece, triangle, edge } of this.boundaryEdges()) {
      const own = triangle.sides.find(({ index }) => index === edge) as Side;
      const rule = own.rule(2 * this.degree);
      const { nodes, weights } = rule;
      const tests = testsAt(nodes.map((t) => piece.from + t * (piece.to - piece.from)));
      const shares = weights.map((weight) => weight / piece.side.length);
      const traces = traceOn(this.space.on(triangle), own, rule);
      this.addProducts(result, count * piece.side.place, triangle, tests, traces, shares);
    }
    return result;
  }

  fieldOf(values: Float64Array): FineField {
    return (triangle) => applyTo(this.space.on(triangle).value, this.layout.gather("v", triangle.index, values));
  }

  /** A field's components at the nodes, averaged where it jumps. */
  sample(field: FineField): Float64Array[] {
    const sums: Float64Array[] = [];
    const counts = new Int32Array(this.size);
    for (const triangle of this.triangles) {
      const nodes = this.nodesOn(triangle);
      const { components, degree } = field(triangle);
      for (const node of nodes) counts[node]++;
      for (const [c, component] of components.entries()) {
        sums[c] ??= new Float64Array(this.size);
        const { data } = triangle.basis.evaluate(component, degree, this.space.on(triangle).points);
        for (let i = 0; i < nodes.length; i++) sums[c][nodes[i]] += data[i];
      }
    }
    return sums.map((sum) => sum.map((value, node) => value / counts[node]));
  }

  /** Triples of neighbouring nodes that cover the cell. */
  get tiles(): number[] {
    return [...this.triangles].flatMap((triangle) => {
      const nodes = this.nodesOn(triangle);
      return nodeTriangles(this.degree, triangle).map((place) => nodes[place]);
    });
  }

  private nodesOn(triangle: Cell): Int32Array {
    return this.layout.dofsOf("v", triangle.index);
  }

  /** Each piece is given in the direction of its edge of the submesh. */
  private boundaryEdges(): { piece: Piece; triangle: Cell; edge: number }[] {
    const { boundaryEdges, edgeVertices, edgeCells } = this.triangles.mesh;
    return Array.from(boundaryEdges, (edge) => {
      const [low, high] = edgeVertices.subarray(2 * edge, 2 * edge + 2);
      const { side, from, to } = this.pieces[high];
      const piece = high === low + 1 ? this.pieces[low] : { side, from: to, to: from };
      return { piece, triangle: this.triangles.at(Math.max(edgeCells[2 * edge], edgeCells[2 * edge + 1])), edge };
    });
  }

  private addProducts(
    target: Matrix,
    firstRow: number,
    triangle: Cell,
    tests: Matrix,
    shapes: Matrix,
    weights: Float64Array,
  ): void {
    const nodes = this.nodesOn(triangle);
    const products = tests.times(Matrix.from(shapes.cols, shapes.rows, (p, i) => weights[p] * shapes.get(i, p)));
    for (let a = 0; a < products.rows; a++)
      for (let i = 0; i < nodes.length; i++) target.increase(firstRow + a, nodes[i], products.get(a, i));
  }
}
