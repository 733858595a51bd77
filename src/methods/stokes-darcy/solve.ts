import { grad } from "../../expression/calculus";
import type { Expression } from "../../expression/expression";
import { multiply } from "../../linalg/sparse";
import { addScaled, total } from "../../linalg/vector";
import { diameter } from "../../mesh/geometry";
import { edgeCount, polygonOf, vertexCount } from "../../mesh/mesh";
import { meansAtVertices } from "../../vem/cells";
import type { Side } from "../../vem/edge";
import { cellField, type Field } from "../../vem/fields";
import { integral, integralOf, load, stabilisation } from "../../vem/forms";
import { curlOf, scaled } from "../../vem/plane-fields";
import { applyTo, combine, divergenceOf, gradientOf, type Polynomials, toDegree } from "../../vem/polynomials";
import { restricted, type Space } from "../../vem/space";
import { conforming } from "../../vem/spaces/conforming";
import { h1 } from "../../vem/spaces/h1";
import type { HmElement } from "../../vem/spaces/hm-element";
import { relative, squaredDistance, squaredSize, survey } from "../../vem/survey";
import type { Problem, Solution } from "../method";
import { OpenConstants } from "./constants";
import { fluxLoad, type InterfaceSide, interfaceBlock, tractionLoad } from "./forms";
import { channelShare, interfaceFlux, interfacePressure } from "./gauges";
import { coefficientsOf, curl } from "./physics";
import { isFluid } from "./regions";

export function solve(problem: Problem): Solution {
  const { assembler, data, exact, mesh } = problem;
  const { mu, kappa, gamma } = coefficientsOf(problem);
  const inFluid = (cell: number): boolean => isFluid(mesh, cell);
  const vertexSizes = meansAtVertices(mesh, (cell) => (inFluid(cell) ? diameter(polygonOf(mesh, cell)) : undefined));
  const stream = restricted(conforming(2, 2, { anchor: "boundary", vertexSizes }), inFluid);
  const pressure = restricted(h1(1, "boundary"), (cell) => !inFluid(cell));
  const layout = assembler.layout({ u: stream, phi: pressure });
  const sides = interfaceOf(problem, stream);
  const constants = new OpenConstants(problem, layout, sides);

  const integrals = { basis: new Float64Array(vertexCount(mesh)), exact: new Float64Array(vertexCount(mesh)) };
  const blocks = sides.map((side) => interfaceBlock(problem, layout, side, gamma));
  const system = assembler.assemble(layout, { symmetric: true, blocks }, (cell, local) => {
    if (inFluid(cell.index)) {
      const xi = stream.on(cell);
      local.add(
        "u",
        "u",
        cell.keep("stream stiffness", () => xi.stiffness("diagonal")),
        mu,
      );
      local.addLoad("u", load(curlOf(xi.energy), cell.coefficients(data.f)));
      for (const side of cell.boundarySides) local.addLoad("u", tractionLoad(problem, xi, side));
      return;
    }
    const psi = pressure.on(cell);
    local.add("phi", "phi", integral(psi.gradient, psi.gradient).add(stabilisation(psi.remainder)), -kappa);
    local.addLoad("phi", load(psi.value, cell.coefficients(data.g)), -1);
    for (const side of cell.boundarySides) local.addLoad("phi", fluxLoad(problem, psi, side));
    for (let i = 0; i < psi.size; i++)
      integrals.basis[cell.vertex(i)] += cell.measure * psi.value.components[0].data[i];
    if (exact) integrals.exact[cell.vertex(0)] += integralOf(cell, exact.phi);
  });
  const x = constants.solve(system, integrals);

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
    if (!inFluid(cell.index)) {
      const phi = applyTo(pressure.on(cell).energy, layout.gather("phi", cell.index, x));
      const gradient = gradientOf(phi);
      const velocity = toDegree(scaled(gradient, -kappa), 1);
      return { fields: { velocity, phi }, squares: distances("pressure", gradient, known?.gradient) };
    }
    const chi = applyTo(stream.on(cell).energy, layout.gather("u", cell.index, x));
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
    const name = inFluid(cell) ? "stream" : "pressure";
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

function interfaceOf({ mesh, cells }: Problem, space: Space<HmElement>): InterfaceSide[] {
  const sides: InterfaceSide[] = [];
  for (let edge = 0; edge < edgeCount(mesh); edge++) {
    const [left, right] = [mesh.edgeCells[2 * edge], mesh.edgeCells[2 * edge + 1]];
    if (left < 0 || right < 0 || isFluid(mesh, left) === isFluid(mesh, right)) continue;
    const cell = cells.at(isFluid(mesh, left) ? left : right);
    sides.push({ stream: space.on(cell), side: cell.sides.find(({ index }) => index === edge) as Side });
  }
  return sides;
}
