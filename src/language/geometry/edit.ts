// Edits of a geometry's text in place, for the drawing tools. Comments, params and all other statements stay.
import { InputError, quote } from "../../base/errors";
import type { Operator } from "../../mesh/domain/geometry";
import { apart, boxOf, footOn } from "../../mesh/plane/curves";
import { boxSize, type Point } from "../../mesh/plane/geometry";
import type { Span } from "../syntax/fault";
import { parseText } from "../syntax/parse";
import { splitStatements, tokenise } from "../syntax/tokens";
import type { Node, Text } from "../syntax/tree";
import { argumentsOf, type Leaf, leavesOf, listShapes, listSides } from "./list";
import type { Surroundings } from "./read";
import { isCombination } from "./shapes";
import { asStatements } from "./statements";
import { type Drawn, nameText, numberText, partText, shapeText } from "./write";

type Stretch = Pick<Span, "from" | "to">;

export const parsed = (source: string): Text => parseText(asStatements(source));
export const typed = ({ source }: Text, { from, to }: Stretch): string => source.slice(from, to);

export const replaced = ({ source }: Text, changes: [Stretch, string][]): string =>
  changes
    .toSorted(([a], [b]) => b.from - a.from)
    .reduce((text, [{ from, to }, words]) => text.slice(0, from) + words + text.slice(to), source);

/** Takes a stretch out, but not the comments in it. */
const cut = (text: Text, stretch: Stretch): [Stretch, string] => [
  stretch,
  (
    typed(text, stretch)
      .replace(/"[^"\n]*"/g, "")
      .match(/#.*/g) ?? []
  )
    .map((comment) => ` ${comment}\n  `)
    .join(""),
];

export const withStatement = ({ source }: Text, statement: string): string =>
  `${source.trimEnd()}${source.trim() ? "\n" : ""}${statement}\n`;

function leafAt(text: Text, index: number): Leaf {
  const leaf = leavesOf(text)[index];
  if (!leaf) throw new InputError(`The domain has no shape ${index + 1}.`);
  return leaf;
}

const written = (shape: Drawn | string, name?: string): string =>
  (typeof shape === "string" ? shape : shapeText(shape)) + (name ? ` as ${nameText(name)}` : "");

/** The operator acts on the whole domain so far. In a text with no domain, the shape becomes it. */
export function addShape(source: string, operator: Operator, shape: Drawn | string, name?: string): string {
  const text = parsed(source);
  const { domain } = text;
  if (!domain) return withStatement(text, `domain ${written(shape, name)}`);
  const needsBrackets = isCombination(domain) && (operator === "&") !== (domain.text === "&");
  const before = needsBrackets ? `(${typed(text, domain)})` : typed(text, domain);
  return replaced(text, [[domain, `${before} ${operator} ${written(shape, name)}`]]);
}

/** The shape takes the place of the whole domain. */
export function replaceDomain(source: string, shape: Drawn | string): string {
  const text = parsed(source);
  return text.domain ? replaced(text, [[text.domain, written(shape)]]) : addShape(source, "+", shape);
}

/** To a number, or to a formula such as the name of a param. */
export function setArgument(source: string, shape: number, argument: number, value: number | string): string {
  const text = parsed(source);
  const node = argumentsOf(leafAt(text, shape).node)[argument];
  if (!node) throw new InputError(`Shape ${shape + 1} has no argument ${argument + 1}.`);
  return replaced(text, [[node, typeof value === "number" ? numberText(value) : value]]);
}

const isLiteral = ({ kind, args }: Node): boolean => kind === "number" || (kind === "negative" && isLiteral(args[0]));

/** A formula keeps its params, and gains or changes a last term. */
function shifted(text: Text, node: Node, now: number, change: number): string {
  const sum = (a: number, b: number): number => (Math.abs(a + b) < 1e-12 * Math.abs(b) ? 0 : a + b);
  if (isLiteral(node)) return numberText(sum(now, change));
  const hasTerm = node.kind === "binary" && ["+", "-"].includes(node.text) && node.args[1].kind === "number";
  const term = sum(hasTerm ? Number(node.text + node.args[1].text) : 0, change);
  const rest = typed(text, hasTerm ? node.args[0] : node);
  return term === 0 ? rest : `${rest} ${term < 0 ? "-" : "+"} ${numberText(Math.abs(term))}`;
}

/** Gives a shape's arguments these values. Those that have them already are left as they are typed. */
export function resizeShape(source: string, shape: number, numbers: readonly number[], within?: Surroundings): string {
  const text = parsed(source);
  const nodes = argumentsOf(leafAt(text, shape).node);
  if (nodes.length === 0) throw new InputError("A named domain cannot be moved or resized: draw a shape in its place.");
  const now = listShapes(source, within)[shape].numbers;
  return replaced(
    text,
    nodes.flatMap((node, i): [Stretch, string][] =>
      (numbers[i] ?? now[i]) === now[i] ? [] : [[node, shifted(text, node, now[i], numbers[i] - now[i])]],
    ),
  );
}

export function moveShape(source: string, shape: number, by: readonly number[], within?: Surroundings): string {
  leafAt(parsed(source), shape);
  const { kind, numbers } = listShapes(source, within)[shape];
  const places = kind === "disc" || kind === "ellipse" ? 2 : numbers.length;
  const moved = numbers.map((x, i) => (i < places ? x + (by[i % (kind === "box" ? 3 : 2)] ?? 0) : x));
  return resizeShape(source, shape, moved, within);
}

/** A region goes with its last shape. */
export function removeShape(source: string, shape: number): string {
  const text = parsed(source);
  const { node, parents, region } = leafAt(text, shape);
  const pair = parents.find(isCombination);
  if (!pair && region) return removeRegion(source, region);
  if (!pair) throw new InputError("The domain needs a shape: add another before removing this one.");
  const [left, right] = pair.args;
  if (node.from >= right.from) return replaced(text, [cut(text, { from: left.to, to: right.to })]);
  if (pair.text === "-") throw new InputError("Another shape is cut out of this one: remove that first.");
  return replaced(text, [cut(text, { from: left.from, to: right.from })]);
}

/** With no name, its sides have their own names again. */
export function nameShape(source: string, shape: number, name?: string): string {
  const text = parsed(source);
  const { node, parents } = leafAt(text, shape);
  return replaced(text, [[parents[0]?.kind === "named" ? parents[0] : node, written(typed(text, node), name)]]);
}

/** Removes one item of a statement, and the statement with its last. */
function removeItem(source: string, word: "part" | "region", name: string): string {
  const text = parsed(source);
  const item = (word === "part" ? text.parts : text.regions).find((own) => own.name.text === name);
  if (!item) throw new InputError(`The domain has no ${word} ${quote(name)}.`);
  const tokens = splitStatements(tokenise(text.source)).findLast(([head]) => head.from < item.name.from) ?? [];
  const end = Math.max(...Object.values(item).map((node) => node?.to ?? 0));
  const [before, after] = [tokens.findLast(({ to }) => to <= item.name.from), tokens.filter(({ from }) => from >= end)];
  if (after.length > 0) return replaced(text, [cut(text, { from: item.name.from, to: after[1].from })]);
  if (before?.text === ",") return replaced(text, [cut(text, { from: before.from, to: end })]);
  const blank = /^[ \t]*(\r?\n)?/.exec(text.source.slice(end))?.[0] ?? "";
  const [stretch, comments] = cut(text, { from: tokens[0].from, to: end + blank.length });
  return replaced(text, [[stretch, comments && `${comments.trim()}\n`]]);
}

export const removeRegion = (source: string, name: string): string => removeItem(source, "region", name);
export const removePart = (source: string, name: string): string => removeItem(source, "part", name);

function requireNew(names: readonly { name: { text: string } }[], name: string): void {
  if (names.some((own) => own.name.text === name))
    throw new InputError(`${quote(name)} is taken: choose another name.`);
}

export function addRegion(source: string, name: string, place: Drawn | string | { where: string }): string {
  const text = parsed(source);
  requireNew([...text.regions, ...text.params, ...text.lets, ...text.data], name);
  const rest = typeof place === "object" && "where" in place ? `where ${place.where}` : `= ${written(place)}`;
  return withStatement(text, `region ${nameText(name)} ${rest}`);
}

/** The test may name a part, so `addPart(text, "inlet", "left")` renames a side. */
export function addPart(source: string, name: string, test: string): string {
  const text = parsed(source);
  requireNew(text.parts, name);
  return withStatement(text, `part ${nameText(name)} where ${test}`);
}

/** Splits the side nearest to a point there, and names the piece from there to the side's end. An arc ends with its quadrant. */
export function splitSide(source: string, near: Point, name: string, within?: Surroundings): string {
  const sides = listSides(source, within).filter(({ part }) => part);
  const gaps = sides.map((own) => apart(footOn(own, near), near));
  const side = sides[gaps.indexOf(Math.min(...gaps))];
  const at = footOn(side, near);
  if (Math.min(apart(at, side.from), apart(at, side.to)) < 0.01 * boxSize(boxOf(side)))
    throw new InputError("The side ends here already: choose a point further along it.");
  const reach = [0, 1].map((axis) => side.to[axis] - at[axis]);
  const axis = Number(Math.abs(reach[1]) > Math.abs(reach[0]));
  const part = side.part as string;
  const tests = [partText(part), `${"xy"[axis]} ${reach[axis] > 0 ? ">" : "<"} ${numberText(at[axis])}`];
  if (sides.some((other) => other !== side && other.part === part)) {
    const [box, margin] = [boxOf(side), 1e-7 * boxSize(boxOf(side))];
    for (const own of [0, 1]) {
      if (own !== axis || reach[axis] < 0) tests.push(`${"xy"[own]} > ${numberText(box[own] - margin)}`);
      if (own !== axis || reach[axis] > 0) tests.push(`${"xy"[own]} < ${numberText(box[own + 2] + margin)}`);
    }
  }
  return addPart(source, name, tests.join(" and "));
}
