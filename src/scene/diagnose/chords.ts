import { formatPoint } from "../../base/errors";
import { pointAt } from "../../mesh/plane/geometry";
import { boundaryEnds, boundarySegment, type Mesh } from "../../mesh/plane/mesh";
import type { Context } from "./context";

/** Chords change a solution by h², and so waste a method of this rate. */
const WASTED_RATE = 3;
/** So many gentle bends in a row, all to one side, are taken for a curve. */
const LEAST_BENDS = 4;
const [STRAIGHT, CORNER] = [0.1, 25].map((degrees) => (degrees * Math.PI) / 180);

export function chordWarnings({ method, setup, mesh }: Context): string[] {
  // An exact solution gives its data on the chords themselves.
  if (mesh.dimension === 3 || mesh.isCurved || (setup.exact && (method.data.length > 0 || method.source))) return [];
  const { settings } = setup;
  const slowest = Math.min(...method.errors.flatMap(({ rate }) => rate?.(settings) ?? []));
  // A mixed method counts its orders from 0.
  const rate = method.orders[0] === 0 ? settings.order + 1 : Math.min(slowest, settings.order);
  if (rate < WASTED_RATE) return [];
  const [known] = mesh.edgeCurves.keys();
  const vertex = known === undefined ? vertexOnCurve(mesh) : mesh.edgeVertices[2 * known];
  if (vertex === undefined) return [];
  const follower = method.parameters.find((own) => own.type === "choice" && own.choices.includes("curved"));
  const canFollow = follower && known !== undefined && settings.choice(follower.id) === "straight";
  const remedy = canFollow ? `set ${follower.id} to curved` : "refine along the curve, or lower the order";
  const place = formatPoint(...pointAt(mesh.points, vertex).map((x) => Number(x.toFixed(12))));
  return [
    `Straight chords ${known === undefined ? "seem to " : ""}stand for a curve, as at ${place}. At order ${settings.order} they limit the accuracy, and their corners show as false peaks: ${remedy}.`,
  ];
}

/** Files and drawn outlines do not say which of their sides stand for curves. */
function vertexOnCurve(mesh: Mesh): number | undefined {
  const leaving = new Map(Array.from(mesh.boundaryEdges, (edge) => [boundaryEnds(mesh, edge)[0], edge]));
  const heading = (edge: number): number => {
    const [ax, ay, bx, by] = boundarySegment(mesh, edge);
    return Math.atan2(by - ay, bx - ax);
  };
  for (const first of leaving.values()) {
    for (let edge = first, run = 0; ; ) {
      const [, vertex] = boundaryEnds(mesh, edge);
      const next = leaving.get(vertex);
      if (next === undefined) break;
      leaving.delete(vertex);
      const bend = ((heading(next) - heading(edge) + 3 * Math.PI) % (2 * Math.PI)) - Math.PI;
      if (Math.abs(bend) > CORNER) run = 0;
      else if (Math.abs(bend) > STRAIGHT) run = (run * bend > 0 ? run : 0) + Math.sign(bend);
      if (Math.abs(run) >= LEAST_BENDS) return vertex;
      edge = next;
    }
  }
  return undefined;
}
