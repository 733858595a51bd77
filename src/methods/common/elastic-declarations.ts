// What the methods for one elastic body declare alike.

import { div, matrixTimes, normal, times } from "../../expression/calculus";
import type { Expression } from "../../expression/expression";
import type {
  ConditionKind,
  ErrorInfo,
  FieldInfo,
  FormulaInput,
  Formulas,
  Method,
  Parameter,
  Settings,
} from "../../problem/method";
import { comparisonFields, STABILISATION_WEIGHT } from "./declarations";
import { ELASTIC_STABILISATIONS, type Material, materialOf, stressFormulas } from "./elasticity";

export const materialIn = ({ number, choice }: Settings): Material =>
  materialOf(number("E"), number("nu"), choice("plane"));

export const elasticParameters = (E: number, stabilisation: string): Parameter[] => [
  {
    type: "number",
    id: "E",
    label: "Young's modulus $E$",
    meaning: "The stiffness in a tension test.",
    default: E,
    min: 1e-6,
    max: 1e12,
    log: true,
  },
  {
    type: "number",
    id: "nu",
    label: "Poisson's ratio $\\nu$",
    meaning: "How much the body narrows as it is stretched.",
    default: 0.3,
    min: 0,
    max: 0.499999,
  },
  {
    type: "choice",
    id: "plane",
    label: "Plane",
    meaning: "Plane stress for a thin sheet, plane strain for a slice of a long body.",
    default: "stress",
    choices: ["stress", "strain"],
    titles: { stress: "Plane stress", strain: "Plane strain" },
  },
  {
    type: "choice",
    id: "stabilisation",
    label: "Stabilisation",
    meaning: "Its size: the shear modulus, half the trace of the consistent matrix, or that matrix's mean diagonal.",
    default: stabilisation,
    choices: ELASTIC_STABILISATIONS,
    titles: { shear: "Shear modulus", trace: "Half the trace", "mean-trace": "Mean diagonal" },
    advanced: true,
  },
  {
    ...STABILISATION_WEIGHT,
    label: "Weight $s$",
    advanced: true,
  },
];

export const displacementUnknown: FormulaInput = { id: "u", label: "Displacement $u$", components: 2 };

export const elasticData: FormulaInput[] = [
  { id: "f", label: "Body force $f$", components: 2 },
  { id: "displacement", label: "Boundary displacement", components: 2 },
  { id: "traction", label: "Traction $t$", components: 2 },
];

export const CLAMPED: ConditionKind = {
  id: "dirichlet",
  label: "Displacement",
  datum: "displacement",
  symbol: "fixed",
  atZero: "Fixed",
};
export const LOADED: ConditionKind = {
  id: "traction",
  label: "Traction",
  datum: "traction",
  symbol: "load",
  atZero: "Free",
};
export const ROLLER: ConditionKind = {
  id: "roller",
  label: "Roller",
  datum: "displacement",
  symbol: "roller",
  atZero: "Roller",
};

export const elasticFields: FieldInfo[] = [
  { id: "u", label: "Displacement $u_h$", kind: "vector", role: "displacement" },
  {
    id: "stress",
    label: "Stress $\\sigma_h$",
    kind: "tensor",
    outOfPlane: ({ choice, number }) => ({ factor: choice("plane") === "strain" ? number("nu") : 0 }),
  },
  ...comparisonFields("$u$", "vector"),
];

export const elasticErrors: ErrorInfo[] = [
  { id: "h1", label: "H¹ error", rate: ({ order }) => order },
  { id: "l2", label: "L² error", rate: ({ order }) => order + 1 },
  { id: "stress-l2", label: "Stress error", rate: ({ order }) => order },
  { id: "max-vertex", label: "Largest error at a vertex" },
  { id: "energy", label: "Potential energy" },
];

/** Order 1 locks on triangles. A stabilisation that grows with λ makes any cell lock, and near the limit order 2 too. */
export const elasticLocking: Method["locking"] = (settings) => {
  const { lambda, mu } = materialIn(settings);
  const ratio = lambda / mu;
  if (settings.choice("stabilisation") !== "shear" && settings.order <= (ratio > 200 ? 2 : 1)) {
    const remedy = "set stabilisation to shear, on quadrilaterals or Voronoi cells";
    return { ratio, onTriangles: settings.order === 1 ? remedy : undefined, onPolygons: remedy };
  }
  if (settings.order > 1) return undefined;
  return { ratio, onTriangles: "quadrilaterals and Voronoi cells do not lock, nor does elasticity from order 2" };
};

/** The data for which u is the solution. */
export function elasticDataOf(u: readonly Expression[], material: Material): Formulas {
  const stress = stressFormulas(u, material);
  return { f: times(-1, div(stress)), displacement: u, traction: matrixTimes(stress, normal()) };
}
