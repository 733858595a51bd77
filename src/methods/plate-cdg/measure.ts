// The deflection, moments, creases and stored energy of a solution.

import { maxAbs, total } from "../../linalg/dense/vector";
import type { Problem } from "../../problem/method";
import { integral } from "../../vem/assembly/forms";
import type { Layout } from "../../vem/assembly/layout";
import { type Survey, survey } from "../../vem/measure/survey";
import { applyTo, combine, gradientOf } from "../../vem/polynomials/polynomials";
import type { LagrangeElement } from "../../vem/spaces/lagrange";
import type { Space } from "../../vem/spaces/space";
import { coefficientIn, sampledOn } from "../common/material";
import { bendingMoments, seminormErrors } from "../common/plates";
import { liftingDegree, penaltyOf, plateLaw, tensorsOn } from "./forms";
import { patches } from "./patch";

const AS_FULL_TENSOR = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 1, 0],
  [0, 0, 1],
];

interface Discretisation {
  space: Space<LagrangeElement>;
  layout: Layout<"u" | "moments">;
  patchOf: ReturnType<typeof patches>;
  /** The DOFs of each triangle's patch. */
  around: readonly number[][];
}

export function surveyPlate(
  problem: Problem,
  { space, layout, patchOf, around }: Discretisation,
  x: Float64Array,
): Survey {
  const isMixed = problem.choice("variant") === "cdg";
  const [l, nu, eta] = [liftingDegree(problem), coefficientIn(problem, "nu"), penaltyOf(problem)];
  const exact = problem.exact?.u;
  const errorsOf = problem.wantsErrors && exact ? seminormErrors(exact[0], 2) : undefined;
  return survey(problem.assembler, (cell) => {
    const v = space.on(cell);
    const { hessian, creases } = patchOf(v, around[cell.index]);
    const dofs = [...around[cell.index].map((dof) => x[dof]), 1];
    const u = applyTo(v.value, dofs);
    const curvatures = applyTo(hessian, dofs);
    const moments = isMixed
      ? combine(AS_FULL_TENSOR, applyTo(tensorsOn(cell, l), layout.gather("moments", cell.index, x)))
      : bendingMoments(curvatures, nu);
    const jump = total(
      creases.map((crease) => crease.share * total(crease.jump.apply(dofs).map((value) => value * value))),
    );
    const errors = errorsOf?.(u);
    const givenSlopes = creases.flatMap(({ side, jump }) =>
      side.neighbour < 0 ? [jump.get(0, jump.cols - 1) * side.length] : [],
    );
    return {
      fields: { u, gradient: gradientOf(u), moments },
      squares: {
        ...errors,
        jump,
        energy: errors && errors.h2 + jump,
        stored: integral(curvatures, curvatures, plateLaw(sampledOn(cell, nu))).data[0] + eta * jump,
      },
      maxima: { givenSlope: maxAbs(givenSlopes) },
    };
  });
}
