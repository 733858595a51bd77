import { div, grad, inner, matrixTimes, normal, plus, times } from "../../expression/calculus";
import { withArcs } from "../../mesh/plane/arcs";
import { curvedInterfaces } from "../../mesh/plane/mesh";
import type { ErrorInfo, FieldInfo, Method } from "../../problem/method";
import { asTensor } from "../../vem/assembly/positive-tensor";
import { h1 } from "../../vem/spaces/h1";
import { h1InVolume } from "../../vem/spaces/h1-volume";
import { comparisonFields, estimatorField, POINT_SOURCE, scalarFields } from "../common/declarations";
import { withArcsIfFine } from "../common/round-boundaries";
import { ResidualEstimator } from "./estimator";
import { examples, volumeExamples } from "./examples";
import { lesson } from "./lesson";
import { parametersIn } from "./parameters";
import { solve } from "./solve";

const fields: FieldInfo[] = [...scalarFields, ...comparisonFields("$u$", "scalar"), estimatorField];

const errors: ErrorInfo[] = [
  { id: "h1", label: "H¹ error", rate: ({ order }) => order },
  { id: "l2", label: "L² error", rate: ({ order }) => order + 1 },
  { id: "h1-full", label: "Full H¹ error", rate: ({ order }) => order },
  { id: "estimator", label: "Estimator", rate: ({ order }) => order },
  { id: "vertex-max", label: "Largest error at a vertex" },
];

const deriveIn =
  (dimension: number): Method["derive"] =>
  ({ u }, { formula }) => {
    const flow = matrixTimes(asTensor(formula("diffusion"), dimension), grad(u, dimension));
    const flux = [inner(flow, normal(dimension))];
    return {
      f: plus(times(-1, div(flow, dimension)), times(formula("reaction")[0], u)),
      g: u,
      flux,
      robin: plus(flux, times(formula("beta")[0], u)),
    };
  };

export default {
  equation: "-\\nabla\\cdot(A\\nabla u) + c\\,u = f",
  orders: [1, 2, 3, 4, 5, 6],
  parameters: parametersIn(2),
  unknowns: [{ id: "u", label: "$u$", components: 1 }],
  data: [
    { id: "f", label: "Load $f$", components: 1, default: "1" },
    { id: "g", label: "Boundary value $g$", components: 1 },
    { id: "flux", label: "Neumann flux", components: 1 },
    { id: "robin", label: "Robin datum", components: 1 },
  ],
  conditions: [
    { id: "dirichlet", label: "Dirichlet", datum: "g" },
    { id: "neumann", label: "Neumann", datum: "flux" },
    { id: "robin", label: "Robin", datum: "robin" },
  ],
  points: [POINT_SOURCE],
  isAdaptive: true,
  fields,
  errors,
  checks: [],
  examples,
  lesson,
  derive: deriveIn(2),
  prepareMesh(mesh, { choice, order, exact }, note) {
    if (choice("edges") === "curved") return withArcs(mesh);
    return choice("edges") === "straight" || (exact && curvedInterfaces(mesh).length === 0) || order === 1
      ? mesh
      : withArcsIfFine(mesh, note);
  },
  solve: (problem) =>
    solve(problem, h1(problem.order), problem.wantsErrors ? new ResidualEstimator(problem) : undefined),
  volume: {
    orders: [1, 2, 3],
    parameters: parametersIn(3),
    isAdaptive: false,
    fields: fields.filter(({ id }) => id !== "estimator"),
    errors: errors.filter(({ id }) => id !== "estimator"),
    examples: volumeExamples,
    derive: deriveIn(3),
    solve: (problem) => solve(problem, h1InVolume(problem.order)),
  },
} satisfies Method;
