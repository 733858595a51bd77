// The conditions on the sides as an engineer draws them, as SVG paths in pixels.
import { boundaryLoops } from "../../../mesh/plane/boundary";
import type { Point } from "../../../mesh/plane/geometry";
import type { SideSymbol } from "../../../problem/method";
import { type SidePoint, sidePoint } from "../../../scene/side-values";
import { pathThrough, type Stage } from "./stage";

/** A place for a symbol. */
export interface Station extends SidePoint {
  pixel: Point;
  /** Away from the body, on the screen. */
  out: Point;
  /** The side's datum there, as a share of the largest of its kind. */
  vector?: Point;
}

/** Stations lie this many pixels apart, and larger symbols take every third or fourth. */
const PITCH = 7;
const LONGEST_ARROW = 24;
const SHORTEST_ARROW = 2.5;

/** By part, evenly along the sides that are in view. The far sides of a lifted surface are hidden behind it. */
export function stationsOf(stage: Stage): Station[][] {
  const { mesh, projection, display } = stage;
  const stations = mesh.partNames.map((): Station[] => []);
  const isInView = ([x, y]: Point): boolean => x > 0 && y > 0 && x < projection.width && y < projection.height;
  let ahead = PITCH / 2;
  for (const edge of boundaryLoops(mesh).flatMap(({ edges }) => edges)) {
    const pixels = stage.edgeOnScreen(edge);
    for (let k = 1; k < pixels.length; k++) {
      const [[x, y], [toX, toY]] = [pixels[k - 1], pixels[k]];
      const length = Math.hypot(toX - x, toY - y);
      // Far zoomed in, most pieces lie nowhere near the view.
      if (Math.hypot(x, y) > length + projection.width + projection.height) continue;
      const out: Point = [(y - toY) / length, (toX - x) / length];
      for (; ahead < length; ahead += PITCH) {
        const share = ahead / length;
        const pixel: Point = [x + share * (toX - x), y + share * (toY - y)];
        if (!isInView(pixel) || (display.heights && out[1] <= 0)) continue;
        const point = sidePoint(mesh, edge, (k - 1 + share) / (pixels.length - 1));
        stations[mesh.edgeParts[edge]].push({ ...point, pixel, out });
      }
      ahead -= length;
    }
  }
  return stations;
}

/** The pixel so far along the side, and so far away from it. */
export const beside = ({ pixel: [x, y], out: [u, v] }: Station, along: number, away: number): Point => [
  x + along * v + away * u,
  y - along * u + away * v,
];

const strokes = (station: Station, ...places: Point[]): string =>
  pathThrough(places.map((place) => beside(station, ...place)));

const hatch = (station: Station, away = 0): string => strokes(station, [0, away], [-6, away + 7]);

const ground = (station: Station, away: number): string => strokes(station, [-PITCH / 2, away], [PITCH / 2, away]);

const wheel = (station: Station): string =>
  `${pathThrough([beside(station, 0, 6)])}m-4.5 0a4.5 4.5 0 1 0 9 0a4.5 4.5 0 1 0 -9 0`;

/** An arrow stays outside the body: it ends on the side if it points in, and is set off if it runs along it. */
function arrowEnds(station: Station): [tail: Point, tip: Point] | undefined {
  const [u, v] = station.vector ?? [0, 0];
  const [dx, dy] = [LONGEST_ARROW * u, -LONGEST_ARROW * v];
  const length = Math.hypot(dx, dy);
  if (!(length > SHORTEST_ARROW)) return undefined;
  const cosine = (dx * station.out[0] + dy * station.out[1]) / length;
  const [x, y] = beside(station, 0, 2 + 6 * (1 - Math.abs(cosine)));
  const start = Math.abs(cosine) < 0.3 ? -0.5 : cosine < 0 ? -1 : 0;
  return [start, start + 1].map((share) => [x + share * dx, y + share * dy]) as [Point, Point];
}

function arrow(station: Station): string {
  const ends = arrowEnds(station);
  if (!ends) return "";
  const [[fromX, fromY], [x, y]] = ends;
  const share = Math.min(0.6, 5.5 / Math.hypot(x - fromX, y - fromY));
  const [u, v] = [share * (fromX - x), share * (fromY - y)];
  return (
    pathThrough(ends) +
    pathThrough([
      [x + u - 0.6 * v, y + v + 0.6 * u],
      [x, y],
      [x + u + 0.6 * v, y + v - 0.6 * u],
    ])
  );
}

/** The piece from this station to the next of the curve that bounds a flow's arrows. */
function profile(station: Station, next: Station | undefined): string {
  if (!next || Math.hypot(next.pixel[0] - station.pixel[0], next.pixel[1] - station.pixel[1]) > 1.5 * PITCH) return "";
  const heights = [station, next].map(({ vector: [u, v] = [0, 0], out }) => Math.abs(u * out[0] - v * out[1]));
  if (heights[0] <= 0.95 * Math.hypot(...(station.vector ?? [0, 0]))) return "";
  return pathThrough([station, next].map((own, i) => beside(own, 0, 2 + LONGEST_ARROW * heights[i])));
}

const isAtRest = ({ vector }: Station): boolean => !!vector && Math.hypot(...vector) < 1e-6;

const DRAW: Record<SideSymbol, (station: Station, index: number, all: Station[]) => string> = {
  fixed: (station) => hatch(station),
  roller: (station, i) => ground(station, 11) + (i % 3 === 1 ? wheel(station) : ""),
  hinge: (station, i) => (i % 4 === 2 ? strokes(station, [0, 1], [-6, 11], [6, 11], [0, 1]) : ""),
  foundation: (station) => ground(station, 6) + hatch(station, 6),
  load: (station, i) => (i % 5 === 2 ? arrow(station) : ""),
  velocity: (station, i, all) => {
    if (isAtRest(station)) return hatch(station);
    const curve = profile(station, all[i + 1]);
    return curve + (i % (curve ? 2 : 5) === 1 ? arrow(station) : "");
  },
};

export const symbolPath = (symbol: SideSymbol, stations: Station[]): string => stations.map(DRAW[symbol]).join("");
