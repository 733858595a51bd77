// Makes any mesh into two bodies that share no vertex and whose facing sides have their vertices at the same x.
import { rectangle } from "../../mesh/domain/domain";
import { Draft, sidesOf } from "../../mesh/plane/draft";
import { generateMesh } from "../../mesh/plane/generate/generate";
import { boundingBox, boxSize, centroid } from "../../mesh/plane/geometry";
import {
  boundaryEnds,
  boundarySegment,
  cellBeside,
  cellCount,
  type Mesh,
  piecesOf,
  polygonOf,
  verticesOf,
} from "../../mesh/plane/mesh";
import type { Settings } from "../../problem/method";

export const BODIES = ["lower", "upper"] as const;
export type Body = (typeof BODIES)[number];

export const bodyOf = (mesh: Mesh, cell: number): Body =>
  mesh.regionNames[mesh.cellRegions[cell]] === "lower" ? "lower" : "upper";

/** Places closer than this count as one. */
export const toleranceOf = (mesh: Mesh): number => 1e-10 * boxSize(boundingBox(mesh.points));

/** A boundary edge seen from the other body, with its ends from left to right. */
export interface Facet {
  edge: number;
  vertices: [number, number];
  x: [number, number];
  y: [number, number];
}

export const heightOn = ({ x, y }: Facet, at: number): number => y[0] + ((at - x[0]) / (x[1] - x[0])) * (y[1] - y[0]);

/** Those of the edges that belong to the body and face the other's way, from left to right. */
export function facetsOf(mesh: Mesh, edges: Iterable<number>, body: Body): Facet[] {
  const facets: Facet[] = [];
  for (const edge of edges) {
    if (bodyOf(mesh, cellBeside(mesh, edge)) !== body) continue;
    const ends = boundaryEnds(mesh, edge);
    const [a, b] = body === "upper" ? ends : ends.toReversed();
    const [ax, ay, bx, by] = [a, b].flatMap((vertex) => [mesh.points[2 * vertex], mesh.points[2 * vertex + 1]]);
    if (bx > ax) facets.push({ edge, vertices: [a, b], x: [ax, bx], y: [ay, by] });
  }
  return facets.sort((a, b) => a.x[0] - b.x[0]);
}

/** The facets that lie one above the other over the same stretch of x. */
export function pairUp(lower: readonly Facet[], upper: readonly Facet[], tolerance: number): [Facet, Facet][] {
  const free = new Set(upper);
  return lower.flatMap((below): [Facet, Facet][] => {
    const above = upper.find(
      (facet) => free.has(facet) && facet.x.every((x, end) => Math.abs(x - below.x[end]) <= tolerance),
    );
    return above && free.delete(above) ? [[below, above]] : [];
  });
}

export function prepareBodies(given: Mesh, _: Settings, note: (text: string) => void): Mesh {
  const mesh = withNodesInserted(asTwoBodies(given, note));
  if (mesh.partNames.includes("contact")) return mesh;
  const draft = Draft.from(mesh);
  const rename = (edge: number, part: string): void =>
    draft.setTag(...boundaryEnds(mesh, edge), { part, curve: mesh.edgeCurves.get(edge) });
  // Conditions on "top" and "bottom" are meant for the upper body.
  for (const edge of mesh.boundaryEdges) {
    const part = mesh.partNames[mesh.edgeParts[edge]];
    if (bodyOf(mesh, cellBeside(mesh, edge)) === "lower" && (part === "bottom" || part === "top"))
      rename(edge, part === "top" ? "ledge" : "base");
  }
  for (const { edge } of pairUp(exposed(mesh, "lower"), exposed(mesh, "upper"), toleranceOf(mesh)).flat())
    rename(edge, "contact");
  return draft.toMesh();
}

/** The facets that slope by at most 45° and that no other part of their own body hides. */
function exposed(mesh: Mesh, body: Body): Facet[] {
  const facets = facetsOf(mesh, mesh.boundaryEdges, body);
  const towards = body === "lower" ? 1 : -1;
  return facets.filter((facet) => {
    const { x, y } = facet;
    const middle = (x[0] + x[1]) / 2;
    const hides = (other: Facet): boolean =>
      other !== facet &&
      other.x[0] <= middle &&
      middle < other.x[1] &&
      towards * (heightOn(other, middle) - heightOn(facet, middle)) > 0;
    return Math.abs(y[1] - y[0]) <= (1 + 1e-9) * (x[1] - x[0]) && !facets.some(hides);
  });
}

function withNodesInserted(mesh: Mesh): Mesh {
  const draft = Draft.from(mesh);
  const tolerance = toleranceOf(mesh);
  const sides = BODIES.map((body) => exposed(mesh, body));
  for (const [body, facets] of sides.entries()) {
    const places = sides[1 - body].flatMap(({ x }) => x).sort((a, b) => a - b);
    for (const facet of facets) {
      let [left, from] = [facet.x[0], facet.vertices[0]];
      for (const x of places) {
        if (x <= left + tolerance || x >= facet.x[1] - tolerance) continue;
        [left, from] = [x, draft.splitEdge(from, facet.vertices[1], draft.addPoint(x, heightOn(facet, x)))];
      }
    }
  }
  return draft.toMesh();
}

/** By the painted regions, or else by the pieces. A mesh in one piece is set on a block. */
function asTwoBodies(mesh: Mesh, note: (text: string) => void): Mesh {
  const names = Array.from(mesh.cellRegions, (region) => mesh.regionNames[region]);
  const painted = BODIES.find((body) => names.includes(body) && names.some((name) => name !== body));
  if (painted) return splitApart(mesh, (cell) => (names[cell] === painted) === (painted === "lower"));
  const { count, cellPieces } = piecesOf(mesh, "edges");
  if (count > 1) {
    const heights = names.map((_, cell) => centroid(polygonOf(mesh, cell))[1]);
    const lowest = heights.reduce((found, height, cell) => (height < heights[found] ? cell : found), 0);
    return splitApart(mesh, (cell) => cellPieces[cell] === cellPieces[lowest]);
  }
  note("The mesh is one body, so it is set on a block. Paint a lower region to divide it instead.");
  const [left, lowestVertex, right] = boundingBox(mesh.points);
  let bottom = lowestVertex;
  for (const [edge, { x, y, radius }] of mesh.edgeCurves) {
    const [ax, ay, bx] = boundarySegment(mesh, edge);
    if (ax < x && x < bx && ay < y) bottom = Math.min(bottom, y - radius);
  }
  const width = right - left;
  const n = Math.min(32, Math.ceil(Math.sqrt(cellCount(mesh)) / 3));
  const draft = new Draft();
  draft.append(generateMesh({ family: "quad", n }, rectangle(left, bottom - width / 3, right, bottom)), "lower");
  draft.append(mesh, "upper", (part) => (part === "contact" ? "bottom" : part));
  return draft.toMesh();
}

function splitApart(mesh: Mesh, isLower: (cell: number) => boolean): Mesh {
  const count = mesh.points.length / 2;
  const draft = new Draft([...mesh.points, ...mesh.points]);
  for (let cell = 0; cell < cellCount(mesh); cell++) {
    const vertices = Array.from(verticesOf(mesh, cell), (vertex) => vertex + (isLower(cell) ? 0 : count));
    draft.addCell(vertices, isLower(cell) ? "lower" : "upper");
    for (const [place, [a, b]] of sidesOf(vertices).entries()) {
      const edge = mesh.cellEdges[mesh.cellOffsets[cell] + place];
      if (mesh.edgeParts[edge] >= 0)
        draft.setTag(a, b, { part: mesh.partNames[mesh.edgeParts[edge]], curve: mesh.edgeCurves.get(edge) });
    }
  }
  return draft.toMesh();
}
