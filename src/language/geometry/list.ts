// A text's shapes and sides, as the drawing tools show them.
import type { Border } from "../../mesh/domain/borders";
import { figuresOf, isSolid, type Operator, type ShapeTree } from "../../mesh/domain/geometry";
import { strokesOf } from "../../mesh/domain/overlay";
import { planeDomain } from "../../mesh/domain/plane-domain";
import { inEqualPieces, type Side } from "../../mesh/plane/curves";
import type { Node, Text } from "../syntax/tree";
import { expanderFor, readGeometry, type Surroundings } from "./read";
import { isCombination, readShape } from "./shapes";
import type { Drawn } from "./write";

/** A figure's node, with those around it from the innermost outwards. */
export interface Leaf {
  node: Node;
  parents: Node[];
  region?: string;
}

const shapesUnder = (node: Node): Node[] =>
  isCombination(node) || node.kind === "group" || node.kind === "named"
    ? node.args
    : node.args.slice(0, Number(node.kind === "call" && node.text === "extrude"));

/** Those of the domain, then those of each region. The edits know a shape by its place in this list. */
export function leavesOf({ domain, regions }: Text): Leaf[] {
  const under = (node: Node, parents: Node[], region?: string): Leaf[] =>
    shapesUnder(node).length === 0
      ? [{ node, parents, region }]
      : shapesUnder(node).flatMap((arg) => under(arg, [node, ...parents], region));
  return [
    ...(domain ? under(domain, []) : []),
    ...regions.flatMap(({ name, shape }) => (shape ? under(shape, [], name.text) : [])),
  ];
}

/** A polygon's are its corners' coordinates. */
export const argumentsOf = ({ text, args }: Node): Node[] =>
  text === "polygon" ? args.flatMap((arg) => arg.args) : args;

export interface ListedShape {
  kind: Drawn["kind"] | "named";
  numbers: number[];
  /** The arguments as they are typed. */
  formulas: string[];
  /** How it joins what stands before it. */
  operator?: Operator;
  name?: string;
  /** Nothing for a shape of the domain. */
  region?: string;
  line: number;
  /** Lines x0, y0, x1, y1, ... that draw it, one for each side. A box has none. */
  outline: number[][];
}

/** A quarter of an ellipse is drawn in 24 steps. */
export const pathOf = (side: Side): number[] => [
  ...side.from,
  ...inEqualPieces(side, side.ellipse ? 24 : 1).flatMap(({ to }) => to),
];

const outlineOf = (shape: ShapeTree): number[][] =>
  isSolid(shape) ? [] : figuresOf(shape).flatMap(strokesOf).map(pathOf);

export function listShapes(source: string, surroundings: Surroundings = {}): ListedShape[] {
  const expander = expanderFor(source, surroundings);
  return leavesOf(expander.text).map(({ node, parents, region }) => ({
    kind: node.kind === "string" ? "named" : (node.text as Drawn["kind"]),
    outline: outlineOf(readShape(node, expander)),
    numbers: argumentsOf(node).map((arg) => expander.number(arg, "an argument")),
    formulas: argumentsOf(node).map(({ from, to }) => expander.text.source.slice(from, to)),
    operator: parents.find((parent) => isCombination(parent) && parent.args[1].from <= node.from)?.text as Operator,
    name: parents[0]?.kind === "named" ? parents[0].text : undefined,
    region,
    line: node.line,
  }));
}

/** What is left of the outlines, with their parts. An interface has no part. */
export const listSides = (source: string, surroundings?: Surroundings): Border[] =>
  planeDomain(readGeometry(source, surroundings)).borders;
