import { symmetricEigen } from "../../linalg/dense/eigen";
import { Matrix } from "../../linalg/dense/matrix";
import { dot, maxAbs } from "../../linalg/dense/vector";
import type { Polyhedron } from "../geometry/polyhedron";
import type { Polytope } from "../geometry/polytope";
import { derivativeMatrix, multiIndices, unitVectors, type Vector } from "../polynomials/derivatives";
import { dofsOfBasis, type Face, type FaceHierarchy, type MomentGroup, polygonFaces } from "./faces";
import { declareVolumeDofs, polyhedronFaces } from "./faces-volume";
import { declareDofs, edgeOrdersOf, type HmDofs } from "./hm-dofs";
import { type Energy, HmElement, type HoldableSpace } from "./hm-element";
import { defineSpace, type Space } from "./space";

export interface NonconformingOptions {
  /**
   * Πv and v agree in the means of each derivative of order s < m over the faces of codimension m − s. These means are
   * added up as they are ("faces", the default), or weighted by the faces' measures ("boundary").
   */
  anchor?: "faces" | "boundary";
  energy?: Energy;
}

/**
 * The H^m-nonconforming space of order k ≥ m (Chen and Huang), for m = 1, 2. A face of codimension j carries the moments
 * of each normal derivative of order s ≤ m − j up to degree k − 2m + j + s. On triangles with k = m it is the element of
 * Crouzeix and Raviart, or of Morley.
 */
export function nonconforming(m: number, k: number, options: NonconformingOptions = {}): HoldableSpace<HmElement> {
  const edgeMoments = Array.from({ length: m }, (_, s) => k - 2 * m + s + 2);
  const dofs: HmDofs = { vertexOrders: m - 1, edgeMoments, cellDegree: k - 2 * m };
  const space = defineSpace(
    { id: idOf(m, k, options), ...declareDofs(dofs) },
    builder(2, m, k, dofs, polygonFaces(dofs, k, 2 * k - m), options),
  );
  return { ...space, vertexOrders: m - 1, edgeOrders: edgeOrdersOf(dofs) };
}

/** The same space on polyhedra, for m = 1, 2, 3. On tetrahedra with k = m = 3 it is the element of Wang and Xu. */
export const nonconformingInVolume = (
  m: number,
  k: number,
  options: NonconformingOptions = {},
): Space<HmElement<Polyhedron>, Polyhedron> =>
  defineSpace(
    { id: idOf(m, k, options), ...declareVolumeDofs(m, k) },
    builder(3, m, k, { vertexOrders: 0, edgeMoments: [], cellDegree: k - 2 * m }, polyhedronFaces(m, k), options),
  );

const idOf = (m: number, k: number, { anchor = "faces", energy }: NonconformingOptions): string =>
  `H${m} nonconforming ${k} ${anchor} ${energy?.id ?? "full"}`;

function builder<C extends Polytope>(
  dimension: number,
  m: number,
  k: number,
  dofs: HmDofs,
  facesOf: (cell: C) => FaceHierarchy,
  { anchor = "faces", energy }: NonconformingOptions,
): (cell: C) => HmElement<C> {
  const axisVectors = unitVectors(dimension);
  const directions = Array.from({ length: m + 1 }, (_, order) =>
    multiIndices(order, dimension).map(({ axes }) => axes.map((axis) => axisVectors[axis])),
  );
  return (cell) => {
    const faces = facesOf(cell);
    const moments = new FaceMoments(cell, k, faces);
    const components = directions[m].map((along) => moments.over(faces.levels[0], k - m, along, "mean"));
    const anchors: Matrix[] = [];
    for (let order = 0; order < m; order++) {
      for (const along of directions[order])
        anchors.push(moments.over(faces.levels[m - order], 0, along, anchor === "faces" ? "mean" : "integral"));
    }
    return new HmElement(cell, m, k, {
      dofs,
      dofsOfBasis: dofsOfBasis(cell, k, faces),
      derivatives: { cell, degree: k - m, components },
      anchors: Matrix.stack(anchors),
      energy: energy?.on(cell),
      onFacet(facet, rule, axes, projected) {
        const degree = k - 2 * m + 1 + axes.length;
        if (degree < 0) return projected;
        const own = facesOf(cell);
        const along = axes.map((axis) => axisVectors[axis]);
        const known = new FaceMoments(cell, k, own).over([own.levels[1][facet.place]], degree, along, "integral");
        return withMoments(projected, known, cell.basis.valuesAt(rule.points, degree), rule.weights);
      },
    });
  };
}

/**
 * Adds to a table on a facet the polynomial that gives it the known moments against the tests. The cell's projection
 * alone misses them, and a load on the side would then converge at half an order.
 */
function withMoments(table: Matrix, known: Matrix, tests: Matrix, weights: Float64Array): Matrix {
  const weighted = Matrix.from(tests.cols, tests.rows, (p, a) => tests.get(a, p) * weights[p]);
  const missed = known.transposed().add(table.times(weighted), -1);
  // On the facet the cell's polynomials depend on each other, so their Gram matrix is inverted on its range.
  const { values, vectors } = symmetricEigen(tests.times(weighted));
  const least = 1e-13 * maxAbs(values);
  const inverted = Matrix.from(vectors.rows, vectors.cols, (i, a) =>
    values[i] > least ? vectors.get(i, a) / values[i] : 0,
  );
  return table.add(missed.times(inverted.transposed()).times(vectors.times(tests)));
}

/** Polynomials in the cell's basis, one in each row. */
interface Weights {
  degree: number;
  rows: Matrix;
}

/**
 * Integrals ∫_F q Dv over faces, as rows over the DOFs, in any dimension. Each direction of D is split into a part along
 * the face, which integration by parts hands on to q and to the facets, and normal parts, which end up in DOFs.
 */
class FaceMoments {
  private target = new Matrix(0, 0);

  constructor(
    private readonly cell: Polytope,
    private readonly order: number,
    private readonly faces: FaceHierarchy,
  ) {}

  /** The sum over the faces, with a row for each of the cell's basis polynomials q up to the degree. */
  over(faces: readonly Face[], degree: number, directions: readonly Vector[], as: "mean" | "integral"): Matrix {
    const q = { degree, rows: Matrix.identity(this.cell.basis.count(degree)) };
    this.target = new Matrix(q.rows.rows, this.faces.size);
    for (const face of faces) this.add(face, q, directions, [], as === "mean" ? 1 / face.measure : 1);
    return this.target;
  }

  /** D is the product of the derivatives along `pending` and along the face's normals in `settled`. */
  private add(face: Face, q: Weights, pending: readonly Vector[], settled: readonly number[], factor: number): void {
    if (factor === 0) return;
    if (pending.length === 0) {
      this.addDofs(face, q, groupOf(face, settled), factor);
      return;
    }
    const direction = pending[0];
    const rest = pending.slice(1);
    for (let n = 0; n < face.normals.length; n++)
      this.add(face, q, rest, [...settled, n], factor * dot(direction, face.normals[n]));
    if (face.facets.length === 0) return;
    if (q.degree > 0) this.add(face, this.differentiateAlong(face, q, direction), rest, settled, -factor);
    const handedOn = settled.length === 0 ? rest : rest.concat(settled.map((n) => face.normals[n]));
    for (const facet of face.facets) this.add(facet.face, q, handedOn, [], factor * dot(direction, facet.outward));
  }

  private differentiateAlong({ normals }: Face, { degree, rows }: Weights, direction: Vector): Weights {
    const { basis } = this.cell;
    const map = new Matrix(basis.count(degree - 1), rows.cols);
    for (let axis = 0; axis < direction.length; axis++) {
      let tangential = direction[axis];
      for (const normal of normals) tangential -= dot(direction, normal) * normal[axis];
      if (tangential !== 0) map.add(derivativeMatrix(basis, axis, degree, this.order), tangential);
    }
    return { degree: degree - 1, rows: rows.times(map.transposed()) };
  }

  /** Expands q in the face's test polynomials, whose moments are DOFs. */
  private addDofs(face: Face, { rows }: Weights, group: MomentGroup, factor: number): void {
    const { count, inverseGram } = group;
    const first = face.firstDof + group.offset;
    let scale = factor * face.measure;
    for (let i = 0; i < group.normals.length; i++) scale /= face.size;
    for (let row = 0; row < rows.rows; row++) {
      for (let i = 0; i < count; i++) {
        let mean = 0;
        for (let a = 0; a < rows.cols; a++) mean += rows.get(row, a) * face.means.get(i, a);
        if (!inverseGram) this.target.increase(row, first + i, scale * mean);
        else for (let j = 0; j < count; j++) this.target.increase(row, first + j, scale * mean * inverseGram.get(i, j));
      }
    }
  }
}

function groupOf({ groups }: Face, settled: readonly number[]): MomentGroup {
  const sorted = settled.length > 1 ? settled.toSorted() : settled;
  for (const group of groups) {
    if (group.normals.length === sorted.length && group.normals.every((normal, i) => normal === sorted[i]))
      return group;
  }
  throw new RangeError("The face has no DOFs for this derivative.");
}
