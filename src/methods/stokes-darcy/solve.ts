import { diameter } from "../../mesh/plane/geometry";
import { edgeCount, polygonOf, vertexCount } from "../../mesh/plane/mesh";
import type { Problem, Solution } from "../../problem/method";
import { integral, integralOf, load, meanOf, stabilisation } from "../../vem/assembly/forms";
import { meansAtVertices } from "../../vem/geometry/cells";
import type { Side } from "../../vem/geometry/edge";
import { curlOf } from "../../vem/measure/plane-fields";
import { conforming } from "../../vem/spaces/conforming";
import { h1 } from "../../vem/spaces/h1";
import type { HmElement } from "../../vem/spaces/hm-element";
import { restricted, type Space } from "../../vem/spaces/space";
import { sampledOn } from "../common/material";
import { OpenConstants } from "./constants";
import { fluxLoad, type InterfaceSide, interfaceBlock, tractionLoad } from "./forms";
import { measure } from "./measure";
import { coefficientsOf } from "./physics";
import { isFluid } from "./regions";

export function solve(problem: Problem): Solution {
  const { assembler, data, exact, mesh } = problem;
  const coefficients = coefficientsOf(problem);
  const inFluid = (cell: number): boolean => isFluid(mesh, cell);
  const vertexSizes = meansAtVertices(mesh, (cell) => (inFluid(cell) ? diameter(polygonOf(mesh, cell)) : undefined));
  const stream = restricted(conforming(2, 2, { anchor: "boundary", vertexSizes }), inFluid);
  const pressure = restricted(h1(1, "boundary"), (cell) => !inFluid(cell));
  const layout = assembler.layout({ u: stream, phi: pressure });
  const sides = interfaceOf(problem, stream);
  const constants = new OpenConstants(problem, layout, sides);

  const integrals = { basis: new Float64Array(vertexCount(mesh)), exact: new Float64Array(vertexCount(mesh)) };
  const blocks = sides.map((side) => interfaceBlock(problem, layout, side, coefficients));
  // Both projected derivatives are constant on a cell, so they see only the mean of a coefficient.
  const system = assembler.assemble(layout, { symmetric: true, blocks }, (cell, local) => {
    if (inFluid(cell.index)) {
      const xi = stream.on(cell);

      local.add(
        "u",
        "u",
        cell.keep("stream stiffness", () => xi.stiffness("diagonal")),
        meanOf(cell, sampledOn(cell, coefficients.mu)),
      );
      local.addLoad("u", load(curlOf(xi.ritz), cell.coefficients(data.f)));
      for (const side of cell.boundarySides) local.addLoad("u", tractionLoad(problem, xi, side));
      return;
    }
    const psi = pressure.on(cell);
    const kappa = meanOf(cell, sampledOn(cell, coefficients.kappa));
    local.add("phi", "phi", integral(psi.gradient, psi.gradient).add(stabilisation(psi.remainder)), -kappa);
    local.addLoad("phi", load(psi.value, cell.coefficients(data.g)), -1);
    for (const side of cell.boundarySides) local.addLoad("phi", fluxLoad(problem, psi, side));
    for (let i = 0; i < psi.size; i++)
      integrals.basis[cell.vertex(i)] += cell.measure * psi.value.components[0].data[i];
    if (exact) integrals.exact[cell.vertex(0)] += integralOf(cell, exact.phi);
  });
  const x = constants.solve(system, integrals);

  return measure(problem, { stream, pressure, layout, sides, constants, system }, x);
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
