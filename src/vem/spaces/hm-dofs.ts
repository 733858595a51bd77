// The DOFs that the conforming and the nonconforming H^m spaces share in the plane, and the traces that they determine.
import { invert } from "../../linalg/dense/dense-solve";
import { Matrix } from "../../linalg/dense/matrix";
import type { Cell } from "../geometry/cell";
import type { Edge, Side } from "../geometry/edge";
import { gauss } from "../geometry/gauss";
import { alongAxes, multiIndices, unitVectors, type Vector } from "../polynomials/derivatives";
import { polynomialCount } from "../polynomials/monomials";
import { cellMoment, type Dof, type Functional, type Space, type Vertex } from "./space";

/** The two directions along which a vertex's derivatives are taken. They need not be at right angles. */
export type VertexFrame = readonly [Vector, Vector];
const AXES = unitVectors(2) as [Vector, Vector];

export interface HmDofs {
  /** A vertex carries the derivatives of all orders below this one, each times its size to the power of the order. */
  vertexOrders: number;
  /** For each j, an edge carries this many means of |e|ʲ sⁱ ∂ₙʲv, with s from −1/2 to 1/2. */
  edgeMoments: readonly number[];
  /** The degree of the cell's moments. */
  cellDegree: number;
  vertexSizes?: ArrayLike<number>;
  /** The vertices whose derivatives are not taken along the axes. */
  frames?: ReadonlyMap<number, VertexFrame>;
}

export const frameAt = ({ frames }: HmDofs, vertex: number): VertexFrame => frames?.get(vertex) ?? AXES;

/** Boundary data are integrated to rounding, so that a flow's data have no net flux. */
const DATA_RULE = gauss(10);

export function directionalDerivative(
  points: Functional["points"],
  directions: Vector[],
  weights: number[],
): Functional {
  const names = multiIndices(directions.length, points.length).map(({ axes }) =>
    axes.map((axis) => "xyz"[axis]).join(""),
  );
  const terms = alongAxes(directions).flatMap((factor, b) =>
    factor === 0 ? [] : [{ component: 0, derivative: names[b], weights: weights.map((weight) => factor * weight) }],
  );
  return { points, terms };
}

export const raised = (symbol: string, power: number): string =>
  power === 0 ? "" : power === 1 ? `${symbol} ` : `${symbol}^{${power}} `;

export function declareDofs(dofs: HmDofs): Pick<Space, "components" | "vertexDofs" | "edgeDofs" | "cellDofs"> {
  const vertexDof = (axes: number[]): Dof<Vertex> => ({
    kind: axes.length === 0 ? "value" : "derivative",
    normals: axes,
    test: 0,
    label: `${raised("h", axes.length)}${axes.map((axis) => `\\partial_${"xy"[axis]} `).join("")}v`,
    functional: ({ index, point }) =>
      directionalDerivative(
        point.map((x) => [x]),
        axes.map((axis) => frameAt(dofs, index)[axis]),
        [(dofs.vertexSizes?.[index] ?? 1) ** axes.length],
      ),
  });
  const edgeDof = (j: number, i: number): Dof<Edge> => ({
    kind: j === 0 ? "moment" : "normal-derivative",
    normals: Array<number>(j).fill(0),
    test: i,
    label: `${raised("|e|", j - 1)}\\int_e ${raised("s", i)}${raised("\\partial_n", j)}v`,
    functional: (edge) =>
      directionalDerivative(
        edge.pointsAt(DATA_RULE.nodes),
        Array<Vector>(j).fill(edge.normal),
        DATA_RULE.nodes.map((node, p) => DATA_RULE.weights[p] * (node - 0.5) ** i * edge.length ** j),
      ),
  });
  return {
    components: 1,
    vertexDofs: Array.from({ length: dofs.vertexOrders }, (_, order) => multiIndices(order))
      .flat()
      .map(({ axes }) => vertexDof(axes)),
    edgeDofs: edgeOrdersOf(dofs).map((j, place, orders) => edgeDof(j, place - orders.indexOf(j))),
    cellDofs: Array.from({ length: polynomialCount(dofs.cellDegree) }, (_, a) => cellMoment(a, dofs.cellDegree)),
  };
}

/** For each DOF of an edge, the order of its normal derivative. */
export const edgeOrdersOf = ({ edgeMoments }: HmDofs): number[] =>
  edgeMoments.flatMap((count, j) => Array<number>(count).fill(j));

/** The mean of s^power over [−1/2, 1/2]. */
export const meanPower = (power: number): number => (power % 2 === 1 ? 0 : 0.5 ** power / (power + 1));

function powerDerivative(power: number, order: number, s: number): number {
  let factor = 1;
  for (let i = 0; i < order; i++) factor *= power - i;
  return factor === 0 ? 0 : factor * s ** (power - order);
}

const shapeTables = new WeakMap<readonly number[], Map<number, Matrix>>();

/**
 * A derivative, at the nodes, of the polynomials on an edge that are dual to: `ends` derivatives at its start, as many
 * at its end, and `moments` moments. There is a row for each of these.
 */
function hermiteShapes(ends: number, moments: number, order: number, nodes: readonly number[]): Matrix {
  const key = 256 * ends + 16 * moments + order;
  const known = shapeTables.get(nodes)?.get(key);
  if (known) return known;
  const count = 2 * ends + moments;
  const conditions = Matrix.from(count, count, (i, power) =>
    i < 2 * ends ? powerDerivative(power, i % ends, i < ends ? -0.5 : 0.5) : meanPower(power + i - 2 * ends),
  );
  const shapes = invert(conditions).transposeTimes(
    Matrix.from(count, nodes.length, (power, p) => powerDerivative(power, order, nodes[p] - 0.5)),
  );
  shapeTables.set(nodes, (shapeTables.get(nodes) ?? new Map()).set(key, shapes));
  return shapes;
}

/** A vector's coordinates in a frame whose directions are stretched by `size`. */
export function inFrame(v: Vector, frame: VertexFrame, size = 1): Vector {
  const a = frame[0];
  const b = frame[1];
  const area = size * (a[0] * b[1] - a[1] * b[0]);
  return [(v[0] * b[1] - v[1] * b[0]) / area, (a[0] * v[1] - a[1] * v[0]) / area];
}

/**
 * Adds a derivative of the basis functions on a side to a table with a row for each DOF and, from `firstColumn` on, a
 * column for each node. Each ∂ₙʲv is the polynomial that the side's DOFs determine, which in a conforming space is its
 * true trace.
 */
export function addTrace(
  table: Matrix,
  firstColumn: number,
  dofs: HmDofs,
  cell: Cell,
  side: Side,
  nodes: readonly number[],
  directions: readonly Vector[],
): void {
  const { tangent, normal, length } = side;
  const perVertex = polynomialCount(dofs.vertexOrders - 1);
  const perEdge = dofs.edgeMoments.reduce((sum, count) => sum + count, 0);
  const add = (dof: number, factor: number, shapes: Matrix, shape: number): void => {
    for (let p = 0; p < nodes.length; p++) table.increase(dof, firstColumn + p, factor * shapes.get(shape, p));
  };
  const weights = alongAxes(directions.map((direction) => inFrame(direction, [tangent, normal])));
  let firstMoment = cell.vertexCount * perVertex + side.place * perEdge;
  for (let j = 0; j < weights.length; firstMoment += dofs.edgeMoments[j++]) {
    if (weights[j] === 0) continue;
    const ends = Math.max(0, dofs.vertexOrders - j);
    const shapes = hermiteShapes(ends, dofs.edgeMoments[j], directions.length - j, nodes);
    let weight = weights[j];
    for (let i = 0; i < directions.length; i++) weight /= length;
    for (let i = 0; i < dofs.edgeMoments[j]; i++) add(firstMoment + i, weight, shapes, 2 * ends + i);
    for (let end = 0; end < 2 && ends > 0; end++) {
      const place = end === 0 ? side.start : side.end;
      const vertex = cell.vertex(place);
      const frame = frameAt(dofs, vertex);
      const ratio = length / (dofs.vertexSizes?.[vertex] ?? 1);
      const steps: Vector[] = [];
      let factor = weight;
      for (let order = 0; order < dofs.vertexOrders; order++, factor *= ratio) {
        if (order > 0) steps.push(inFrame(order <= j ? normal : tangent, frame));
        if (order < j) continue;
        const first = place * perVertex + (order * (order + 1)) / 2;
        const parts = alongAxes(steps);
        for (let b = 0; b <= order; b++) add(first + b, factor * parts[b], shapes, end * ends + order - j);
      }
    }
  }
}
