// What the velocity–pressure methods for Stokes flow declare alike.
import { div, grad, matrixTimes, normal, plus, times } from "../../expression/calculus";
import type { ConditionKind, Example, FieldInfo, FormulaInput, Formulas, Settings } from "../../problem/method";
import type { MaterialParameter } from "./material";

export const viscosity: MaterialParameter = {
  type: "number",
  id: "nu",
  label: "Viscosity $\\nu$",
  meaning: "The factor on the velocity's gradient in the stress.",
  default: 1,
  min: 1e-6,
  max: 1e3,
  log: true,
  varies: true,
};

export const flowUnknowns: FormulaInput[] = [
  { id: "u", label: "Velocity $u$", components: 2 },
  { id: "p", label: "Pressure $p$", components: 1 },
];

export const flowData: FormulaInput[] = [
  { id: "f", label: "Force $f$", components: 2 },
  { id: "g", label: "Boundary velocity $g$", components: 2 },
  { id: "traction", label: "Traction $\\nu\\,\\partial_n u - p\\,n$", components: 2 },
];

export const flowConditions: ConditionKind[] = [
  { id: "dirichlet", label: "Velocity", datum: "g", symbol: "velocity", atZero: "Wall" },
  { id: "outflow", label: "Outflow", datum: "traction", symbol: "load", atZero: "Outflow" },
];

export const flowFields: FieldInfo[] = [
  { id: "u", label: "Velocity $u_h$", kind: "vector", role: "velocity" },
  { id: "p", label: "Pressure $p_h$", kind: "scalar" },
  { id: "vorticity", label: "Vorticity", kind: "scalar" },
  { id: "divergence", label: "Divergence", kind: "scalar" },
  { id: "stream", label: "Stream function $\\psi_h$", kind: "scalar" },
  { id: "exact", label: "Exact $u$", kind: "vector", role: "velocity" },
  { id: "error", label: "$H^1$ error per cell", kind: "scalar" },
];

export function deriveStokes({ u, p }: Formulas, { formula }: Settings): Formulas {
  const viscous = times(formula("nu")[0], grad(u));
  return {
    f: plus(times(-1, div(viscous)), grad(p)),
    g: u,
    traction: plus(matrixTimes(viscous, normal()), times(-1, times(p[0], normal()))),
  };
}

export const cavity: Example = {
  id: "cavity",
  title: "Driven cavity",
  description: "The lid drags the fluid round. The stream function falls to about −0.100.",
  domain: "square",
  data: {},
  conditions: { top: { kind: "dirichlet", value: "1; 0" } },
};

export const poiseuille: Example = {
  id: "poiseuille",
  title: "Poiseuille flow",
  description: "A parabolic profile and a linear pressure drop, reproduced exactly from order 2 on.",
  domain: "rectangle",
  mesh: { family: "cvt", n: 8 },
  exact: { u: "4*y*(1-y); 0", p: "8*nu*(2-x)" },
  conditions: { right: { kind: "outflow" } },
};
