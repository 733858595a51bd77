// The load of a force that changes in time.

import { evaluate } from "../../expression/evaluate";
import type { Matrix } from "../../linalg/dense/matrix";
import { cellBeside } from "../../mesh/plane/mesh";
import type { Problem } from "../../problem/method";
import { load } from "../../vem/assembly/forms";
import { LocalLoad } from "../../vem/assembly/local-system";
import { tabulate } from "../../vem/polynomials/polynomials";
import type { H1Element } from "../../vem/spaces/h1";
import type { Space } from "../../vem/spaces/space";
import type { StokesSystem } from "../common/stokes-system";
import { dependsOnTime } from "../common/time";

/** Gives (f, Π⁰v) and the tractions' work at any time. No element is built again for it. */
export function forcing(
  problem: Problem,
  stokes: StokesSystem<H1Element>,
  space: Space<H1Element>,
): (t: number) => Float64Array {
  const { assembler, cells, data, mesh } = problem;
  const { layout } = stokes;
  const varies = dependsOnTime(data.f);
  const tables: { points: Float64Array[]; weights: Float64Array; tests: Matrix }[] = [];
  const steady = assembler.assembleLoad(layout, (cell, local) => {
    const { value } = space.on(cell);
    if (!varies)
      local.addLoad(
        "u",
        cell.coefficients(data.f).flatMap((f) => [...load(value, [f])]),
      );
    else tables.push({ ...cell.rule(), tests: tabulate(value)[0] });
  });
  const outlet = new Set(problem.parts("outflow").flatMap(({ edges }) => edges.map((edge) => cellBeside(mesh, edge))));
  const outletCells = [...outlet].map((index) => cells.at(index));

  return (t) => {
    const result = steady.slice();
    for (const [cell, { points, weights, tests }] of tables.entries()) {
      const dofs = layout.dofsOf("u", cell);
      for (const [copy, f] of evaluate(data.f, points, { t }).entries()) {
        for (let p = 0; p < f.length; p++) f[p] *= weights[p];
        const work = tests.apply(f);
        for (let i = 0; i < work.length; i++) result[dofs[copy * work.length + i]] += work[i];
      }
    }
    for (const cell of outletCells) {
      const local = new LocalLoad(layout, cell.index);
      stokes.addTractions(local, cell, { t });
      for (const [i, dof] of layout.dofsOf("u", cell.index).entries()) result[dof] += local.load[i];
    }
    return result;
  };
}
