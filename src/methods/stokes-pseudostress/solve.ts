// a(σ, τ) = (1/2μ) ∫ Πσᵈ:Πτᵈ + (s/μ) S(σ, τ)

import { dot } from "../../linalg/dense/vector";
import type { Problem, Solution } from "../../problem/method";
import { integral } from "../../vem/assembly/forms";
import { stabilising } from "../../vem/assembly/recorder";
import { addCompliance, addRowStabilisation, isotropic } from "../../vem/assembly/tensor-rows";
import { applyTo } from "../../vem/polynomials/polynomials";
import { variantOf } from "../common/mixed";
import { constantLaw } from "../common/viscosity";
import { type FlowState, flowSystem, measureFlow } from "../common/viscous-flow";
import { stokesProjector } from "./projector";

export function solve(problem: Problem): Solution {
  const variant = variantOf(problem);
  const mu = problem.number("mu");
  const weight = problem.number("scale") / mu;
  const compliance = isotropic(1 / (2 * mu), 0).flat();
  const system = flowSystem(problem, { variant });
  const stokes = system.assemble((row, local) => {
    if (variant === "thesis") {
      const { projector, root } = stokesProjector(row);
      local.add(
        "sigma",
        "sigma",
        integral(projector, projector, compliance).addTransposeProduct(root, root, stabilising(weight)),
      );
    } else {
      addCompliance(local.matrix, row, 1 / (2 * mu));
      addRowStabilisation(local.matrix, row, weight);
    }
  }, "stokes");
  const project = variant === "thesis" ? projectAsInThesis : undefined;
  return measureFlow(problem, { system, x: system.solve(stokes), law: constantLaw(2 * mu), project });
}

const projectAsInThesis: FlowState["project"] = ({ row, dofs }) => {
  const { projector, root } = stokesProjector(row);
  const missed = root.apply(dofs);
  return { sigma: applyTo(projector, dofs), missed: dot(missed, missed) };
};
