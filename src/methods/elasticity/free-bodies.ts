// A body with no support is in equilibrium only under balanced loads, and then up to a rigid motion.
import { formatNumber, formatPoint, SingularError } from "../../base/errors";
import { constant, difference, type Expression, variable } from "../../expression/expression";
import { solveDense } from "../../linalg/dense/dense-solve";
import { Matrix } from "../../linalg/dense/matrix";
import { dot, total } from "../../linalg/dense/vector";
import { boundingBox, boxSize, length, pointAt } from "../../mesh/plane/geometry";
import { piecesOf, polygonOf, verticesOf } from "../../mesh/plane/mesh";
import type { Problem } from "../../problem/method";
import { load } from "../../vem/assembly/forms";
import { interpolate } from "../../vem/constraints/interpolate";
import { repeat } from "../../vem/polynomials/polynomials";
import type { ElasticBody } from "../common/elastic-body";

/** Quadrature and chords leave balanced loads this far out, as a share of their size. */
const TOLERANCE = 1e-3;
const REMEDY = "give one of its sides a displacement condition";

/** The cells of each piece of the mesh that has no support at all. */
function freePieces({ mesh }: Problem, { restraints }: ElasticBody): number[][] {
  const { count, cellPieces } = piecesOf(mesh, "vertices");
  const pieces = Array.from({ length: count }, (): number[] => []);
  for (const [cell, piece] of cellPieces.entries()) pieces[piece].push(cell);
  const held = new Set(restraints.map(({ cell }) => cellPieces[cell]));
  return pieces.filter((_, piece) => !held.has(piece));
}

/** Balances and pins one body. Returns what takes the rigid motion out of a solution again. */
function hold(problem: Problem, body: ElasticBody, piece: number[]): (x: Float64Array) => void {
  const { mesh, cells, exact } = problem;
  const { layout, system, stride, constraints } = body;
  const vertices = [...new Set(piece.flatMap((cell) => [...verticesOf(mesh, cell)]))];
  const box = boundingBox(vertices.flatMap((vertex) => pointAt(mesh.points, vertex)));
  const [x0, y0] = [(box[0] + box[2]) / 2, (box[1] + box[3]) / 2];
  const motions: Expression[][] = [
    [constant(1), constant(0)],
    [constant(0), constant(1)],
    [difference(y0, variable("y")), difference(variable("x"), x0)],
  ];
  const dofs = [...new Set(piece.flatMap((cell) => [...layout.dofsOf("u", cell)]))];
  const modes = motions.map((motion) => interpolate(cells, layout, "u", motion));
  /** The loads of the motions as body forces, which also give a displacement's moments against them. */
  const forces = motions.map(() => new Float64Array(layout.size));
  const wanted = [0, 0, 0];
  for (const index of piece) {
    const cell = cells.at(index);
    for (const [i, motion] of motions.entries()) {
      const local = load(repeat(body.space.on(cell).value, 2), cell.coefficients(motion));
      for (const [j, dof] of layout.dofsOf("u", index).entries()) forces[i][dof] += local[j];
      for (const [axis, u] of (exact ? cell.sample(exact.u) : []).entries())
        wanted[i] += dot(
          cell.rule().weights,
          cell.sample(motion)[axis].map((value, p) => value * u[p]),
        );
    }
  }
  const over = (a: Float64Array, b: Float64Array): number => total(dofs.map((dof) => a[dof] * b[dof]));
  const takeOut = (from: Float64Array, moments: number[], vectors: Float64Array[]): void => {
    const gram = Matrix.from(3, 3, (i, j) => over(forces[i], modes[j]));
    const { data: amounts } = solveDense(
      gram,
      Matrix.from(3, 1, (i) => moments[i]),
    );
    for (const dof of dofs) for (const [i, vector] of vectors.entries()) from[dof] -= amounts[i] * vector[dof];
  };

  const net = modes.map((mode) => over(mode, system.load));
  const size = total(dofs.map((dof) => Math.abs((modes[0][dof] + modes[1][dof]) * system.load[dof])));
  const shown = (value: number): string => formatNumber(Math.abs(value) < 1e-10 * size ? 0 : value, 3);
  const fault =
    length(net[0], net[1]) > TOLERANCE * size
      ? `a net force of (${shown(net[0])}, ${shown(net[1])})`
      : Math.abs(net[2]) > (TOLERANCE * size * boxSize(box)) / 2 &&
        `a net moment of ${formatNumber(net[2], 3)} about ${formatPoint(x0, y0)}`;
  if (!exact && (fault || system.load.every((entry) => entry === 0))) {
    const name = piece.length === cells.count ? "the body" : `the body with cell ${piece[0] + 1}`;
    throw new SingularError(
      `Nothing holds ${name}, which is free to move in any way${fault ? `, and its loads have ${fault}: balance them, or` : ":"} ${REMEDY}.`,
      { outlines: [polygonOf(mesh, piece[0])] },
    );
  }
  takeOut(system.load, net, forces);

  // Three pins at the two ends of the longer side carry no force once the loads balance.
  const along = Number(box[3] - box[1] > box[2] - box[0]);
  const [first, last] = [box[along], box[along + 2]].map(
    (end) => vertices.find((vertex) => mesh.points[2 * vertex + along] === end) as number,
  );
  for (const dof of [first, first + stride, last + (1 - along) * stride]) constraints.fixed[dof] = 1;
  return (x) =>
    takeOut(
      x,
      forces.map((force, i) => over(force, x) - wanted[i]),
      modes,
    );
}

/** A free body's displacement has no mean and no mean turn, or those of the exact solution. */
export function solveWithFreeBodies(problem: Problem, body: ElasticBody): Float64Array {
  const releases = freePieces(problem, body).map((piece) => hold(problem, body, piece));
  const x = problem.assembler.solve(body.system, body.constraints);
  for (const release of releases) release(x);
  if (releases.length > 0 && !problem.exact)
    problem.note(
      "No support holds the body, and its loads balance. The displacement is known only up to a rigid motion, and is shown with none.",
    );
  return x;
}
