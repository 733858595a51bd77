import { grad, plus, times } from "../../expression/calculus";
import type { Expression } from "../../expression/expression";
import { addScaled, dot, maxAbs } from "../../linalg/dense/vector";
import type { Formulas, Problem, Solution } from "../../problem/method";
import { integralOf, meanOf, valueAt } from "../../vem/assembly/forms";
import type { Layout } from "../../vem/assembly/layout";
import { largestEigenvalue, meanTensor, tensorTimes } from "../../vem/assembly/positive-tensor";
import { missedByRows } from "../../vem/assembly/tensor-rows";
import type { FloatingPieces } from "../../vem/constraints/floating-pieces";
import { addIdentity, applyToBoth, traceOf, vorticityOf } from "../../vem/measure/plane-fields";
import { withDivergence } from "../../vem/measure/recovery";
import { relative, squaredDistance, squaredIntegral, squaredNorm, survey } from "../../vem/measure/survey";
import { gradientOf, project, valuesOf } from "../../vem/polynomials/polynomials";
import type { H1Element } from "../../vem/spaces/h1";
import type { HDivElement } from "../../vem/spaces/hdiv-element";
import type { Space } from "../../vem/spaces/space";
import { sampledOn } from "../common/material";
import { withEstimate } from "../common/mixed";
import { estimatorFor, knownTensor, squaredHDivDistance } from "../common/pseudostress";
import { constantLaw, pseudostressOf } from "../common/viscosity";
import type { Constants, Name } from "./local";

export interface Discretisation {
  constants: Constants;
  rows: Space<HDivElement>;
  velocities: Space<H1Element>;
  floating: FloatingPieces;
  layout: Layout<Name>;
}

/** σ = μ∇u − u⊗u − pI */
function exactStress({ u, p }: Formulas, { viscosity, convects }: Constants): Expression[] {
  const viscous = pseudostressOf(constantLaw(viscosity), u, p);
  const inertia = u.flatMap((component) => times(component, u));
  return convects ? plus(viscous, times(-1, inertia)) : viscous;
}

/** For each piece, the multiple of I that the solved σ lacks: it makes p = (μ D − |u|² − tr σ)/2 have the right mean. */
function missingTraces(
  problem: Problem,
  { constants, velocities, floating, layout }: Discretisation,
  x: Float64Array,
): Float64Array {
  const dilatation = times(constants.viscosity, problem.data.source);
  const sums = new Float64Array(floating.count);
  const measures = new Float64Array(floating.count);
  for (const cell of problem.cells) {
    const piece = floating.ofCell[cell.index];
    if (piece < 0) continue;
    const u = applyToBoth(velocities.on(cell).value, layout.gather("u", cell.index, x));
    sums[piece] += integralOf(cell, dilatation) - (constants.convects ? squaredNorm(u) : 0);
    if (problem.exact) sums[piece] -= 2 * integralOf(cell, problem.exact.p);
    measures[piece] += cell.measure;
  }
  return sums.map((sum, piece) => sum / (2 * measures[piece]));
}

export function measure(problem: Problem, discrete: Discretisation, x: Float64Array): Solution {
  const { constants, rows, velocities, floating, layout } = discrete;
  const inertia = constants.convects ? 1 : 0;
  const exact = problem.wantsErrors ? problem.exact : undefined;
  const known = exact && knownTensor(exactStress(exact, constants));
  const exactGradient = exact && grad(exact.u);
  const traces = missingTraces(problem, discrete, x);
  const estimator = estimatorFor(problem);
  let meanDefect = 0;
  let meanSize = 0;
  const { fields, norms, squares } = survey(problem.assembler, (cell) => {
    const row = rows.on(cell);
    const element = velocities.on(cell);
    const dofs = layout.gather("sigma", cell.index, x);
    const velocityDofs = layout.gather("u", cell.index, x);
    const u = applyToBoth(element.value, velocityDofs);
    const gradient = gradientOf(applyToBoth(element.ritz, velocityDofs));
    const divergence = applyToBoth(row.divergence, dofs);
    const sigma = applyToBoth(row.value, dofs);
    const piece = floating.ofCell[cell.index];
    if (piece >= 0) addIdentity(sigma, traces[piece]);
    const star = withDivergence(sigma, divergence);

    const [source] = cell.coefficients(problem.data.source);
    const mu = sampledOn(cell, constants.viscosity);
    const v = valuesOf(u);
    const s = valuesOf(sigma);
    const p = v[0].map(
      (_, i) => (valueAt(mu, i) * valueAt(source, i) - inertia * (v[0][i] ** 2 + v[1][i] ** 2) - s[0][i] - s[3][i]) / 2,
    );
    const pressureError = problem.exact ? addScaled(p.slice(), cell.sample(problem.exact.p)[0], -1) : p;
    if (piece >= 0) meanDefect += dot(cell.rule().weights, pressureError);
    meanSize += cell.measure * Math.max(maxAbs(p), ...s.map(maxAbs));

    if (estimator) {
      // μ∇u = σ + u⊗u + pI, and Ku = f + D u + div σ.
      const implied = s.map((entry, c) =>
        entry.map(
          (value, i) => (value + inertia * v[c >> 1][i] * v[c & 1][i] + (c % 3 === 0 ? p[i] : 0)) / valueAt(mu, i),
        ),
      );
      const drag = cell.coefficients(problem.formula("drag"));
      const [f, resisted] = [cell.sample(problem.data.f), tensorTimes(drag, v)];
      const residual = valuesOf(divergence).map((entry, c) =>
        entry.map((value, i) => value + f[c][i] + inertia * valueAt(source, i) * v[c][i] - resisted[c][i]),
      );
      estimator.addCell(cell, {
        potential: u,
        gradient: project(cell, implied, row.order),
        stiffness: meanOf(cell, mu),
        drag: largestEigenvalue(meanTensor(cell, drag)),
        missed: missedByRows(row, dofs),
        imbalance: squaredIntegral(cell.rule(), residual),
      });
    }
    return {
      fields: {
        u,
        p: project(cell, [p], row.order + 1),
        pseudostress: sigma,
        "pseudostress-star": star,
        gradient,
        vorticity: vorticityOf(gradient),
        divergence: traceOf(gradient),
      },
      squares: {
        "pseudostress-l2": squaredDistance(sigma, known?.value),
        "velocity-h1": squaredDistance(gradient, exactGradient),
        "velocity-l2": squaredDistance(u, exact?.u),
        "pressure-l2": exact && squaredIntegral(cell.rule(), [pressureError]),
        "pseudostress-star-hdiv": squaredHDivDistance(star, known),
      },
    };
  });
  const checks = { "pressure-mean": relative(Math.abs(meanDefect), meanSize) };
  const solution = { dofs: layout.range("u")[1] + floating.count, fields, errors: norms, checks };
  return withEstimate(solution, problem.exact?.u, squares["pseudostress-l2"], estimator?.finish());
}
