// The matrices of M u' + A u = F on one cell, for the Darcy velocity w and the fluid source f. Convection is skew:
//   A = D (∇u, ∇v) + ½ [(w·∇u, v) − (w·∇v, u) + (|f| u, v) + ⟨|w·n| u, v⟩] + (decay u, v).

import { type Expression } from "../../expression/expression";
import { Matrix } from "../../linalg/dense/matrix";
import { dot } from "../../linalg/dense/vector";
import { lessMean } from "../../vem/assembly/coefficients";
import { integral, meanOf, ruleIntegral, stabilisation, valueAt } from "../../vem/assembly/forms";
import { laplaceMatrix, massMatrix } from "../../vem/assembly/h1-forms";
import type { Cell } from "../../vem/geometry/cell";
import type { EdgeRule, Side } from "../../vem/geometry/edge";
import { squaredNorm } from "../../vem/measure/survey";
import { divergenceOf, type Polynomials, tabulate, toDegree, valuesOf } from "../../vem/polynomials/polynomials";
import type { H1Element } from "../../vem/spaces/h1";
import { inMonomialMoments } from "../../vem/spaces/stabilisations";
import { normalTraceOn, traceOn } from "../../vem/spaces/traces";
import type { DarcyFlow } from "../common/darcy-flow";
import { sampledOn } from "../common/material";

export interface Coefficients {
  diffusion: Expression;
  diffusionSlope: readonly Expression[];
  decay: Expression;
  hasSupg: boolean;
}

export interface LocalTransport {
  mass: Matrix;
  stiffness: Matrix;
  /** At the points of the cell's rule: Π⁰v, what the load is tested with, and f. */
  value: Matrix;
  test: Matrix;
  source: Float64Array;
  /** f⁻ + decay */
  loss: Float64Array;
  sides: { side: Side; rule: EdgeRule; trace: Matrix; outflow: Float64Array }[];
}

export function localTransport(u: H1Element, flow: DarcyFlow, given: Coefficients): LocalTransport {
  const { cell } = u;
  const rule = cell.rule();
  const darcy = flow.on(cell);
  const f = flow.source(cell);
  const source = rule.weights.map((_, p) => valueAt(f, p));
  const [diffusion, decay] = [given.diffusion, given.decay].map((each) => sampledOn(cell, each));
  const loss = source.map((own, p) => Math.max(0, -own) + valueAt(decay, p));
  const [value] = tabulate(u.value);
  const [wx, wy] = valuesOf(darcy.flux);
  const [dx, dy] = tabulate(fullGradient(u));
  const alongFlow = Matrix.from(u.size, wx.length, (i, p) => wx[p] * dx.get(i, p) + wy[p] * dy.get(i, p));

  const mass = massMatrix(u);
  const convection = ruleIntegral(rule, value, alongFlow);
  const stiffness = laplaceMatrix(u)
    .scaled(meanOf(cell, diffusion))
    .add(integral(u.gradient, u.gradient, lessMean(cell, diffusion)))
    .add(integral(u.value, u.value, lessMean(cell, decay)))
    .add(convection, 0.5)
    .add(convection.transposed(), -0.5)
    .add(ruleIntegral(rule, value, value, source.map(Math.abs)), 0.5)
    .add(mass, meanOf(cell, decay));
  const sides = cell.boundarySides.map((side) => {
    const edgeRule = side.rule(cell.dataDegree);
    const trace = traceOn(u, side, edgeRule);
    const outflow = normalTraceOn(darcy.element, side, edgeRule).applyTransposed(darcy.dofs);
    stiffness.add(ruleIntegral(edgeRule, trace, trace, outflow.map(Math.abs)), 0.5);
    return { side, rule: edgeRule, trace, outflow };
  });

  const speed = Math.sqrt(squaredNorm(darcy.flux) / cell.measure);
  if (!given.hasSupg || speed === 0) return { mass, stiffness, value, test: value, source, loss, sides };
  // SUPG tests the whole residual u' + w·∇u − ∇·D∇u + (f⁺ + decay) u − load with δ w·∇v, so exact solutions still fit.
  const delta = streamlineTime(cell, darcy.flux, speed, meanOf(cell, diffusion), u.order);
  const [laplacian] = tabulate(divergenceOf(u.gradient));
  const [slopeX, slopeY] = cell.coefficients(given.diffusionSlope);
  const residual = Matrix.from(
    u.size,
    wx.length,
    (i, p) =>
      alongFlow.get(i, p) -
      valueAt(diffusion, p) * laplacian.get(i, p) -
      valueAt(slopeX, p) * dx.get(i, p) -
      valueAt(slopeY, p) * dy.get(i, p) +
      (Math.max(0, source[p]) + valueAt(decay, p)) * value.get(i, p),
  );
  const missed = stabilisation(inMonomialMoments(u, u.remainder));
  mass.add(ruleIntegral(rule, alongFlow, value), delta);
  stiffness.add(ruleIntegral(rule, alongFlow, residual), delta).add(missed, delta * speed * speed);
  return { mass, stiffness, value, test: alongFlow.scaled(delta).add(value), source, loss, sides };
}

/** δ = h/(2|w|) (coth Pe − 1/Pe), where h is the cell's length along the mean flow over the order. */
function streamlineTime(cell: Cell, flux: Polynomials, speed: number, diffusion: number, order: number): number {
  const mean = flux.components.map(({ data }) => data[0]);
  const along = Array.from({ length: cell.vertexCount }, (_, i) => dot(mean, cell.polygon.slice(2 * i, 2 * i + 2)));
  const extent = (Math.max(...along) - Math.min(...along)) / Math.sqrt(dot(mean, mean)) || cell.diameter;
  const h = extent / order;
  const peclet = (speed * h) / (2 * diffusion);
  return (h / (2 * speed)) * (peclet < 1e-3 ? peclet / 3 : 1 / Math.tanh(peclet) - 1 / peclet);
}

/** The projection of ∇v onto degree k. With the usual k − 1, convergence stalls when diffusion is small. */
function fullGradient(u: H1Element): Polynomials {
  const { cell, order: k } = u;
  const [lower] = toDegree(u.value, k - 1).components;
  const components = cell.basis.gradient(k).map((slope) => slope.transposeTimes(lower).scaled(-1));
  for (const side of cell.sides) {
    const rule = side.rule(2 * k);
    const moments = ruleIntegral(rule, cell.basis.valuesAt(rule.points, k), traceOn(u, side, rule));
    for (const [axis, component] of components.entries()) component.add(moments, side.outward[axis] / cell.measure);
  }
  return { cell, degree: k, components };
}
