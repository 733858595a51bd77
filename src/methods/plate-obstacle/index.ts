import type { Method, Parameter } from "../../problem/method";
import { complementarityConditions } from "../common/contact-boundary";
import { comparisonFields } from "../common/declarations";
import { coefficientIn } from "../common/material";
import { plateConditions, plateData, plateParameters, platePoints } from "../common/plate-declarations";
import { derivePolyharmonic } from "../common/plates";
import { stabilisationWeight } from "../common/polyharmonic";
import { examples } from "./examples";
import { lesson } from "./lesson";
import { solve } from "./solve";

const position = (axis: string): Parameter => ({
  type: "number",
  id: `obstacle-${axis}`,
  forFormulas: true,
  label: `Obstacle's $${axis}$`,
  meaning: `Where the obstacle stands. Its formula may use this as obstacle_${axis}.`,
  default: 0,
  min: -1e6,
  max: 1e6,
  advanced: true,
});

export default {
  equation: "u \\ge \\psi,\\quad \\Delta^2 u - f \\ge 0,\\quad (\\Delta^2 u - f)(u - \\psi) = 0",
  orders: [2],
  parameters: [
    {
      type: "formula",
      id: "obstacle",
      isDatum: true,
      label: "Obstacle $\\psi$",
      meaning: "The surface that the plate must stay above.",
      default: "height - 2*((x-obstacle_x)^2 + (y-obstacle_y)^2)",
      components: [1],
    },
    {
      type: "number",
      id: "height",
      forFormulas: true,
      label: "Its height",
      meaning: "A number for the obstacle's formula to use.",
      default: 0.1,
      min: -0.5,
      max: 0.5,
    },
    position("x"),
    position("y"),
    {
      type: "choice",
      id: "variant",
      label: "Element",
      meaning: "Conforming with three DOFs at a vertex, or nonconforming with one at a vertex and one on an edge.",
      default: "c1",
      choices: ["c1", "nonconforming"],
      titles: { c1: "C¹ conforming", nonconforming: "Nonconforming" },
    },
    {
      type: "choice",
      id: "stabilisation",
      label: "Stabilisation",
      meaning:
        "Weigh each DOF by a power of the mesh size, as the paper does, or by the consistency matrix's diagonal.",
      default: "paper",
      choices: ["paper", "diagonal"],
      titles: { paper: "As in the paper", diagonal: "Diagonal" },
      advanced: true,
    },
    stabilisationWeight,
    ...plateParameters(0).filter(({ id }) => !id.startsWith("load")),
    {
      type: "choice",
      id: "first-step",
      label: "First active set",
      meaning: "The one vertex that sinks in deepest, or all that sink in, as in the paper. The result is the same.",
      default: "peak",
      choices: ["peak", "all"],
      titles: { peak: "Deepest vertex", all: "All that sink in" },
      advanced: true,
    },
  ],
  unknowns: [{ id: "u", label: "Deflection $u$", components: 1 }],
  data: plateData,
  conditions: plateConditions,
  points: platePoints,
  allowsFluxJumps: true,
  fields: [
    { id: "u", label: "Deflection $u_h$", kind: "scalar", role: "deflection" },
    { id: "obstacle", label: "Obstacle $\\psi$", kind: "scalar", role: "obstacle" },
    { id: "force", label: "Contact force per cell", kind: "scalar" },
    { id: "moments", label: "Bending moments $M_h$", kind: "tensor" },
    ...comparisonFields("$u$", "scalar", "$H^2$"),
  ],
  errors: [
    { id: "h2", label: "H² error", rate: () => 1 },
    { id: "h1", label: "H¹ error" },
    { id: "l2", label: "L² error" },
    { id: "max-vertex", label: "Largest error at a vertex" },
    { id: "energy-relative", label: "Relative energy error against a fine mesh", rate: () => 1 },
    { id: "total-force", label: "Total contact force" },
    { id: "bending-energy", label: "Twice the bending energy" },
    { id: "contact-vertices", label: "Vertices in contact" },
    { id: "centre-deflection", label: "Deflection at the centre" },
  ],
  checks: complementarityConditions,
  examples,
  lesson,
  quadratureDegree: () => 8,
  derive: ({ u }, settings) => derivePolyharmonic(u, 2, coefficientIn(settings, "nu")),
  solve,
} satisfies Method;
