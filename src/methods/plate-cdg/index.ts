import type { Method, Settings } from "../../problem/method";
import { STABILISATION_WEIGHT } from "../common/declarations";
import { coefficientIn } from "../common/material";
import { plateConditions, plateData, plateFields, plateParameters, platePoints } from "../common/plate-declarations";
import { derivePolyharmonic } from "../common/plates";
import { examples } from "./examples";
import { LIFTING_DEGREES, liftingDegree, VARIANTS } from "./forms";
import { lesson } from "./lesson";
import { solve } from "./solve";
import { asTriangles } from "./triangles";

/** Nothing is proven for k = 1 or l < k − 2. */
const whenProven =
  (rate: (k: number) => number) =>
  (settings: Settings): number | undefined =>
    settings.order > 1 && liftingDegree(settings) >= settings.order - 2 ? rate(settings.order) : undefined;

export default {
  equation: "\\nabla\\cdot\\nabla\\cdot M + f = 0,\\quad M = -(1-\\nu)\\,D^2u - \\nu\\,\\Delta u\\,I",
  orders: [1, 2, 3, 4],
  defaultOrder: 3,
  parameters: [
    {
      type: "choice",
      id: "variant",
      label: "Variant",
      meaning: "The local method, plain interior penalty, a penalty on each edge's lifting, or the mixed method.",
      default: "lcdg",
      choices: VARIANTS,
      titles: {
        lcdg: "Local C⁰ DG",
        "interior-penalty": "Interior penalty",
        "wells-dung": "Wells–Dung",
        cdg: "Mixed C⁰ DG",
      },
    },
    {
      type: "choice",
      id: "l",
      label: "Moments' degree $l$",
      meaning: "The degree of the lifting. Below k − 2 the method loses its rates.",
      default: "k-2",
      choices: LIFTING_DEGREES,
      titles: { "k-2": "k − 2", "k-1": "k − 1" },
    },
    {
      ...STABILISATION_WEIGHT,
      id: "eta",
      label: "Penalty $\\eta$",
      meaning: "The weight on jumps of the slope. 0 picks a safe one: 5k² for interior penalty, and otherwise 1.",
      default: 0,
      min: 0,
    },
    {
      type: "number",
      id: "c22",
      label: "Moment penalty $c$",
      meaning: "In the mixed variant, jumps of the moments weigh c times the edge's length.",
      default: 1,
      min: 0,
      max: 1e3,
      log: true,
      advanced: true,
    },
    ...plateParameters(0.3),
  ],
  unknowns: [{ id: "u", label: "$u$", components: 1 }],
  data: plateData,
  conditions: plateConditions,
  points: platePoints,
  fields: [...plateFields, { id: "jump", label: "Creases: slope jumps per cell", kind: "scalar" }],
  errors: [
    { id: "energy", label: "Energy error", rate: whenProven((k) => k - 1) },
    { id: "h2", label: "Broken H² error", rate: whenProven((k) => k - 1) },
    { id: "h1", label: "H¹ error", rate: whenProven((k) => k) },
    { id: "l2", label: "L² error", rate: whenProven((k) => (k === 2 ? 2 : k + 1)) },
    { id: "centre", label: "Value at the centre" },
  ],
  checks: [{ id: "stability-identity", label: "Stored energy against the load's work" }],
  examples,
  lesson,
  derive: ({ u }, settings) => derivePolyharmonic(u, 2, coefficientIn(settings, "nu")),
  prepareMesh: (mesh, _settings, note) => asTriangles(mesh, note),
  solve,
} satisfies Method;
