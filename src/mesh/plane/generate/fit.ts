// Fits a tiling to a domain of shapes: cuts it along every side and interface, with each vertex on its exact curve.
import { formatPoint, InputError } from "../../../base/errors";
import { type Border, Borders } from "../../domain/borders";
import { apart, chordOf, curvedAs, ellipseOf, footOn, inEqualPieces, sweepOf } from "../curves";
import { Draft, type EdgeTag, edgeEnds, INTERFACE } from "../draft";
import { cutAlong } from "../edit/cut";
import { mergeSlivers, tryCollapse } from "../edit/merge";
import { boxSize, diameter, distanceBetween, inflate, isSound, type Point, signedArea } from "../geometry";
import { innerPoint } from "../triangulate";
import { chordsFor, obstacles, WIDEST_ARC } from "./chords";
import type { Shape } from "./shape";

/** A vertex this near the outline, as a share of its shortest edge, is moved onto it. */
export const SNAP = 0.25;
/** A new boundary edge shorter than this share of its cell's width is collapsed. */
export const SHORT_EDGE = 0.12;

export function fitToBorders(tiling: Draft, shape: Shape, borders: Borders, sliver: number): Draft {
  const tolerance = 1e-11 * Math.max(boxSize(shape.box), ...shape.box.map((x) => Math.abs(x) / 100));
  const pieces = new Borders(
    borders.all.flatMap((border) =>
      inEqualPieces(border, Math.min(4096, Math.ceil(apart(border.from, border.to) / shape.cellSize))),
    ),
  );
  const corners = new Set(borders.all.flatMap(({ from, to }) => [`${from}`, `${to}`]));
  const { band, near, rest } = tiling.around((box) => pieces.near(inflate(box, SNAP * boxSize(box))).length > 0);
  snap(band, near, pieces, corners);

  const firstNew = band.points.length / 2;
  const chords = chordsFor(band, borders.all, tolerance);
  const tagOf = ({ part = INTERFACE, ellipse }: Border): EdgeTag => ({ part, ...curvedAs(ellipse) });
  const cuts = chords.map((chord) => ({ segment: chordOf(chord), tag: tagOf(chord) }));
  const { edges, parents } = cutAlong(band, cuts, tolerance);
  const fixed = new Set(
    chords.flatMap(({ from, to }, i) =>
      [corners.has(`${from}`) && edges[i][0]?.[0], corners.has(`${to}`) && edges[i].at(-1)?.[1]].flatMap((vertex) =>
        typeof vertex === "number" ? [`${band.point(vertex)}`] : [],
      ),
    ),
  );
  keepInside(band, chords, edges, borders);
  partAtPinches(band);
  mergeSlivers(band, parents, sliver);
  tidyCuts(band, (vertex) => fixed.has(`${band.point(vertex)}`), firstNew, tolerance);
  const flat = band.liveCells().find((cell) => !isSound(band.polygon(cell)));
  if (flat !== undefined) throw tooThin(band.point(band.cells[flat][0]));

  const result = new Draft(band.points);
  for (const vertices of rest) {
    const region = pieces.regionAt(tiling.point(vertices[0]));
    if (region) result.addCell(vertices, region);
  }
  for (const cell of band.liveCells()) result.addCell(band.cells[cell], band.regions[cell]);
  for (const [key, tag] of band.tags) result.tags.set(key, tag);
  return result;
}

const tooThin = (at: Point): InputError =>
  new InputError(`The domain is too thin at ${formatPoint(...at)} for this mesh: widen it there, or change the mesh.`, {
    outlines: [at],
  });

/** Moves vertices onto the corners and borders that they nearly touch, which prevents most slivers. */
function snap(band: Draft, vertices: number[], pieces: Borders, corners: Set<string>): void {
  const reaches = vertices.map(
    (vertex) => SNAP * Math.min(...band.neighbours(vertex).map((other) => distanceBetween(band.points, vertex, other))),
  );
  for (const [i, vertex] of vertices.entries()) {
    const at = band.point(vertex);
    const nearest = (points: Point[]): Point | undefined =>
      points.filter((point) => apart(point, at) < reaches[i]).sort((p, q) => apart(p, at) - apart(q, at))[0];
    const near = pieces.near(inflate([...at, ...at], reaches[i]));
    const target =
      nearest(near.flatMap(({ from, to }) => [from, to]).filter((point) => corners.has(`${point}`))) ??
      nearest(near.map((piece) => footOn(piece, at)));
    if (target) band.tryMove(vertex, target, 1e-3);
  }
}

/** Gives each cell its region, and removes those outside. A cell beside a cut may be too thin for a test at a point. */
function keepInside(band: Draft, chords: Border[], edges: [number, number][][], borders: Borders): void {
  const known = new Map<number, string | undefined>();
  for (const [i, { left, right }] of chords.entries()) {
    for (const [a, b] of edges[i]) {
      for (const [cell, region] of [
        [band.cellLeftOf(a, b), left],
        [band.cellLeftOf(b, a), right],
      ] as const) {
        if (cell === undefined ? region : known.has(cell) && known.get(cell) !== region) throw tooThin(band.point(a));
        if (cell !== undefined) known.set(cell, region);
      }
    }
  }
  for (const cell of band.liveCells()) {
    band.regions[cell] = known.has(cell) ? known.get(cell) : borders.regionAt(innerPoint(band.polygon(cell)));
    if (!band.regions[cell]) band.removeCell(cell);
  }
}

const verticesOnCuts = (band: Draft): number[] => [...new Set([...band.tags.keys()].flatMap(edgeEnds))];

/** Nothing passes through a point or a slit, so each fan of cells about a boundary vertex gets its own copy of it. */
function partAtPinches(band: Draft): void {
  const isWall = (a: number, b: number): boolean => !!band.tagOf(a, b)?.part;
  const fansAt = (vertex: number): number[][] =>
    band
      .cellsAt(vertex)
      .filter((cell) => isWall(vertex, band.after(cell, vertex)))
      .map((first) => {
        const fan = [first];
        for (const cell of fan) {
          const behind = band.after(cell, vertex, -1);
          const next = isWall(vertex, behind) ? undefined : band.cellLeftOf(vertex, behind);
          if (next !== undefined) fan.push(next);
        }
        return fan;
      });
  for (const vertex of verticesOnCuts(band)) {
    for (const fan of fansAt(vertex).slice(1)) {
      const copy = band.addPoint(...band.point(vertex));
      for (const cell of fan) {
        for (const other of [band.after(cell, vertex), band.after(cell, vertex, -1)])
          band.setTag(copy, other, band.tagOf(vertex, other));
        band.setCell(
          cell,
          band.cells[cell].map((corner) => (corner === vertex ? copy : corner)),
        );
      }
    }
  }
}

/** Removes the very short edges along the cuts, and the vertices there that part no cells. */
function tidyCuts(band: Draft, isFixed: (vertex: number) => boolean, firstNew: number, tolerance: number): void {
  const vertices = verticesOnCuts(band);
  const onCuts = vertices.map((vertex) => band.point(vertex));
  const isBlocked = obstacles(onCuts, tolerance);
  const cellsOn = (a: number, b: number): number[] => [band.cellLeftOf(a, b) ?? [], band.cellLeftOf(b, a) ?? []].flat();
  const isShort = (a: number, b: number): boolean =>
    cellsOn(a, b).every((cell) => {
      const polygon = band.polygon(cell);
      return distanceBetween(band.points, a, b) < (2 * SHORT_EDGE * signedArea(polygon)) / diameter(polygon);
    });
  const slide = (vertex: number, into: number, other: number): boolean => {
    const arc = { from: band.point(other), to: band.point(into), ellipse: ellipseOf(band.tagOf(vertex, into)) };
    const isIdle = band.neighbours(vertex).length === 2 && (vertex >= firstNew || !!arc.ellipse);
    return (
      (isIdle || (Math.max(vertex, into) >= firstNew && isShort(vertex, into))) &&
      Math.abs(sweepOf(arc)) < WIDEST_ARC &&
      !isBlocked(arc) &&
      !band.neighbours(into).includes(other) &&
      cellsOn(vertex, into).every((cell) => band.cells[cell].length > 3) &&
      tryCollapse(band, vertex, into)
    );
  };
  for (const vertex of [...vertices, ...vertices]) {
    const ends = band.neighbours(vertex).filter((other) => band.tagOf(vertex, other));
    if (ends.length === 2 && !isFixed(vertex) && !slide(vertex, ends[0], ends[1])) slide(vertex, ends[1], ends[0]);
  }
}
