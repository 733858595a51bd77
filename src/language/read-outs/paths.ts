// The stations of a plot along a line or a side.
import { formatPoint } from "../../base/errors";
import { Side } from "../../vem/geometry/edge";
import { sideOf } from "../../vem/geometry/facets";
import { lobatto } from "../../vem/geometry/gauss";
import type { Readable } from "../lower/lower";
import type { Place } from "../lower/places";
import type { Discretisation } from "../run/discretisation";
import { Patch } from "../run/patch";
import { fault, type Span } from "../syntax/fault";

const LINE_STATIONS = 201;

export interface Path {
  /** What runs along the plot's axis. */
  abscissa: string;
  /** A curve breaks between two runs: across a hole, or between two pieces of a side. */
  runs: { patch: Patch; positions: ArrayLike<number> }[][];
}

/** A line along an axis is plotted against that coordinate, and any other against the distance from its start. */
export function pathOfLine(
  discretisation: Discretisation<Readable>,
  [from, to]: number[][],
  lives: (cell: number) => boolean,
  at: Span,
): Path {
  const moving = [...from.keys()].filter((axis) => from[axis] !== to[axis]);
  if (moving.length === 0) fault(at, "the two ends of the line are one point: move one, or write at [..]");
  const length = Math.hypot(...from.map((x, axis) => to[axis] - x));
  const runs: Path["runs"] = [[]];
  for (let i = 0; i < LINE_STATIONS; i++) {
    const share = i / (LINE_STATIONS - 1);
    const point = from.map((x, axis) => x + share * (to[axis] - x));
    const cell = discretisation.cellsAt(point).find(lives);
    if (cell === undefined) runs.push([]);
    else
      runs[runs.length - 1].push({
        patch: Patch.ofPoint(discretisation.problem.cells.at(cell), point, 1),
        positions: [moving.length === 1 ? point[moving[0]] : share * length],
      });
  }
  if (runs.every((run) => run.length === 0))
    fault(at, `the line from ${formatPoint(...from)} to ${formatPoint(...to)} misses the mesh: move it inside`);
  return { abscissa: moving.length === 1 ? "xyz"[moving[0]] : "distance", runs: runs.filter((run) => run.length > 0) };
}

/** A side is walked with the domain on its left, against its arc length. */
export function pathOfSide(
  discretisation: Discretisation<Readable>,
  place: Place,
  lives: (cell: number) => boolean,
): Path {
  const { problem, places, degree } = discretisation;
  const steps = places.facetList(place).flatMap(({ index, cell: own }) => {
    const cell = problem.cells.at(own);
    const facet = sideOf(cell, index);
    if (!(facet instanceof Side) || !lives(own)) return [];
    const [dx, dy] = [0, 1].map((axis) => facet.to[axis] - facet.from[axis]);
    const isForward = facet.outward[0] * dy - facet.outward[1] * dx > 0;
    const [start, end] = isForward ? [facet.from, facet.to] : [facet.to, facet.from];
    return [{ cell, facet, isForward, start: start.join(), end: end.join() }];
  });
  if (steps.length === 0) fault(place.span, `${place.key} has no edge on this mesh: name another side`);

  const leaving = new Map(steps.map((step) => [step.start, step]));
  const reached = new Set(steps.map(({ end }) => end));
  const left = new Set([...steps.filter(({ start }) => !reached.has(start)), ...steps]);
  const { nodes, weights } = lobatto(Math.max(2, Math.min(2 * degree, Math.ceil((2 * LINE_STATIONS) / steps.length))));
  const runs: Path["runs"] = [];
  let length = 0;
  for (const first of left) {
    const run: Path["runs"][number] = [];
    for (let step: typeof first | undefined = first; step && left.delete(step); step = leaving.get(step.end)) {
      const { cell, facet, isForward } = step;
      const rule = facet.rule({ nodes: isForward ? nodes : nodes.map((node) => 1 - node), weights });
      run.push({
        patch: new Patch([{ cell, facet, start: 0 }], rule),
        positions: nodes.map((node) => length + node * facet.size),
      });
      length += facet.size;
    }
    runs.push(run);
  }
  return { abscissa: "arc length", runs };
}
