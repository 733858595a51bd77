import { constant } from "../../expression/expression";
import { maxAbs, total } from "../../linalg/dense/vector";
import { multiply } from "../../linalg/sparse/sparse";
import { length } from "../../mesh/plane/geometry";
import { cellCount, coordinatesOf, type Mesh, polygonOf, vertexCount } from "../../mesh/plane/mesh";
import type { Problem, Solution } from "../../problem/method";
import { largestEigenvalue } from "../../vem/assembly/positive-tensor";
import { interpolate } from "../../vem/constraints/interpolate";
import { evaluateField, type Field } from "../../vem/measure/fields";
import { relative } from "../../vem/measure/survey";
import { ElasticBody } from "../common/elastic-body";
import { residualOf, supportForces } from "../common/reactions";
import { solveWithFreeBodies } from "./free-bodies";

export function solve(problem: Problem): Solution {
  const body = new ElasticBody(problem, undefined, true);
  const { stride } = body;
  const turned = solveWithFreeBodies(problem, body);
  const { dofs, fields, errors, reaction } = body.measure(turned);
  if (!problem.wantsErrors) return { dofs, fields, errors };
  const x = body.supports.unturned(turned);
  const vertical = x.subarray(stride, stride + vertexCount(problem.mesh));
  return {
    dofs,
    fields,
    errors: {
      ...errors,
      energy: body.energy(turned),
      "max-deflection": maxAbs(vertical),
      "max-displacement": maxAbs(vertical.map((uy, vertex) => length(x[vertex], uy))),
      "peak-stress": fields.stress && peakStress(problem.mesh, fields.stress),
    },
    reaction,
    reports: supportForces(problem, body.layout, () => body.supports.unturned(residualOf(body.system, turned))),
    checks: { equilibrium: imbalance(problem, body, turned) },
  };
}

/** The largest principal stress at a corner of a cell. */
function peakStress(mesh: Mesh, stress: Field): number {
  let peak = -Infinity;
  for (let cell = 0; cell < cellCount(mesh); cell++) {
    const values = evaluateField(
      stress,
      cell,
      coordinatesOf({ ...mesh, points: Float64Array.from(polygonOf(mesh, cell)) }),
    );
    for (let p = 0; p < values.cols; p++) {
      peak = Math.max(peak, largestEigenvalue([0, 1, 2, 3].map((entry) => values.get(entry, p))));
    }
  }
  return peak;
}

/** The net force of the loads and the supports' reactions, over the sum of their sizes. */
function imbalance(
  { cells }: Problem,
  { system, supports, constraints, stride, layout }: ElasticBody,
  turned: Float64Array,
): number {
  const internal = multiply(system.matrix, turned);
  const external = supports.unturned(system.load.map((load, i) => (constraints.fixed[i] ? internal[i] : load)));
  const work = interpolate(cells, layout, "u", [constant(1), constant(1)]).map((shift, i) => shift * external[i]);
  const net = length(total(work.subarray(0, stride)), total(work.subarray(stride)));
  return relative(net, total(work.map(Math.abs)) + 1e-3 * maxAbs(system.matrix.values) * maxAbs(turned));
}
