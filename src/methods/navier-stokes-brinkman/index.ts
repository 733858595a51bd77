import { div, grad, matrixTimes, normal, plus, times } from "../../expression/calculus";
import type { Method } from "../../problem/method";
import { asTensor } from "../../vem/assembly/positive-tensor";
import { comparisonFields, estimatorField } from "../common/declarations";
import { estimatorError, fullRate, quadratureDegree, scaleParameter } from "../common/mixed";
import { solverParameter } from "../common/nonlinear";
import { constantLaw, pseudostressOf } from "../common/viscosity";
import { flowDeclarations, viscousFields } from "../common/viscous-declarations";
import { examples } from "./examples";
import { lesson } from "./lesson";
import { OUTFLOW } from "./outflow";
import { solve } from "./solve";

export default {
  equation: "-\\mu\\Delta u + (\\nabla u)u + \\nabla p + Ku = f,\\quad \\nabla\\cdot u = D",
  orders: [0, 1, 2],
  systems: ["Linear part", "Convection"],
  defaultOrder: 1,
  parameters: [
    {
      type: "number",
      id: "mu",
      varies: true,
      label: "Viscosity $\\mu$",
      meaning: "The lower it is, the more convection matters.",
      default: 1,
      min: 1e-4,
      max: 1e4,
      log: true,
    },
    {
      type: "formula",
      id: "drag",
      label: "Drag $K$",
      meaning:
        "Viscosity over permeability, or 0 for a free fluid: one formula, or the four entries of a symmetric matrix by rows.",
      default: "1",
      components: [1, 4],
    },
    {
      type: "choice",
      id: "convection",
      label: "Convection",
      meaning: "Without it the problem is linear.",
      default: "on",
      choices: ["on", "off"],
      titles: { on: "On", off: "Off" },
    },
    {
      type: "number",
      id: "kappa1",
      label: "Weight $\\kappa_1$",
      meaning: "Of the equation that recovers the velocity from the stress. Zero stands for μ.",
      default: 0,
      min: 0,
      max: 1e4,
      log: true,
      advanced: true,
    },
    {
      type: "number",
      id: "kappa2",
      label: "Weight $\\kappa_2$",
      meaning: "Of the velocity's boundary values. Zero stands for μ² over the root of the domain's area.",
      default: 0,
      min: 0,
      max: 1e8,
      log: true,
      advanced: true,
    },
    { ...scaleParameter, advanced: true },
    solverParameter,
  ],
  unknowns: flowDeclarations.unknowns,
  data: [
    { id: "f", label: "Force $f$", components: 2, default: "-y; x" },
    { id: "source", label: "Divergence $D$", components: 1 },
    { id: "g", label: "Boundary velocity $g$", components: 2 },
    { id: "traction", label: "Traction $\\mu\\,\\partial_n u - p\\,n$", components: 2 },
  ],
  conditions: [
    { id: "velocity", label: "Velocity", datum: "g", symbol: "velocity", atZero: "Wall" },
    { id: OUTFLOW, label: "Outflow", datum: "traction", symbol: "load", atZero: "Outflow" },
  ],
  isAdaptive: true,
  fields: [
    ...viscousFields,
    { id: "divergence", label: "Divergence $\\nabla\\cdot u_h$", kind: "scalar" },
    ...comparisonFields("$u$", "vector", "Pseudostress"),
    estimatorField,
  ],
  errors: [
    { id: "pseudostress-l2", label: "Pseudostress L² error", rate: fullRate },
    { id: "velocity-h1", label: "Velocity H¹ error", rate: fullRate },
    { id: "velocity-l2", label: "Velocity L² error", rate: fullRate },
    { id: "pressure-l2", label: "Pressure L² error", rate: fullRate },
    { id: "pseudostress-star-hdiv", label: "Post-processed H(div) error", rate: fullRate },
    estimatorError,
  ],
  checks: [{ id: "pressure-mean", label: "Mean of the pressure" }],
  examples,
  lesson,
  quadratureDegree,
  derive({ u, p }, { choice, formula }) {
    const stress = pseudostressOf(constantLaw(formula("mu")[0]), u, p);
    const linear = plus(times(-1, div(stress)), matrixTimes(asTensor(formula("drag")), u));
    const traction = matrixTimes(stress, normal());
    return {
      f: choice("convection") === "on" ? plus(linear, matrixTimes(grad(u), u)) : linear,
      source: div(u),
      g: u,
      traction,
    };
  },
  // The stabilisation weighs the pressure too, which swamps the viscous stress in a coarse cell of a fast flow.
  fallback: { parameter: "scale", values: [0.03, 0.01] },
  solve,
} satisfies Method;
