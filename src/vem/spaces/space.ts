import type { Points } from "../../expression/program";
import type { Matrix } from "../../linalg/dense/matrix";
import type { Cell } from "../geometry/cell";
import type { Cells } from "../geometry/cells";
import type { Edge } from "../geometry/edge";
import type { Face, SpaceEdge } from "../geometry/face";
import type { Facet, Polytope } from "../geometry/polytope";
import type { Rule } from "../geometry/quadrature";
import type { Polynomials } from "../polynomials/polynomials";

/** A DOF as a weighted sum, over some points, of a field's components and their derivatives. */
export interface Functional {
  points: Points;
  /** `derivative` spells the axes, as in "" or "xy". There is a weight for each point. */
  terms: { component: number; derivative: string; weights: ArrayLike<number> }[];
}

export interface Vertex {
  index: number;
  point: readonly number[];
  /** The mean diameter of its cells, by which derivative DOFs are scaled. */
  readonly size: number;
}

export interface Dof<Carrier> {
  kind: "value" | "derivative" | "moment" | "normal-value" | "normal-moment" | "normal-derivative";
  /** In TeX. */
  label: string;
  /** For a DOF at one point of an edge: where, from 0 to 1. */
  position?: number;
  /** The component that it reads, in a space of vectors whose DOFs read one each. */
  component?: number;
  /** The directions of its derivative, as places among its carrier's normals. A vertex's are the axes. */
  normals?: readonly number[];
  /** DOFs that differ in `component` or `normals` alone share this number. Left out, a DOF has no such kin. */
  test?: number;
  functional(carrier: Carrier): Functional;
}

/** A space on one cell. Its DOFs are those of the vertices, then of the edges, the faces and the cell, each in their order. */
export interface Element<C extends Polytope = Cell> {
  size: number;
  /** D: the DOFs of the basis polynomials of `value`'s degree, one component after the other. */
  dofsOfBasis: Matrix;
  /** The polynomial that stands for a function in loads, errors and pictures. */
  value: Polynomials<C>;
  /** The projection in the space's own energy. */
  ritz: Polynomials<C>;
  /** div v itself, where that is a known polynomial. */
  divergence?: Polynomials<C>;
  /** What stands for the distinct derivatives of one order, component after component. */
  derivative(order: number): Polynomials<C>;
  /** The same on a facet, as well as the DOFs give them: a row for each DOF and a column for each of the rule's points. */
  traces(facet: Facet, rule: Rule, order: number): Matrix[];
  /** F such that FᵀF stands for what the projection misses of ∫ |Dʲv|² with j = `order`. Polynomials miss nothing. */
  stabiliser?(order: number, recipe: string): Matrix;
}

/** ∫ |Dʲv|² is this many times the sum of the squared DOFs, for DOFs of the size of v. */
export const powerOfSize = ({ measure, diameter, dimension }: Polytope, order: number): number =>
  order === 0 ? measure : diameter ** (dimension - 2 * order);

/** The kind of edge that a kind of cell has. */
type EdgeOf<C extends Polytope> = { 2: Edge; 3: SpaceEdge }[C["dimension"]];

export interface Space<E extends Element<Polytope> = Element, C extends Polytope = Cell> {
  /** Names the space with its order and options. Spaces with one id share their elements. */
  id: string;
  /** Of the field, in one copy. */
  components: number;
  vertexDofs: readonly Dof<Vertex>[];
  edgeDofs: readonly Dof<EdgeOf<C>>[];
  /** Of polyhedra. */
  faceDofs?: readonly Dof<Face>[];
  cellDofs: readonly Dof<C>[];
  /** Unknowns that all cells share, such as a multiplier for a mean value. They come last in each cell. */
  sharedDofs?: number;
  /** If only the cells of one piece share them. */
  pieces?: { count: number; ofCell: Int32Array };
  /** How many times the DOFs are repeated, one whole copy after the other. */
  copies?: number;
  /** The cells that carry the space, if not all do. */
  covers?(cell: number): boolean;
  /** The element of one copy. */
  on(cell: C): E;
}

export type AnySpace = Space<Element<Polytope>, Polytope>;

export function defineSpace<E extends Element<Polytope>, C extends Polytope = Cell>(
  description: Omit<Space<E, C>, "on">,
  build: (cell: C) => E,
): Space<E, C> {
  return { ...description, on: (cell) => cell.keep(description.id, () => build(cell)) };
}

/** A vector or matrix field whose rows each lie in the space. `repeat` and `blockDiagonal` lift its element's parts. */
export const copies = <E extends Element>(space: Space<E>, count: number): Space<E> => ({ ...space, copies: count });

export const restricted = <S extends AnySpace>(space: S, covers: (cell: number) => boolean): S => ({
  ...space,
  covers,
});

export const valueAtPoints = (points: Points, component = 0): Functional => ({
  points,
  terms: [{ component, derivative: "", weights: [1] }],
});

/** The coefficient of the cell's basis polynomial a in the L² projection of a component. */
export function cellMoment(a: number, degree: number, component = 0): Dof<Polytope> {
  const functional = (cell: Polytope): Functional => {
    const { points, weights } = cell.rule(2 * degree);
    const values = cell.keep(`basis values ${degree}`, () => cell.basis.valuesAt(points, degree)).row(a);
    return {
      points,
      terms: [{ component, derivative: "", weights: values.map((value, p) => (value * weights[p]) / cell.measure) }],
    };
  };
  return { kind: "moment", label: `\\tfrac{1}{|K|}\\int_K v\\,q_{${a}}`, test: a, functional };
}

export const vertexOf = (cells: Cells<Polytope>, index: number): Vertex => ({
  index,
  point: Array.from(cells.mesh.points.subarray(cells.mesh.dimension * index, cells.mesh.dimension * (index + 1))),
  get size() {
    return cells.vertexSizes[index];
  },
});
