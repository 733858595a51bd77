// Loads that act at a point.
import type { Cells } from "../geometry/cells";
import type { Polytope } from "../geometry/polytope";
import { tabulate } from "../polynomials/polynomials";
import type { AnyLayout } from "./layout";

export interface PlacedPoint {
  kind: string;
  at: readonly number[];
  value: readonly number[];
  /** The cells that touch it. */
  cells: readonly number[];
  /** Of a support. */
  vertex?: number;
}

/** A test function's value at a point is the mean of its projections there, which keeps a load's force and moment. */
export function addPointLoads<Name extends string>(
  { cells, points }: { cells: Cells<Polytope>; points: readonly PlacedPoint[] },
  layout: AnyLayout<Name>,
  name: Name,
  load: Float64Array,
): void {
  for (const { at, value, cells: around } of points.filter(({ kind }) => kind === "load")) {
    for (const cell of around) {
      const [tests] = tabulate(
        layout.spaces[name].on(cells.at(cell)).value,
        at.map((x) => [x]),
      );
      for (const [i, dof] of layout.dofsOf(name, cell).entries())
        load[dof] += (value[Math.floor(i / tests.rows)] * tests.data[i % tests.rows]) / around.length;
    }
  }
}
