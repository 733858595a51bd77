// The pure Neumann problem, whose solution is fixed only up to a constant.
import { InputError, SingularError } from "../../errors";
import { constantValue, evaluate } from "../../expression/evaluate";
import { dot } from "../../linalg/vector";
import { cellBeside, piecesOf, polygonOf } from "../../mesh/mesh";
import type { Problem } from "../method";

/** Whether nothing fixes the constant. Refuses a mesh in several pieces of which one is not held. */
export function isFloating({ mesh, formula, parts }: Problem): boolean {
  if (constantValue(formula("reaction")[0]) !== 0) return false;
  const holding = constantValue(formula("beta")[0]) === 0 ? parts("dirichlet") : parts("dirichlet", "robin");
  const edges = holding.flatMap((part) => part.edges);
  if (edges.length === mesh.boundaryEdges.length) return false;
  const { count, cellPieces } = piecesOf(mesh, "vertices");
  const held = new Set(edges.map((edge) => cellPieces[cellBeside(mesh, edge)]));
  if (count === 1 || held.size === count) return held.size === 0;
  const loose = cellPieces.findIndex((piece) => !held.has(piece));
  throw new SingularError(
    `The problem has no unique solution, as nothing holds the piece of the mesh with cell ${loose + 1}: give it a Dirichlet or Robin side.`,
    { outlines: [polygonOf(mesh, loose)] },
  );
}

/** What the load puts in must leave through the boundary. An exact solution's data balance by construction. */
export function requireBalance({ cells, data, exact, partOf, note }: Problem): void {
  note(
    `With fluxes alone u is fixed only up to a constant, so its mean is set to ${exact ? "that of the exact solution" : "zero"}.`,
  );
  if (exact) return;
  let net = 0;
  let gross = 0;
  const add = (weights: Float64Array, values: Float64Array): void => {
    net += dot(weights, values);
    gross += dot(weights, values.map(Math.abs));
  };
  for (const cell of cells) {
    add(cell.rule().weights, cell.sample(data.f)[0]);
    for (const side of cell.boundarySides) {
      const { points, weights } = side.rule(cell.dataDegree);
      add(weights, evaluate(partOf(side.index).value, points, side.inputs)[0]);
    }
  }
  if (Math.abs(net) <= 1e-3 * gross) return;
  throw new InputError(
    `The problem has no solution, as the load and the boundary flux add up to ${Number(net.toPrecision(3))} and not to 0: balance them, or add a Dirichlet side or a reaction.`,
  );
}
