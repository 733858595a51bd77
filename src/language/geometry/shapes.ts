// Reads a shape's tree, and settles its numbers.
import { findById, quote } from "../../base/errors";
import { domainFromOutlines } from "../../mesh/domain/domain";
import { domains } from "../../mesh/domain/domains";
import {
  figuresOf,
  isSolid,
  MAX_SHAPES,
  type Operator,
  rectangleShape,
  refuseTooMany,
  type ShapeTree,
} from "../../mesh/domain/geometry";
import type { Point } from "../../mesh/plane/geometry";
import type { Expander } from "../lower/expand";
import { blaming, fault, nearest } from "../syntax/fault";
import { type Node, withoutBrackets } from "../syntax/tree";

export const ARGUMENTS: Record<string, string[] | undefined> = {
  rectangle: ["x0", "y0", "x1", "y1"],
  box: ["x0", "y0", "z0", "x1", "y1", "z1"],
  disc: ["x", "y", "radius"],
  ellipse: ["x", "y", "a", "b"],
};
/** Squares and products of coordinates must stay far from overflow. */
const [LARGEST, SMALLEST] = [1e12, 1e-12];

export const isCombination = ({ kind, text }: Node): boolean => kind === "binary" && ["+", "-", "&"].includes(text);

export const unitBox = (): ShapeTree => ({ kind: "box", low: [0, 0, 0], high: [1, 1, 1] });

export function readShape(node: Node, expander: Expander): ShapeTree {
  const { kind, text, args } = node;
  if (kind === "group") return readShape(args[0], expander);
  if (kind === "named") return { ...readShape(args[0], expander), name: text };
  if (kind === "string") {
    if (text === "cube") return unitBox();
    const { loops, slit } = blaming(node, () => findById(domains, text, "domain"));
    return { kind: "outline", loops, slit };
  }
  const typed = expander.text.source.slice(node.from, node.to);
  if (domains.some(({ id }) => id === typed))
    fault(node, `${quote(typed)} is no shape: put a named domain in quotes, as in "${typed}"`);
  if (isCombination(node)) {
    const [left, right] = args.map((arg) => readShape(arg, expander));
    const shape: ShapeTree = { kind: "combination", operator: text as Operator, left, right };
    blaming(node, () => refuseTooMany(figuresOf(shape).length, MAX_SHAPES, "shapes"));
    if (isSolid(left) !== isSolid(right))
      fault(node, "a solid cannot be combined with a plane shape: use boxes, or plane shapes inside one extrude(…)");
    return shape;
  }
  if (kind === "call" && text === "polygon") return readPolygon(node, expander);
  if (kind === "call" && text === "extrude") return readExtrusion(node, expander);
  if (kind === "call" && Object.hasOwn(ARGUMENTS, text)) return readFigure(node, expander);
  const meant = text === "circle" ? "disc" : nearest(text, [...Object.keys(ARGUMENTS), "polygon", "extrude"]);
  const remedy = meant
    ? `write ${meant}(…)`
    : "use rectangle, polygon, disc, ellipse, box or extrude, joined by +, - and &";
  return fault(node, `${quote(typed)} is no shape: ${remedy}`);
}

function coordinate(node: Node, what: string, expander: Expander): number {
  const value = expander.number(node, what);
  return Math.abs(value) <= LARGEST ? value : fault(node, `${what} is past the limit of ${LARGEST}: use a larger unit`);
}

function requireExtent(size: number, place: number, node: Node, what: string): void {
  if (!(size > 0)) fault(node, `${what} must be positive, and is ${size}: change it`);
  if (size < Math.max(SMALLEST, 1e-8 * Math.abs(place)))
    fault(node, `${what} is too small to be told from rounding: enlarge it, or move the shape nearer the origin`);
}

function readFigure(node: Node, expander: Expander): ShapeTree {
  const { text, args } = node;
  const names = ARGUMENTS[text] as string[];
  if (args.length !== names.length)
    fault(node, `${text} takes ${names.length} numbers, not ${args.length}: write ${text}(${names.join(", ")})`);
  const numbers = args.map((arg, i) => coordinate(arg, `the ${text}'s ${names[i]}`, expander));
  if (text === "disc" || text === "ellipse") {
    const [x, y, a, b = a] = numbers;
    for (let i = 2; i < args.length; i++)
      requireExtent(numbers[i], Math.hypot(x, y), args[i], `the ${text}'s ${names[i]}`);
    return { kind: "ellipse", x, y, a, b };
  }
  // Any two opposite corners will do.
  const half = numbers.length / 2;
  const [low, high] = [Math.min, Math.max].map((end) => numbers.slice(half).map((x, axis) => end(x, numbers[axis])));
  for (const [axis, from] of low.entries())
    requireExtent(high[axis] - from, from, node, `the ${text}'s extent along ${"xyz"[axis]}`);
  return text === "box"
    ? { kind: "box", low: [low[0], low[1], low[2]], high: [high[0], high[1], high[2]] }
    : rectangleShape(low[0], low[1], high[0], high[1]);
}

/** A quoted name after a corner names the sides from there on. */
function readPolygon(node: Node, expander: Expander): ShapeTree {
  const corners: Point[] = [];
  const parts: string[] = [];
  let name: string | undefined;
  for (const arg of node.args) {
    if (arg.kind === "string" && arg.text && corners.length > 0) {
      name = arg.text;
      parts[parts.length - 1] = name;
      continue;
    }
    const { kind, args } = withoutBrackets(arg);
    const entries = kind === "list" ? args : [];
    if (entries.length !== 2)
      fault(arg, "a corner is two numbers in square brackets: write polygon([0, 0], [1, 0], [0, 1])");
    corners.push(entries.map((entry) => coordinate(entry, "a corner's coordinate", expander)) as Point);
    parts.push(name ?? `side${corners.length}`);
  }
  blaming(node, () => domainFromOutlines([corners.flat()]));
  return { kind: "polygon", corners, parts };
}

function readExtrusion(node: Node, expander: Expander): ShapeTree {
  if (node.args.length !== 2) fault(node, "extrude takes a plane shape and a height: write extrude(disc(0, 0, 1), 2)");
  const base = readShape(node.args[0], expander);
  if (isSolid(base)) fault(node.args[0], "only a plane shape can be extruded: use rectangle in place of box");
  const height = coordinate(node.args[1], "the height", expander);
  requireExtent(height, 0, node.args[1], "the height");
  return { kind: "extrusion", base, height };
}
