// The contact set, the pressure and the gap, for the page.

import { total } from "../../linalg/dense/vector";
import { bendAt, STRAIGHT } from "../../mesh/plane/geometry";
import { cellBeside, type Mesh, polygonOf, verticesOf } from "../../mesh/plane/mesh";
import type { Mark, Plot, Problem } from "../../problem/method";
import type { ActiveSetTrial } from "../../solvers/active-set";
import type { Body } from "./bodies";
import { type BodyData, type ContactInterface, type Pair, type Row, widthOf } from "./interface";

type Series = Plot["series"][number];

/** The multipliers are forces. Those of the vertices alone can vanish under full pressure, so both kinds are spread. */
export function edgePressures(pairs: readonly Pair[], rows: readonly Row[], forces: Float64Array): number[] {
  const pressures = new Map(pairs.map((pair) => [pair, 0]));
  for (const [i, row] of rows.entries())
    for (const pair of row.pairs) pressures.set(pair, (pressures.get(pair) ?? 0) + forces[i] / row.length);
  return pooled(pairs, [...pressures.values()]);
}

/** An edge is short below this share of the longest near it. */
const SHORT = 0.25;

/** A short edge carries the point force of a single node, so it shares one mean pressure with the edge beside it. */
function pooled(pairs: readonly Pair[], pressures: readonly number[]): number[] {
  const widths = pairs.map(widthOf);
  const touchesNext = (i: number): boolean =>
    !!pairs[i] && !!pairs[i + 1] && pairs[i][0].vertices[1] === pairs[i + 1][0].vertices[0];
  const longestFrom = (i: number, way: number): number => {
    let longest = 0;
    for (let j = i + way; Math.abs(j - i) <= 2 && touchesNext(Math.min(j, j - way)); j += way)
      longest = Math.max(longest, widths[j]);
    return longest;
  };
  const joinsNext = pairs.map(() => false);
  for (const [i, width] of widths.entries()) {
    const [left, right] = [longestFrom(i, -1), longestFrom(i, 1)];
    if (width < SHORT * Math.max(left, right)) joinsNext[left > right ? i - 1 : i] = true;
  }
  const means: number[] = [];
  while (means.length < pairs.length) {
    const first = means.length;
    const pool = widths.slice(first, joinsNext.indexOf(false, first) + 1);
    const mean = total(pool.map((width, i) => width * pressures[first + i])) / total(pool);
    means.push(...pool.map(() => mean));
  }
  return means;
}

export function marksOf(mesh: Mesh, rows: readonly Row[], active: Uint8Array): Mark[] {
  const touching = rows.filter((_, i) => active[i]);
  const edges = touching.flatMap(({ vertices, pairs }) => (vertices ? [] : pairs[0].map(({ edge }) => edge)));
  const inserted = rows.flatMap(({ vertices = [], pairs }) =>
    vertices.filter((vertex, body) => {
      const cell = cellBeside(mesh, pairs[0][body].edge);
      return Math.abs(bendAt(polygonOf(mesh, cell), verticesOf(mesh, cell).indexOf(vertex))) < STRAIGHT;
    }),
  );
  return [
    { label: "Contact", edges, vertices: touching.flatMap(({ vertices = [] }) => vertices) },
    { label: "Inserted nodes", vertices: inserted },
  ];
}

export function plotsOf(
  problem: Problem,
  contact: ContactInterface,
  bodies: Record<Body, BodyData>,
  rows: readonly Row[],
  { slack, force }: ActiveSetTrial,
  pressures: readonly number[],
): Plot[] {
  const { pairs } = contact;
  const pressure: Series[] = [
    { label: "computed", x: pairs.flatMap(([{ x }]) => x), y: pressures.flatMap((value) => [value, value]) },
  ];
  const gap: Series[] = [{ label: "computed", x: rows.map(({ x }) => x), y: Array.from(slack) }];
  if (problem.exact) {
    const samples = pairs.flatMap((pair) =>
      [0.01, 0.25, 0.5, 0.75, 0.99]
        .map((s) => pair[0].x[0] + s * widthOf(pair))
        .map((x) => ({ x, ...contact.exactAt(pair, x) })),
    );
    const x = samples.map((sample) => sample.x);
    pressure.push({ label: "exact", x, y: samples.map((sample) => sample.pressure), dashed: true });
    gap.push({ label: "exact", x, y: samples.map(({ opening }) => Math.max(0, opening)), dashed: true });
  } else pressure.push(...hertzPressure(problem.mesh, pairs, bodies, total(force)));
  return [
    { id: "pressure", title: "Contact pressure", xLabel: "x", yLabel: "pressure", series: pressure },
    { id: "gap", title: "Gap", xLabel: "x", yLabel: "gap", series: gap },
  ];
}

/** Hertz's half ellipse for the same total force, if a round upper body rests on a level one, and each is of one material. */
function hertzPressure(mesh: Mesh, pairs: readonly Pair[], bodies: Record<Body, BodyData>, force: number): Series[] {
  const curve = mesh.edgeCurves.get(pairs[0][1].edge);
  const level = pairs[0][0].y[0];
  const applies =
    curve &&
    pairs.every(
      ([below, above]) =>
        mesh.edgeCurves.get(above.edge)?.radius === curve.radius &&
        below.y.every((y) => Math.abs(y - level) < 1e-9 * curve.radius),
    );
  const isUniform = Object.values(bodies).every(({ material }) =>
    Object.values(material).every((modulus) => typeof modulus === "number"),
  );
  if (!applies || !isUniform || !(force > 0) || curve.y < level) return [];
  // (1 − ν²)/E in plane strain.
  const compliance = total(
    Object.values(bodies).map(({ typical: { lambda, mu } }) => (lambda + 2 * mu) / (4 * mu * (lambda + mu))),
  );
  const halfWidth = Math.sqrt((4 * force * curve.radius * compliance) / Math.PI);
  const angles = Array.from({ length: 61 }, (_, i) => (Math.PI * i) / 60);
  const x = angles.map((angle) => curve.x - halfWidth * Math.cos(angle));
  return [
    {
      label: "Hertz",
      x,
      y: angles.map((angle) => ((2 * force) / (Math.PI * halfWidth)) * Math.sin(angle)),
      dashed: true,
    },
  ];
}
