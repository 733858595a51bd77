// The fields, errors and far field of a solution.

import type { CauchyData } from "../../bem/curve-potential";
import type { Kernel } from "../../bem/kernels";
import { quickPotential } from "../../bem/multipole";
import { grad } from "../../expression/calculus";
import { compile, constantValue } from "../../expression/evaluate";
import type { Expression } from "../../expression/expression";
import type { Points } from "../../expression/program";
import { addScaled, dot, total } from "../../linalg/dense/vector";
import { boundingBox, boxSize } from "../../mesh/plane/geometry";
import type { Exterior, Plot, Problem, Solution } from "../../problem/method";
import type { Layout } from "../../vem/assembly/layout";
import { applyToBoth } from "../../vem/measure/plane-fields";
import {
  exactAndError,
  relative,
  squaredDistance,
  squaredIntegral,
  squaredSize,
  survey,
} from "../../vem/measure/survey";
import { gradientOf, project, sumOf } from "../../vem/polynomials/polynomials";
import type { H1Element } from "../../vem/spaces/h1";
import type { Space } from "../../vem/spaces/space";
import { normalDerivative, type OuterCurve, squaredGap } from "../common/outer-curve";

interface Discretisation {
  space: Space<H1Element>;
  layout: Layout<"u">;
  curve: OuterCurve;
  kernel: Kernel;
  /** An exact solution that does not radiate. */
  offset?: readonly Expression[];
}

export function report(
  problem: Problem,
  { space, layout, curve, kernel, offset }: Discretisation,
  x: Float64Array,
): Solution {
  const { incident } = problem.data;
  const hasIncident = incident.some((part) => constantValue(part) !== 0);
  const exact = problem.wantsErrors ? problem.exact?.u : undefined;
  const slope = exact && grad(exact);
  const { fields, norms, squares } = survey(problem.assembler, (cell) => {
    const element = space.on(cell);
    const dofs = layout.gather("u", cell.index, x);
    const u = applyToBoth(element.value, dofs);
    const fields = {
      u,
      total: hasIncident ? sumOf(u, project(cell, cell.sample(incident), problem.order + 1)) : undefined,
    };
    if (!exact || !slope) return { fields };
    const h1 = squaredDistance(gradientOf(applyToBoth(element.ritz, dofs)), slope);
    return {
      fields,
      squares: { h1, l2: squaredDistance(u, exact), size: squaredSize(cell, exact), slope: squaredSize(cell, slope) },
    };
  });
  const solution: Solution = {
    dofs: layout.firstExtra / 2,
    fields: { ...fields, ...exactAndError(problem.exact?.u, squares.h1) },
    errors: exact ? { h1: relative(norms.h1, norms.slope), l2: relative(norms.l2, norms.size) } : {},
    exterior: { edges: curve.edges, valuesAt: () => ({}) },
  };
  if (layout.size === layout.firstExtra) return solution;

  const { fluxCount } = curve.elements;
  const data = [0, 1].map((part) => ({
    trace: Float64Array.from(curve.dofsOf(layout, "u", part), (dof) => x[dof]),
    flux: x.slice(layout.firstExtra + part * fluxCount, layout.firstExtra + (part + 1) * fluxCount),
  }));
  if (exact) {
    const fluxes = exact.map((part) => curve.sample(normalDerivative(part)));
    const error = total(fluxes.map((flux, part) => squaredGap(curve.rule, flux, curve.fluxValues(data[part].flux))));
    solution.errors["flux-l2"] = Math.sqrt(relative(error, squaredIntegral(curve.rule, fluxes)));
  }
  for (const [part, formula] of offset?.entries() ?? []) {
    const { trace, flux } = curve.dataOf(formula);
    addScaled(data[part].trace, trace, -1);
    addScaled(data[part].flux, flux, -1);
  }
  const exterior: Exterior = {
    edges: curve.edges,
    wavelength: (2 * Math.PI) / kernel.waveNumber,
    valuesAt(points) {
      const u = plusFormulas(quickPotential(curve.elements, kernel, data, points), offset, points);
      return { u, total: hasIncident ? plusFormulas(u, incident, points) : undefined };
    },
  };
  if (!problem.wantsErrors || offset) return { ...solution, exterior };
  const plot = farField(curve, kernel, data);
  const sizes = plot.series[0].y.slice(1);
  if (hasIncident) solution.errors["cross-section"] = (2 * Math.PI * dot(sizes, sizes)) / sizes.length;
  return { ...solution, exterior, plots: [plot] };
}

const plusFormulas = (
  values: Float64Array[],
  formulas: readonly Expression[] | undefined,
  points: Points,
): Float64Array[] =>
  formulas
    ? compile(formulas)
        .run(points)
        .map((added, part) => addScaled(added, values[part]))
    : values;

/** The limit of √r |u| in each direction, read off a million times the domain's size away. */
function farField(curve: OuterCurve, kernel: Kernel, data: readonly CauchyData[]): Plot {
  const box = boundingBox(curve.mesh.points);
  const r = 1e6 * Math.max(boxSize(box), 1 / kernel.waveNumber);
  const x = Array.from({ length: 361 }, (_, degrees) => degrees - 180);
  const points = [Math.cos, Math.sin].map((part, axis) =>
    x.map((degrees) => box[axis] + r * part((degrees * Math.PI) / 180)),
  );
  const [re, im] = quickPotential(curve.elements, kernel, data, points);
  const y = x.map((_, p) => Math.sqrt(r) * Math.hypot(re[p], im[p]));
  const series = [{ label: "scattered wave", x, y }];
  return { id: "far-field", title: "Far field", xLabel: "direction in degrees", yLabel: "√r |u|", series };
}
