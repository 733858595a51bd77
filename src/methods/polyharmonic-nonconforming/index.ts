import { InputError } from "../../errors";
import { toDegree } from "../../vem/polynomials";
import { nonconforming } from "../../vem/spaces/nonconforming";
import {
  derivePolyharmonic,
  plateConditions,
  plateData,
  plateExamples,
  plateFields,
  plateParameters,
  supportsOf,
  uniformLoad,
} from "../common/plates";
import { poissonRatioOf, polyharmonicErrors, solvePolyharmonic, stabilisationWeight } from "../common/polyharmonic";
import type { Example, Method, Problem, Settings, Solution } from "../method";
import { lesson } from "./lesson";

const powerOf = ({ number }: Settings): number => number("m");

/** The degree of the test function in the load: equation (4.4) of the paper, or all there is. */
function loadDegree({ order: k, number, choice }: Settings): number {
  const m = number("m");
  return choice("load") === "full" || k < 2 * m ? k : Math.max(m - 1, k - 2 * m);
}

function solve(problem: Problem): Solution {
  const k = problem.order;
  const m = powerOf(problem);
  if (k < m || k > m + 3)
    throw new InputError(`With m = ${m} there is no order ${k}: choose one from ${m} to ${m + 3}.`);
  const degree = loadDegree(problem);
  const anchor = problem.choice("anchor") === "paper" ? "faces" : "boundary";
  return solvePolyharmonic(problem, {
    m,
    supports: supportsOf(problem, m),
    space: nonconforming(m, k, { anchor, poissonRatio: poissonRatioOf(problem, m) }),
    stabilisation: problem.choice("stabilisation") === "paper" ? "dofi" : "diagonal",
    tested: ({ value }) => toDegree(value, degree),
  });
}

const sinePower: Example = {
  id: "sine-power",
  title: "Sine power",
  description: "A bump that leaves the boundary as flat as the problem demands.",
  domain: "square",
  exact: { u: "(sin(pi*x)*sin(pi*y))^m" },
};

export default {
  equation: "(-\\Delta)^m\\,u = f",
  orders: [1, 2, 3, 4, 5],
  defaultOrder: 3,
  parameters: [
    {
      type: "number",
      id: "m",
      label: "Power $m$",
      meaning: "1 is a membrane (orders 1 to 4) and 2 a plate (2 to 5). It cannot exceed the dimension.",
      default: 2,
      min: 1,
      max: 2,
      step: 1,
    },
    {
      type: "choice",
      id: "stabilisation",
      label: "Stabilisation",
      meaning: "Weigh each DOF by the consistency matrix's diagonal, or by a power of the cell's size as in the paper.",
      default: "diagonal",
      choices: ["diagonal", "paper"],
    },
    stabilisationWeight,
    ...plateParameters(0),
    {
      type: "choice",
      id: "load",
      label: "Load rule",
      meaning: "Test f against the full projection, or against the paper's lower one, which can cost an order in L².",
      default: "full",
      choices: ["full", "paper"],
      advanced: true,
    },
    {
      type: "choice",
      id: "anchor",
      label: "Projector's side conditions",
      meaning: "Weigh the edges' means by their lengths, or all alike as in the paper, which very short edges upset.",
      default: "boundary",
      choices: ["boundary", "paper"],
      advanced: true,
    },
    {
      type: "choice",
      id: "dimension",
      label: "Dimension",
      meaning: "Of the domain.",
      default: "2",
      choices: ["2"],
      advanced: true,
    },
  ],
  unknowns: [{ id: "u", label: "$u$", components: 1 }],
  data: plateData,
  conditions: plateConditions,
  fields: plateFields,
  errors: polyharmonicErrors(2, powerOf, (settings) => 2 * (loadDegree(settings) + 1)),
  checks: [],
  examples: [sinePower, uniformLoad, ...plateExamples].map((example) => ({
    mesh: { family: "cvt", n: 12 },
    ...example,
  })),
  lesson,
  derive: ({ u }, settings) => derivePolyharmonic(u, powerOf(settings), poissonRatioOf(settings, powerOf(settings))),
  solve,
} satisfies Method;
