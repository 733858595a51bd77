// The pure Neumann problem, whose solution is fixed only up to a constant on each piece of the mesh.
import { InputError } from "../../base/errors";
import { constantValue, evaluate } from "../../expression/evaluate";
import { dot } from "../../linalg/dense/vector";
import type { Problem } from "../../problem/method";
import { type FloatingPieces, floatingPieces } from "../../vem/constraints/floating-pieces";
import type { Polytope } from "../../vem/geometry/polytope";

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
export function requireBalance(
  { cells, data, exact, partOf, note }: Problem<Polytope>,
  { count, ofCell }: FloatingPieces,
): void {
  const isWhole = ofCell.every((piece) => piece === 0);
  note(
    `${isWhole ? "With" : "On a piece with"} fluxes alone u is fixed only up to a constant, so its mean is set to ${exact ? "that of the exact solution" : "zero"}.`,
  );
  if (exact) return;
  const [net, gross] = [new Float64Array(count), new Float64Array(count)];
  for (const cell of cells) {
    const piece = ofCell[cell.index];
    if (piece < 0) continue;
    const add = (weights: Float64Array, values: Float64Array): void => {
      net[piece] += dot(weights, values);
      gross[piece] += dot(weights, values.map(Math.abs));
    };
    add(cell.rule().weights, cell.sample(data.f)[0]);
    for (const side of cell.boundarySides) {
      const rule = side.rule(cell.dataDegree);
      add(rule.weights, evaluate(partOf(side.index).value, rule.points, side.inputsAt(rule))[0]);
    }
  }
  const piece = net.findIndex((sum, i) => Math.abs(sum) > 1e-3 * gross[i]);
  if (piece < 0) return;
  const cell = ofCell.indexOf(piece);
  const where = isWhole ? "" : ` of the piece with cell ${cell + 1}`;
  throw new InputError(
    `The problem has no solution, as the load and the boundary flux${where} add up to ${Number(net[piece].toPrecision(3))} and not to 0: balance them, or add a Dirichlet side or a reaction.`,
    isWhole ? undefined : { outlines: cells.at(cell).outlines },
  );
}
