import type { Method } from "../../problem/method";
import { complementarityConditions } from "../common/contact-boundary";
import { comparisonFields, lameParameters, STABILISATION_WEIGHT } from "../common/declarations";
import { CLAMPED, displacementUnknown, elasticData, elasticDataOf, LOADED } from "../common/elastic-declarations";
import { BODIES, prepareBodies } from "./bodies";
import { examples } from "./examples";
import { lesson } from "./lesson";
import { materialOf, solve } from "./solve";

export default {
  equation:
    "-\\nabla\\cdot(2\\mu\\,\\varepsilon(u) + pI) = f,\\quad p = \\lambda\\,\\nabla\\cdot u,\\quad [u] \\le g_0,\\quad \\sigma_n \\le 0,\\quad \\sigma_n([u] - g_0) = 0",
  orders: [1, 2],
  parameters: [
    {
      type: "number",
      id: "q",
      label: "Load $q$",
      meaning: "The pressure on top of the Hertz example.",
      default: 2.5,
      min: 1e-3,
      max: 100,
      log: true,
    },
    ...lameParameters(1, 1, 1e15),
    {
      type: "formula",
      id: "lower-lambda",
      label: "Lower body's $\\lambda$",
      meaning: "A formula, which may be written in terms of the upper body's.",
      default: "lambda",
      components: [1],
      advanced: true,
    },
    {
      type: "formula",
      id: "lower-mu",
      label: "Lower body's $\\mu$",
      meaning: "A formula, which may be written in terms of the upper body's.",
      default: "mu",
      components: [1],
      advanced: true,
    },
    {
      type: "number",
      id: "small-edges",
      label: "Node shift",
      meaning: "Slides the lower square's contact vertices to the right, by this many fiftieths of a cell.",
      default: 0,
      min: 0,
      max: 45,
    },
    {
      type: "choice",
      id: "edge-normal",
      label: "Edge normal",
      meaning: "At order 1, the degree of u·n on an edge. A linear one locks on triangles.",
      default: "quadratic",
      choices: ["quadratic", "linear"],
      titles: { quadratic: "Quadratic", linear: "Linear" },
    },
    {
      type: "choice",
      id: "guide",
      label: "Guide",
      meaning: "Keeps the centre line of a body with no displacement condition from moving sideways.",
      default: "none",
      choices: ["none", "axis"],
      titles: { none: "None", axis: "Along the axis" },
      advanced: true,
    },
    {
      ...STABILISATION_WEIGHT,
      meaning: "The factor on the stabilisation, in units of μ.",
      advanced: true,
    },
  ],
  unknowns: [displacementUnknown],
  data: elasticData,
  conditions: [CLAMPED, LOADED, { id: "contact", label: "Contact" }],
  regions: BODIES,
  freeCondition: LOADED.id,
  fields: [
    { id: "u", label: "Displacement $u_h$", kind: "vector", role: "displacement" },
    { id: "p", label: "Pressure $p_h$", kind: "scalar" },
    { id: "stress", label: "Stress $\\sigma_h$", kind: "tensor", outOfPlane: () => ({ field: "p", factor: 1 }) },
    ...comparisonFields("$u$", "vector"),
  ],
  errors: [
    { id: "displacement-h1", label: "Displacement H¹ error", rate: ({ order }) => order },
    { id: "pressure-l2", label: "Pressure L² error", rate: ({ order }) => order },
    { id: "peak-pressure", label: "Largest contact pressure" },
    { id: "total-force", label: "Total contact force" },
  ],
  checks: complementarityConditions,
  examples,
  lesson,
  quadratureDegree: () => 8,
  derive: ({ u }, settings) => elasticDataOf(u, materialOf(settings, "upper")),
  prepareMesh: prepareBodies,
  locking(settings) {
    if (settings.order > 1 || settings.choice("edge-normal") !== "linear") return undefined;
    const ratios = (["lower", "upper"] as const)
      .map((body) => materialOf(settings, body))
      .map(({ lambda, mu }) => (typeof lambda === "number" && typeof mu === "number" ? lambda / mu : 0));
    return { ratio: Math.max(...ratios), onTriangles: "set edge-normal to quadratic, or use order 2" };
  },
  solve,
} satisfies Method;
