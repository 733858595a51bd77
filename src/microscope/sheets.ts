// A function of a local space, its projection and their difference, sampled for drawing.
import type { Cell } from "../vem/geometry/cell";
import { applyTo, valuesOf } from "../vem/polynomials/polynomials";
import type { Element } from "../vem/spaces/space";
import { FineSpace } from "../vem/spaces/virtual/fine-space";
import { localProblemOf } from "../vem/spaces/virtual/local-problems";
import { type Traces, tracesOf } from "../vem/spaces/virtual/traces";
import type { CapturedUnknown } from "./capture";
import { projectorOf } from "./matrices";

/** Values at the corners of small triangles. */
export interface Sheet {
  /** One array for each axis. */
  points: Float64Array[];
  triangles: number[];
  /** The chains of points that lie on the cell's sides. */
  rims: number[][];
  /** One array for each component. */
  values: Float64Array[];
}

export interface FunctionSheets {
  /** How the function is known: from its local problem, as a polynomial, or on the boundary alone. */
  source: "solved" | "polynomial" | "traces" | "unknown";
  /** With its mathematics between dollar signs. */
  statement: string;
  virtual?: Sheet;
  projection: Sheet;
  difference?: Sheet;
}

export type Grid = Omit<Sheet, "values">;

/** Samples the function with some DOFs, of one copy or of several. */
export type Sampler = (dofs: readonly number[]) => FunctionSheets;

const NODES = 1300;
const RIBBON = { steps: 24, width: 0.07 };

export function gridOf(fine: FineSpace): Grid {
  const rims = fine.boundary.map(({ nodes, places }) =>
    nodes
      .map((_, i) => i)
      .sort((i, j) => places[i] - places[j])
      .map((i) => nodes[i]),
  );
  return { points: fine.nodes, triangles: fine.tiles, rims };
}

/** A narrow band inside each side, on which a function is continued from its traces. */
function ribbonOf(cell: Cell, traces: Traces): { grid: Grid; valuesFor(dofs: number[]): Float64Array[] } {
  const { steps } = RIBBON;
  const width = RIBBON.width * Math.sqrt(cell.measure);
  const nodes = Array.from({ length: steps + 1 }, (_, i) => i / steps);
  const points = [0, 1].map((axis) =>
    Float64Array.from(
      cell.sides.flatMap((side) => [...side.pointsAt(nodes)[axis]].flatMap((x) => [x, x - width * side.outward[axis]])),
    ),
  );
  const rims = cell.sides.map(({ place }) => nodes.map((_, i) => 2 * (place * nodes.length + i)));
  const triangles = rims.flatMap((rim) => rim.slice(0, -1).flatMap((i) => [i, i + 2, i + 1, i + 1, i + 2, i + 3]));
  const tables = cell.sides.map((side) => ({ values: traces.values(side, nodes), slope: traces.slope?.(side, nodes) }));
  const valuesFor = (dofs: number[]): Float64Array[] =>
    tables[0].values.map((_, c) =>
      Float64Array.from(
        tables.flatMap(({ values, slope }) => {
          const slopes = slope?.applyTransposed(dofs);
          return [...values[c].applyTransposed(dofs)].flatMap((value, i) => [
            value,
            value - width * (slopes?.[i] ?? 0),
          ]);
        }),
      ),
    );
  return { grid: { points, triangles, rims }, valuesFor };
}

/** Prepares a polygon's local problem. */
export function samplerOf(unknown: CapturedUnknown): Sampler {
  const element = unknown.element as Element;
  const { space } = unknown;
  const { cell } = element.value;
  const projector = projectorOf(unknown);
  const problem = localProblemOf(space, element, NODES);
  const traces = problem ? undefined : tracesOf(space, element);
  const isPolynomial = !problem && element.size === element.dofsOfBasis.cols;
  const whole = gridOf(problem?.fine ?? new FineSpace(cell, 4, NODES));
  const ribbon = traces && !isPolynomial ? ribbonOf(cell, traces) : undefined;

  return (dofs) => {
    const copies = Array.from({ length: Math.floor(dofs.length / element.size) }, (_, copy) =>
      dofs.slice(copy * element.size, (copy + 1) * element.size),
    );
    const projected = (grid: Grid): Float64Array[] =>
      copies.flatMap((own) => valuesOf(applyTo(projector, own), grid.points).map((values) => values.slice()));
    const projection = { ...whole, values: projected(whole) };
    const compared = (
      grid: Grid,
      values: Float64Array[],
    ): Pick<FunctionSheets, "virtual" | "projection" | "difference"> => {
      const beside = grid === whole ? projection.values : projected(grid);
      const difference = values.map((component, c) => component.map((value, p) => value - beside[c][p]));
      return { virtual: { ...grid, values }, projection, difference: { ...grid, values: difference } };
    };
    if (problem) {
      const values = copies.flatMap((own) => problem.fine.sample(problem.solve(own)));
      return { source: "solved", statement: problem.statement, ...compared(whole, values) };
    }
    if (ribbon && traces)
      return {
        source: "traces",
        statement: traces.statement,
        ...compared(ribbon.grid, copies.flatMap(ribbon.valuesFor)),
      };
    if (!isPolynomial) return { source: "unknown", statement: "Only its projection is known.", projection };
    const statement = "It is a polynomial, and so its own projection.";
    return { source: "polynomial", statement, ...compared(whole, projection.values) };
  };
}
