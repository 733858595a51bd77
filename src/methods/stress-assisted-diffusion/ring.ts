// Figures and the radial profile for a mesh that fills a ring.

import { constantValue } from "../../expression/evaluate";
import { addScaled, dot, total } from "../../linalg/dense/vector";
import { type Circle, length } from "../../mesh/plane/geometry";
import { boundaryEnds, cellBeside } from "../../mesh/plane/mesh";
import type { Plot, Problem, Solution } from "../../problem/method";
import { Edge } from "../../vem/geometry/edge";
import { evaluateField, type Field } from "../../vem/measure/fields";
import { coefficientIn } from "../common/material";
import { givenOn } from "./conditions";

const PROFILE_STEPS = 200;

interface Rim extends Circle {
  edges: number[];
}

/** The inner and the outer rim, if the boundary is two circles about one centre. */
function rimsOf({ mesh }: Problem): Rim[] | undefined {
  const rims = new Map<number, Rim>();
  for (const edge of mesh.boundaryEdges) {
    const curve = mesh.edgeCurves.get(edge);
    if (!curve) return undefined;
    const rim = rims.get(curve.radius) ?? { ...curve, edges: [] };
    if (rim.x !== curve.x || rim.y !== curve.y) return undefined;
    rim.edges.push(edge);
    rims.set(curve.radius, rim);
  }
  const [inner, outer] = [...rims.values()].sort((a, b) => a.radius - b.radius);
  return rims.size === 2 && inner.x === outer.x && inner.y === outer.y ? [inner, outer] : undefined;
}

export function ringFindings(
  problem: Problem,
  phi: Field,
  displacement: (vertex: number, axis: number) => number,
): { values: Solution["errors"]; plots: Plot[] } {
  const { cells, mesh } = problem;
  const [inner, outer] = rimsOf(problem) ?? [];
  if (!inner) return { values: {}, plots: [] };
  const meanOn = ({ edges }: Rim, valueOn: (edge: Edge) => number): number => {
    const sides = edges.map((edge) => new Edge(mesh, edge));
    const lengths = sides.map((side) => side.length);
    return dot(lengths, sides.map(valueOn)) / total(lengths);
  };
  const radial = (vertex: number): number =>
    ((mesh.points[2 * vertex] - outer.x) * displacement(vertex, 0) +
      (mesh.points[2 * vertex + 1] - outer.y) * displacement(vertex, 1)) /
    outer.radius;
  const samples = Array.from(cells, ({ index, centroid: [x, y] }) => [
    length(x - outer.x, y - outer.y),
    evaluateField(phi, index, [[x], [y]]).data[0],
  ]).sort((a, b) => a[0] - b[0]);
  const series = [
    { label: "computed", x: samples.map(([r]) => r), y: samples.map(([, value]) => value) },
    ...uncoupledProfile(problem, inner, outer),
  ];
  return {
    values: {
      "inner-concentration": meanOn(
        inner,
        (edge) => evaluateField(phi, cellBeside(mesh, edge.index), edge.pointsAt([0.5])).data[0],
      ),
      "outer-displacement": meanOn(outer, (edge) => total(boundaryEnds(mesh, edge.index).map(radial)) / 2),
    },
    plots: [{ id: "profile", title: "Radial profile", xLabel: "r", yLabel: "concentration", series }],
  };
}

/**
 * With m₁ = 0, no source, a closed inner rim and a uniform outer one, φ solves Bessel's equation
 * φ″ + φ′/r = θφ/m₀. It is integrated outwards by the classical Runge–Kutta method.
 */
function uncoupledProfile(problem: Problem, inner: Rim, outer: Rim): Plot["series"] {
  const uniform = ({ edges }: Rim, datum: "flux" | "concentration"): number | undefined => {
    const values = new Set(
      edges.map((edge) => givenOn(problem, edge, datum)).map((given) => given && constantValue(given[0])),
    );
    return values.size === 1 ? [...values][0] : undefined;
  };
  const level = uniform(outer, "concentration");
  const [theta, m0] = ["theta", "m0"].map((id) => coefficientIn(problem, id));
  if (typeof theta !== "number" || typeof m0 !== "number") return [];
  const decay = theta / m0;
  const step = (outer.radius - inner.radius) / PROFILE_STEPS;
  if (
    level === undefined ||
    uniform(inner, "flux") !== 0 ||
    constantValue(problem.data.g[0]) !== 0 ||
    decay * step * step > 0.25
  )
    return [];
  const slope = (r: number, [value, rise]: Float64Array): Float64Array =>
    Float64Array.of(rise, decay * value - rise / r);
  const x = Array.from({ length: PROFILE_STEPS + 1 }, (_, i) => inner.radius + i * step);
  const state = Float64Array.of(1, 0);
  const y = x.map((r) => {
    const [value] = state;
    const slopes = [slope(r, state)];
    for (const share of [0.5, 0.5, 1])
      slopes.push(slope(r + share * step, addScaled(state.slice(), slopes[slopes.length - 1], share * step)));
    for (const [i, weight] of [1, 2, 2, 1].entries()) addScaled(state, slopes[i], (weight * step) / 6);
    return value;
  });
  return [{ label: "without coupling", x, y: y.map((value) => (level * value) / y[PROFILE_STEPS]), dashed: true }];
}
