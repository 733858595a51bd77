// a(σ, τ) = (1/2μ) ∫ Πσᵈ:Πτᵈ + (s/μ) S(σ, τ)

import { InputError } from "../../base/errors";
import { product } from "../../expression/expression";
import { dot } from "../../linalg/dense/vector";
import { type Problem, type Settings, type Solution } from "../../problem/method";
import { integral, meanOf } from "../../vem/assembly/forms";
import { stabilising } from "../../vem/assembly/recorder";
import { addCompliance, addRowStabilisation, deviatorTimes } from "../../vem/assembly/tensor-rows";
import { applyTo } from "../../vem/polynomials/polynomials";
import { folded } from "../common/material";
import { variantOf } from "../common/mixed";
import { constantLaw, fluidityOn, type ViscosityLaw } from "../common/viscosity";
import { type FlowState, flowSystem, measureFlow } from "../common/viscous-flow";
import { stokesProjector } from "./projector";

export const lawOf = ({ formula }: Settings): ViscosityLaw => constantLaw(folded(product(2, formula("mu")[0])));

export function solve(problem: Problem): Solution {
  const variant = variantOf(problem);
  const law = lawOf(problem);
  const system = flowSystem(problem, { variant });
  const stokes = system.assemble((row, local) => {
    const fluidity = fluidityOn(row.cell, law);
    const weight = 2 * problem.number("scale") * meanOf(row.cell, fluidity);
    if (variant === "thesis") {
      if (typeof fluidity !== "number")
        throw new InputError(
          "The thesis variant projects onto the stresses of a uniform fluid, so mu must be constant in each cell: choose the variant l2.",
          { outlines: row.cell.outlines },
        );
      const { projector, root } = stokesProjector(row);
      local.add(
        "sigma",
        "sigma",
        integral(projector, projector, deviatorTimes(fluidity).flat()).addTransposeProduct(
          root,
          root,
          stabilising(weight),
        ),
      );
    } else {
      addCompliance(local.matrix, row, fluidity);
      addRowStabilisation(local.matrix, row, weight);
    }
  }, "stokes");
  const project = variant === "thesis" ? projectAsInThesis : undefined;
  return measureFlow(problem, { system, x: system.solve(stokes), law, project });
}

const projectAsInThesis: FlowState["project"] = ({ row, dofs }) => {
  const { projector, root } = stokesProjector(row);
  const missed = root.apply(dofs);
  return { sigma: applyTo(projector, dofs), missed: dot(missed, missed) };
};
