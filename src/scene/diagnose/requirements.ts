import { formatPoint } from "../../base/errors";
import { ontoCircle, type Point } from "../../mesh/plane/geometry";
import { boundarySegment } from "../../mesh/plane/mesh";
import { between, type Context, largest, type Position, quadraturePoints, spread, valuesAt } from "./context";

/** A root of a Bessel function that is typed to four digits passes. */
const TOLERANCE = 2e-3;

/** The first of the method's requirements that the exact solution misses. */
export function requirementWarnings(context: Context): string[] {
  const { method, setup, cells, inputs } = context;
  if (!method.requirements || !setup.exact) return [];
  const inside = spread(cells.count, 40).flatMap((cell) => quadraturePoints(cells.at(cell)));
  for (const { residual, size, on, fault } of method.requirements(setup.exact)) {
    const { points, nx, ny } = on ? boundarySamples(context, on) : { points: inside, nx: [], ny: [] };
    const residuals = valuesAt(residual, points, { ...inputs, nx, ny });
    const worst = largest(residuals);
    if (!(worst > TOLERANCE * largest(valuesAt(size, inside, inputs)))) continue;
    const place = points.find((_, p) => residuals.some((row) => Math.abs(row[p]) === worst)) as Position;
    return [`The exact solution ${fault}, as at ${formatPoint(...place)}, so the errors mean nothing.`];
  }
  return [];
}

/** A point of each edge with this kind of condition, on its curve if it has one, and the normal there up to its sign. */
function boundarySamples({ mesh, setup }: Context, kind: string): { points: Position[]; nx: number[]; ny: number[] } {
  if (mesh.dimension === 3) return { points: [], nx: [], ny: [] };
  const isOfKind = mesh.partNames.map((name) => setup.condition(name).kind === kind);
  const samples = Array.from(mesh.boundaryEdges)
    .filter((edge) => isOfKind[mesh.edgeParts[edge]])
    .map((edge) => {
      const [ax, ay, bx, by] = boundarySegment(mesh, edge);
      const curve = mesh.edgeCurves.get(edge);
      // The middles of equal edges could all be nodes of a mode.
      const onChord = between([ax, ay], [bx, by], 0.382) as Point;
      const at = curve ? ontoCircle(curve, ...onChord) : onChord;
      const [dx, dy] = curve ? [at[0] - curve.x, at[1] - curve.y] : [by - ay, ax - bx];
      return { at, nx: dx / Math.hypot(dx, dy), ny: dy / Math.hypot(dx, dy) };
    });
  return { points: samples.map(({ at }) => at), nx: samples.map(({ nx }) => nx), ny: samples.map(({ ny }) => ny) };
}
