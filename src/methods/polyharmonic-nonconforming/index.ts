import { InputError } from "../../base/errors";
import { laplacian, times } from "../../expression/calculus";
import type { ErrorInfo, Example, Method, Problem, Settings, Solution } from "../../problem/method";
import { Constraints } from "../../vem/constraints/interpolate";
import type { Polyhedron } from "../../vem/geometry/polyhedron";
import { toDegree } from "../../vem/polynomials/polynomials";
import { type NonconformingOptions, nonconforming, nonconformingInVolume } from "../../vem/spaces/nonconforming";
import { scalarFields } from "../common/declarations";
import {
  plateConditions,
  plateData,
  plateExamples,
  plateFields,
  platePoints,
  uniformLoad,
} from "../common/plate-declarations";
import { derivePolyharmonic, plateEnergy, supportsOf } from "../common/plates";
import {
  type Discretisation,
  poissonRatioOf,
  polyharmonicErrors,
  solvePlate,
  solvePolyharmonic,
} from "../common/polyharmonic";
import { lesson } from "./lesson";
import { parametersIn } from "./parameters";

const powerOf = ({ number }: Settings): number => number("m");

/** The degree of the test function in the load: equation (4.4) of the paper, or all there is. */
function loadDegree({ order: k, number, choice }: Settings): number {
  const m = number("m");
  return choice("load") === "full" || k < 2 * m ? k : Math.max(m - 1, k - 2 * m);
}

/** What the settings choose, in either dimension. `span` is how far the order may exceed m. */
function choicesOf(settings: Settings, span: number): Discretisation & Pick<NonconformingOptions, "anchor"> {
  const [k, m] = [settings.order, powerOf(settings)];
  if (k < m || k > m + span)
    throw new InputError(`With m = ${m} there is no order ${k}: choose one from ${m} to ${m + span}.`);
  return {
    m,
    anchor: settings.choice("anchor") === "paper" ? "faces" : "boundary",
    stabilisation: settings.choice("stabilisation") === "paper" ? "dofi" : "diagonal",
    tested: ({ value }) => toDegree(value, loadDegree(settings)),
  };
}

function solve(problem: Problem): Solution {
  const { anchor, ...choices } = choicesOf(problem, 3);
  const { m } = choices;
  const space = nonconforming(m, problem.order, { anchor, energy: plateEnergy(poissonRatioOf(problem, m)) });
  return solvePlate(problem, { ...choices, supports: supportsOf(problem, m), space });
}

function solveInVolume(problem: Problem<Polyhedron>): Solution {
  const { anchor, ...choices } = choicesOf(problem, 1);
  return solvePolyharmonic(problem, nonconformingInVolume(choices.m, problem.order, { anchor }), choices, {
    constrain: (layout) => new Constraints(problem.cells, layout).prescribe("u", problem.parts("clamped")),
  });
}

const errorsUpTo = (m: number): ErrorInfo[] =>
  polyharmonicErrors(m, powerOf, (settings) => 2 * (loadDegree(settings) + 1));

const sinePower: Example = {
  id: "sine-power",
  title: "Sine power",
  description: "A bump that leaves the boundary as flat as the problem demands.",
  domain: "square",
  exact: { u: "(sin(pi*x)*sin(pi*y))^m" },
};

const volumeExamples = [
  { ...sinePower, exact: { u: "(sin(pi*x)*sin(pi*y)*sin(pi*z))^m" } },
  { ...uniformLoad, description: "A unit load on the clamped cube." },
  {
    id: "triharmonic",
    title: "Sixth order",
    description: "With m = 3 the DOFs reach down to the vertices. The paper's weight of 1 is far too soft here.",
    order: 3,
    parameters: { m: 3, stabilisation: "paper", tau: 100 },
    exact: { u: "(sin(pi*x)*sin(pi*y)*sin(pi*z))^m" },
  },
  {
    id: "patch",
    title: "Patch test",
    description: "A polynomial of the method's own degree is reproduced on any mesh.",
    exact: { u: "(0.3 + 0.5*x - 0.7*y + 0.4*z)^order + (0.4*x + 0.3*y - 0.6*z)^order + x" },
  },
].map((example): Example => ({ ...example, domain: "cube", mesh: { family: "cube", n: 6 } }));

export default {
  equation: "(-\\Delta)^m\\,u = f",
  orders: [1, 2, 3, 4, 5],
  defaultOrder: 3,
  parameters: parametersIn(2),
  unknowns: [{ id: "u", label: "$u$", components: 1 }],
  data: plateData,
  conditions: plateConditions,
  points: platePoints,
  fields: plateFields,
  errors: errorsUpTo(2),
  checks: [],
  examples: [sinePower, uniformLoad, ...plateExamples].map((example) => ({
    mesh: { family: "cvt", n: 12 },
    ...example,
  })),
  lesson,
  derive: ({ u }, settings) => derivePolyharmonic(u, powerOf(settings), poissonRatioOf(settings, powerOf(settings))),
  solve,
  volume: {
    orders: [1, 2, 3, 4],
    defaultOrder: 2,
    parameters: parametersIn(3),
    data: plateData.slice(0, 2),
    conditions: plateConditions.slice(0, 1),
    points: platePoints.slice(0, 1),
    fields: [...scalarFields, ...plateFields.slice(3)],
    errors: errorsUpTo(3),
    examples: volumeExamples,
    quadratureDegree: ({ order }) => Math.max(6, 2 * order + 2),
    derive({ u }, settings) {
      let f = u;
      for (let i = 0; i < powerOf(settings); i++) f = times(-1, laplacian(f, 3));
      return { f, g: u };
    },
    solve: solveInVolume,
  },
} satisfies Method;
