// A function on a polyhedron, its projection and their difference, sampled on the faces.
import { solveDense } from "../linalg/dense/dense-solve";
import { Matrix } from "../linalg/dense/matrix";
import { dot } from "../linalg/dense/vector";
import type { Polyhedron, Wall } from "../vem/geometry/polyhedron";
import { polynomialCount } from "../vem/polynomials/monomials";
import { applyTo, valuesOf } from "../vem/polynomials/polynomials";
import { H1VolumeElement } from "../vem/spaces/h1-volume";
import { FineSpace } from "../vem/spaces/virtual/fine-space";
import { type LocalProblem, localProblemOf } from "../vem/spaces/virtual/local-problems";
import type { CapturedUnknown } from "./capture";
import { projectorOf } from "./matrices";
import { placeDofs } from "./places";
import { type Grid, gridOf, type Sampler } from "./sheets";

const NODES_ON_FACE = 160;

interface FaceTraces {
  statement: string;
  on(wall: Wall): { grid: Grid; valuesFor(dofs: readonly number[]): Float64Array };
}

const plainGrid = ({ face }: Wall): Grid => gridOf(new FineSpace(face.flat, 3, NODES_ON_FACE));

/** A conforming function solves the plane's local problem on each face. */
const solvedTraces = ({ space }: CapturedUnknown, element: H1VolumeElement): FaceTraces => ({
  statement: `On each face it is a plane virtual function of order ${element.order}.`,
  on(wall) {
    const { fine, solve } = localProblemOf(space, element.onFaces[wall.place], NODES_ON_FACE) as LocalProblem;
    const places = element.dofsOn(wall);
    return { grid: gridOf(fine), valuesFor: (dofs) => fine.sample(solve(places.map((place) => dofs[place])))[0] };
  },
});

/** A nonconforming function is known by its moments on each face. If edges have DOFs too, these alone would mislead. */
function momentTraces({ space, element }: CapturedUnknown): FaceTraces | undefined {
  const moments = space.faceDofs ?? [];
  if (moments.length === 0 || space.edgeDofs.length > 0) return undefined;
  let degree = 0;
  while (polynomialCount(degree) < moments.length) degree++;
  const placed = placeDofs(space, element.value.cell);
  return {
    statement: `Each face shows the polynomial in $\\mathbb P_{${degree}}$ that has its moments.`,
    on(wall) {
      const { face } = wall;
      const basisAt = (points: Grid["points"]): Matrix => face.flat.basis.valuesAt(points, degree);
      const dofsOfBasis = Matrix.fromRows(
        moments.map(({ functional }) => {
          const { points, terms } = functional(face);
          const values = basisAt(face.flatten(points));
          return moments.map((_, b) => dot(terms[0].weights, values.row(b)));
        }),
      );
      const places = placed.flatMap(({ carrier, place }, i) => (carrier === "face" && place === wall.place ? [i] : []));
      const grid = plainGrid(wall);
      const table = solveDense(dofsOfBasis.transposed(), basisAt(grid.points));
      return { grid, valuesFor: (dofs) => table.applyTransposed(places.map((place) => dofs[place])) };
    },
  };
}

const joined = (lists: ArrayLike<number>[]): Float64Array =>
  Float64Array.from(lists.flatMap((list) => Array.from(list)));

/** The faces' grids as one, in space. */
function liftedGrid(walls: readonly Wall[], grids: readonly Grid[]): Grid {
  const lifted = grids.map(({ points }, i) => walls[i].face.lift(points));
  const starts = grids.map((_, i) => grids.slice(0, i).reduce((sum, { points }) => sum + points[0].length, 0));
  return {
    points: [0, 1, 2].map((axis) => joined(lifted.map((points) => points[axis]))),
    triangles: grids.flatMap(({ triangles }, i) => triangles.map((point) => starts[i] + point)),
    rims: grids.flatMap(({ rims }, i) => rims.map((rim) => rim.map((point) => starts[i] + point))),
  };
}

export function faceSamplerOf(unknown: CapturedUnknown): Sampler {
  const { element } = unknown;
  const { sides } = element.value.cell as Polyhedron;
  const traces = element instanceof H1VolumeElement ? solvedTraces(unknown, element) : momentTraces(unknown);
  const faces = traces && sides.map(traces.on);
  const grid = liftedGrid(sides, faces?.map((face) => face.grid) ?? sides.map(plainGrid));
  const projector = projectorOf(unknown);
  return (dofs) => {
    const projection = { ...grid, values: valuesOf(applyTo(projector, dofs), grid.points).map((own) => own.slice()) };
    if (!faces) return { source: "unknown", statement: "Its projection is drawn on the faces.", projection };
    const values = joined(faces.map(({ valuesFor }) => valuesFor(dofs)));
    return {
      source: "traces",
      statement: traces.statement,
      virtual: { ...grid, values: [values] },
      projection,
      difference: { ...grid, values: [values.map((value, p) => value - projection.values[0][p])] },
    };
  };
}
