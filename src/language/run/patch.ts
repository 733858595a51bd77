// Where an integrand is evaluated: a cell, a facet with its one or two cells, or a point in a cell.
import type { Matrix } from "../../linalg/dense/matrix";
import { type Coefficient, valueAt } from "../../vem/assembly/forms";
import { facetCells, sideOf } from "../../vem/geometry/facets";
import type { Facet, Polytope } from "../../vem/geometry/polytope";
import type { Rule } from "../../vem/geometry/quadrature";
import type { Readable } from "../lower/lower";
import type { Side } from "../lower/slots";
import type { Discretisation } from "./discretisation";
import type { Projection } from "./projections";

export interface PatchCell {
  cell: Polytope;
  facet?: Facet;
  /** Where its DOFs start in the local system. */
  start: number;
}

export class Patch {
  private tables?: Map<Projection, Matrix>;
  private ownRule?: Rule;

  /** The normal leaves the first cell. A number for a rule is its degree, and it is then made when it is needed. */
  constructor(
    readonly cells: readonly PatchCell[],
    private readonly quadrature: Rule | number,
    readonly isWholeCell = false,
  ) {}

  static ofCell(cell: Polytope, degree: number): Patch {
    return new Patch([{ cell, start: 0 }], degree, true);
  }

  /** `sign` is 1 if the normal leaves the facet's first cell, whose DOFs come first in any case. */
  static ofPair(
    { problem: { mesh, cells }, layout }: Discretisation<Readable>,
    facet: number,
    sign: number,
    degree: number,
  ): Patch {
    const [first, second] = [0, 1].map((i) => cells.at(facetCells(mesh)[2 * facet + i]));
    const { offsets } = layout.pattern;
    const pair = [first, second].map((cell, i) => ({
      cell,
      facet: sideOf(cell, facet),
      start: i * (offsets[first.index + 1] - offsets[first.index]),
    }));
    return new Patch(sign > 0 ? pair : pair.reverse(), degree);
  }

  static ofPoint(cell: Polytope, point: readonly number[], weight: number): Patch {
    return new Patch([{ cell, start: 0 }], {
      points: point.map((x) => Float64Array.of(x)),
      weights: Float64Array.of(weight),
    });
  }

  get rule(): Rule {
    const { quadrature, cells } = this;
    this.ownRule ??= typeof quadrature === "number" ? (cells[0].facet ?? cells[0].cell).rule(quadrature) : quadrature;
    return this.ownRule;
  }

  /** What names no side is taken from behind, or from the one side on which it lives. */
  cellOn(side: Side, covers?: (cell: number) => boolean): PatchCell {
    const { cells } = this;
    return side === "ahead" || (side === "" && covers?.(cells[0].cell.index) === false)
      ? cells[cells.length - 1]
      : cells[0];
  }

  /** A row for each DOF and a column for each point. */
  table(projection: Projection, { cell, facet }: PatchCell): Matrix {
    this.tables ??= new Map();
    const table = this.tables.get(projection) ?? projection.table(cell, this.rule, facet);
    this.tables.set(projection, table);
    return table;
  }

  integral(values: Coefficient): number {
    if (typeof values === "number" && this.isWholeCell) return values * this.cells[0].cell.measure;
    const { weights } = this.rule;
    let sum = 0;
    for (let p = 0; p < weights.length; p++) sum += weights[p] * valueAt(values, p);
    return sum;
  }
}
