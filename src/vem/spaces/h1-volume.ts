import { Matrix } from "../../linalg/dense/matrix";
import { allocate } from "../../linalg/dense/pool";
import type { Face, FaceRule } from "../geometry/face";
import { lobatto } from "../geometry/gauss";
import type { Polyhedron, Wall } from "../geometry/polyhedron";
import { polynomialCount } from "../polynomials/monomials";
import { tabulate } from "../polynomials/polynomials";
import { type Anchor, type BoundaryTerms, defaultAnchor, EnhancedElement, projectorsFrom } from "./enhanced";
import { type H1Element, h1, nodalDofs } from "./h1";
import { cellMoment, type Dof, defineSpace, type Space } from "./space";

/**
 * The enhanced H¹-conforming space of order k on polyhedra. On each face it is the plane space, whose L² projection
 * stands in for the function in every integral over the face.
 */
export function h1InVolume(k: number, anchor: Anchor = defaultAnchor(k)): Space<H1VolumeElement, Polyhedron> {
  // The mean over a face's rim does not depend on how many vertices crowd on it.
  const plane = h1(k, k === 1 ? "boundary" : "cell");
  const faceDofs = Array.from(
    { length: polynomialCount(k - 2) },
    (_, a): Dof<Face> => ({
      kind: "moment",
      test: a,
      label: `\\tfrac{1}{|F|}\\int_F v\\,q_{${a}}`,
      functional(face) {
        const { points, weights, flat } = face.rule(2 * k + 2);
        const values = face.flat.basis.valuesAt(flat, k - 2).row(a);
        const means = values.map((value, p) => (value * weights[p]) / face.measure);
        return { points, terms: [{ component: 0, derivative: "", weights: means }] };
      },
    }),
  );
  return defineSpace<H1VolumeElement, Polyhedron>(
    {
      id: `H1 ${k} ${anchor}`,
      components: 1,
      ...nodalDofs(k),
      faceDofs,
      cellDofs: Array.from({ length: polynomialCount(k - 2, 3) }, (_, a) => cellMoment(a, k - 2)),
    },
    (cell) =>
      new H1VolumeElement(
        cell,
        k,
        anchor,
        cell.sides.map(({ face }) => plane.on(face.flat)),
      ),
  );
}

export class H1VolumeElement extends EnhancedElement<Polyhedron> {
  /** `onFaces` has the plane element of each wall. */
  constructor(
    cell: Polyhedron,
    k: number,
    anchor: Anchor,
    readonly onFaces: readonly H1Element[],
  ) {
    super(cell, k, projectorsFrom(cell, k, boundaryTerms(cell, k, anchor, onFaces)));
  }

  /** For each DOF of a wall's plane element, its place among the cell's. */
  dofsOn(wall: Wall): number[] {
    return dofsOn(this.cell, this.order, wall);
  }

  protected valuesOn(wall: Wall, rule: FaceRule): Matrix {
    const [values] = tabulate(this.onFaces[wall.place].value, rule.flat);
    const result = new Matrix(this.size, values.cols);
    for (const [j, dof] of this.dofsOn(wall).entries()) result.row(dof).set(values.row(j));
    return result;
  }
}

function dofsOn({ vertices, edgeNumbers }: Polyhedron, k: number, { face, place }: Wall): number[] {
  const dofs: number[] = [];
  for (const vertex of face.vertices) dofs.push(vertices.indexOf(vertex));
  for (const edge of face.edges)
    for (let j = 0; j < k - 1; j++) dofs.push(vertices.length + (k - 1) * edgeNumbers.indexOf(edge) + j);
  const perFace = polynomialCount(k - 2);
  for (let j = 0; j < perFace; j++) dofs.push(vertices.length + (k - 1) * edgeNumbers.length + perFace * place + j);
  return dofs;
}

function boundaryTerms(cell: Polyhedron, k: number, kind: Anchor, onFaces: readonly H1Element[]): BoundaryTerms {
  const { basis, corners, sides } = cell;
  const nodes = corners.length + (k - 1) * cell.edgeNumbers.length;
  const perFace = polynomialCount(k - 2);
  const boundarySize = nodes + perFace * sides.length;
  const size = boundarySize + basis.count(k - 2);

  const inner = lobatto(k + 1).nodes.slice(1, -1);
  const onEdges = k === 1 ? [] : cell.edges.map((edge) => edge.pointsAt(inner));
  const points = [0, 1, 2].map((axis) => [...corners.map((p) => p[axis]), ...onEdges.flatMap((on) => [...on[axis]])]);
  const dofsOfBasis = new Matrix(basis.count(k), boundarySize).add(basis.valuesAt(points, k));

  const fluxes = [0, 1, 2].map(() => new Matrix(basis.count(k - 1), size));
  const anchor = allocate(size);
  if (kind === "cell") anchor[boundarySize] = 1;
  if (kind === "vertices") anchor.fill(1, 0, corners.length);
  for (const wall of sides) {
    const { face, place, outward } = wall;
    const dofs = dofsOn(cell, k, wall);
    const projector = onFaces[place].value.components[0].rowRange(0, polynomialCount(k - 1));
    const means = k === 1 ? ONE : faceMeans(cell, face, k);
    for (let a = 0; a < dofsOfBasis.rows; a++)
      for (let b = 0; b < perFace; b++) dofsOfBasis.set(a, nodes + perFace * place + b, means.get(a, b));
    const moments = means.rowRange(0, basis.count(k - 1)).times(projector);
    for (let axis = 0; axis < 3; axis++) {
      const factor = (outward[axis] * face.measure) / cell.measure;
      for (let a = 0; a < moments.rows; a++)
        for (let j = 0; j < dofs.length; j++) fluxes[axis].increase(a, dofs[j], factor * moments.get(a, j));
    }
    if (kind === "boundary") for (const [j, dof] of dofs.entries()) anchor[dof] += face.measure * projector.get(0, j);
  }
  return { dofsOfBasis, fluxes, anchor };
}

const ONE = new Matrix(1, 1, Float64Array.of(1));

/** The means over a face of the cell's polynomials up to degree k (rows) times its own up to k − 1. The last of each meet inexactly, and are not used. */
function faceMeans(cell: Polyhedron, face: Face, k: number): Matrix {
  const { points, weights, flat } = face.rule(2 * k - 2);
  const own = face.flat.basis.valuesAt(flat, k - 1);
  const weighted = Matrix.from(own.cols, own.rows, (p, b) => (own.get(b, p) * weights[p]) / face.measure);
  return cell.basis.valuesAt(points, k).times(weighted);
}
