import { formatPoint, InputError } from "../../base/errors";
import { constantValue } from "../../expression/evaluate";
import { type Expression, product } from "../../expression/expression";
import type { Method, Problem, Settings, Solution } from "../../problem/method";
import { type Coefficient, meanOf } from "../../vem/assembly/forms";
import type { Cell } from "../../vem/geometry/cell";
import { coefficientIn } from "../common/material";
import { scaleParameter } from "../common/mixed";
import { solverParameter } from "../common/nonlinear";
import { solveShearDependent } from "../common/shear-dependent-flow";
import { fluidityOn, type ViscosityLaw } from "../common/viscosity";
import { flowDeclarations, viscosityField } from "../common/viscous-declarations";
import { deriveFlow, flowSystem } from "../common/viscous-flow";
import { examples } from "./examples";
import { lesson } from "./lesson";

const lawOf = (settings: Settings): ViscosityLaw => ({
  base: coefficientIn(settings, "a"),
  excess: coefficientIn(settings, "b"),
  floor: 1,
  exponent: coefficientIn(settings, "q"),
});

const dragOf = ({ formula }: Settings): Expression => product(formula("alpha")[0], formula("medium")[0]);

function dragOn(cell: Cell, formula: readonly Expression[]): Coefficient {
  const [drag] = cell.coefficients(formula);
  if (typeof drag === "number" ? drag >= 0 : drag.every((value) => value >= 0)) return drag;
  throw new InputError(`The medium must not be negative, and is so in the cell at ${formatPoint(...cell.centroid)}.`, {
    outlines: [cell.polygon],
  });
}

function solve(problem: Problem): Solution {
  const law = lawOf(problem);
  const drag = [dragOf(problem)];
  const hasDrag = constantValue(drag[0]) !== 0;
  const system = flowSystem(problem, { variant: "l2", drag: hasDrag ? (cell) => dragOn(cell, drag) : undefined });
  const solution = solveShearDependent(problem, {
    system,
    law,
    viscosityShare: 1,
    weight: (cell) => problem.number("scale") * meanOf(cell, fluidityOn(cell, law)),
    suggestion: "raise a, or bring q nearer to 0",
  });
  // The paper eliminates u = (f + div σ)/α and does not count it. Keeping it in the system allows α = 0.
  const [first, end] = system.layout.range("u");
  return { ...solution, dofs: solution.dofs - (end - first) };
}

export default {
  ...flowDeclarations,
  equation:
    "\\sigma = \\mu(|\\nabla u|)\\nabla u - pI,\\quad \\alpha u - \\operatorname{div}\\sigma = f,\\quad \\nabla\\cdot u = 0",
  parameters: [
    {
      type: "number",
      id: "alpha",
      varies: true,
      label: "Drag $\\alpha$",
      meaning: "Viscosity over permeability.",
      default: 1,
      min: 0,
      max: 1e6,
      log: true,
    },
    {
      type: "formula",
      id: "medium",
      label: "Medium",
      meaning: "A factor on the drag that may vary in space. Zero is free fluid.",
      default: "1",
      components: [1],
      advanced: true,
    },
    {
      type: "number",
      id: "a",
      varies: true,
      label: "Base viscosity $a$",
      meaning: "The constant in the viscosity μ(s) = a + b (1 + s²)^q.",
      default: 1,
      min: 1e-4,
      max: 1e4,
      log: true,
    },
    {
      type: "number",
      id: "b",
      varies: true,
      label: "Variable viscosity $b$",
      meaning: "The factor on the part that shear thins. Zero makes the problem linear.",
      default: 0,
      min: 0,
      max: 1e4,
      log: true,
    },
    {
      type: "number",
      id: "q",
      varies: true,
      label: "Exponent $q$",
      meaning: "The lower it is, the more shear thins the fluid.",
      default: -0.25,
      min: -0.5,
      max: 0,
    },
    { ...scaleParameter, advanced: true },
    solverParameter,
  ],
  fields: [...flowDeclarations.fields, viscosityField],
  examples,
  lesson,
  derive: (exact, settings) => deriveFlow(exact, lawOf(settings), dragOf(settings)),
  solve,
} satisfies Method;
