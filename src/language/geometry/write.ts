// Writes shapes and domains as text.
import { InputError } from "../../base/errors";
import { type Corner, type Domain, polygonsOf } from "../../mesh/domain/domain";
import { ellipseOf, pointAlong, sweepOf } from "../../mesh/plane/curves";
import { type Point, signedArea } from "../../mesh/plane/geometry";
import { MAX_TEXT_LENGTH } from "../syntax/tokens";
import { KEYWORDS } from "../syntax/words";

/** A shape to write: its function, and its numbers in order. A polygon's are x0, y0, x1, y1, ... */
export interface Drawn {
  kind: "rectangle" | "disc" | "ellipse" | "polygon" | "box";
  numbers: readonly number[];
}

/** Without the rounding errors of a drag or a sum. */
export const numberText = (value: number): string => String(Number(value.toPrecision(12)));

export function nameText(name: string): string {
  if (!name.trim() || /["“”\r\n]/.test(name))
    throw new InputError("A name needs a letter, and takes no quotation marks.");
  return /^[A-Za-z]\w*$/.test(name) && !KEYWORDS.includes(name) ? name : `"${name}"`;
}

/** A part's name in a test, where a short one could be taken for a coordinate or a param. */
export const partText = (part: string): string => (/^[a-z]\w{2,}$/.test(part) ? nameText(part) : `"${part}"`);

const pointText = (point: readonly number[]): string => `[${point.map(numberText).join(", ")}]`;

export function shapeText({ kind, numbers }: Drawn): string {
  const items =
    kind === "polygon"
      ? numbers.flatMap((x, i) => (i % 2 === 0 ? [pointText([x, numbers[i + 1]])] : []))
      : numbers.map(numberText);
  return `${kind}(${items.join(", ")})`;
}

const roundText = ({ x, y, a, b }: NonNullable<ReturnType<typeof ellipseOf>>): string =>
  shapeText(a === b ? { kind: "disc", numbers: [x, y, a] } : { kind: "ellipse", numbers: [x, y, a, b] });

function polygonText(loop: readonly Corner[]): string {
  const [low, , high] = loop.map(({ at }) => at);
  const upright = loop.length === 4 && `${[low, [high[0], low[1]], high, [low[0], high[1]]]} bottom,right,top,left`;
  if (upright === `${loop.map(({ at }) => at)} ${loop.map(({ part }) => part)}`)
    return shapeText({ kind: "rectangle", numbers: [...low, ...high] });
  const items = loop.map(({ at, part }, i) =>
    part === loop[i - 1]?.part ? pointText(at) : `${pointText(at)}, "${part.replace(/["“”]/g, "'")}"`,
  );
  return `polygon(${items.join(", ")})`;
}

/** What a loop encloses: a polygon through its corners, with the cap of each arc added or cut out. */
function loopText(given: readonly Corner[], isHole: boolean): string {
  const ellipses = given.map(ellipseOf);
  const [first] = ellipses;
  const isAlike = (own: Corner, i: number): boolean =>
    own.part === given[0].part && JSON.stringify(ellipses[i]) === JSON.stringify(first);
  if (first && given.every(isAlike)) return `${roundText(first)} as ${nameText(given[0].part)}`;
  const arcs = given.map(({ at }, i) => ({ from: at, to: given[(i + 1) % given.length].at, ellipse: ellipses[i] }));
  const caps = arcs.flatMap((arc, i) => {
    if (!arc.ellipse) return [];
    const [middle, chord] = [pointAlong(arc, 0.5), pointAlong({ from: arc.from, to: arc.to }, 0.5)];
    const beyond = (end: Point): number[] => end.map((x, axis) => x + 2 * (middle[axis] - chord[axis]));
    const window = shapeText({ kind: "polygon", numbers: [arc.from, arc.to, beyond(arc.to), beyond(arc.from)].flat() });
    const sign = sweepOf(arc) > 0 === isHole ? "-" : "+";
    return [`\n  ${sign} (${roundText(arc.ellipse)} & ${window}) as ${nameText(given[i].part)}`];
  });
  return caps.length === 0 ? polygonText(given) : `(${polygonText(given)}${caps.join("")})`;
}

/** A domain statement for the same outline with the same part names. */
export function domainText(domain: Domain): string {
  if (domain.slit)
    throw new InputError('Only the named domain "slit" can have a slit in a text: remove the slit first.');
  const areas = polygonsOf(domain).map(signedArea);
  const terms = [...areas.keys()]
    .sort((i, j) => Math.abs(areas[j]) - Math.abs(areas[i]))
    .map((i, k) => (k === 0 ? "" : areas[i] < 0 ? "\n  - " : "\n  + ") + loopText(domain.loops[i], areas[i] < 0));
  const text = `domain ${terms.join("")}\n`;
  if (text.length > MAX_TEXT_LENGTH)
    throw new InputError(`The outline has too many corners for a text of ${MAX_TEXT_LENGTH} characters: simplify it.`);
  return text;
}
