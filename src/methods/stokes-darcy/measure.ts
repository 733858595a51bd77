// The fields, errors and mass balance of a coupled flow.

import { grad } from "../../expression/calculus";
import type { Expression } from "../../expression/expression";
import { addScaled, total } from "../../linalg/dense/vector";
import { multiply } from "../../linalg/sparse/sparse";
import type { Problem, Solution } from "../../problem/method";
import type { System } from "../../vem/assembly/assembler";
import { meanOf } from "../../vem/assembly/forms";
import { Layout } from "../../vem/assembly/layout";
import { cellField, type Field } from "../../vem/measure/fields";
import { curlOf, scaled } from "../../vem/measure/plane-fields";
import { relative, squaredDistance, squaredSize, survey } from "../../vem/measure/survey";
import {
  applyTo,
  combine,
  divergenceOf,
  gradientOf,
  type Polynomials,
  toDegree,
} from "../../vem/polynomials/polynomials";
import { H1Element } from "../../vem/spaces/h1";
import type { HmElement } from "../../vem/spaces/hm-element";
import type { Space } from "../../vem/spaces/space";
import { sampledOn } from "../common/material";
import { OpenConstants } from "./constants";
import type { InterfaceSide, Unknown } from "./forms";
import { channelShare, interfaceFlux, interfacePressure } from "./gauges";
import { coefficientsOf, curl } from "./physics";
import { isFluid } from "./regions";

interface Discretisation {
  stream: Space<HmElement>;
  pressure: Space<H1Element>;
  layout: Layout<Unknown>;
  sides: readonly InterfaceSide[];
  constants: OpenConstants;
  system: System;
}

export function measure(
  problem: Problem,
  { stream, pressure, layout, sides, constants, system }: Discretisation,
  x: Float64Array,
): Solution {
  const { assembler, exact, mesh } = problem;
  const { kappa } = coefficientsOf(problem);
  const known = problem.wantsErrors && exact ? { hessian: grad(grad(exact.u)), gradient: grad(exact.phi) } : undefined;
  const { fields, norms, squares } = survey(assembler, (cell) => {
    const distances = (
      name: string,
      computed: Polynomials,
      formulas?: readonly Expression[],
    ): Record<string, number | undefined> => ({
      [name]: squaredDistance(computed, formulas),
      [`${name} size`]: squaredSize(cell, formulas),
    });
    if (!isFluid(mesh, cell.index)) {
      const phi = applyTo(pressure.on(cell).ritz, layout.gather("phi", cell.index, x));
      const gradient = gradientOf(phi);
      const velocity = toDegree(scaled(gradient, -meanOf(cell, sampledOn(cell, kappa))), 1);
      return { fields: { velocity, phi }, squares: distances("pressure", gradient, known?.gradient) };
    }
    const chi = applyTo(stream.on(cell).ritz, layout.gather("u", cell.index, x));
    const velocity = curlOf(chi);
    const hessian = gradientOf(gradientOf(chi));
    return {
      fields: {
        velocity,
        stream: chi,
        vorticity: combine([[-1, 0, 0, -1]], hessian),
        divergence: divergenceOf(velocity),
      },
      squares: distances("stream", hessian, known?.hessian),
    };
  });
  // An error is absolute where the exact field has no size to compare with.
  const scaleOf = (name: string): number => norms[`${name} size`] || 1;
  const [streamError, pressureError] = ["stream", "pressure"].map(
    (name) => known && (norms[name] ?? 0) / scaleOf(name),
  );
  const errorAt = (cell: number): number => {
    const name = isFluid(mesh, cell) ? "stream" : "pressure";
    return Math.sqrt(squares[name][cell]) / scaleOf(name);
  };

  const product = multiply(system.matrix, x);
  const outflow = total(constants.outlets.map((dof) => product[dof] - system.load[dof]));
  const inflow = interfaceFlux(layout, sides, x) - total(system.load.subarray(...layout.range("phi")));
  // The balance is a sum of the pressure's equations, so it is measured against the sizes of their terms.
  const terms = multiply({ ...system.matrix, values: system.matrix.values.map(Math.abs) }, x.map(Math.abs));
  const traffic = total(addScaled(terms, system.load.map(Math.abs)).subarray(...layout.range("phi")));
  return {
    dofs: layout.size + constants.sealed.length,
    fields: {
      ...fields,
      error: known && cellField(Float64Array.from(mesh.cellRegions, (_, cell) => errorAt(cell))),
      exact: exactVelocity(problem),
    },
    marks: [{ label: "Interface", edges: sides.map(({ side }) => side.index) }],
    errors: {
      total: known && Math.hypot(streamError ?? 0, pressureError ?? 0),
      "stream-h2": streamError,
      "pressure-h1": pressureError,
      "interface-pressure": interfacePressure(layout, sides, x),
      outflow: constants.outlets.length > 0 ? outflow : undefined,
      "channel-share": exact ? undefined : channelShare(problem, layout, stream, x),
    },
    checks: { "mass-balance": relative(Math.abs(outflow - inflow), traffic) },
  };
}

function exactVelocity({ exact, mesh }: Problem): Field | undefined {
  if (!exact) return undefined;
  return { kind: "formula", formulas: curl(exact.u), covers: (cell) => isFluid(mesh, cell) };
}
