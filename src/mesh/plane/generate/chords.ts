// Replaces a domain's arcs by chords that suit a tiling: they end on the exact curve, and cross nothing.
import { formatPoint, InputError } from "../../../base/errors";
import { type Border, Borders } from "../../domain/borders";
import { indexBoxes } from "../../spatial";
import { apart, boxOf, inEqualPieces, isUnderArc, type Side, segmentMeets, splitAt, sweepOf } from "../curves";
import { type Draft, sidesOf } from "../draft";
import { boundingBox, inflate, type Point } from "../geometry";

/** The widest arc, in radians, that one edge may stand for. */
export const WIDEST_ARC = 0.42;
const MAX_HALVINGS = 24;
const MAX_ADDED_CHORDS = 20_000;

/** Tells whether any of the points lies between an arc and its chord. */
export function obstacles(points: readonly Point[], tolerance: number): (arc: Side) => boolean {
  const index = indexBoxes(points.length, (i) => [...points[i], ...points[i]]);
  return (arc) =>
    !!arc.ellipse && index.search(...inflate(boxOf(arc), tolerance)).some((i) => isUnderArc(arc, points[i], tolerance));
}

/** For each arc, where the tiling's edges meet its ellipse nearby. */
function crossingsOf(tiling: Draft, arcs: Border[], tolerance: number): Map<Border, Point[]> {
  const crossings = new Map(arcs.map((arc) => [arc, [] as Point[]]));
  const index = new Borders(arcs);
  for (const [a, b] of tiling.cells.flatMap(sidesOf)) {
    if (a > b && tiling.cellLeftOf(b, a) !== undefined) continue;
    const edge = { from: tiling.point(a), to: tiling.point(b) };
    for (const arc of index.near(inflate(boundingBox(tiling.segment(a, b)), tolerance))) {
      const met = arc.ellipse ? segmentMeets(edge, arc.ellipse, tolerance) : [];
      // A grazing edge finds its own end less exactly than that is known.
      const ends = [edge.from, edge.to].filter((end) => splitAt(arc, [end], tolerance).length > 1);
      const isNew = (point: Point): boolean =>
        [...ends, arc.from, arc.to].every((end) => apart(end, point) > 10 * tolerance);
      crossings.get(arc)?.push(...ends, ...met.filter(isNew));
    }
  }
  return crossings;
}

export function chordsFor(tiling: Draft, borders: readonly Border[], tolerance: number): Border[] {
  const arcs = borders.filter(({ ellipse }) => ellipse);
  if (arcs.length === 0) return [...borders];
  const crossings = crossingsOf(tiling, arcs, tolerance);
  const vertices = [...new Set(tiling.cells.flat())].map((vertex) => tiling.point(vertex));
  let chords = borders
    .flatMap((border) => splitAt(border, crossings.get(border) ?? [], tolerance))
    .flatMap((piece) => inEqualPieces(piece, Math.ceil(Math.abs(sweepOf(piece)) / WIDEST_ARC) || 1));
  const limit = chords.length + MAX_ADDED_CHORDS;
  for (let round = 0; ; round++) {
    const isBlocked = obstacles([...vertices, ...chords.flatMap(({ from, to }) => [from, to])], tolerance);
    const keys = chords.map(({ from, to }) => [from, to].map(String).sort().join(" "));
    const uses = new Map<string, number>();
    for (const key of keys) uses.set(key, (uses.get(key) ?? 0) + 1);
    const halved = new Set(chords.filter((chord, i) => chord.ellipse && (uses.get(keys[i]) !== 1 || isBlocked(chord))));
    if (halved.size === 0) return chords;
    if (round === MAX_HALVINGS || chords.length > limit) {
      const [{ from }] = halved;
      throw new InputError(
        `The curves at ${formatPoint(...from)} run too close together to mesh: part them a little.`,
        {
          outlines: [from],
        },
      );
    }
    chords = chords.flatMap((chord) => (halved.has(chord) ? inEqualPieces(chord, 2) : [chord]));
  }
}
