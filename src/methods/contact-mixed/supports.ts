import { SingularError } from "../../base/errors";
import { evaluate, evaluateAt } from "../../expression/evaluate";
import { dot } from "../../linalg/dense/vector";
import { boundingBox, pointAt } from "../../mesh/plane/geometry";
import { cellBeside, piecesOf, verticesOf } from "../../mesh/plane/mesh";
import type { Problem } from "../../problem/method";
import type { Layout } from "../../vem/assembly/layout";
import { Constraints } from "../../vem/constraints/interpolate";
import { pinned, type Restraint, requireHeld } from "../../vem/constraints/rigid-motions";
import { boundarySide } from "../../vem/geometry/boundary";
import { gauss } from "../../vem/geometry/gauss";
import { toleranceOf } from "./bodies";
import type { Pair } from "./interface";

/** The prescribed DOFs. Refuses bodies that even full contact would not hold. */
export function supportsOf(
  problem: Problem,
  layout: Layout<"u" | "p">,
  pairs: readonly Pair[],
): Constraints<"u" | "p"> {
  const { cells, mesh } = problem;
  const constraints = new Constraints(cells, layout);
  const restraints: Restraint[] = [];
  const perEdge = layout.spaces.u.edgeDofs.length;
  const line = gauss(5);
  for (const { edges, value } of problem.parts("dirichlet")) {
    for (const edge of edges) {
      const side = boundarySide(cells, edge);
      // The ends are taken from just inside the edge, as a formula may jump between the bodies.
      const values = evaluate(value, side.pointsAt([...line.nodes, 1e-15, 1 - 1e-15]), side.inputs);
      const ends = values.map((component) => component.subarray(line.nodes.length));
      // The midpoint value keeps the edge's mean, so that the data move no volume that they should not.
      const middle = values.map(
        (component, axis) => (6 * dot(line.weights, component) - ends[axis][0] - ends[axis][1]) / 4,
      );
      for (let j = 0; j < perEdge; j++)
        constraints.fix(layout.dof("u", "edge", edge, j), perEdge === 1 ? dot(middle, side.normal) : middle[j]);
      for (const end of [0, 1]) {
        const vertex = mesh.edgeVertices[2 * edge + end];
        for (const axis of [0, 1]) constraints.fix(layout.dof("u", "vertex", vertex, axis), ends[axis][end]);
        restraints.push(...pinned(cellBeside(mesh, edge), pointAt(mesh.points, vertex)));
      }
    }
  }
  if (restraints.length === 0)
    throw new SingularError("Nothing holds either body: give the base a displacement condition.");
  if (problem.choice("guide") === "axis") {
    for (const [vertex, cell] of guidedVertices(problem, restraints)) {
      const at = pointAt(mesh.points, vertex);
      // An exact solution need not press the body down, so there the guide holds it both ways.
      const shifts = problem.exact ? evaluateAt(problem.exact.u, at) : [0];
      for (const [axis, shift] of shifts.entries()) constraints.fix(layout.dof("u", "vertex", vertex, axis), shift);
      restraints.push(...pinned(cell, at).slice(0, shifts.length));
    }
  }
  for (const { edge, vertices } of pairs.flat())
    for (const vertex of vertices)
      restraints.push({ cell: cellBeside(mesh, edge), at: pointAt(mesh.points, vertex), direction: [0, 1] });
  requireHeld(
    mesh,
    restraints,
    problem.choice("guide") === "axis"
      ? "set it above the other body, with facing contact sides, or give it a displacement condition"
      : "the contact has no friction, so give it a displacement condition or set guide to axis",
  );
  return constraints;
}

/**
 * In each piece with no support, the vertices on its vertical centre line, each with one of its cells. Where that line
 * has none, the nearest one in the upper half and in the lower half stand in.
 */
function guidedVertices({ mesh }: Problem, restraints: readonly Restraint[]): [vertex: number, cell: number][] {
  const { count, cellPieces } = piecesOf(mesh, "vertices");
  const held = new Set(restraints.map(({ cell }) => cellPieces[cell]));
  const pieces = Array.from({ length: count }, () => new Map<number, number>());
  for (const [cell, piece] of cellPieces.entries())
    if (!held.has(piece)) for (const vertex of verticesOf(mesh, cell)) pieces[piece].set(vertex, cell);
  const tolerance = toleranceOf(mesh);
  return pieces.flatMap((piece) => {
    const [left, bottom, right, top] = boundingBox([...piece.keys()].flatMap((vertex) => pointAt(mesh.points, vertex)));
    const offAxis = ([vertex]: [number, number]): number => Math.abs(mesh.points[2 * vertex] - (left + right) / 2);
    return [true, false].flatMap((isUpper) => {
      const half = [...piece].filter(([vertex]) => mesh.points[2 * vertex + 1] > (bottom + top) / 2 === isUpper);
      const least = half.reduce((distance, entry) => Math.min(distance, offAxis(entry)), Infinity);
      return half.filter((entry) => offAxis(entry) <= least + tolerance);
    });
  });
}
