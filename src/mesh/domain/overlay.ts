// Lays plane shapes over each other, and finds what is left of their outlines.
import { InputError } from "../../base/errors";
import { apart, boxOf, ellipseOf, extremesOf, meetings, pointAlong, type Side, splitAt } from "../plane/curves";
import { DEFAULT_REGION } from "../plane/draft";
import { type Box, boundingBox, boxSize, inflate, type Point, signedArea } from "../plane/geometry";
import { indexBoxes } from "../spatial";
import { type Border, Borders } from "./borders";
import {
  type Figure,
  figuresOf,
  type Geometry,
  holds,
  MAX_CORNERS,
  MAX_SHAPES,
  nameBetween,
  RIM,
  refuseTooMany,
} from "./geometry";

/** Points closer than this share of the domain's size are one. */
const RESOLUTION = 1e-9;

/** A side with its figure on the left, or a slit in it. */
interface Stroke extends Border {
  part: string;
  figure: Figure;
}

/** Counter-clockwise, and with arcs that stay in one quadrant. */
export function strokesOf(figure: Figure): Stroke[] {
  const stroke = (side: Side, part: string): Stroke => ({ ...side, part, figure, left: DEFAULT_REGION });
  const around = (corners: Point[]): Side[] =>
    corners.map((from, i) => ({ from, to: corners[(i + 1) % corners.length] }));
  if (figure.kind === "ellipse") {
    const { x, y, a, b } = figure;
    return around(extremesOf(figure)).map((side) => stroke({ ...side, ellipse: { x, y, a, b } }, RIM));
  }
  if (figure.kind === "polygon") {
    const isForward = signedArea(figure.corners.flat()) > 0;
    return around(figure.corners).map(({ from, to }, i) =>
      stroke(isForward ? { from, to } : { from: to, to: from }, figure.parts[i]),
    );
  }
  if (figure.kind !== "outline")
    throw new InputError("A box or an extrusion cannot be combined with plane shapes: use one kind throughout.");
  const strokes = figure.loops.flatMap((loop) =>
    around(loop.map(({ at }) => at)).flatMap((side, i) => {
      const ellipse = ellipseOf(loop[i]);
      const whole = stroke({ ...side, ellipse }, loop[i].part);
      return ellipse ? splitAt(whole, extremesOf(ellipse), RESOLUTION * ellipse.a) : [whole];
    }),
  );
  if (!figure.slit) return strokes;
  const [ax, ay, bx, by] = figure.slit;
  return [...strokes, { ...stroke({ from: [ax, ay], to: [bx, by] }, "slit"), right: DEFAULT_REGION }];
}

export const boxAround = (sides: readonly Side[]): Box =>
  boundingBox(sides.flatMap(({ from, to }) => [...from, ...to]));

/** The box of a figure that is cut out, or that only crops, may be far larger than the domain. */
function extentOf(shape: Geometry["shape"]): number {
  if (shape.kind !== "combination") return boxSize(boxAround(strokesOf(shape)));
  if (shape.operator === "-") return extentOf(shape.left);
  return (shape.operator === "+" ? Math.max : Math.min)(extentOf(shape.left), extentOf(shape.right));
}

/** The strokes, cut wherever they meet. Those that coincide come together, and equal ends are the same object. */
function piecesOf(strokes: Stroke[], tolerance: number): Stroke[][] {
  const index = indexBoxes(strokes.length, (i) => inflate(boxOf(strokes[i]), tolerance));
  const points = strokes.flatMap(({ from, to }) => [from, to]);
  for (const [i, stroke] of strokes.entries()) {
    for (const j of index.search(...boxOf(stroke))) {
      if (j <= i || strokes[j].figure === stroke.figure) continue;
      const meet = meetings(stroke, strokes[j], tolerance);
      const isOnBoth = (point: Point): boolean =>
        [stroke, strokes[j]].every((side) => splitAt(side, [point], tolerance).length > 1);
      points.push(...meet.filter(isOnBoth));
    }
    refuseTooMany(points.length - 2 * strokes.length, MAX_CORNERS, "crossings");
  }
  const near = indexBoxes(points.length, (i) => [...points[i], ...points[i]]);
  const welded = new Map<Point, Point>();
  for (const point of points) {
    if (welded.has(point)) continue;
    for (const i of near.search(...inflate([...point, ...point], 2 * tolerance)))
      if (!welded.has(points[i])) welded.set(points[i], point);
  }
  const weld = (point: Point): Point => welded.get(point) as Point;
  const bundles = new Map<string, Stroke[][]>();
  for (const stroke of strokes) {
    const whole = { ...stroke, from: weld(stroke.from), to: weld(stroke.to) };
    if (whole.from === whole.to) continue;
    const stops = near.search(...inflate(boxOf(stroke), 2 * tolerance)).map((i) => weld(points[i]));
    for (const piece of splitAt(whole, stops, 1.5 * tolerance)) {
      const key = [piece.from, piece.to].map(String).sort().join(" ");
      const alike = bundles.get(key) ?? [];
      const same = alike.find(([other]) => apart(pointAlong(other, 0.5), pointAlong(piece, 0.5)) <= 4 * tolerance);
      if (same) same.push(piece);
      else bundles.set(key, [...alike, [piece]]);
    }
  }
  return [...bundles.values()].flat();
}

/** The domain's sides with their names, and the interfaces of the regions that are shapes. */
export function bordersOf({ shape, regions }: Pick<Geometry, "shape" | "regions">): Border[] {
  const figures = [shape, ...regions.flatMap((region) => region.shape ?? [])].flatMap(figuresOf);
  refuseTooMany(figures.length, MAX_SHAPES, "shapes");
  const outlines = figures.map(strokesOf);
  refuseTooMany(outlines.flat().length, MAX_CORNERS, "corners");
  const insides = new Map(figures.map((figure, i) => [figure, new Borders(outlines[i])]));

  const borders = piecesOf(outlines.flat(), RESOLUTION * extentOf(shape)).flatMap((bundle): Border[] => {
    const { from, to, ellipse } = bundle[0];
    const middle = pointAlong(bundle[0], 0.5);
    const own = (figure: Figure): Stroke[] => bundle.filter((stroke) => stroke.figure === figure);
    // A figure that is too thin to resolve runs both ways here, and holds neither side.
    const beside = (start: Point) => (figure: Figure) =>
      own(figure).length > 0
        ? own(figure).every((stroke) => stroke.right || stroke.from === start)
        : insides.get(figure)?.regionAt(middle) !== undefined;
    const places: Parameters<typeof nameBetween>[1] = [beside(from), beside(to)];
    const [left, right] = places.map((isIn) =>
      holds(shape, isIn)
        ? (regions.findLast((region) => region.shape && holds(region.shape, isIn))?.name ?? DEFAULT_REGION)
        : undefined,
    );
    if (left && right) {
      const part = bundle.find((stroke) => stroke.right && figuresOf(shape).includes(stroke.figure))?.part;
      return left === right && !part ? [] : [{ from, to, ellipse, part, left, right }];
    }
    if (!left && !right) return [];
    const part = nameBetween(shape, places, (figure) => own(figure)[0].part);
    return [left ? { from, to, ellipse, part, left } : { from: to, to: from, ellipse, part, left: right as string }];
  });
  if (borders.length === 0)
    throw new InputError("Nothing is left of the domain: move its shapes, or change how they are combined.");
  return borders;
}
