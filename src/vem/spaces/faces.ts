// A cell as a hierarchy of faces: itself, its facets, their facets, and so on down to its vertices.
import { invert } from "../../linalg/dense/dense-solve";
import { Matrix } from "../../linalg/dense/matrix";
import type { Cell } from "../geometry/cell";
import { gauss, type LineRule } from "../geometry/gauss";
import type { Polytope } from "../geometry/polytope";
import type { Vector } from "../polynomials/derivatives";
import { polynomialCount } from "../polynomials/monomials";
import { frameAt, type HmDofs, meanPower } from "./hm-dofs";

/** The DOFs of a face that share a normal derivative: its means against the first `count` test polynomials. */
export interface MomentGroup {
  /** Places among the face's normals, in rising order. */
  normals: readonly number[];
  count: number;
  /** Where the group starts among the face's DOFs. */
  offset: number;
  /** The inverse of the mean products of the test polynomials. Left out, they are orthonormal. */
  inverseGram?: Matrix;
}

export interface Face {
  /** 1 for a vertex. */
  measure: number;
  /** The length by which derivative DOFs are scaled. */
  size: number;
  /** The same from every cell that has the face. */
  normals: readonly Vector[];
  /** `outward` is the unit vector along this face that leaves it across the facet. */
  facets: readonly { face: Face; outward: Vector }[];
  firstDof: number;
  groups: readonly MomentGroup[];
  /** The means of the face's test polynomials (rows) times the cell's basis polynomials (columns). */
  means: Matrix;
}

export interface FaceHierarchy {
  /** By codimension: the cell comes first. */
  levels: Face[][];
  size: number;
}

export interface PolygonFaces extends FaceHierarchy {
  line: LineRule;
  /** The cell's basis (columns) at the nodes of `line` on each side in turn (rows). */
  onSides: Matrix;
}

/** The faces of polygons, for a space of order k. The rule on their sides is exact to `sideDegree`. */
export function polygonFaces(dofs: HmDofs, k: number, sideDegree: number): (cell: Cell) => PolygonFaces {
  const line = gauss((sideDegree >> 1) + 1);
  const { nodes } = line;
  const perVertex = polynomialCount(dofs.vertexOrders - 1);
  const vertexGroups: MomentGroup[] = [];
  for (let order = 0; order < dofs.vertexOrders; order++) {
    for (let b = 0; b <= order; b++) {
      const normals = Array.from({ length: order }, (_, i) => Number(i >= order - b));
      vertexGroups.push({ normals, count: 1, offset: vertexGroups.length });
    }
  }
  let perEdge = 0;
  const edgeGroups = dofs.edgeMoments.map((count, j): MomentGroup => {
    perEdge += count;
    const inverseGram = count > 1 ? invert(Matrix.from(count, count, (a, b) => meanPower(a + b))) : undefined;
    return { normals: Array<number>(j).fill(0), count, offset: perEdge - count, inverseGram };
  });
  const tests = Matrix.from(
    Math.max(...dofs.edgeMoments),
    nodes.length,
    (i, p) => line.weights[p] * (nodes[p] - 0.5) ** i,
  );
  const inner = polynomialCount(dofs.cellDegree);
  const cellGroups = [{ normals: [], count: inner, offset: 0, inverseGram: undefined }];
  const cellMeans = Matrix.identity(polynomialCount(k)).rowRange(0, inner);
  const none = new Matrix(0, cellMeans.cols);

  return (cell) => {
    const { sides, vertexCount: n } = cell;
    const values = cell.basis.valuesAt(boundaryPoints(cell, nodes), k).transposed();
    const vertices = sides.map(
      (_, place): Face => ({
        measure: 1,
        size: dofs.vertexSizes?.[cell.vertex(place)] ?? 1,
        normals: frameAt(dofs, cell.vertex(place)),
        facets: [],
        firstDof: place * perVertex,
        groups: vertexGroups,
        means: perVertex > 0 ? values.rowRange(n * nodes.length + place, n * nodes.length + place + 1) : none,
      }),
    );
    const edges = sides.map(
      ({ length, normal, tangent, start, end, place }): Face => ({
        measure: length,
        size: length,
        normals: [normal],
        facets: [
          { face: vertices[start], outward: [-tangent[0], -tangent[1]] },
          { face: vertices[end], outward: tangent },
        ],
        firstDof: n * perVertex + place * perEdge,
        groups: edgeGroups,
        means: perEdge > 0 ? tests.times(values.rowRange(place * nodes.length, (place + 1) * nodes.length)) : none,
      }),
    );
    const whole: Face = {
      measure: cell.measure,
      size: cell.diameter,
      normals: [],
      facets: sides.map(({ outward, place }) => ({ face: edges[place], outward })),
      firstDof: n * (perVertex + perEdge),
      groups: cellGroups,
      means: cellMeans,
    };
    return { levels: [[whole], edges, vertices], size: whole.firstDof + inner, line, onSides: values };
  };
}

/** The nodes on each side in turn, and then the vertices. */
function boundaryPoints({ sides, polygon }: Cell, nodes: readonly number[]): number[][] {
  return [0, 1].map((axis) => {
    const coordinates: number[] = [];
    for (const { from, to } of sides)
      for (const node of nodes) coordinates.push(from[axis] + node * (to[axis] - from[axis]));
    for (let i = axis; i < polygon.length; i += 2) coordinates.push(polygon[i]);
    return coordinates;
  });
}

/** D: the DOFs of the cell's basis polynomials up to degree k. */
export function dofsOfBasis({ basis }: Polytope, k: number, { levels, size }: FaceHierarchy): Matrix {
  const D = new Matrix(size, basis.count(k));
  const gradient = basis.gradient(k);
  for (const faces of levels) {
    for (const face of faces) {
      for (const { normals, count, offset } of face.groups) {
        if (count === 0) continue;
        let rows = face.means;
        for (const normal of normals) {
          const lower = rows.block(0, 0, count, gradient[0].rows).transposed();
          rows = new Matrix(count, D.cols);
          for (let axis = 0; axis < gradient.length; axis++)
            rows.addTransposeProduct(lower, gradient[axis], face.size * face.normals[normal][axis]);
        }
        const first = (face.firstDof + offset) * D.cols;
        for (let i = 0; i < count * D.cols; i++) D.data[first + i] = rows.data[i];
      }
    }
  }
  return D;
}
