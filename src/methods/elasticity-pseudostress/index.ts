import { div, times } from "../../expression/calculus";
import type { FieldInfo, Method } from "../../problem/method";
import { comparisonFields, estimatorField } from "../common/declarations";
import { estimatorError, fullRate, quadratureDegree, scaleParameter } from "../common/mixed";
import { examples } from "./examples";
import { lesson } from "./lesson";
import { planeStrain, pseudostressOf } from "./material";
import { solve } from "./solve";

const stressAcross: FieldInfo["outOfPlane"] = ({ number }) => ({ factor: number("nu") });
/** (λ + μ) / (2λ + 3μ) */
const pseudostressAcross: FieldInfo["outOfPlane"] = ({ number }) => ({ factor: 1 / (3 - 2 * number("nu")) });

const whyUniform =
  "The pseudostress balances the load only if the shear modulus is uniform: for several materials, use the method elasticity.";

export default {
  equation: "\\rho = \\mu\\nabla u + (\\lambda+\\mu)(\\nabla\\cdot u)I,\\quad -\\operatorname{div}\\rho = f",
  orders: [0, 1, 2],
  defaultOrder: 1,
  parameters: [
    {
      type: "number",
      id: "nu",
      label: "Poisson's ratio $\\nu$",
      meaning: `The solid is incompressible in the limit 1/2. ${whyUniform}`,
      whyUniform,
      default: 0.3,
      min: 0,
      max: 0.499999999,
    },
    {
      type: "number",
      id: "E",
      label: "Young's modulus $E$",
      meaning: `The stiffness, in the unit of stress. ${whyUniform}`,
      whyUniform,
      default: 1,
      min: 1e-6,
      max: 1e12,
      log: true,
    },
    scaleParameter,
  ],
  unknowns: [{ id: "u", label: "$u$", components: 2 }],
  data: [
    { id: "f", label: "Force $f$", components: 2, default: "0; -1" },
    { id: "g", label: "Boundary displacement $g$", components: 2 },
  ],
  conditions: [{ id: "displacement", label: "Displacement", datum: "g", symbol: "fixed", atZero: "Fixed" }],
  isAdaptive: true,
  fields: [
    { id: "stress", label: "Stress $\\hat\\sigma$", kind: "tensor", outOfPlane: stressAcross },
    { id: "u-star", label: "Recovered displacement $u^\\star$", kind: "vector", role: "displacement" },
    { id: "u", label: "Displacement $u_h$", kind: "vector", role: "displacement" },
    { id: "pseudostress", label: "Pseudostress $\\hat\\rho$", kind: "tensor", outOfPlane: pseudostressAcross },
    { id: "stress-star", label: "Post-processed $\\sigma^\\star$", kind: "tensor", outOfPlane: stressAcross },
    { id: "pseudostress-star", label: "Post-processed $\\rho^\\star$", kind: "tensor", outOfPlane: pseudostressAcross },
    { id: "rotation", label: "Rotation", kind: "scalar" },
    ...comparisonFields("$u$", "vector", "Stress"),
    estimatorField,
  ],
  errors: [
    { id: "stress-l2", label: "Stress L² error", rate: fullRate },
    { id: "pseudostress-l2", label: "Pseudostress L² error", rate: fullRate },
    { id: "displacement-l2", label: "Displacement L² error", rate: fullRate },
    { id: "pseudostress-star-hdiv", label: "Post-processed pseudostress H(div) error", rate: fullRate },
    { id: "stress-star-hdiv", label: "Post-processed stress H(div) error", rate: fullRate },
    { id: "displacement-star-l2", label: "Recovered displacement L² error", rate: ({ order }) => order + 2 },
    estimatorError,
  ],
  checks: [{ id: "force-balance", label: "Force balance per cell" }],
  examples,
  lesson,
  quadratureDegree,
  derive: ({ u }, settings) => ({ f: times(-1, div(pseudostressOf(planeStrain(settings), u))), g: u }),
  solve,
} satisfies Method;
