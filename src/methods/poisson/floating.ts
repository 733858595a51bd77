// The pure Neumann problem, whose solution is fixed only up to a constant on each piece of the mesh.

import { times } from "../../expression/calculus";
import { constantValue } from "../../expression/evaluate";
import type { Problem } from "../../problem/method";
import { type FloatingPieces, floatingPieces } from "../../vem/constraints/floating-pieces";
import type { Polytope } from "../../vem/geometry/polytope";
import { budgetsOf, requireBalance } from "../common/balance";

/** The pieces on which nothing fixes the constant. */
export function loosePieces({ mesh, cells, formula, parts }: Problem<Polytope>): FloatingPieces {
  const holding = constantValue(formula("beta")[0]) === 0 ? parts("dirichlet") : parts("dirichlet", "robin");
  const facets = holding.flatMap((part) => [...part.edges, ...part.faces]);
  const boundary = mesh.dimension === 2 ? mesh.boundaryEdges : mesh.boundaryFaces;
  if (constantValue(formula("reaction")[0]) !== 0 || facets.length === boundary.length)
    return { count: 0, ofCell: new Int32Array(cells.count).fill(-1) };
  return floatingPieces(mesh, facets, "vertices");
}

/** What the load puts into a piece must leave through its boundary. An exact solution's data balance by construction. */
export function requireSolvable(problem: Problem<Polytope>, floating: FloatingPieces): void {
  const { data, exact, parts, note } = problem;
  const isWhole = floating.ofCell.every((piece) => piece === 0);
  note(
    `${isWhole ? "With" : "On a piece with"} fluxes alone u is fixed only up to a constant, so its mean is set to ${exact ? "that of the exact solution" : "zero"}.`,
  );
  if (exact) return;
  const outflows = parts("neumann", "robin").map((part) => ({ ...part, value: times(-1, part.value) }));
  const budgets = budgetsOf(problem, floating, outflows, (cell) => cell.coefficients(data.f)[0]);
  requireBalance(problem, floating, budgets, "a Dirichlet side or a reaction");
}
