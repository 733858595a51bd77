// The elastic half: u and p for a given concentration. Its matrix never changes, so it is factorised once.

import { evaluate } from "../../expression/evaluate";
import { addScaled } from "../../linalg/dense/vector";
import { cellBeside } from "../../mesh/plane/mesh";
import type { Problem } from "../../problem/method";
import { mapped, pointwise, scaledBy } from "../../vem/assembly/coefficients";
import { integral, load, meanOf, stabilisation } from "../../vem/assembly/forms";
import type { Layout } from "../../vem/assembly/layout";
import { Constraints } from "../../vem/constraints/interpolate";
import { pinned, requireHeld } from "../../vem/constraints/rigid-motions";
import { boundarySide, edgesOf } from "../../vem/geometry/boundary";
import type { Cell } from "../../vem/geometry/cell";
import { timesIdentity } from "../../vem/measure/plane-fields";
import { applyTo, type Polynomials, sumOf, valuesOf } from "../../vem/polynomials/polynomials";
import { piecewisePolynomials } from "../../vem/spaces/discontinuous";
import { stokesSpace } from "../../vem/spaces/stokes";
import { coefficientOn } from "../common/material";
import { givenOn, partsGiven } from "./conditions";

const displacements = stokesSpace(2, { anchor: "vertices" });
const pressures = piecewisePolynomials(1);

export class Solid {
  readonly layout: Layout<"u" | "p">;
  private readonly solveFor: (swellingLoad: Float64Array) => Float64Array;

  constructor(private readonly problem: Problem) {
    const { assembler, cells, data, mesh } = problem;
    const held = partsGiven(problem, "displacement");
    const restraints = edgesOf(held).flatMap((edge) => {
      const { from, to } = boundarySide(cells, edge);
      return [from, to].flatMap((at) => pinned(cellBeside(mesh, edge), at));
    });
    requireHeld(mesh, restraints, "give one of its sides a displacement condition");
    this.layout = assembler.layout({ u: displacements, p: pressures });
    const system = assembler.assemble(this.layout, { symmetric: true, keepAs: "solid" }, (cell, local) => {
      const u = displacements.on(cell);
      const p = pressures.on(cell).value;
      const mu = coefficientOn(cell, problem, "mu");
      local.add("u", "u", integral(u.strain, u.strain, mu).add(stabilisation(u.remainder), meanOf(cell, mu)), 2);
      local.addSymmetric("p", "u", integral(p, u.divergence), -1);
      local.add(
        "p",
        "p",
        integral(
          p,
          p,
          mapped(coefficientOn(cell, problem, "lambda"), (lambda) => -1 / lambda),
        ),
      );
      local.addLoad("u", load(u.mean, cell.coefficients(data.f)));
      for (const side of cell.boundarySides) {
        const traction = givenOn(problem, side.index, "traction");
        if (traction)
          local.addLoad(
            "u",
            u.tractionLoad(side, cell.dataDegree, evaluate(traction, side.rule(cell.dataDegree).points, side.inputs)),
          );
      }
    });
    const { fixed, values } = new Constraints(cells, this.layout).prescribe("u", held);
    const solve = assembler.factorise(system.matrix, fixed);
    this.solveFor = (swellingLoad) => solve(addScaled(swellingLoad, system.load), values);
  }

  solve(concentrationOn: (cell: Cell) => Polynomials): Float64Array {
    const { assembler, formula } = this.problem;
    return this.solveFor(
      assembler.assembleLoad(this.layout, (cell, local) => {
        const swelling = evaluate(formula("swelling"), cell.rule().points, { phi: valuesOf(concentrationOn(cell))[0] });
        const dilation = pointwise(
          swelling[0],
          coefficientOn(cell, this.problem, "lambda"),
          (own, lambda) => own / lambda,
        );
        local.addLoad("p", load(pressures.on(cell).value, [dilation], -1));
      }),
    );
  }

  on(cell: Cell, x: Float64Array): Record<"u" | "p" | "strain" | "stress", Polynomials> {
    const element = displacements.on(cell);
    const dofs = this.layout.gather("u", cell.index, x);
    const p = applyTo(pressures.on(cell).value, this.layout.gather("p", cell.index, x));
    const strain = applyTo(element.strain, dofs);
    const stress = sumOf(timesIdentity(p, -1), scaledBy(strain, coefficientOn(cell, this.problem, "mu")), 2);
    return { u: applyTo(element.value, dofs), p, strain, stress };
  }
}
