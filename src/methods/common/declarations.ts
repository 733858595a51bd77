// Parameters and fields that methods of several kinds declare alike.
import { type FieldInfo, type Parameter, type PointKind } from "../../problem/method";

/** The slider that the microscope and the sweeps know as the stabilisation's. */
export const STABILISATION_WEIGHT = {
  type: "number",
  id: "scale",
  weighsStabilisation: true,
  label: "Stabilisation weight",
  meaning: "The factor on the stabilisation.",
  default: 1,
  min: 1e-4,
  max: 1e4,
  log: true,
} as const satisfies Parameter;

/** `norm` names the error that is drawn. */
export const comparisonFields = (exact: string, kind: FieldInfo["kind"], norm = "$H^1$"): FieldInfo[] => [
  { id: "exact", label: `Exact ${exact}`, kind },
  { id: "error", label: `${norm} error per cell`, kind: "scalar" },
];

export const scalarFields: FieldInfo[] = [
  { id: "u", label: "Solution $u_h$", kind: "scalar" },
  { id: "gradient", label: "Gradient $\\nabla u_h$", kind: "vector" },
];

export const estimatorField: FieldInfo = { id: "estimator", label: "Estimator per cell", kind: "scalar" };

export const lameParameters = (lambda: number, mu: number, largestLambda: number): Parameter[] => [
  {
    type: "number",
    id: "lambda",
    varies: true,
    label: "Lamé's $\\lambda$",
    meaning: "The resistance to a change of volume.",
    default: lambda,
    min: 1e-6,
    max: largestLambda,
    log: true,
  },
  {
    type: "number",
    id: "mu",
    varies: true,
    label: "Shear modulus $\\mu$",
    meaning: "The resistance to a change of shape.",
    default: mu,
    min: 1e-6,
    max: 1e12,
    log: true,
  },
];

export const POINT_SOURCE: PointKind = { id: "load", label: "Point source", components: 1 };
