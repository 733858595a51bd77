// What an essential condition says of the DOFs, in any space and dimension. DOFs that differ only in their component or
// in the direction of their derivative form a node, and a condition gives linear equations for the DOFs of each node.
import { axes, inner, normal as normalVariables } from "../../expression/calculus";
import { difference, type Expression, power, product, variable } from "../../expression/expression";
import type { Inputs } from "../../expression/program";
import { dot } from "../../linalg/dense/vector";
import { type AnyLayout, type Carrier, carriersOf } from "../assembly/layout";
import type { Cells } from "../geometry/cells";
import { Edge } from "../geometry/edge";
import { Face, SpaceEdge } from "../geometry/face";
import { facetCells, facetParts } from "../geometry/facets";
import type { Polytope } from "../geometry/polytope";
import { alongAxes, placeOfDerivative, type Vector } from "../polynomials/derivatives";
import { type AnySpace, type Dof, type Functional, vertexOf } from "../spaces/space";
import { applyFunctional } from "./interpolate";

export type Relation = "=" | ">=" | "<=";

export interface EssentialCondition<Name extends string = string> {
  name: Name;
  relation: Relation;
  /** Components by number, or a vector's part along a direction. In H(div) a component is a row's normal part. */
  along: readonly number[] | "normal" | "tangent";
  /** How often it is differentiated along the normal. */
  order: number;
  /** One for each component, or one for the direction. They may use the normal. */
  values: readonly Expression[];
  /** Its place in the list, if left out. Conditions of one rank are averaged where they meet. */
  rank?: number;
  /** Each with the cell that its normal leaves. */
  facets?: readonly { index: number; cell: number; inputs?: Inputs }[];
  cells?: readonly { index: number; inputs?: Inputs }[];
  vertices?: readonly { index: number; inputs?: Inputs }[];
}

/** One equation: `weights` times the node's DOFs is `value`. */
export interface Row {
  weights: number[];
  relation: Relation;
  value(inputs?: Inputs): number;
  /** Its condition's place in the list. */
  rank: number;
  /** Rows of one sort stand for one curved side if their normals are close. */
  sort: string;
  order: number;
  facet?: { index: number; normal: Vector; size: number };
}

export interface Node {
  name: string;
  carrier: Carrier;
  index: number;
  dofs: number[];
  /** Of the derivative that its DOFs take. */
  order: number;
  rows: Row[];
  /** Whether its space has derivatives among its DOFs, as a plate's does. */
  hasSlopes: boolean;
}

interface Member {
  j: number;
  dof: Dof<never>;
}

const dofsOn = (space: AnySpace, carrier: Carrier): readonly Dof<never>[] =>
  ({ vertex: space.vertexDofs, edge: space.edgeDofs, face: space.faceDofs ?? [], cell: space.cellDofs })[carrier];

function nodesIn(dofs: readonly Dof<never>[]): Member[][] {
  const groups = new Map<string, Member[]>();
  for (const [j, dof] of dofs.entries()) {
    const key = dof.test === undefined ? `alone ${j}` : `${dof.test} ${dof.normals?.length ?? 0}`;
    groups.set(key, [...(groups.get(key) ?? []), { j, dof }]);
  }
  return [...groups.values()];
}

/** A bound holds for values and means. It says nothing of derivatives or higher moments. */
const takesBound = ({ kind, test }: Dof<never>): boolean => kind === "value" || (kind === "moment" && test === 0);

/** A function whose normal derivative of this order is `value` on a flat facet, where the lower ones vanish. */
function withNormalDerivative(value: Expression, order: number, dimension: number): Expression {
  if (order === 0) return value;
  const height = difference(inner(axes(dimension).map(variable), normalVariables(dimension)), variable("offset"));
  const factorial = Array.from({ length: order }, (_, i) => i + 1).reduce((a, b) => a * b);
  return product(1 / factorial, power(height, order), value);
}

/** The nodes that the conditions speak of, each with its equations. */
export function nodesUnder<Name extends string>(
  cells: Cells<Polytope>,
  layout: AnyLayout<Name>,
  conditions: readonly EssentialCondition<Name>[],
): Node[] {
  const { mesh } = cells;
  const nodes = new Map<number, Node>();

  /** The carrier, and the directions that its DOFs differentiate along. */
  function siteOf(carrier: Carrier, index: number): { site: unknown; normals: readonly Vector[] } {
    if (carrier === "cell") return { site: cells.at(index), normals: [] };
    if (carrier === "vertex") return { site: vertexOf(cells, index), normals: mesh.dimension === 2 ? PLANE_AXES : [] };
    if (mesh.dimension === 3 && carrier === "edge") {
      const edge = new SpaceEdge(mesh, index);
      return { site: edge, normals: edge.normals };
    }
    const facet = mesh.dimension === 2 ? new Edge(mesh, index) : new Face(mesh, index);
    return { site: facet, normals: [facet.normal] };
  }

  for (const [place, { name, relation, along, order, values, rank = place, ...places }] of conditions.entries()) {
    const space = layout.spaces[name];
    const copies = space.copies ?? 1;
    const hasSlopes = [...space.vertexDofs, ...space.edgeDofs].some(({ normals }) => normals?.length);
    const formulas = values.map((value) => withNormalDerivative(value, order, mesh.dimension));
    const groups = new Map(CARRIERS.map((carrier) => [carrier, nodesIn(dofsOn(space, carrier))]));

    const visit = (carrier: Carrier, index: number, local?: Inputs, facet?: Row["facet"]): void => {
      if (layout.dof(name, carrier, index) < 0) return;
      const { site, normals } = siteOf(carrier, index);
      for (const members of groups.get(carrier) ?? []) {
        const { dof: first, j: firstPlace } = members[0];
        const taken = first.normals?.length ?? 0;
        if (relation !== "=" && !takesBound(first)) continue;
        const dofs = Array.from({ length: copies }, (_, copy) =>
          members.map(({ j }) => layout.dof(name, carrier, index, j, copy)),
        ).flat();
        const functionals = members.map(({ dof }) => (dof as Dof<unknown>).functional(site));
        const add = (
          sort: string,
          direction: (component: number) => number,
          formula: Expression,
          by: number[],
        ): void => {
          const key = layout.dof(name, carrier, index, firstPlace);
          const node = nodes.get(key) ?? { name, carrier, index, dofs, order: taken, rows: [], hasSlopes };
          nodes.set(key, node);
          const weights = dofs.map((_, i) => {
            const { dof } = members[i % members.length];
            return direction(dof.component ?? Math.floor(i / members.length)) * by[i % members.length];
          });
          const value = valueOf(members, functionals, by, formula, local);
          node.rows.push({ weights, relation, value, rank, sort: `${sort} ${order} ${relation}`, order, facet });
        };
        for (const by of derivativeWeights(members, normals, order, facet?.normal)) {
          if (typeof along !== "string")
            for (const [i, c] of along.entries()) add(`${c}`, (component) => Number(component === c), formulas[i], by);
          else if (facet) {
            const direction = along === "normal" ? facet.normal : [-facet.normal[1], facet.normal[0]];
            add(along, (component) => direction[component], formulas[0], by);
          }
        }
      }
    };

    for (const { index, cell, inputs } of places.facets ?? []) {
      if (space.covers?.(cell) === false && facetParts(mesh)[index] >= 0) continue;
      const whole = mesh.dimension === 2 ? new Edge(mesh, index) : new Face(mesh, index);
      const normal = whole.normal.map((n) => (facetCells(mesh)[2 * index] === cell ? n : -n));
      const [nx, ny, nz = 0] = normal;
      const local = { ...inputs, nx, ny, nz, offset: dot(whole instanceof Edge ? whole.from : whole.origin, normal) };
      const facet = { index, normal, size: whole instanceof Edge ? whole.length : whole.measure };
      const ends = whole instanceof Edge ? mesh.edgeVertices.subarray(2 * index, 2 * index + 2) : whole.vertices;
      for (const vertex of ends) visit("vertex", vertex, local, facet);
      for (const edge of whole instanceof Edge ? [index] : whole.edges) visit("edge", edge, local, facet);
      if (whole instanceof Face) visit("face", index, local, facet);
    }
    for (const { carrier, total, offsets, numbers } of places.cells ? carriersOf(mesh) : []) {
      const isSeen = new Uint8Array(total);
      for (const { index, inputs } of places.cells ?? [])
        for (const shared of numbers.subarray(offsets[index], offsets[index + 1]))
          if (!isSeen[shared]++) visit(carrier, shared, inputs);
    }
    for (const { index, inputs } of places.cells ?? []) visit("cell", index, inputs);
    for (const { index, inputs } of places.vertices ?? []) visit("vertex", index, inputs);
    // A point holds the value alone, and leaves the slopes there free.
    if (places.vertices)
      for (const node of nodes.values()) if (node.order > 0) node.rows = node.rows.filter((row) => row.rank !== rank);
  }
  return [...nodes.values()];
}

const CARRIERS: Carrier[] = ["vertex", "edge", "face", "cell"];
const PLANE_AXES = [
  [1, 0],
  [0, 1],
];

/**
 * The combinations of a node's derivatives that a condition determines: those with `order` steps along the normal and
 * the rest along the facet. Inside the cells it determines each one.
 */
function derivativeWeights(members: Member[], normals: readonly Vector[], order: number, normal?: Vector): number[][] {
  const taken = members[0].dof.normals?.length ?? 0;
  if (taken === 0) return order === 0 ? [members.map(() => 1)] : [];
  if (!normal) return members.map((_, i) => members.map((__, j) => Number(i === j)));
  if (taken < order || (normals.length === 1 && taken > order)) return [];
  const across = normals.map((axis) => dot(axis, normal));
  if (normals.length === 1) return [members.map(() => across[0] ** order)];
  const steps = Array.from({ length: taken }, (_, i) => (i < order ? across : [-across[1], across[0]]));
  const weights = alongAxes(steps);
  return [members.map(({ dof }) => weights[placeOfDerivative(dof.normals ?? [], 2)])];
}

/** The combination `by` of one component's DOFs of the formula. */
function valueOf(
  members: Member[],
  functionals: Functional[],
  by: number[],
  formula: Expression,
  local?: Inputs,
): Row["value"] {
  const isFlux = members[0].dof.kind === "normal-moment";
  const field = isFlux ? normalVariables(functionals[0].points.length).map((n) => product(formula, n)) : [formula];
  return (inputs) =>
    members.reduce(
      (sum, { dof }, i) =>
        by[i] === 0 || dof.component
          ? sum
          : sum + by[i] * applyFunctional(functionals[i], field, { ...inputs, ...local }),
      0,
    );
}
