import { div, grad, times } from "../../expression/calculus";
import type { ErrorInfo, FieldInfo, Method, Parameter, Settings } from "../../problem/method";
import { comparisonFields, scalarFields } from "../common/declarations";
import { OUTER, withOuterPart } from "../common/outer-boundary";
import { normalDerivative } from "../common/outer-curve";
import { withArcsIfFine } from "../common/round-boundaries";
import { examples, volumeExamples } from "./examples";
import { lesson } from "./lesson";
import { inPlane } from "./plane";
import { solve } from "./solve";
import { inSpace } from "./space";
import { withOuterFaces } from "./surface";

const parametersIn = (dimension: number): Parameter[] => [
  {
    type: "choice",
    id: "exterior",
    label: "Exterior",
    meaning: "Couple to boundary elements, or cut the exterior off and set it to zero.",
    default: "bem",
    choices: ["bem", "truncated"],
    titles: { bem: "Boundary elements", truncated: "Cut off" },
  },
  {
    type: "choice",
    id: "scheme",
    label: "Coupling",
    meaning: "Whether the exterior's trace is an unknown of its own, as it must be in 3D.",
    default: dimension === 2 ? "two-field" : "three-field",
    choices: dimension === 2 ? ["two-field", "three-field"] : ["three-field"],
    titles: { "two-field": "Two fields", "three-field": "Three fields" },
  },
  {
    type: "formula",
    id: "kappa",
    label: "Coefficient $\\kappa$",
    meaning: "The conductivity inside the mesh. Outside it is 1.",
    default: "1",
    components: [1],
  },
  {
    type: "choice",
    id: "stabilisation",
    label: "Stabilisation",
    meaning: "Measure what the projector misses by its DOFs, or by its integral along the edges.",
    default: dimension === 2 ? "dofi" : "edge",
    choices: ["dofi", "edge"],
    titles: { dofi: "DOF by DOF", edge: "Along the edges" },
    advanced: true,
  },
];

const deriveIn =
  (dimension: number): Method["derive"] =>
  ({ u }, { formula }) => {
    const [kappa] = formula("kappa");
    return {
      f: times(-1, div(times(kappa, grad(u, dimension)), dimension)),
      g: u,
      g0: u,
      g1: times(kappa, [normalDerivative(u[0], dimension)]),
    };
  };

const rate =
  (gain: number) =>
  ({ order, choice }: Settings): number | undefined =>
    choice("exterior") === "bem" ? order + gain : undefined;

const errors: ErrorInfo[] = [
  { id: "h1", label: "H¹ error", rate: rate(0) },
  { id: "l2", label: "L² error", rate: rate(1) },
  { id: "flux-l2", label: "L² error of the flux", rate: rate(-0.5) },
  { id: "trace-l2", label: "L² error of the trace", rate: rate(0) },
];

const fields: FieldInfo[] = [...scalarFields, ...comparisonFields("$u$", "scalar")];

export default {
  equation: "-\\nabla\\cdot(\\kappa\\nabla u) = f,\\quad \\Delta u_e = 0",
  orders: [1, 2, 3],
  parameters: parametersIn(2),
  unknowns: [{ id: "u", label: "$u$", components: 1 }],
  data: [
    { id: "f", label: "Load $f$", components: 1 },
    { id: "g", label: "Value $g$ on holes", components: 1 },
    { id: "g0", label: "Jump of $u$", components: 1 },
    { id: "g1", label: "Jump of the flux", components: 1 },
  ],
  conditions: [{ id: "dirichlet", label: "Dirichlet", datum: "g" }],
  openPart: OUTER,
  fields,
  errors: [
    ...errors,
    { id: "trace-half", label: "H^½ error of the trace", rate: rate(0) },
    { id: "limit", label: "Value at infinity" },
  ],
  checks: [{ id: "total-flux", label: "Balance of the total flux" }],
  examples,
  lesson,
  quadratureDegree: ({ order }) => 2 * order + 6,
  derive: deriveIn(2),
  // An exact solution gives its data on the chords, and there polynomials are reproduced.
  prepareMesh: (mesh, { order, exact }, note) =>
    withOuterPart(exact || order === 1 ? mesh : withArcsIfFine(mesh, note)),
  solve: (problem) => solve(problem, inPlane(problem)),
  volume: {
    orders: [1],
    parameters: parametersIn(3),
    fields: fields.toSpliced(1, 0, { id: "flux", label: "Flux $\\lambda_h$ on the surface", kind: "scalar" }),
    errors,
    examples: volumeExamples,
    quadratureDegree: () => 6,
    derive: deriveIn(3),
    prepareVolume: withOuterFaces,
    solve: (problem) => solve(problem, inSpace(problem)),
  },
} satisfies Method;
