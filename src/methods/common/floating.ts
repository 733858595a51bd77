// Diffusion with fluxes alone, whose solution is fixed only up to a constant on each piece of the mesh.
import { times } from "../../expression/calculus";
import { constantValue } from "../../expression/evaluate";
import type { BoundaryPart, Problem } from "../../problem/method";
import { type FloatingPieces, floatingPieces } from "../../vem/constraints/floating-pieces";
import type { Polytope } from "../../vem/geometry/polytope";
import { budgetsOf, requireBalance } from "./balance";

export const vanishes = ({ formula }: Problem<Polytope>, id: string): boolean => constantValue(formula(id)[0]) === 0;

/** The pieces that have neither a reaction, which is the parameter of this id, nor one of the holding parts. */
export function loosePieces(
  problem: Problem<Polytope>,
  reaction: string,
  holding: readonly BoundaryPart[],
): FloatingPieces {
  const { mesh, cells } = problem;
  const facets = holding.flatMap((part) => [...part.edges, ...part.faces]);
  const boundary = mesh.dimension === 2 ? mesh.boundaryEdges : mesh.boundaryFaces;
  if (!vanishes(problem, reaction) || facets.length === boundary.length)
    return { count: 0, ofCell: new Int32Array(cells.count).fill(-1) };
  return floatingPieces(mesh, facets, "vertices");
}

/** What the sources put into a piece must leave through its boundary. An exact solution's data balance by construction. */
export function requireSolvable(
  problem: Problem<Polytope>,
  floating: FloatingPieces,
  inflows: readonly BoundaryPart[],
  remedy: string,
): void {
  const { data, exact, points, note } = problem;
  const isWhole = floating.ofCell.every((piece) => piece === 0);
  note(
    `${isWhole ? "With" : "On a piece with"} fluxes alone u is fixed only up to a constant, so its mean is set to ${exact ? "that of the exact solution" : "zero"}.`,
  );
  if (exact && points.length === 0) return;
  const outflows = inflows.map((part) => ({ ...part, value: times(-1, part.value) }));
  const budgets = exact
    ? budgetsOf(problem, floating, [])
    : budgetsOf(problem, floating, outflows, (cell) => cell.coefficients(data.f)[0]);
  for (const {
    cells,
    value: [strength],
  } of points) {
    const budget = budgets[floating.ofCell[cells[0]]];
    if (budget) budget[strength > 0 ? "sources" : "sinks"] += Math.abs(strength);
  }
  requireBalance(problem, floating, budgets, remedy);
}
