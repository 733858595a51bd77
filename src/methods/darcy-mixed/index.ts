import { constantValue } from "../../expression/evaluate";
import type { ErrorInfo, Method, Parameter } from "../../problem/method";
import {
  darcyConditions,
  darcyData,
  deriveDarcy,
  permeabilityField,
  permeabilityParameter,
} from "../common/darcy-flow";
import { comparisonFields, estimatorField } from "../common/declarations";
import {
  divergenceRate,
  estimatorError,
  fullRate,
  quadratureDegree,
  recoveredRate,
  scaleParameter,
  variantParameter,
} from "../common/mixed";
import { examples } from "./examples";
import { lesson } from "./lesson";
import { solve } from "./solve";

const centre = (axis: string): Parameter => ({
  type: "number",
  id: `${axis}0`,
  forFormulas: true,
  label: `Inclusion's $${axis}_0$`,
  meaning: `The number ${axis}0 in formulas, by which the inclusion is placed.`,
  default: 0.5,
  min: -2,
  max: 3,
  advanced: true,
});

/** The thesis's projector sees only the fields K∇w with K constant, so it promises nothing for other K. */
const unlessKVaries = (error: ErrorInfo): ErrorInfo => ({
  ...error,
  rate(settings) {
    const K = settings.formula("permeability");
    const varies = K.some((entry) => constantValue(entry) === undefined);
    return varies && settings.choice("variant") === "thesis" ? undefined : error.rate?.(settings);
  },
});

export default {
  equation: "u = -K\\nabla p,\\quad \\nabla\\cdot u = f",
  orders: [0, 1, 2, 3],
  defaultOrder: 1,
  parameters: [
    variantParameter,
    permeabilityParameter,
    {
      type: "number",
      id: "contrast",
      forFormulas: true,
      label: "Contrast",
      meaning: "The number contrast in formulas: the permeability of the examples' inclusion or layers.",
      default: 0.01,
      min: 1e-6,
      max: 1e6,
      log: true,
    },
    centre("x"),
    centre("y"),
    scaleParameter,
  ],
  unknowns: [{ id: "p", label: "$p$", components: 1 }],
  data: darcyData,
  conditions: darcyConditions,
  isAdaptive: true,
  fields: [
    { id: "p", label: "Pressure $p_h$", kind: "scalar" },
    { id: "u", label: "Flux $\\Pi u_h$", kind: "vector", role: "velocity" },
    { id: "p-star", label: "Recovered pressure $p^\\star$", kind: "scalar" },
    permeabilityField,
    ...comparisonFields("$p$", "scalar", "Flux"),
    estimatorField,
  ],
  errors: [
    { id: "flux-l2", label: "Flux L² error", rate: fullRate },
    { id: "pressure-l2", label: "Pressure L² error", rate: divergenceRate },
    { id: "pressure-star-l2", label: "Recovered pressure L² error", rate: recoveredRate },
    estimatorError,
  ].map(unlessKVaries),
  checks: [{ id: "mass-balance", label: "Mass balance per cell" }],
  examples,
  lesson,
  quadratureDegree,
  derive: deriveDarcy,
  solve,
} satisfies Method;
