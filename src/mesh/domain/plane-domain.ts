// From a geometry in the plane to the domain that the families fill.
import { formatPoint, InputError } from "../../base/errors";
import { apart, areaUnder, bisect, curvedAs, pointAlong } from "../plane/curves";
import { boxSize, type Point } from "../plane/geometry";
import type { Border } from "./borders";
import type { Domain } from "./domain";
import { type Geometry, isSolid, renamed } from "./geometry";
import { bordersOf, boxAround } from "./overlay";

/** A part is looked for at this many points along the domain's size. */
const SAMPLES = 2000;
/** A test such as x < 0.001 means one side, and not the first bit of the next as well. */
const SLACK = 1.5e-3;

/** A side in pieces that end where a part does, so that every mesh has a vertex there. */
function named(border: Border, parts: Geometry["parts"], size: number): Border[] {
  const { part } = border;
  if (!part || parts.length === 0) return [border];
  const namesAt = (shares: number[]): readonly string[] => {
    const points = shares.map((t) => pointAlong(border, t));
    const coordinates = [0, 1].map((axis) => points.map((point) => point[axis]));
    return renamed(parts, coordinates, Array(shares.length).fill(part));
  };
  const reach = apart(border.from, border.to) / size;
  const margin = Math.min(0.5, SLACK / reach);
  const count = Math.ceil(SAMPLES * reach);
  const shares = Array.from({ length: count + 1 }, (_, k) => margin + ((1 - 2 * margin) * k) / count);
  const names = namesAt(shares);
  const changes = shares
    .slice(1)
    .flatMap((t, k) => (names[k] === names[k + 1] ? [] : [bisect(shares[k], t, (s) => namesAt([s])[0] === names[k])]));
  const isAlone = (t: number, i: number): boolean =>
    [changes[i - 1], changes[i + 1]].every((other) => !(Math.abs(other - t) * reach < 1e-5));
  const stops = [0, ...changes.filter(isAlone), 1];
  // Bisection ends a rounding error from the number that was typed.
  const at = (t: number): Point =>
    t === 0 || t === 1 ? pointAlong(border, t) : (pointAlong(border, t).map((x) => Number(x.toPrecision(14))) as Point);
  // A little off the middle, through which a line that is tested for is apt to pass.
  const middles = namesAt(stops.slice(1).map((t, i) => 0.4871 * t + 0.5129 * stops[i]));
  return middles.map((name, i) => ({ ...border, from: at(stops[i]), to: at(stops[i + 1]), part: name }));
}

export const areaOf = (sides: readonly Border[]): number => sides.reduce((sum, side) => sum + areaUnder(side), 0);

/** Outer loops come first. */
function loopsOf(sides: Border[]): Domain["loops"] {
  const leaving = new Map<string, Border[]>();
  for (const side of sides) leaving.set(`${side.from}`, [...(leaving.get(`${side.from}`) ?? []), side]);
  const loops: Border[][] = [];
  for (const [start, waiting] of leaving) {
    for (let first = waiting.pop(); first; first = waiting.pop()) {
      const loop = [first];
      for (let { to } = first; `${to}` !== start; to = loop[loop.length - 1].to) {
        const next = leaving.get(`${to}`)?.pop();
        if (!next)
          throw new InputError(
            `The outlines at ${formatPoint(...to)} are too close to tell apart: make them meet, or part them.`,
            { outlines: [to] },
          );
        loop.push(next);
      }
      loops.push(loop);
    }
  }
  return loops
    .sort((p, q) => areaOf(q) - areaOf(p))
    .map((loop) => loop.map(({ from, part, ellipse }) => ({ at: from, part: part as string, ...curvedAs(ellipse) })));
}

/** A mesh of size n has n cells along the longer side of its box. Regions that are tests are left to `withNames`. */
export function planeDomain(geometry: Geometry): Domain & { borders: Border[] } {
  if (isSolid(geometry.shape)) throw new InputError("The domain is a solid, so it needs a 3D mesh, such as cube:8.");
  const whole = bordersOf(geometry);
  const unit = boxSize(boxAround(whole));
  const borders = whole.flatMap((border) => named(border, geometry.parts, unit));
  return { loops: loopsOf(borders.filter(({ right }) => !right)), unit, borders };
}
