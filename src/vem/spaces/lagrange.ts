// Continuous Lagrange finite elements on triangles.
import { invert } from "../../linalg/dense/dense-solve";
import { Matrix } from "../../linalg/dense/matrix";
import { signedArea } from "../../mesh/plane/geometry";
import { type Mesh, polygonOf } from "../../mesh/plane/mesh";
import type { Cell } from "../geometry/cell";
import type { Edge } from "../geometry/edge";
import { type Vector } from "../polynomials/derivatives";
import { PolynomialElement } from "./discontinuous";
import type { HoldableSpace } from "./hm-element";
import { type Dof, defineSpace, valueAtPoints } from "./space";

export class LagrangeElement extends PolynomialElement {
  /** `points` are the nodes, one array for each axis. */
  constructor(
    readonly cell: Cell,
    readonly points: number[][],
    k: number,
  ) {
    const dofsOfBasis = cell.basis.valuesAt(points, k).transposed();
    super({ cell, degree: k, components: [invert(dofsOfBasis)] }, dofsOfBasis);
  }
}

/** A node as k times its barycentric coordinates. */
type Node = readonly number[];

/** Bit i is set if side i runs counter-clockwise. */
function orientationOf({ cellOffsets, cellVertices }: Mesh, cell: number): number {
  const first = cellOffsets[cell];
  let bits = 0;
  for (let i = 0; i < 3; i++) if (cellVertices[first + i] < cellVertices[first + ((i + 1) % 3)]) bits |= 1 << i;
  return bits;
}

/** The barycentric coordinates of a point on a side, from 0 at the edge's start to 1 at its end. */
function onSide(orientation: number, place: number, position: number): number[] {
  const along = (orientation >> place) & 1 ? position : 1 - position;
  return [0, 0, 0].with(place, 1 - along).with((place + 1) % 3, along);
}

const knownNodes: Node[][] = [];

function nodesOf(k: number, orientation: number): Node[] {
  if (knownNodes[8 * k + orientation]) return knownNodes[8 * k + orientation];
  const nodes: Node[] = [0, 1, 2].map((place) => [0, 0, 0].with(place, k));
  for (let place = 0; place < 3; place++)
    for (let j = 1; j < k; j++) nodes.push(onSide(orientation, place, j / k).map((share) => Math.round(k * share)));
  for (let a = 1; a < k; a++) for (let b = 1; a + b < k; b++) nodes.push([a, b, k - a - b]);
  knownNodes[8 * k + orientation] = nodes;
  return nodes;
}

const pointsOf = ({ polygon: p }: Cell, k: number, nodes: readonly Node[]): number[][] =>
  [0, 1].map((axis) => nodes.map((node) => (node[0] * p[axis] + node[1] * p[2 + axis] + node[2] * p[4 + axis]) / k));

const knownTriangles: number[][] = [];

/** The k² small triangles between an element's nodes, as triples of its DOFs. */
export function nodeTriangles(k: number, { mesh, index }: Cell): number[] {
  const orientation = orientationOf(mesh, index);
  const nodes = nodesOf(k, orientation);
  const at = (b: number, c: number): number => nodes.findIndex((node) => node[1] === b && node[2] === c);
  knownTriangles[8 * k + orientation] ??= nodes.flatMap(([a, b, c]) => [
    ...(a > 0 ? [at(b, c), at(b + 1, c), at(b, c + 1)] : []),
    ...(a > 1 ? [at(b + 1, c), at(b + 1, c + 1), at(b, c + 1)] : []),
  ]);
  return knownTriangles[8 * k + orientation];
}

/** The polynomials of degree k, by their values at equally spaced nodes. */
export function lagrangeTriangles(k: number): HoldableSpace<LagrangeElement> {
  const edgeDofs = Array.from({ length: k - 1 }, (_, j): Dof<Edge> => {
    const position = (j + 1) / k;
    return { kind: "value", label: "v", position, functional: (edge) => valueAtPoints(edge.pointsAt([position])) };
  });
  const cellDofs = nodesOf(k, 0)
    .slice(3 * k)
    .map(
      (node): Dof<Cell> => ({
        kind: "value",
        label: "v",
        functional: (cell) => valueAtPoints(pointsOf(cell, k, [node])),
      }),
    );
  const build = (cell: Cell): LagrangeElement =>
    new LagrangeElement(cell, pointsOf(cell, k, nodesOf(k, orientationOf(cell.mesh, cell.index))), k);
  const space = defineSpace(
    {
      id: `Lagrange ${k}`,
      components: 1,
      vertexDofs: [{ kind: "value", label: "v", functional: ({ point }) => valueAtPoints(point.map((x) => [x])) }],
      edgeDofs,
      cellDofs,
    },
    build,
  );
  return { ...space, vertexOrders: 1, edgeOrders: edgeDofs.map(() => 0) };
}

/** The factor Π (kλ − i) / (i + 1) over i < count of a basis function, and its derivative in λ. */
function factorAt(k: number, count: number, share: number): { value: number; slope: number } {
  let [value, slope] = [1, 0];
  for (let i = 0; i < count; i++)
    [value, slope] = [(value * (k * share - i)) / (i + 1), (slope * (k * share - i) + value * k) / (i + 1)];
  return { value, slope };
}

/**
 * Gives the derivatives of a triangle's basis functions along a direction, with a row for each of the nodes on one of
 * its sides and a column for each DOF. It needs no element, so a cell can ask it about its neighbours.
 */
export function sideSlopes(
  k: number,
  nodes: readonly number[],
): (mesh: Mesh, cell: number, place: number, direction: Vector) => Matrix {
  const partials = (orientation: number, place: number): Matrix[] =>
    [0, 1, 2].map((i) =>
      Matrix.from(nodes.length, nodesOf(k, orientation).length, (p, dof) =>
        onSide(orientation, place, nodes[p])
          .map((share, j) => factorAt(k, nodesOf(k, orientation)[dof][j], share))
          .reduce((result, { value, slope }, j) => result * (i === j ? slope : value), 1),
      ),
    );
  const tables: Matrix[][] = [];
  return (mesh, cell, place, direction) => {
    const orientation = orientationOf(mesh, cell);
    tables[3 * orientation + place] ??= partials(orientation, place);
    const table = tables[3 * orientation + place];
    const p = polygonOf(mesh, cell);
    const twiceArea = 2 * signedArea(p);
    const result = new Matrix(table[0].rows, table[0].cols);
    for (let i = 0; i < 3; i++) {
      const a = 2 * ((i + 1) % 3);
      const b = 2 * ((i + 2) % 3);
      result.add(table[i], (direction[0] * (p[a + 1] - p[b + 1]) + direction[1] * (p[b] - p[a])) / twiceArea);
    }
    return result;
  };
}
