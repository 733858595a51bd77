// A domain as a document: shapes, named parts and regions, with every number settled.
import { InputError } from "../../base/errors";
import { evaluate } from "../../expression/evaluate";
import type { Expression } from "../../expression/expression";
import type { Points } from "../../expression/program";
import type { Ellipse } from "../plane/curves";
import type { Point } from "../plane/geometry";
import type { Bounds } from "../volume/space";
import type { Domain } from "./domain";

export const MAX_SHAPES = 200;
export const MAX_CORNERS = 20_000;

export type Operator = "+" | "-" | "&";

export type PlaneFigure =
  /** Side i leaves corner i. */
  | { kind: "polygon"; corners: Point[]; parts: string[] }
  | ({ kind: "ellipse" } & Ellipse)
  /** A named domain, or an imported one. */
  | ({ kind: "outline" } & Pick<Domain, "loops" | "slit">);

export type Figure = PlaneFigure | ({ kind: "box" } & Bounds) | { kind: "extrusion"; base: ShapeTree; height: number };

/** `name` is one name for the whole outline. */
export type ShapeTree = (Figure | { kind: "combination"; operator: Operator; left: ShapeTree; right: ShapeTree }) & {
  name?: string;
};

/** It passes where the formula is not zero. */
export interface Test {
  formula: Expression;
  /** The values of the formula's variables, apart from the position and the parts. */
  numbers: Record<string, number>;
  /** The variables that are 1 on a boundary part, with the name of that part. */
  parts: Record<string, string>;
}

/** Of two parts or regions that claim one place, the later has it. */
export interface Geometry {
  shape: ShapeTree;
  parts: { name: string; test: Test }[];
  regions: { name: string; shape?: ShapeTree; test?: Test }[];
}

/** Counter-clockwise from the lower left corner. */
export const RECTANGLE_PARTS = ["bottom", "right", "top", "left"];
/** The low and the high face along each axis. */
export const BOX_PARTS = ["left", "right", "bottom", "top", "back", "front"];
export const RIM = "rim";

export const rectangleShape = (left: number, bottom: number, right: number, top: number): ShapeTree => ({
  kind: "polygon",
  corners: [
    [left, bottom],
    [right, bottom],
    [right, top],
    [left, top],
  ],
  parts: RECTANGLE_PARTS,
});

export const figuresOf = (shape: ShapeTree): Figure[] =>
  shape.kind === "combination" ? [...figuresOf(shape.left), ...figuresOf(shape.right)] : [shape];

export const isSolid = (shape: ShapeTree): boolean =>
  figuresOf(shape).some(({ kind }) => kind === "box" || kind === "extrusion");

/** Whether a shape holds a place, given which of its figures do. */
export function holds(shape: ShapeTree, isIn: (figure: Figure) => boolean): boolean {
  if (shape.kind !== "combination") return isIn(shape);
  const isInLeft = holds(shape.left, isIn);
  if (shape.operator === "+") return isInLeft || holds(shape.right, isIn);
  return isInLeft && holds(shape.right, isIn) === (shape.operator === "&");
}

/** The name of a shape's outline between two places, of which it holds one. */
export function nameBetween(
  shape: ShapeTree,
  places: [(figure: Figure) => boolean, (figure: Figure) => boolean],
  nameOn: (figure: Figure) => string,
): string {
  if (shape.name || shape.kind !== "combination") return shape.name ?? nameOn(shape as Figure);
  const isOnLeft = holds(shape.left, places[0]) !== holds(shape.left, places[1]);
  return nameBetween(isOnLeft ? shape.left : shape.right, places, nameOn);
}

/** The names that a shape's outline can have. */
export function partsOf(shape: ShapeTree): string[] {
  if (shape.name) return [shape.name];
  switch (shape.kind) {
    case "combination":
      return [...partsOf(shape.left), ...partsOf(shape.right)];
    case "polygon":
      return shape.parts;
    case "ellipse":
      return [RIM];
    case "outline":
      return [...shape.loops.flat().map(({ part }) => part), ...(shape.slit ? ["slit"] : [])];
    case "box":
      return BOX_PARTS;
    default:
      return [...partsOf(shape.base), "back", "front"];
  }
}

/** `partAt` gives the part that each point has so far. */
export function passes(
  { formula, numbers, parts }: Test,
  points: Points,
  partAt?: (point: number) => string,
): boolean[] {
  const indicators = Object.entries(parts).map(([variable, part]) => [
    variable,
    Float64Array.from(points[0], (_, i) => Number(partAt?.(i) === part)),
  ]);
  return Array.from(evaluate([formula], points, { ...numbers, ...Object.fromEntries(indicators) })[0], Boolean);
}

/** The part of each boundary point once the tests have had their say. */
export const renamed = (parts: Geometry["parts"], points: Points, names: readonly string[]): readonly string[] =>
  parts.reduce(
    (before, { name, test }) => passes(test, points, (i) => before[i]).map((isIn, i) => (isIn ? name : before[i])),
    names,
  );

export function refuseTooMany(count: number, limit: number, things: string): void {
  if (count > limit)
    throw new InputError(`The domain has more than ${limit} ${things}, which is the limit: use fewer.`);
}

/** Equal for geometries that give the same mesh. */
export const keyOf = (geometry: unknown): string =>
  JSON.stringify(geometry, (key, value) => (key === "formula" ? value.hash : value));
