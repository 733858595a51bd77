import type { Matrix } from "../../../linalg/dense/matrix";
import type { Side } from "../../geometry/edge";
import { HmElement } from "../hm-element";
import type { AnySpace, Element } from "../space";
import { StokesElement } from "../stokes-element";

/** What an element knows of its functions on the boundary. Tables have a row for each DOF and a column for each node. */
export interface Traces {
  /** With its mathematics between dollar signs. */
  statement: string;
  /** A table for each component. */
  values(side: Side, nodes: number[]): Matrix[];
  /** The derivative along the outward normal, where the DOFs give it. */
  slope?(side: Side, nodes: number[]): Matrix;
}

export function tracesOf(space: AnySpace, element: Element): Traces | undefined {
  if (element instanceof StokesElement) {
    return {
      statement: "Its traces are drawn; inside it solves a Stokes problem.",
      values: (side, nodes) => element.traces(side, side.at(nodes), 0),
    };
  }
  if (!(element instanceof HmElement)) return undefined;
  // A conforming space of H^m has the derivatives up to order m − 1 at its vertices.
  const isConforming = space.vertexDofs.length >= (element.m * (element.m + 1)) / 2;
  return {
    statement: isConforming
      ? "The ribbon shows its value and its normal slope on the boundary."
      : "The ribbon shows the polynomials that have each side's DOFs.",
    values: (side, nodes) => [element.sidePolynomials(side, side.at(nodes))],
    slope: (side, nodes) => element.sidePolynomials(side, side.at(nodes), [side.outward]),
  };
}
