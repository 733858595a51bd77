import { sweepOf } from "../curves";
import { Draft, edgeEnds } from "../draft";
import { cutAlong } from "../edit/cut";
import { mergeSlivers, tryCollapse } from "../edit/merge";
import { bendOntoCurves } from "../edit/refine";
import {
  angleOn,
  boxSize,
  diameter,
  distanceBetween,
  inflate,
  length,
  nearestOnSegment,
  type Point,
  type Segment,
  signedArea,
  turn,
} from "../geometry";
import { innerPoint } from "../triangulate";
import { WIDEST_ARC } from "./chords";
import { fitToBorders, SHORT_EDGE, SNAP } from "./fit";
import type { Shape } from "./shape";

/** A piece with less than this share of its cell's area, and of its neighbour's, joins that neighbour. */
const SLIVER = 0.2;

/** Cuts a tiling that covers the domain down to it. Only a band of cells along the outline is edited. */
export function clipToShape(tiling: Draft, shape: Shape, sliver = SLIVER): Draft {
  if (shape.borders) return fitToBorders(tiling, shape, shape.borders, sliver);
  const { band, near, rest } = tiling.around((box) => shape.pieces.near(inflate(box, SNAP * boxSize(box))).length > 0);
  const inner = rest.filter((vertices) => shape.contains(...tiling.point(vertices[0])));
  const tolerance = 1e-11 * boxSize(shape.box);
  const { slit, loops } = shape.domain;
  const corners = loops.flat().map((corner) => corner.at);
  if (slit) corners.push([slit[0], slit[1]], [slit[2], slit[3]]);
  snap(band, near, shape, corners);

  const firstNew = band.points.length / 2;
  const cuts = slit ? [...shape.sides, { segment: slit, tag: { part: "slit" } }] : shape.sides;
  const { edges, parents } = cutAlong(band, slit ? splitAt(cuts, slit) : cuts, tolerance);
  for (const cell of band.liveCells()) if (!shape.contains(...innerPoint(band.polygon(cell)))) band.removeCell(cell);
  if (slit) openSlit(band, edges[edges.length - 1]);
  mergeSlivers(band, parents, sliver);

  const cornerKeys = new Set(corners.map(String));
  const isCorner = (vertex: number): boolean => cornerKeys.has(String(band.point(vertex)));
  const boundary = [...new Set([...band.tags.keys()].flatMap(edgeEnds))].filter((vertex) => !isCorner(vertex));
  for (const vertex of boundary) dropIfSuperfluous(band, vertex, firstNew);
  for (const vertex of boundary) collapseIfClose(band, vertex, firstNew);
  for (const vertex of boundary) dropIfSuperfluous(band, vertex, firstNew);
  bendOntoCurves(band, boundary);

  const result = new Draft(band.points, inner.concat(band.cells));
  for (const [key, tag] of band.tags) result.tags.set(key, tag);
  return result;
}

/** Moves vertices onto the corners and sides that they nearly touch, which prevents most slivers. */
function snap(band: Draft, vertices: number[], shape: Shape, corners: Point[]): void {
  const cornerKeys = new Set(corners.map(String));
  const reaches = vertices.map(
    (vertex) => SNAP * Math.min(...band.neighbours(vertex).map((other) => distanceBetween(band.points, vertex, other))),
  );
  for (const [i, vertex] of vertices.entries()) {
    const [x, y] = band.point(vertex);
    const distance = (point: Point): number => length(point[0] - x, point[1] - y);
    const nearest = (points: Point[]): Point | undefined =>
      points.filter((point) => distance(point) < reaches[i]).sort((p, q) => distance(p) - distance(q))[0];
    const pieces = shape.pieces.near(inflate([x, y, x, y], reaches[i])).map((piece) => shape.pieces.segments[piece]);
    const target =
      nearest(pieces.map(([ax, ay]): Point => [ax, ay]).filter((point) => cornerKeys.has(String(point)))) ??
      nearest(pieces.map((piece) => nearestOnSegment(x, y, ...piece)));
    if (target) band.tryMove(vertex, target);
  }
}

/** Cuts may meet only at their ends, so the side on which a slit starts is divided there. */
function splitAt(cuts: Shape["sides"], [x, y]: Segment): Shape["sides"] {
  return cuts.flatMap(({ segment, tag }) => {
    const [ax, ay, bx, by] = segment;
    const isInside = turn(ax, ay, bx, by, x, y) === 0 && (x - ax) * (x - bx) + (y - ay) * (y - by) < 0;
    const pieces: Segment[] = isInside
      ? [
          [ax, ay, x, y],
          [x, y, bx, by],
        ]
      : [segment];
    return pieces.map((piece) => ({ segment: piece, tag }));
  });
}

/** Gives the cells to the right of the slit their own copy of each vertex on it but the tip. */
function openSlit(band: Draft, edges: [number, number][]): void {
  for (const [vertex, next] of edges) {
    const copy = band.addPoint(...band.point(vertex));
    // Turn clockwise about the vertex, from the slit ahead to the boundary behind.
    let cell = band.cellLeftOf(next, vertex);
    band.setTag(copy, next, band.tagOf(vertex, next));
    while (cell !== undefined) {
      const onward = band.after(cell, vertex);
      band.setCell(
        cell,
        band.cells[cell].map((corner) => (corner === vertex ? copy : corner)),
      );
      band.setTag(copy, onward, band.tagOf(vertex, onward));
      cell = band.cellLeftOf(onward, vertex);
    }
  }
}

const boundaryNeighbours = (band: Draft, vertex: number): number[] =>
  band.neighbours(vertex).filter((other) => band.tagOf(vertex, other) && band.isBoundaryEdge(vertex, other));

/** Whether an edge from a to b stays close to the curve, if any, that the edge from a to `via` lies on. */
function followsCurve(band: Draft, a: number, via: number, b: number): boolean {
  const curve = band.tagOf(a, via)?.curve;
  const ellipse = band.tagOf(a, via)?.ellipse;
  if (ellipse) return Math.abs(sweepOf({ from: band.point(a), to: band.point(b), ellipse })) < WIDEST_ARC;
  return !curve || Math.abs(angleOn(curve, band.segment(a, b))) < WIDEST_ARC;
}

/** Drops a boundary vertex of one cell alone that clipping left behind. */
function dropIfSuperfluous(band: Draft, vertex: number, firstNew: number): void {
  const cells = band.cellsAt(vertex);
  if (cells.length !== 1 || band.cells[cells[0]].length === 3) return;
  const [a, b] = band.neighbours(vertex);
  if ((vertex >= firstNew || band.tagOf(a, vertex)?.curve) && followsCurve(band, a, vertex, b))
    tryCollapse(band, vertex, b);
}

function collapseIfClose(band: Draft, vertex: number, firstNew: number): void {
  const ends = boundaryNeighbours(band, vertex);
  if (ends.length !== 2) return;
  for (const [into, other] of [ends, ends.toReversed()]) {
    const polygon = band.polygon((band.cellLeftOf(vertex, into) ?? band.cellLeftOf(into, vertex)) as number);
    const isShort =
      distanceBetween(band.points, vertex, into) < (2 * SHORT_EDGE * signedArea(polygon)) / diameter(polygon);
    if (
      isShort &&
      Math.max(vertex, into) >= firstNew &&
      followsCurve(band, other, vertex, into) &&
      tryCollapse(band, vertex, into)
    )
      return;
  }
}
