// Picked edges and cells as geometry, which outlives the mesh.
import { type Box, boundingBox, pointAt } from "../geometry";
import { boundarySegment, type Mesh, verticesOf } from "../mesh";

/** Boundary edges in runs that keep their part and their heading, so that a run's box holds no more of its outline. */
export function runsOf(mesh: Mesh, edges: readonly number[]): { part: string; box: Box }[] {
  let runs: { part: string; heading: string; ends: number[]; box: Box }[] = [];
  for (const edge of edges) {
    const segment = boundarySegment(mesh, edge);
    const [dx, dy] = [segment[2] - segment[0], segment[3] - segment[1]];
    const heading = String([dx, dy].map((step) => (Math.abs(step) < 1e-9 * Math.hypot(dx, dy) ? 0 : Math.sign(step))));
    const part = mesh.partNames[mesh.edgeParts[edge]];
    const ends = [...mesh.edgeVertices.subarray(2 * edge, 2 * edge + 2)];
    const joined = runs.filter(
      (run) => run.part === part && run.heading === heading && ends.some((end) => run.ends.includes(end)),
    );
    const box = boundingBox([...segment, ...joined.flatMap((run) => run.box)]);
    runs = runs.filter((run) => !joined.includes(run));
    runs.push({ part, heading, box, ends: [...ends, ...joined.flatMap((run) => run.ends)] });
  }
  return runs.map(({ part, box }) => ({ part, box }));
}

/** Simple loops round the cells, clockwise round holes. They bulge past an edge on a curve, to take its cap in. */
export function outlinesOf(mesh: Mesh, cells: readonly number[]): number[][] {
  const picked = new Set(cells);
  const leaving = new Map<number, { to: number; edge: number }[]>();
  for (const cell of picked) {
    const vertices = verticesOf(mesh, cell);
    for (const [i, from] of vertices.entries()) {
      const edge = mesh.cellEdges[mesh.cellOffsets[cell] + i];
      if (picked.has(mesh.edgeCells[2 * edge]) && picked.has(mesh.edgeCells[2 * edge + 1])) continue;
      leaving.set(from, [...(leaving.get(from) ?? []), { to: vertices[(i + 1) % vertices.length], edge }]);
    }
  }
  const loops: number[][] = [];
  for (const start of leaving.keys()) {
    const path: { from: number; corners: number[] }[] = [];
    for (let from = start, step = leaving.get(from)?.pop(); step; from = step.to, step = leaving.get(from)?.pop()) {
      const { to, edge } = step;
      const [[ax, ay], [bx, by]] = [from, to].map((vertex) => pointAt(mesh.points, vertex));
      const isOnCurve = mesh.edgeParts[edge] >= 0 && mesh.edgeCurves.has(edge);
      const bulge = isOnCurve ? [(ax + bx) / 2 + (by - ay) / 4, (ay + by) / 2 - (bx - ax) / 4] : [];
      path.push({ from, corners: [ax, ay, ...bulge] });
      const closed = path.findIndex((own) => own.from === to);
      if (closed >= 0) loops.push(path.splice(closed).flatMap(({ corners }) => corners));
    }
  }
  return loops;
}
