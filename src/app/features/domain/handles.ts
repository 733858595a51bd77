// A shape's numbers, from the points by which it is drawn and resized.
import type { ListedShape } from "../../../language/geometry/list";
import type { Drawn } from "../../../language/geometry/write";
import type { Point } from "../../../mesh/plane/geometry";
import { pairsOf } from "../../kit/viewport/stage";
import { roundedTo } from "./grid";

/** A radius is a whole number of steps, like the coordinates. */
export function shapeThrough(kind: Drawn["kind"], points: readonly number[], step: number): Drawn {
  const [x, y, toX = x, toY = y] = points;
  const [a, b] = [toX - x, toY - y].map((reach) => roundedTo(step, Math.abs(reach)));
  if (kind === "disc") return { kind, numbers: [x, y, roundedTo(step, Math.hypot(a, b))] };
  if (kind === "ellipse") return { kind, numbers: [x, y, a, b] };
  if (kind === "rectangle")
    return { kind, numbers: [Math.min(x, toX), Math.min(y, toY), Math.max(x, toX), Math.max(y, toY)] };
  return { kind, numbers: points.map((value) => roundedTo(step, value)) };
}

export interface Handle {
  at: Point;
  /** The shape's numbers with the handle at another point. */
  movedTo(point: Point): number[];
}

export function handlesOf({ kind, numbers }: ListedShape): Handle[] {
  const corner = (i: number, j: number): Handle => ({
    at: [numbers[i], numbers[j]],
    movedTo: ([x, y]) => numbers.with(i, x).with(j, y),
  });
  const radius = (axis: number, i: number): Handle => ({
    at: numbers.slice(0, 2).with(axis, numbers[axis] + numbers[i]) as Point,
    movedTo: (point) => numbers.with(i, Math.abs(point[axis] - numbers[axis])),
  });
  if (kind === "rectangle") return [corner(0, 1), corner(2, 1), corner(2, 3), corner(0, 3)];
  if (kind === "disc" || kind === "ellipse") return [corner(0, 1), radius(0, 2), radius(1, numbers.length - 1)];
  return kind === "polygon" ? pairsOf(numbers).map((_, i) => corner(2 * i, 2 * i + 1)) : [];
}
