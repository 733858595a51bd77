import { SingularError } from "../../base/errors";
import type { Method, Parameter, Problem, Solution } from "../../problem/method";
import type { Polytope } from "../../vem/geometry/polytope";
import { fromText } from "../common/from-text";
import { heatCoefficients, heatDeclarations, unheldPieces } from "../common/heat";
import source from "./convection-diffusion.vem?raw";
import { examples, volumeExamples } from "./examples";
import { lesson } from "./lesson";

const text = fromText(source);

const parametersIn = (dimension: number): Parameter[] => [
  {
    type: "formula",
    id: "b",
    label: "Velocity $b$",
    meaning: "The flow that carries u.",
    default: dimension === 2 ? "1; 0" : "1; 0; 0",
    components: [dimension],
  },
  ...heatCoefficients(0.01),
  {
    type: "number",
    id: "upwind",
    label: "SUPG weight",
    meaning: "The factor on the damping along the flow. At 0 it is the plain Galerkin method.",
    default: 1,
    min: 0,
    max: 4,
  },
];

function solve(problem: Problem<Polytope>): Solution {
  const loose = unheldPieces(problem).ofCell.indexOf(0);
  if (loose >= 0)
    throw new SingularError(
      `The problem has no unique solution, as nothing sets the level of u around cell ${loose + 1}: give a temperature where the flow enters.`,
      { outlines: problem.cells.at(loose).outlines },
    );
  return text.solve(problem);
}

export default {
  ...text,
  ...heatDeclarations,
  equation: "b\\cdot\\nabla u - \\nabla\\cdot(\\kappa\\nabla u) + c\\,u = f",
  parameters: parametersIn(2),
  examples,
  lesson,
  solve,
  volume: { orders: [1, 2, 3], parameters: parametersIn(3), examples: volumeExamples, solve },
} satisfies Method;
