// What supports exert: the residual of the equations, tested with the DOFs of the constant 1 that they hold.
import { constant } from "../../expression/expression";
import { dot } from "../../linalg/dense/vector";
import type { AnyLayout } from "../assembly/layout";
import type { Cells } from "../geometry/cells";
import type { Polytope } from "../geometry/polytope";
import type { EssentialCondition } from "./condition-rows";
import { Essentials } from "./essentials";
import { interpolate } from "./interpolate";

/** Both vectors are in the DOFs that the spaces describe. */
export function heldWork(held: Essentials, residual: Float64Array, one: Float64Array): number {
  const bounded = new Set(held.bounded);
  return dot(
    held.turned(residual),
    held.turned(one).map((entry, i) => (held.fixed[i] || bounded.has(i) ? entry : 0)),
  );
}

export type HeldFacet = { index: number; cell: number; along: "all" | "normal" };

/** One number for each component of the unknown. `residual` is the left side less the right. */
export function reactionOf<Name extends string>(
  cells: Cells<Polytope>,
  layout: AnyLayout<Name>,
  name: Name,
  residual: Float64Array,
  facets: readonly HeldFacet[],
): number[] {
  const { components, copies = 1 } = layout.spaces[name];
  const all = [...Array(components * copies).keys()];
  const conditions = (["normal", "all"] as const).flatMap((along): EssentialCondition<Name>[] => {
    const own = facets.filter((facet) => facet.along === along);
    const values = (along === "all" ? all : [0]).map(() => constant(0));
    return own.length === 0
      ? []
      : [{ name, relation: "=", order: 0, along: along === "all" ? all : along, values, facets: own }];
  });
  const held = new Essentials(cells, layout, conditions);
  return all.map((c) => {
    const one = all.map((other) => constant(Number(other === c)));
    return heldWork(held, residual, interpolate(cells, layout, name, one));
  });
}
