// The diffusive half: ζ and φ in mixed form, for a given stress.

import { InputError, SingularError } from "../../base/errors";
import { normal, times } from "../../expression/calculus";
import { compile } from "../../expression/evaluate";
import type { Program } from "../../expression/program";
import { Matrix } from "../../linalg/dense/matrix";
import { dot, maxAbs, norm } from "../../linalg/dense/vector";
import type { Problem } from "../../problem/method";
import { scaledBy } from "../../vem/assembly/coefficients";
import { integral, integralOf, load, stabilisation } from "../../vem/assembly/forms";
import type { Layout } from "../../vem/assembly/layout";
import { floatingPieces } from "../../vem/constraints/floating-pieces";
import { Constraints } from "../../vem/constraints/interpolate";
import { edgesOf } from "../../vem/geometry/boundary";
import type { Cell } from "../../vem/geometry/cell";
import { applyTo, type Polynomials, valuesOf } from "../../vem/polynomials/polynomials";
import { piecewisePolynomials } from "../../vem/spaces/discontinuous";
import { hDiv } from "../../vem/spaces/hdiv";
import type { HDivElement } from "../../vem/spaces/hdiv-element";
import type { Space } from "../../vem/spaces/space";
import { normalTraceOn } from "../../vem/spaces/traces";
import { coefficientIn, coefficientOn } from "../common/material";
import { givenOn, partsGiven } from "./conditions";
import { resistanceLaw } from "./model";

export class Solute {
  readonly layout: Layout<"zeta" | "phi">;
  private readonly spaces: { zeta: Space<HDivElement>; phi: Space };
  private readonly constraints: Constraints<"zeta" | "phi">;
  private readonly law: Program;
  private readonly lawInputs: string[];

  constructor(private readonly problem: Problem) {
    const { assembler, cells, mesh, order } = problem;
    const floating = floatingPieces(mesh, edgesOf(partsGiven(problem, "concentration")));
    if (coefficientIn(problem, "theta") === 0 && floating.count > 0)
      throw new SingularError(
        "With θ = 0 and fluxes alone the concentration has no unique value: give it on a side, or raise θ.",
      );
    this.spaces = { zeta: hDiv(order), phi: piecewisePolynomials(order) };
    this.layout = assembler.layout(this.spaces);
    const fluxes = partsGiven(problem, "flux").map(({ edges, value }) => ({ edges, value: times(value[0], normal()) }));
    this.constraints = new Constraints(cells, this.layout).prescribe("zeta", fluxes);
    const { law, inputs } = resistanceLaw(problem);
    this.law = compile(law);
    this.lawInputs = inputs;
  }

  /** 𝕄(σ)⁻¹ by rows, at the points of the cell's rule. */
  resistance(stress: Polynomials): Float64Array[] {
    const [xx, xy, , yy] = valuesOf(stress);
    const inputs = this.lawInputs.map((id) => [id, coefficientOn(stress.cell, this.problem, id)]);
    const entries = this.law.run([xx, xy, yy], Object.fromEntries(inputs));
    if (entries[0].every((value) => value > 1e-150 && value < 1e150)) return entries;
    throw new InputError(`The mobility overflows at a stress of ${maxAbs([...xx, ...yy]).toPrecision(2)}: lower m1.`, {
      outlines: [stress.cell.polygon],
    });
  }

  solve(stressOn: (cell: Cell) => Polynomials): Float64Array {
    const { assembler, data, order } = this.problem;
    const system = assembler.assemble(this.layout, { symmetric: true }, (cell, local) => {
      const zeta = this.spaces.zeta.on(cell);
      const phi = this.spaces.phi.on(cell).value;
      const resistance = this.resistance(stressOn(cell));
      const size = norm(resistance.map((entry) => dot(cell.rule().weights, entry)));
      local.add("zeta", "zeta", integral(zeta.value, zeta.value, resistance));
      local.add(
        "zeta",
        "zeta",
        cell.keep("flux stabilisation", () => edgeStabilisation(zeta, order)),
        size,
      );
      local.addSymmetric("phi", "zeta", integral(phi, zeta.divergence));
      local.add("phi", "phi", integral(phi, phi, coefficientOn(cell, this.problem, "theta")), -1);
      local.addLoad("phi", load(phi, cell.coefficients(data.g), -1));
      for (const side of cell.boundarySides) {
        const given = givenOn(this.problem, side.index, "concentration");
        if (given) local.addLoad("zeta", zeta.normalLoad(side, cell.dataDegree, given[0]));
      }
    });
    return assembler.solve(system, this.constraints);
  }

  concentration(cell: Cell, x: Float64Array): Polynomials {
    return applyTo(this.spaces.phi.on(cell).value, this.layout.gather("phi", cell.index, x));
  }

  on(cell: Cell, x: Float64Array): Record<"phi" | "zeta" | "divergence", Polynomials> {
    const element = this.spaces.zeta.on(cell);
    const dofs = this.layout.gather("zeta", cell.index, x);
    return {
      phi: this.concentration(cell, x),
      zeta: applyTo(element.value, dofs),
      divergence: applyTo(element.divergence, dofs),
    };
  }

  /** The terms of ∮ ζ·n − ∫ θφ + ∫ g, which add up to zero: first the flow through each side. */
  balance(cell: Cell, x: Float64Array): number[] {
    const { data } = this.problem;
    const uptake = scaledBy(this.concentration(cell, x), coefficientOn(cell, this.problem, "theta"));
    return [
      ...cell.sides.map((side) => side.sign * x[this.layout.dof("zeta", "edge", side.index)]),
      -cell.measure * uptake.components[0].data[0],
      integralOf(cell, data.g),
    ];
  }
}

/** The paper's DOFs on an edge are the values of ξ·n: one at order 0, and those at the two ends at order 1. */
function edgeStabilisation(zeta: HDivElement, order: number): Matrix {
  const traces = zeta.cell.sides.map((side) =>
    normalTraceOn(zeta, side, side.at(order === 0 ? [0.5] : [0, 1])).transposed(),
  );
  return stabilisation(Matrix.stack(traces).times(zeta.remainder));
}
