// What the pseudostress methods for viscous flow declare alike.

import type { ErrorInfo, FieldInfo, Method } from "../../problem/method";
import { comparisonFields, estimatorField } from "./declarations";
import { estimatorError, fullRate, quadratureDegree } from "./mixed";

const outOfPlane: FieldInfo["outOfPlane"] = () => ({ field: "p", factor: -1 });

export const viscousFields: FieldInfo[] = [
  { id: "u", label: "Velocity $u_h$", kind: "vector", role: "velocity" },
  { id: "p", label: "Pressure $\\hat p$", kind: "scalar" },
  { id: "pseudostress", label: "Pseudostress $\\hat\\sigma$", kind: "tensor", outOfPlane },
  { id: "pseudostress-star", label: "Post-processed $\\sigma^\\star$", kind: "tensor", outOfPlane },
  { id: "gradient", label: "Velocity gradient", kind: "tensor" },
  { id: "vorticity", label: "Vorticity", kind: "scalar" },
];

export const viscosityField: FieldInfo = { id: "viscosity", label: "Viscosity $\\mu$", kind: "scalar" };

/** `velocity` is the rate of u and of div σ, and `recovered` that of u*. */
export const flowErrors = (velocity: ErrorInfo["rate"], recovered: ErrorInfo["rate"]): ErrorInfo[] => [
  { id: "pseudostress-l2", label: "Pseudostress L² error", rate: fullRate },
  { id: "velocity-l2", label: "Velocity L² error", rate: velocity },
  { id: "pressure-l2", label: "Pressure L² error", rate: fullRate },
  { id: "gradient-l2", label: "Gradient L² error", rate: fullRate },
  { id: "pseudostress-hdiv", label: "Pseudostress H(div) error", rate: ({ order }) => order },
  { id: "pseudostress-star-hdiv", label: "Post-processed H(div) error", rate: velocity },
  { id: "velocity-star-l2", label: "Recovered velocity L² error", rate: recovered },
  estimatorError,
];

export const flowDeclarations = {
  orders: [0, 1, 2],
  defaultOrder: 1,
  unknowns: [
    { id: "u", label: "$u$", components: 2 },
    { id: "p", label: "$p$", components: 1 },
  ],
  data: [
    { id: "f", label: "Force $f$", components: 2, default: "-y; x" },
    { id: "g", label: "Boundary velocity $g$", components: 2 },
    { id: "traction", label: "Pseudo-traction $\\sigma n$", components: 2 },
  ],
  conditions: [
    { id: "velocity", label: "Velocity", datum: "g", symbol: "velocity", atZero: "Wall" },
    { id: "traction", label: "Outlet or pseudo-traction", datum: "traction", symbol: "load", atZero: "Outlet" },
  ],
  isAdaptive: true,
  fields: [
    ...viscousFields,
    { id: "u-star", label: "Recovered velocity $u^\\star$", kind: "vector", role: "velocity" },
    ...comparisonFields("$u$", "vector", "Pseudostress"),
    estimatorField,
  ],
  errors: flowErrors(fullRate, ({ order }) => order + 2),
  checks: [
    { id: "force-balance", label: "Force balance per cell" },
    { id: "pressure-mean", label: "Mean of the pressure" },
  ],
  quadratureDegree,
} satisfies Partial<Method>;
