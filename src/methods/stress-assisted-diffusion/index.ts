import type { Method, Settings } from "../../problem/method";
import { comparisonFields, lameParameters } from "../common/declarations";
import { displacementUnknown, elasticData } from "../common/elastic-declarations";
import { conditions } from "./conditions";
import { examples } from "./examples";
import { lesson } from "./lesson";
import { derive, MOBILITIES } from "./model";
import { solve } from "./solve";

const rate = ({ order }: Settings): number => order + 1;

export default {
  equation:
    "-\\nabla\\cdot\\sigma = f,\\quad p = \\ell(\\varphi) - \\lambda\\,\\nabla\\cdot u,\\quad \\theta\\varphi - \\nabla\\cdot(\\mathbb M(\\sigma)\\nabla\\varphi) = g",
  orders: [0, 1],
  systems: ["Solid", "Solute"],
  defaultOrder: 1,
  parameters: [
    ...lameParameters(1e3, 100, 1e12),
    {
      type: "number",
      id: "theta",
      label: "Decay $\\theta$",
      meaning: "The rate at which the solute is taken up.",
      default: 1e-3,
      min: 0,
      max: 1e6,
      log: true,
    },
    {
      type: "number",
      id: "m0",
      label: "Mobility $m_0$",
      meaning: "The mobility under no stress.",
      default: 0.1,
      min: 1e-8,
      max: 1e8,
      log: true,
    },
    {
      type: "number",
      id: "m1",
      label: "Coupling $m_1$",
      meaning: "How strongly the stress changes the mobility.",
      default: 1e-4,
      min: 0,
      max: 1e6,
      log: true,
    },
    {
      type: "number",
      id: "t",
      label: "Outer traction $t$",
      meaning: "The normal stress on the anode's rim. A negative one squeezes.",
      default: 0,
      min: -1e-3,
      max: 1e-3,
    },
    {
      type: "choice",
      id: "mobility",
      label: "Mobility law",
      meaning: "m₀ exp(−m₁ tr σ) I, the same with m₁ capped at 0.1/λ, or m₀ (I + m₀ m₁ σ²).",
      default: "exponential",
      choices: MOBILITIES,
      titles: { exponential: "Exponential", capped: "Capped exponential", quadratic: "Quadratic" },
    },
    {
      type: "formula",
      id: "swelling",
      label: "Swelling $\\ell$",
      meaning: "The pressure that the concentration phi exerts.",
      default: "1 + phi^2/(1 + phi^2)",
      components: [1],
      variables: ["phi"],
    },
    {
      type: "number",
      id: "M",
      label: "Norm weight $M$",
      meaning: "Enters the errors only. At 0 it is the largest eigenvalue of the exact mobility or its inverse.",
      default: 0,
      min: 0,
      max: 1e12,
      log: true,
      advanced: true,
    },
    {
      type: "number",
      id: "tolerance",
      label: "Tolerance",
      meaning: "The relative change of the concentration at which the sweeps stop.",
      default: 1e-8,
      min: 1e-14,
      max: 1e-2,
      log: true,
      advanced: true,
    },
  ],
  unknowns: [displacementUnknown, { id: "phi", label: "Concentration $\\varphi$", components: 1 }],
  data: [
    ...elasticData,
    { id: "g", label: "Source $g$", components: 1 },
    { id: "concentration", label: "Boundary concentration", components: 1, default: "1" },
    { id: "flux", label: "Boundary flux $\\zeta\\cdot n$", components: 1 },
  ],
  conditions,
  fields: [
    { id: "phi", label: "Concentration $\\varphi_h$", kind: "scalar" },
    { id: "u", label: "Displacement $u_h$", kind: "vector", role: "displacement" },
    { id: "p", label: "Pressure $p_h$", kind: "scalar" },
    { id: "zeta", label: "Flux $\\zeta_h$", kind: "vector" },
    { id: "stress", label: "Stress $\\sigma_h$", kind: "tensor", outOfPlane: () => ({ field: "p", factor: -1 }) },
    ...comparisonFields("$\\varphi$", "scalar", "Total"),
  ],
  errors: [
    { id: "total", label: "Total error", rate },
    { id: "displacement-energy", label: "Displacement error", rate },
    { id: "pressure-weighted", label: "Pressure error", rate },
    { id: "flux-weighted", label: "Flux error", rate },
    { id: "flux-divergence", label: "Divergence error", rate },
    { id: "concentration-weighted", label: "Concentration error", rate },
    { id: "concentration-l2", label: "Concentration L² error", rate },
    { id: "inner-concentration", label: "Concentration on the inner rim" },
    { id: "outer-displacement", label: "Radial displacement of the outer rim" },
  ],
  checks: [{ id: "solute-balance", label: "Solute balance in a cell" }],
  examples,
  lesson,
  quadratureDegree: () => 6,
  derive,
  solve,
} satisfies Method;
