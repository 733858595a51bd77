import { difference, type Operand, product, quotient } from "../../expression/expression";
import type { Method, Settings } from "../../problem/method";
import { meanOf } from "../../vem/assembly/forms";
import { coefficientIn, folded } from "../common/material";
import { solverParameter } from "../common/nonlinear";
import { solveShearDependent } from "../common/shear-dependent-flow";
import { constantLaw, fluidityOn, type ViscosityLaw } from "../common/viscosity";
import { flowDeclarations, viscosityField } from "../common/viscous-declarations";
import { deriveFlow, flowSystem } from "../common/viscous-flow";
import { examples } from "./examples";
import { lesson } from "./lesson";

/** ν = 2μ */
function lawOf(settings: Settings): ViscosityLaw {
  const { choice, formula } = settings;
  const twice = (id: string): Operand => folded(product(2, formula(id)[0]));
  if (choice("law") === "newtonian") return constantLaw(twice("mu"));
  return {
    base: twice("kappa0"),
    excess: twice("kappa1"),
    floor: choice("law") === "power" ? coefficientIn(settings, "epsilon") : 1,
    exponent: folded(quotient(difference(formula("beta")[0], 2), 2)),
  };
}

export default {
  ...flowDeclarations,
  equation:
    "\\sigma = 2\\mu(|\\nabla u|)\\nabla u - pI,\\quad -\\operatorname{div}\\sigma = f,\\quad \\nabla\\cdot u = 0",
  parameters: [
    {
      type: "choice",
      id: "law",
      selectsLaw: true,
      label: "Viscosity law",
      meaning:
        "μ(s) = κ₀ + κ₁ (ε² + s²)^(β/2 − 1), with ε = 1 for Carreau's law and a small ε for the power law; or a constant μ.",
      default: "carreau",
      choices: ["carreau", "power", "newtonian"],
      titles: { carreau: "Carreau", power: "Power law", newtonian: "Newtonian" },
    },
    {
      type: "number",
      id: "beta",
      varies: true,
      label: "Exponent $\\beta$",
      meaning: "Shear thins the fluid below 2 and thickens it above.",
      default: 1.5,
      min: 1,
      max: 3,
    },
    {
      type: "number",
      id: "kappa0",
      varies: true,
      label: "Base viscosity $\\kappa_0$",
      meaning: "The part of the viscosity that shear does not change.",
      default: 0.5,
      min: 1e-4,
      max: 1e4,
      log: true,
    },
    {
      type: "number",
      id: "kappa1",
      varies: true,
      label: "Variable viscosity $\\kappa_1$",
      meaning: "The factor on the part that shear changes.",
      default: 0.5,
      min: 0,
      max: 1e4,
      log: true,
    },
    {
      type: "number",
      id: "epsilon",
      varies: true,
      label: "Power law's $\\varepsilon$",
      meaning: "The shear below which the power law levels off, to stay bounded.",
      default: 0.01,
      min: 1e-6,
      max: 1,
      log: true,
      advanced: true,
    },
    {
      type: "number",
      id: "mu",
      varies: true,
      label: "Newtonian $\\mu$",
      meaning: "The viscosity of the newtonian law.",
      default: 0.5,
      min: 1e-6,
      max: 1e6,
      log: true,
      advanced: true,
    },
    {
      type: "number",
      id: "kappa",
      label: "Stabilisation $\\kappa$",
      meaning: "The weight of the stabilisation. Zero stands for 1/(2μ) at unit shear.",
      default: 0,
      min: 0,
      max: 1e4,
      log: true,
      advanced: true,
    },
    solverParameter,
  ],
  fields: [...flowDeclarations.fields, viscosityField],
  examples,
  lesson,
  derive: (exact, settings) => deriveFlow(exact, lawOf(settings)),
  solve(problem) {
    const law = lawOf(problem);
    return solveShearDependent(problem, {
      system: flowSystem(problem, { variant: "l2" }),
      law,
      viscosityShare: 0.5,
      weight: (cell) => problem.number("kappa") || meanOf(cell, fluidityOn(cell, law, 1)),
      suggestion: "raise kappa0, or bring beta nearer to 2",
    });
  },
} satisfies Method;
