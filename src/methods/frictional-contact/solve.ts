import { evaluate, evaluateAt } from "../../expression/evaluate";
import type { Expression } from "../../expression/expression";
import { dot } from "../../linalg/dense/vector";
import { multiply } from "../../linalg/sparse/sparse";
import { nearestVertex } from "../../mesh/nearest";
import { boundingBox, type Point } from "../../mesh/plane/geometry";
import type { Problem, Solution } from "../../problem/method";
import { alongTangent, boundarySide, tangentOf, timesTangent } from "../../vem/geometry/boundary";
import type { Side } from "../../vem/geometry/edge";
import { lessLumped, nearEnds, plotAlong, type Station } from "../common/contact-boundary";
import { ElasticBody } from "../common/elastic-body";
import { defiesFriction, frictionShare, solveTresca } from "../common/tresca";

export function solve(problem: Problem): Solution {
  const { cells, data, mesh } = problem;
  const exact = problem.exact?.u;
  const body = new ElasticBody(problem, {
    areGuided: true,
    unexplained(side, rule, traction, own) {
      const shear = alongTangent(side, traction);
      if (!defiesFriction(problem, alongTangent(side, evaluate(data.displacement, rule.points)), shear))
        return timesTangent(side, shear.fill(0));
      const [ux, uy] = evaluate(data.displacement, side.pointsAt([0, 1]));
      const forces = nearEnds(shear).map((near, end) => {
        const [nx, ny] = own.supports.normals.get(mesh.edgeVertices[2 * side.index + end]) ?? side.outward;
        const force = frictionShare(problem.number("g"), nx * uy[end] - ny * ux[end], near);
        return [-ny * force, nx * force];
      });
      const applied = own.absorbsPressureOn(side) ? timesTangent(side, shear) : traction;
      return applied.map((component, axis) => lessLumped(component, rule.nodes, [forces[0][axis], forces[1][axis]]));
    },
  });
  const { system, supports, constraints, stride } = body;
  const exactPart = (
    formulas: readonly Expression[],
    { at, edge }: Station,
    direction: (side: Side) => Point,
  ): number => {
    const side = boundarySide(cells, edge);
    return dot(evaluateAt(formulas, at, side.inputs), direction(side));
  };

  const { dofs, stations, values, findings } = solveTresca(problem, {
    system,
    constraints,
    draw: (iterate) => body.measure(iterate, false).fields,
    exactAt:
      exact && ((station) => [exactPart(exact, station, tangentOf), exactPart(data.traction, station, tangentOf)]),
  });

  // The foundation's reaction is what the equations of the normal DOFs lack. It may pull.
  const internal = multiply(system.matrix, dofs);
  const pressure = stations.map(
    ({ vertex, length }) => (system.load[vertex + stride] - internal[vertex + stride]) / length,
  );
  const exactPressure = exact && stations.map((station) => -exactPart(data.traction, station, (side) => side.outward));
  if (stations.length > 0)
    findings.plots.push(plotAlong(stations, "pressure", "Contact pressure", pressure, exactPressure));
  const measured = body.measure(dofs);
  const [left, bottom] = boundingBox(mesh.points);
  const slip = supports.unturned(dofs)[nearestVertex(mesh, [left, bottom])];
  return { ...measured, ...findings, errors: { ...measured.errors, ...values, "slip-origin": slip } };
}
