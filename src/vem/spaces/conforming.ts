import { Matrix } from "../../linalg/dense/matrix";
import { verticesOf } from "../../mesh/plane/mesh";
import type { Cell } from "../geometry/cell";
import type { EdgeRule, Side } from "../geometry/edge";
import { alongAxes, derivativeMatrix, derivativesBelow, unitVectors } from "../polynomials/derivatives";
import { monomialTable, polynomialCount } from "../polynomials/monomials";
import { dofsOfBasis, type PolygonFaces, polygonFaces } from "./faces";
import { addTrace, declareDofs, edgeOrdersOf, frameAt, type HmDofs, inFrame, type VertexFrame } from "./hm-dofs";
import { type Energy, HmElement, type HoldableSpace } from "./hm-element";

export interface ConformingOptions {
  /** The lengths that scale the derivative DOFs, usually `cells.vertexSizes`. */
  vertexSizes: ArrayLike<number>;
  /** The order of the energy. One below p gives a space that is smoother than its problem needs. */
  m?: number;
  /** Where Πv and v have the same mean derivatives of order below m: at the vertices (the default) or on the boundary. */
  anchor?: "vertices" | "boundary";
  energy?: Energy;
  /** From `EdgeSupports`, unless all edges are clamped or free. */
  frames?: ReadonlyMap<number, VertexFrame>;
}

const AXES = unitVectors(2);
/**
 * The H^p-conforming space that holds the polynomials of degree r ≥ max(p, 2p − 2) (Antonietti, Manzini and Verani).
 * DOFs: the derivatives below order p at each vertex, the moments of ∂ₙʲv up to degree r − 2p + j on each edge, and
 * the moments up to degree r − 2m in each cell. With p = r = 2 it is the lowest-order C¹ plate element.
 */
export function conforming(p: number, r: number, options: ConformingOptions): HoldableSpace<HmElement> {
  const { m = p, anchor = "vertices", energy, vertexSizes, frames } = options;
  const edgeMoments = Array.from({ length: p }, (_, j) => Math.max(0, r - 2 * p + j + 1));
  const dofs: HmDofs = { vertexOrders: p, edgeMoments, cellDegree: r - 2 * m, vertexSizes, frames };
  const facesOf = polygonFaces(dofs, r, Math.max(r, 2 * p - 1) + r - m);
  const lower = derivativesBelow(m).map(({ axes }) => axes);
  const directions = lower.map((axes) => axes.map((axis) => AXES[axis]));

  const build = (cell: Cell): HmElement => {
    const faces = facesOf(cell);
    const { nodes } = faces.line;
    const traces: Matrix[] = [];
    const traceOf = (g: number): Matrix => {
      if (traces[g]) return traces[g];
      traces[g] = new Matrix(faces.size, cell.vertexCount * nodes.length);
      for (const side of cell.sides)
        addTrace(traces[g], side.place * nodes.length, dofs, cell, side, nodes, directions[g]);
      return traces[g];
    };
    return new HmElement(cell, m, r, {
      dofs,
      dofsOfBasis: dofsOfBasis(cell, r, faces),
      derivatives: { cell, degree: r - m, components: projectDerivatives(cell, m, r, faces, traceOf) },
      anchors:
        anchor === "vertices"
          ? vertexSums(cell, dofs, lower, faces.size)
          : Matrix.fromRows(lower.map((_, g) => traceOf(g).apply(boundaryWeights(cell, faces)))),
      energy: energy?.on(cell),
      onFacet: traceOnSides(dofs, cell),
    });
  };
  const id = `H${p} conforming ${r} ${m} ${anchor} ${energy?.id ?? "full"}`;
  // Cells share an element only if their vertices are turned alike.
  const turnsOf = ({ mesh, index }: Cell): string =>
    frames?.size ? Array.from(verticesOf(mesh, index), (vertex) => frames.get(vertex)).join(";") : "";
  const on = (cell: Cell): HmElement => cell.keep(id + turnsOf(cell), () => build(cell));
  return { id, ...declareDofs(dofs), on, vertexOrders: p, edgeOrders: edgeOrdersOf(dofs) };
}

const traceOnSides =
  (dofs: HmDofs, cell: Cell) =>
  (side: Side, { nodes }: EdgeRule, axes: readonly number[], projected: Matrix): Matrix => {
    const table = new Matrix(projected.rows, projected.cols);
    addTrace(
      table,
      0,
      dofs,
      cell,
      side,
      nodes,
      axes.map((axis) => AXES[axis]),
    );
    return table;
  };

function boundaryWeights({ sides }: Cell, { line }: PolygonFaces): number[] {
  const weights: number[] = [];
  for (const { length } of sides) for (const weight of line.weights) weights.push(length * weight);
  return weights;
}

/** ∫ q ∂D′v = ∮ q n D′v − ∫ ∂q D′v, which climbs from the cell's moments to the derivatives of order m. */
function projectDerivatives(
  cell: Cell,
  m: number,
  r: number,
  faces: PolygonFaces,
  traceOf: (g: number) => Matrix,
): Matrix[] {
  const { basis, sides, measure } = cell;
  const { parents, axes, exponents } = monomialTable(m);
  const weights = boundaryWeights(cell, faces);
  const perSide = faces.line.nodes.length;
  const inner = basis.count(r - 2 * m);
  const projections = [Matrix.from(inner, faces.size, (a, i) => Number(i === faces.size - inner + a))];
  for (let g = 1; g < parents.length; g++) {
    const degree = r - 2 * m + exponents[g][0] + exponents[g][1];
    const projection = new Matrix(basis.count(degree), faces.size);
    projections.push(projection);
    if (degree < 0) continue;
    const tests = new Matrix(weights.length, projection.rows);
    for (let p = 0; p < weights.length; p++) {
      const weight = (weights[p] * sides[Math.floor(p / perSide)].outward[axes[g]]) / measure;
      for (let a = 0; a < tests.cols; a++) tests.set(p, a, weight * faces.onSides.get(p, a));
    }
    projection.add(traceOf(parents[g]).times(tests).transposed());
    if (degree > 0)
      projection.addTransposeProduct(derivativeMatrix(basis, axes[g], degree, r), projections[parents[g]], -1);
  }
  return projections.slice(polynomialCount(m - 1));
}

function vertexSums(cell: Cell, dofs: HmDofs, derivatives: number[][], size: number): Matrix {
  const sums = new Matrix(derivatives.length, size);
  const perVertex = polynomialCount(dofs.vertexOrders - 1);
  for (let place = 0; place < cell.vertexCount; place++) {
    const vertex = cell.vertex(place);
    const scaled = AXES.map((axis) => inFrame(axis, frameAt(dofs, vertex), dofs.vertexSizes?.[vertex]));
    for (let g = 0; g < derivatives.length; g++) {
      const parts = alongAxes(derivatives[g].map((axis) => scaled[axis]));
      const first = place * perVertex + (parts.length * (parts.length - 1)) / 2;
      for (let b = 0; b < parts.length; b++) sums.set(g, first + b, parts[b]);
    }
  }
  return sums;
}
