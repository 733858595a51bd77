// A load that falls between the quadrature points. Sampling would miss it too, so its formula is asked where it peaks.
import { formatPoint, quote } from "../../base/errors";
import { constantValue } from "../../expression/evaluate";
import { call, type Expression, negate, nodesOf } from "../../expression/expression";
import type { Inputs } from "../../expression/program";
import { cellAt } from "../../mesh/cell-at";
import { contains } from "../../mesh/plane/geometry";
import { boundarySegment, polygonOf, vertexCount } from "../../mesh/plane/mesh";
import { between, type Context, largest, type Position, spread, usesNormal, valuesAt, vertexAt } from "./context";
import { stepsOf } from "./seams";

/** A bump that halves within this share of the points' spacing is integrated wrongly by tens of per cent. */
const NARROW = 0.4;
const MAX_GUIDES = 12;

/** Where a load acts. */
interface Support {
  /** Starting points for the search. */
  seeds: Position[];
  /** Those in which one may move from a seed. */
  directions(seed: number): Position[];
  /** The distance between quadrature points there, unless the place lies off the support. */
  spacing(at: Position): number | undefined;
}

export function narrowLoadWarnings(context: Context): string[] {
  const { problem, setup, mesh } = context;
  const loads = [
    ...problem.data.map(({ id }) => ({ name: id, formulas: setup.data[id], support: () => domainOf(context) })),
    ...problem.parts
      .filter(({ values }) => values.length > 0 && mesh.dimension === 2)
      .map(({ name, values }) => ({
        name: `${values[0].id} on ${quote(name)}`,
        formulas: setup.condition(name).value,
        support: () => partOf(context, name),
      })),
  ];
  // Any normal will do to find a bump.
  const inputs = { ...context.inputs, nx: 0.6, ny: 0.8, nz: 0 };
  return loads.flatMap(({ name, formulas, support }) => {
    const guides = guidesOf(formulas);
    const peak = guides.length > 0 && narrowPeak(formulas, guides, support(), inputs);
    if (!peak) return [];
    return `The mesh does not resolve ${name}, whose peak at ${formatPoint(...peak.map((x) => Number(x.toFixed(8))))} is narrower than the gaps between quadrature points, so its total is wrong: refine there, or widen it.`;
  });
}

/** Broad functions that are least where the formulas may peak: exponents, denominators and the sides of a test. */
function guidesOf(formulas: readonly Expression[]): Expression[] {
  const guides = nodesOf(formulas).flatMap(({ operation, args: [a, b] }) => {
    if (operation === "exp") return [negate(a)];
    if (operation === "/") return [call("abs", b)];
    const isBell = ["cosh", "sech"].includes(operation) || (operation === "^" && (constantValue(b) ?? 0) < 0);
    return isBell ? [call("abs", a)] : [];
  });
  return [...guides, ...stepsOf(formulas).flatMap(({ level }) => [level, negate(level)])]
    .filter((guide) => constantValue(guide) === undefined && !usesNormal(guide))
    .slice(0, MAX_GUIDES);
}

const moved = (at: Position, direction: Position, distance: number): Position =>
  at.map((x, axis) => x + distance * direction[axis]);

function narrowPeak(
  formulas: readonly Expression[],
  guides: Expression[],
  { seeds, directions, spacing }: Support,
  inputs: Inputs,
): Position | undefined {
  const background = largest(valuesAt(formulas, seeds, inputs));
  const reach = Math.max(...seeds.map((seed) => Math.hypot(...seed.map((x, axis) => x - seeds[0][axis])))) || 1;
  for (const guide of guides) {
    const seed = leastOf(valuesAt([guide], seeds, inputs)[0]);
    const ways = directions(seed);
    const peak = descend(guide, seeds[seed], ways, reach, inputs);
    const dropsWithin = (distance: number): boolean =>
      ways.some((way) => {
        const probes = [0, -distance, distance, 1e-6 * distance].map((shift) => moved(peak, way, shift));
        return valuesAt(formulas, probes, inputs).some(([top, before, after, beside]) => {
          // A singular load has no flat top, and the rule integrates it fairly.
          const isFlat = Math.abs(top - beside) < 0.01 * Math.abs(top);
          const drop = Math.min(Math.sign(top) * (top - before), Math.sign(top) * (top - after));
          return isFlat && drop > Math.max(Math.abs(top), background) / 2;
        });
      });
    // Finding the cell costs a pass over the mesh, which only a peak deserves.
    if (![0.1, 0.01].some((share) => dropsWithin(share * reach))) continue;
    const gap = spacing(peak);
    if (gap && dropsWithin(NARROW * gap)) return peak;
  }
  return undefined;
}

const leastOf = (values: Float64Array): number =>
  values.reduce((best, value, i) => (value < values[best] || Number.isNaN(values[best]) ? i : best), 0);

/** A compass search. */
function descend(guide: Expression, start: Position, ways: Position[], reach: number, inputs: Inputs): Position {
  let at = start;
  for (let stride = reach / 16, tries = 0; stride > 1e-10 * reach && tries < 100; tries++) {
    const from = at;
    const options = [from, ...ways.flatMap((way) => [moved(from, way, stride), moved(from, way, -stride)])];
    at = options[leastOf(valuesAt([guide], options, inputs)[0])];
    if (at === from) stride /= 2;
  }
  return at;
}

function domainOf({ mesh, cells }: Context): Support {
  const seeds = spread(vertexCount(mesh), 500).map((vertex) => vertexAt(mesh, vertex));
  return {
    seeds,
    directions: () => seeds[0].map((_, i) => seeds[0].map((_, axis) => Number(axis === i))),
    spacing(at) {
      const cell = cells.at(cellAt(mesh, [...at]));
      const [x, y] = between(at, cell.centroid, 1e-3);
      const isInside =
        mesh.dimension === 2
          ? contains(polygonOf(mesh, cell.index), x, y)
          : Math.hypot(...at.map((own, axis) => own - cell.centroid[axis])) < 0.6 * cell.diameter;
      return isInside ? (cell.measure / cell.rule().weights.length) ** (1 / mesh.dimension) : undefined;
    },
  };
}

function partOf({ mesh, cells }: Context, name: string): Support {
  const sides = (mesh.dimension === 2 ? Array.from(mesh.boundaryEdges) : []).flatMap((edge) => {
    if (mesh.dimension === 3 || mesh.partNames[mesh.edgeParts[edge]] !== name) return [];
    const [ax, ay, bx, by] = boundarySegment(mesh, edge);
    const length = Math.hypot(bx - ax, by - ay);
    return { middle: between([ax, ay], [bx, by], 0.5), length, tangent: [(bx - ax) / length, (by - ay) / length] };
  });
  return {
    seeds: sides.map(({ middle }) => middle),
    directions: (seed) => [sides[seed].tangent],
    spacing([x, y]) {
      const side = sides.find(({ middle, length }) => Math.hypot(x - middle[0], y - middle[1]) < 0.51 * length);
      return side && side.length / Math.ceil((cells.dataDegree + 1) / 2);
    },
  };
}
