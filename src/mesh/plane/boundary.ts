import { gather, type Segment, signedArea } from "./geometry";
import { boundaryEnds, boundarySegment, cellBeside, type Topology, verticesOf } from "./mesh";

export interface BoundaryLoop {
  /** In order, with the domain on the left. Edge i starts at vertex i. */
  edges: number[];
  vertices: number[];
  isHole: boolean;
}

export function boundaryLoops(mesh: Topology): BoundaryLoop[] {
  const loops: BoundaryLoop[] = [];
  const visited = new Set<number>();
  for (const first of mesh.boundaryEdges) {
    const edges: number[] = [];
    for (let edge = first; !visited.has(edge); edge = nextOnBoundary(mesh, edge)) {
      visited.add(edge);
      edges.push(edge);
    }
    if (edges.length === 0) continue;
    const vertices = edges.map((edge) => boundaryEnds(mesh, edge)[0]);
    loops.push({ edges, vertices, isHole: signedArea(gather(mesh.points, vertices)) <= 0 });
  }
  return loops;
}

/** Turns about the edge's end through the cells there, which also works where two loops touch. */
function nextOnBoundary(mesh: Topology, edge: number): number {
  const [, vertex] = boundaryEnds(mesh, edge);
  for (let cell = cellBeside(mesh, edge); ; ) {
    const next = mesh.cellEdges[mesh.cellOffsets[cell] + verticesOf(mesh, cell).indexOf(vertex)];
    cell = mesh.edgeCells[2 * next] + mesh.edgeCells[2 * next + 1] - cell;
    if (cell < 0) return next;
  }
}

/** The side of the domain that a counter-clockwise segment of its outline faces. */
export function sideName([ax, ay, bx, by]: Segment): string {
  if (Math.abs(bx - ax) >= 0.999 * Math.abs(by - ay)) return bx > ax ? "bottom" : "top";
  return by > ay ? "right" : "left";
}

/** Names for boundary edges that have none: left, right, bottom or top outside, and hole inside. */
export function defaultPartNames(mesh: Topology): Map<number, string> {
  const names = new Map<number, string>();
  for (const { edges, isHole } of boundaryLoops(mesh)) {
    for (const edge of edges) names.set(edge, isHole ? "hole" : sideName(boundarySegment(mesh, edge)));
  }
  return names;
}
