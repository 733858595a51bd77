// What heat conduction and convection–diffusion share.
import type { BoundaryPart, Method, Problem } from "../../problem/method";
import type { FloatingPieces } from "../../vem/constraints/floating-pieces";
import type { Polytope } from "../../vem/geometry/polytope";
import { comparisonFields, POINT_SOURCE } from "./declarations";
import { loosePieces, vanishes } from "./floating";
import { type MaterialParameter } from "./material";

const COEFFICIENT = { type: "number", varies: true, min: 0, max: 1e9, log: true } as const;

export const heatCoefficients = (kappa: number): MaterialParameter[] => [
  {
    ...COEFFICIENT,
    id: "kappa",
    label: "Conductivity $\\kappa$",
    meaning: "The heat flux that a unit slope of the temperature drives.",
    default: kappa,
    min: 1e-9,
  },
  {
    ...COEFFICIENT,
    id: "alpha",
    label: "Heat transfer $\\alpha$",
    meaning: "What a Robin side loses for each degree above the ambient temperature.",
    default: 1,
    forCondition: "robin",
  },
  {
    ...COEFFICIENT,
    id: "loss",
    label: "Loss $c$",
    meaning: "What the inside loses for each degree, as a thin fin does through its faces.",
    default: 0,
    advanced: true,
  },
];

export const heatDeclarations = {
  data: [
    { id: "f", label: "Heat source $f$", components: 1 },
    { id: "g", label: "Temperature $g$", components: 1 },
    { id: "q", label: "Heat flux $q$ into the body", components: 1 },
    { id: "ambient", label: "Ambient temperature", components: 1 },
  ],
  conditions: [
    { id: "temperature", label: "Temperature", datum: "g" },
    { id: "flux", label: "Heat flux", datum: "q", atZero: "Insulated" },
    { id: "robin", label: "Robin (cooling)", datum: "ambient" },
  ],
  freeCondition: "flux",
  points: [POINT_SOURCE],
  fields: [
    { id: "u", label: "Temperature $u_h$", kind: "scalar" },
    { id: "flux", label: "Conducted heat $-\\kappa\\nabla u_h$", kind: "vector" },
    ...comparisonFields("$u$", "scalar"),
  ],
} satisfies Partial<Method>;

/** The pieces on which nothing sets the level of the temperature. */
export function unheldPieces(problem: Problem<Polytope>): FloatingPieces {
  const cooled: BoundaryPart[] = vanishes(problem, "alpha") ? [] : problem.parts("robin");
  return loosePieces(problem, "loss", [...problem.parts("temperature"), ...cooled]);
}
