// a(ρ, τ) = (1/μ) ∫ Πρᵈ:Πτᵈ + 1/(2(2λ + 3μ)) ∫ tr Πρ tr Πτ + (s/E) S(ρ, τ)

import { matrixTimes } from "../../expression/calculus";
import type { Problem, Solution } from "../../problem/method";
import { addCompliance, addRowStabilisation, isotropic, missedByRows } from "../../vem/assembly/tensor-rows";
import { floatingPieces } from "../../vem/constraints/floating-pieces";
import { addIdentity, applyToBoth } from "../../vem/measure/plane-fields";
import { potentialOf, withDivergence } from "../../vem/measure/recovery";
import { relative, squaredDistance, survey } from "../../vem/measure/survey";
import { combine } from "../../vem/polynomials/polynomials";
import { withEstimate } from "../common/mixed";
import { estimatorFor, knownTensor, PseudostressSystem, squaredHDivDistance } from "../common/pseudostress";
import { planeStrain, pseudostressOf, stressMap } from "./material";

export function solve(problem: Problem): Solution {
  const material = planeStrain(problem);
  const { mu, lambda } = material;
  const bulk = 2 * lambda + 3 * mu;
  const weight = problem.number("scale") / problem.number("E");
  // The system is solved for the part of ρ with ∫ tr = 0, so that it stays well conditioned as λ grows.
  const system = new PseudostressSystem(problem, { variant: "l2", floating: floatingPieces(problem.mesh, []) });
  const x = system.solve(
    system.assemble((row, local) => {
      addCompliance(local.matrix, row, 1 / mu, 1 / (2 * bulk));
      addRowStabilisation(local.matrix, row, weight);
    }, "elasticity"),
  );

  const toStress = stressMap(material);
  const toGradient = isotropic(1 / mu, 1 / (2 * bulk));
  const exact = problem.wantsErrors ? problem.exact?.u : undefined;
  const exactRho = exact && knownTensor(pseudostressOf(material, exact));
  const exactSigma = exactRho && { ...exactRho, value: matrixTimes(toStress.flat(), exactRho.value) };
  const estimator = estimatorFor(problem);
  const { fields, norms, squares, maxima } = survey(problem.assembler, (cell) => {
    const local = system.on(cell, x);
    const { row, dofs, divergence, u } = local;
    const rho = applyToBoth(row.value, dofs);
    // Testing with τ = I shows that the multiplier is ∮ g·n / (2|Ω|), which gives the rest of ρ.
    addIdentity(rho, bulk * local.multiplier);
    const sigma = combine(toStress, rho);
    const gradient = combine(toGradient, rho);
    const [rhoStar, sigmaStar] = [rho, sigma].map((tensor) => withDivergence(tensor, divergence));
    const recovered = potentialOf(gradient, u);
    estimator?.addCell(cell, {
      potential: recovered,
      gradient,
      stiffness: mu,
      missed: missedByRows(row, dofs),
      imbalance: system.squaredResidual(local),
    });
    return {
      fields: {
        stress: sigma,
        "u-star": recovered,
        u,
        pseudostress: rho,
        "stress-star": sigmaStar,
        "pseudostress-star": rhoStar,
        rotation: combine([[0, -0.5, 0.5, 0]], gradient),
      },
      squares: {
        "pseudostress-l2": squaredDistance(rho, exactRho?.value),
        "displacement-l2": squaredDistance(u, exact),
        "stress-l2": squaredDistance(sigma, exactSigma?.value),
        "pseudostress-star-hdiv": squaredHDivDistance(rhoStar, exactRho),
        "stress-star-hdiv": squaredHDivDistance(sigmaStar, exactSigma),
        "displacement-star-l2": squaredDistance(recovered, exact),
      },
      maxima: { imbalance: local.imbalance, force: local.force },
    };
  });
  const checks = { "force-balance": relative(maxima.imbalance, maxima.force) };
  const solution = { dofs: system.layout.size, fields, errors: norms, checks };
  return withEstimate(solution, problem.exact?.u, squares["stress-l2"], estimator?.finish());
}
