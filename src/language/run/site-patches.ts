// The patches of a site, cell by cell.
import { formatPoint } from "../../base/errors";
import type { Expression } from "../../expression/expression";
import { facetCells } from "../../vem/geometry/facets";
import type { Polytope } from "../../vem/geometry/polytope";
import type { Readable } from "../lower/lower";
import type { Site } from "../lower/sites";
import { slotsIn } from "../lower/slots";
import { fault, type Span } from "../syntax/fault";
import type { Discretisation } from "./discretisation";
import { numbersOf, type State } from "./integrands";
import { Patch } from "./patch";

export interface CellPatches {
  /** Whether a cell has any, which can be told without building it. */
  touches(cell: number): boolean;
  on(cell: Polytope): Patch[];
}

export const isOnFacets = ({ kind }: Site): boolean => kind !== "cells" && kind !== "point";

export const fieldsIn = (formulas: readonly Expression[]): string[] => [
  ...new Set(formulas.flatMap(slotsIn).map(({ field }) => field)),
];

/** For any site but an inner one. Only the cells count on which one of the unknowns in `fields` lives. */
export function patchesOf(
  discretisation: Discretisation<Readable>,
  site: Site,
  degree: number,
  fields: readonly string[],
  state: State,
  at: Span,
): CellPatches {
  const { places, problem } = discretisation;
  const pairs = facetCells(problem.mesh);
  const lives = discretisation.livesOn(fields);
  if (site.kind === "point") {
    // A point on several cells takes the mean of their projections.
    const point = numbersOf(site.at ?? [], state.scalars);
    const all = discretisation.cellsAt(point);
    const cells = all.filter(lives);
    if (cells.length === 0)
      fault(
        at,
        `the point ${formatPoint(...point)} lies outside the ${all.length > 0 ? "region of its field" : "mesh"}: move it inside`,
      );
    return { touches: (cell) => cells.includes(cell), on: (cell) => [Patch.ofPoint(cell, point, 1 / cells.length)] };
  }
  if (site.kind === "cells") {
    const mask = places.cells(site.place);
    return { touches: (cell) => mask[cell] === 1 && lives(cell), on: (cell) => [Patch.ofCell(cell, degree)] };
  }
  const isIn = site.kind === "rim" ? rimOf(discretisation, site, fields) : boundaryOf(discretisation, site);
  const touched = new Set<number>();
  for (let i = 0; i < pairs.length; i++)
    if (pairs[i] >= 0 && isIn(i >> 1, pairs[i], pairs[i ^ 1]) && lives(pairs[i])) touched.add(pairs[i]);
  return {
    touches: (cell) => touched.has(cell),
    on: (cell) =>
      cell.sides
        .filter(({ index }) => isIn(index, cell.index, pairs[2 * index] + pairs[2 * index + 1] - cell.index))
        .map((facet) => new Patch([{ cell, facet, start: 0 }], degree)),
  };
}

type FacetTest = (facet: number, cell: number, neighbour: number) => boolean;

function boundaryOf({ places }: Discretisation<Readable>, { place }: Site): FacetTest {
  const mask = places.facets(place);
  return (facet, _, neighbour) => neighbour < 0 && mask[facet] !== 0;
}

/** A discontinuous scheme has terms of its own where regions meet, so for it only the outline counts. */
function rimOf(
  { places, problem, lowered, unknowns }: Discretisation<Readable>,
  { place }: Site,
  fields: readonly string[],
): FacetTest {
  const inside = places.cells(place);
  const { regions } = lowered.expander.text;
  const tested = regions.flatMap(({ name, test }) =>
    test ? [places.cells(lowered.expander.places.read({ ...name, kind: "string", args: [] }))] : [],
  );
  const seams = fields.some((field) => unknowns.get(field)?.family === "P")
    ? []
    : [problem.mesh.cellRegions, ...tested];
  return (_, cell, neighbour) =>
    inside[cell] === 1 && (!inside[neighbour] || seams.some((marks) => marks[cell] !== marks[neighbour]));
}
