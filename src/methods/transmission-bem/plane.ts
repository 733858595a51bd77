// In the plane the panels are the outer edges, and the traces are those of the virtual functions.

import { laplaceKernel } from "../../bem/kernels";
import { quickPotential } from "../../bem/multipole";
import { grad, inner, normal } from "../../expression/calculus";
import { negate } from "../../expression/expression";
import { Matrix } from "../../linalg/dense/matrix";
import { boundaryLoops } from "../../mesh/plane/boundary";
import { boundingBox, boxSize } from "../../mesh/plane/geometry";
import type { Plot, Problem } from "../../problem/method";
import { ruleIntegral } from "../../vem/assembly/forms";
import type { Cell } from "../../vem/geometry/cell";
import { type H1Element, h1 } from "../../vem/spaces/h1";
import { traceOn } from "../../vem/spaces/traces";
import { continuesOutside, OuterCurve, squaredGap } from "../common/outer-curve";
import { holesOf, type Interface } from "./coupling";
import type { Discretisation } from "./solve";

export function inPlane(problem: Problem): Discretisation<Cell, H1Element> {
  const { mesh, order: k } = problem;
  const curve = new OuterCurve(mesh, k, k - 1, { closed: true });
  const { elements, edges, rule } = curve;
  const hasHole = holesOf(problem).length > 0;
  // With ∫ λ = 0 the scale changes nothing. Otherwise 1 makes u_e a multiple of log r at infinity, with no constant.
  const kernel = laplaceKernel(hasHole ? 3 * boxSize(boundingBox(mesh.points)) : 1);
  const gamma: Interface<Cell> = {
    elements,
    rule,
    dofCount: elements.traceCount,
    dofsIn: (layout) => curve.dofsOf(layout, "u"),
    layers: (onProgress) => elements.layers(kernel, onProgress)[0],
    projections: (M) => [M, M],
    moments: (g) => curve.moments(g),
    interpolate: (g) => curve.interpolate(g),
    fluxValues: (flux) => curve.fluxValues(flux),
    traceValues: (trace) => curve.traceValues(trace),
    slopeGap(u, psi) {
      const [nx, ny] = normal();
      const along = curve.sample(inner(grad([u]), [negate(ny), nx]));
      return squaredGap(rule, curve.fluxValues(elements.slopes().apply(psi)), along);
    },
    continues: (u) => continuesOutside(mesh, kernel, [u], hasHole),
    draw: (solution) => ({
      exterior: {
        edges,
        valuesAt: (points) => ({
          u: quickPotential(elements, kernel, [solution], points).map((part) => part.map((u) => u + solution.limit)),
        }),
      },
      plots: problem.choice("exterior") === "bem" ? [fluxPlot(curve, solution.flux)] : [],
    }),
  };
  return { space: h1(k, "boundary"), gamma, edgeMass };
}

/** (1/h) ∮ u v, the paper's (3.8). */
function edgeMass(u: H1Element): Matrix {
  const mass = new Matrix(u.size, u.size);
  for (const side of u.cell.sides) {
    const rule = side.rule(2 * u.order);
    const trace = traceOn(u, side, rule);
    mass.add(ruleIntegral(rule, trace, trace), 1 / u.cell.diameter);
  }
  return mass;
}

function fluxPlot({ mesh, edges, elements }: OuterCurve, flux: Float64Array): Plot {
  const panels = new Map(edges.map((edge, panel) => [edge, panel]));
  const inOrder = boundaryLoops(mesh).flatMap((loop) => loop.edges.flatMap((edge) => panels.get(edge) ?? []));
  let covered = 0;
  const x = inOrder.map((panel) => {
    covered += elements.panels[panel].length;
    return covered - elements.panels[panel].length / 2;
  });
  const y = inOrder.map((panel) => elements.fluxOn(panel, flux)[0]);
  const series = [{ label: "mean on each panel", x, y }];
  return { id: "flux", title: "Flux through the outer boundary", xLabel: "arc length", yLabel: "λ", series };
}
