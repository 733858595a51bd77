// The usual readings of `Element.traces`. Each has a row for each DOF and a column for each of the rule's points.
import { Matrix } from "../../linalg/dense/matrix";
import type { Side } from "../geometry/edge";
import type { Facet, Polytope } from "../geometry/polytope";
import type { Rule } from "../geometry/quadrature";
import { alongAxes, type Vector } from "../polynomials/derivatives";
import type { Element } from "./space";

type Traced = Pick<Element<Polytope>, "traces">;

function combined(tables: readonly Matrix[], weights: readonly number[]): Matrix {
  const sum = new Matrix(tables[0].rows, tables[0].cols);
  for (const [i, weight] of weights.entries()) sum.add(tables[i], weight);
  return sum;
}

/** A scalar element's basis functions on a facet, differentiated along each of the directions. */
export function traceOn(v: Traced, facet: Facet, rule: Rule, directions: readonly Vector[] = []): Matrix {
  const tables = v.traces(facet, rule, directions.length);
  return directions.length === 0 ? tables[0] : combined(tables, alongAxes(directions));
}

/** v·n of a vector element, with the outward normal. */
export const normalTraceOn = (v: Traced, side: Side, rule: Rule): Matrix =>
  combined(v.traces(side, rule, 0), side.outward);
