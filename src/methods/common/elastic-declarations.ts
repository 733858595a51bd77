// What the methods for one elastic body declare alike.

import { div, matrixTimes, normal, times } from "../../expression/calculus";
import { constantValue } from "../../expression/evaluate";
import type { Expression, Operand } from "../../expression/expression";
import {
  type ConditionKind,
  type ErrorInfo,
  type FieldInfo,
  type FormulaInput,
  type Formulas,
  type Method,
  type Parameter,
  type PointKind,
  type Settings,
} from "../../problem/method";
import { pointwise } from "../../vem/assembly/coefficients";
import type { Coefficient } from "../../vem/assembly/forms";
import type { Cell } from "../../vem/geometry/cell";
import { comparisonFields, STABILISATION_WEIGHT } from "./declarations";
import { ELASTIC_STABILISATIONS, type Material, materialFormulas, materialOf, stressFormulas } from "./elasticity";
import { coefficientIn, coefficientOn, type MaterialParameter } from "./material";

const YOUNGS_MODULUS: MaterialParameter = {
  type: "number",
  id: "E",
  label: "Young's modulus $E$",
  meaning: "The stiffness in a tension test.",
  default: 1,
  min: 1e-6,
  max: 1e12,
  log: true,
  varies: true,
};

export const POISSONS_RATIO: MaterialParameter = {
  type: "number",
  id: "nu",
  label: "Poisson's ratio $\\nu$",
  meaning: "How much the body narrows as it is stretched.",
  default: 0.3,
  min: 0,
  max: 0.499999,
  varies: true,
};

export const materialIn = (settings: Settings): Material<Operand> =>
  materialFormulas(
    coefficientIn(settings, YOUNGS_MODULUS.id),
    coefficientIn(settings, POISSONS_RATIO.id),
    settings.choice("plane"),
  );

export function materialOn(cell: Cell, settings: Settings): Material<Coefficient> {
  const [E, nu] = [YOUNGS_MODULUS, POISSONS_RATIO].map(({ id }) => coefficientOn(cell, settings, id));
  const plane = settings.choice("plane");
  return {
    lambda: pointwise(E, nu, (a, b) => materialOf(a, b, plane).lambda),
    mu: pointwise(E, nu, (a, b) => materialOf(a, b, plane).mu),
  };
}

export const elasticParameters = (E: number, stabilisation: string): Parameter[] => [
  { ...YOUNGS_MODULUS, default: E },
  POISSONS_RATIO,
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
    // Under a ν that varies, the body gives this entry itself.
    outOfPlane: ({ choice, formula }) => ({
      factor: (choice("plane") === "strain" && constantValue(formula("nu")[0])) || 0,
    }),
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
  const nu = coefficientIn(settings, POISSONS_RATIO.id);
  if (typeof nu !== "number") return undefined;
  const { lambda, mu } = materialOf(1, nu, settings.choice("plane"));
  const ratio = lambda / mu;
  if (settings.choice("stabilisation") !== "shear" && settings.order <= (ratio > 200 ? 2 : 1)) {
    const remedy = "set stabilisation to shear, on quadrilaterals or Voronoi cells";
    return { ratio, onTriangles: settings.order === 1 ? remedy : undefined, onPolygons: remedy };
  }
  if (settings.order > 1) return undefined;
  return { ratio, onTriangles: "quadrilaterals and Voronoi cells do not lock, nor does elasticity from order 2" };
};

/** The data for which u is the solution. */
export function elasticDataOf(u: readonly Expression[], material: Material<Operand>): Formulas {
  const stress = stressFormulas(u, material);
  return { f: times(-1, div(stress)), displacement: u, traction: matrixTimes(stress, normal()) };
}

export const POINT_FORCE: PointKind = { id: "load", label: "Point force", components: 2 };
