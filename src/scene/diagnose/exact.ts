// An exact solution whose data are derived by differentiation, but which does not solve the problem with those data.
import { formatPoint } from "../../base/errors";
import { grad } from "../../expression/calculus";
import type { Expression } from "../../expression/expression";
import { crossing, type Segment, sideOf } from "../../mesh/plane/geometry";
import { polygonOf } from "../../mesh/plane/mesh";
import { meanOf } from "../../mesh/volume/space";
import { facesOf, verticesOfFace } from "../../mesh/volume/volume-mesh";
import { angleRemedy } from "./angle";
import { coefficientsOf } from "./coefficients";
import { between, type Context, type Position, quadraturePoints, spread, usesNormal, vertexAt } from "./context";
import { requirementWarnings } from "./requirements";
import { cellsNear, crossingsOf, jumpsAt, type Leg, stepsOf } from "./seams";

export function exactWarnings(context: Context): string[] {
  if (!context.setup.exact) return [];
  const fault = firstFault(context);
  return fault ? [fault] : requirementWarnings(context);
}

/** Differentiation misses the load that is concentrated where a solution or its flux jumps. */
function firstFault(context: Context): string | undefined {
  const { method, mesh, setup, inputs } = context;
  const unknowns = Object.entries(setup.exact ?? {});
  const coefficients = coefficientsOf(context).flatMap(({ formulas }) => formulas);
  const fluxes = method.allowsFluxJumps
    ? []
    : Object.values(setup.derived).filter((formulas) => formulas.some(usesNormal));
  const legsOf = new Map<number, Leg[]>();
  const consequence = "so it solves no such problem and the errors mean nothing";
  for (const step of stepsOf([...unknowns.flatMap(([, formulas]) => formulas), ...coefficients])) {
    const legs = cellsNear(context, step).flatMap((cell) => {
      if (!legsOf.has(cell)) legsOf.set(cell, legsFrom(context, cell));
      return legsOf.get(cell) ?? [];
    });
    const crossings = crossingsOf(step, legs, inputs);
    const placeOfJump = (formulas: readonly Expression[]): string | undefined => {
      const jumps = jumpsAt(formulas, step, crossings, inputs);
      const worst = jumps.reduce((best, jump, i) => ((jump?.change ?? 0) > (jumps[best]?.change ?? 0) ? i : best), -1);
      return worst < 0 ? undefined : formatPoint(...crossings[worst].at);
    };
    for (const [id, formulas] of unknowns) {
      const place = placeOfJump(formulas);
      if (!place) continue;
      const remedy = step.angle ? angleRemedy(context, step.angle) : "Make it continuous.";
      return `The exact ${id} jumps inside the domain, as at ${place}, ${consequence}. ${remedy}`;
    }
    const [id, first] = unknowns[0];
    const kink = placeOfJump(grad(first, mesh.dimension));
    if (kink && !placeOfJump(coefficients))
      return `The exact ${id} has a kink inside the domain, as at ${kink}, where its slope jumps, ${consequence}. Make it smooth there.`;
    const place = fluxes.map(placeOfJump).find(Boolean);
    if (place)
      return `The flux of the exact solution jumps inside the domain, as at ${place}, ${consequence}. Choose its pieces so that the normal flux is the same on both sides.`;
  }
  return undefined;
}

/** Paths within a cell and just into its neighbours. None leaves the domain, or joins regions that the method tells apart. */
function legsFrom({ mesh, cells, method }: Context, cell: number): Leg[] {
  const inside = quadraturePoints(cells.at(cell));
  const points = spread(inside.length, 5).map((p) => inside[p]);
  const [start] = points;
  const isOpen = (pair: Int32Array): boolean =>
    pair.every((own) => own >= 0 && (!method.regions || mesh.cellRegions[own] === mesh.cellRegions[cell]));
  const gates: Leg[] = [];
  if (mesh.dimension === 3) {
    for (const face of facesOf(mesh, cell)) {
      if (!isOpen(mesh.faceCells.subarray(2 * face, 2 * face + 2))) continue;
      const middle: Position = meanOf(mesh.points, verticesOfFace(mesh, face));
      gates.push([between(middle, start, 0.01), between(middle, start, -0.01)]);
    }
    return [...gates, ...[...points, ...gates.map(([inside]) => inside)].map((end): Leg => [start, end])];
  }
  for (const edge of mesh.cellEdges.subarray(mesh.cellOffsets[cell], mesh.cellOffsets[cell + 1])) {
    if (!isOpen(mesh.edgeCells.subarray(2 * edge, 2 * edge + 2))) continue;
    const [a, b] = [0, 1].map((end) => vertexAt(mesh, mesh.edgeVertices[2 * edge + end]));
    const [x, y] = between(a, b, 0.5);
    const [dx, dy] = [0.01 * (b[1] - a[1]), 0.01 * (a[0] - b[0])];
    gates.push([
      [x - dx, y - dy],
      [x + dx, y + dy],
    ]);
  }
  const polygon = polygonOf(mesh, cell);
  const sides = Array.from({ length: polygon.length / 2 }, (_, i) => sideOf(polygon, i));
  const inSight = [...points, ...gates.flat()].filter(
    (end) => !sides.some((side) => crossing([start[0], start[1], end[0], end[1]] as Segment, side)),
  );
  return [...gates, ...inSight.map((end): Leg => [start, end])];
}
