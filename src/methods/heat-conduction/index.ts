import type { Method, Problem, Solution } from "../../problem/method";
import type { Polytope } from "../../vem/geometry/polytope";
import { requireSolvable } from "../common/floating";
import { fromText } from "../common/from-text";
import { heatCoefficients, heatDeclarations, unheldPieces } from "../common/heat";
import { examples, volumeExamples } from "./examples";
import source from "./heat-conduction.vem?raw";
import { lesson } from "./lesson";

const text = fromText(source);

function solve(problem: Problem<Polytope>): Solution {
  const floating = unheldPieces(problem);
  if (floating.count > 0) requireSolvable(problem, floating, problem.parts("flux"), "a side with a temperature");
  return text.solve(problem);
}

export default {
  ...text,
  ...heatDeclarations,
  equation: "-\\nabla\\cdot(\\kappa\\nabla u) + c\\,u = f",
  parameters: heatCoefficients(1),
  examples,
  lesson,
  solve,
  volume: { orders: [1, 2, 3], defaultOrder: 1, examples: volumeExamples, solve },
} satisfies Method;
