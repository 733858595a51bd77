import { InputError } from "../../base/errors";
import type { Method, Problem, Settings, Solution } from "../../problem/method";
import { toDegree } from "../../vem/polynomials/polynomials";
import { conforming } from "../../vem/spaces/conforming";
import { plateConditions, plateData, plateFields, plateParameters, platePoints } from "../common/plate-declarations";
import { derivePolyharmonic, plateEnergy, supportsOf } from "../common/plates";
import { poissonRatioOf, polyharmonicErrors, solvePlate, stabilisationWeight } from "../common/polyharmonic";
import { examples } from "./examples";
import { lesson } from "./lesson";

/** The lowest and the highest order for p = 1, 2, 3. */
const ORDERS = [
  [1, 4],
  [2, 5],
  [4, 6],
];

/** The power m of the Laplacian. */
function powerOf({ number }: Settings): number {
  const [p, t] = [number("p"), number("t")];
  if (t >= p) throw new InputError(`The extra smoothness t must be below p = ${p}, not ${t}.`);
  return p - t;
}

function solve(problem: Problem): Solution {
  const { order: r, cells, choice } = problem;
  const p = problem.number("p");
  const m = powerOf(problem);
  const [lowest, highest] = ORDERS[p - 1];
  if (r < lowest || r > highest)
    throw new InputError(`With p = ${p} there is no order ${r}: choose one from ${lowest} to ${highest}.`);
  const supports = supportsOf(problem, m);
  const poissonRatio = poissonRatioOf(problem, m);
  return solvePlate(problem, {
    m,
    supports,
    space: conforming(p, r, {
      m,
      energy: plateEnergy(poissonRatio),
      vertexSizes: cells.vertexSizes,
      frames: supports.frames,
    }),
    stabilisation: choice("stabilisation") === "dofi" ? "dofi" : "diagonal",
    // Equation (33) of the paper.
    tested: ({ value }) => (choice("load") === "paper" ? toDegree(value, r - m) : value),
  });
}

export default {
  equation: "(-\\Delta)^{p-t}\\,u = f,\\quad u_h\\in C^{p-1}",
  orders: [1, 2, 3, 4, 5, 6],
  defaultOrder: 3,
  parameters: [
    {
      type: "number",
      id: "p",
      label: "Power $p$",
      meaning: "1 is a membrane (orders 1 to 4), 2 a plate (2 to 5) and 3 the triharmonic problem (4 to 6).",
      default: 2,
      min: 1,
      max: 3,
      step: 1,
    },
    {
      type: "number",
      id: "t",
      label: "Extra smoothness $t$",
      meaning: "Lowers the power of the Laplacian to p − t, and keeps the smooth space of p.",
      default: 0,
      min: 0,
      max: 2,
      step: 1,
    },
    {
      type: "choice",
      id: "stabilisation",
      label: "Stabilisation",
      meaning: "Weigh each DOF by the consistency matrix's diagonal, or by a power of the cell's size alone.",
      default: "diagonal",
      choices: ["diagonal", "dofi"],
      titles: { diagonal: "Diagonal", dofi: "DOF by DOF" },
    },
    stabilisationWeight,
    ...plateParameters(0),
    {
      type: "choice",
      id: "load",
      label: "Load rule",
      meaning: "Test f against the L² projection of degree r − p + t, as the paper does, or of the full degree r.",
      default: "paper",
      choices: ["paper", "full"],
      titles: { paper: "As in the paper", full: "Full projection" },
      advanced: true,
    },
  ],
  unknowns: [{ id: "u", label: "$u$", components: 1 }],
  data: plateData,
  conditions: plateConditions,
  points: platePoints,
  fields: plateFields,
  errors: polyharmonicErrors(3, ({ number }) => number("p") - number("t")),
  checks: [],
  examples,
  lesson,
  derive: ({ u }, settings) => derivePolyharmonic(u, powerOf(settings), poissonRatioOf(settings, powerOf(settings))),
  solve,
} satisfies Method;
