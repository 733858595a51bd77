import { grad } from "../../expression/calculus";
import { evaluate } from "../../expression/evaluate";
import { total } from "../../linalg/dense/vector";
import type { Problem, Solution } from "../../problem/method";
import { ruleIntegral, ruleLoad, stabilisation } from "../../vem/assembly/forms";
import { addPointLoads } from "../../vem/assembly/point-loads";
import { addMeanCondition, layoutWithMeans } from "../../vem/constraints/floating-pieces";
import { Constraints } from "../../vem/constraints/interpolate";
import type { Polytope } from "../../vem/geometry/polytope";
import { exactAndError, normPerCell, squaredDistance, survey, vertexError } from "../../vem/measure/survey";
import { applyTo, gradientOf } from "../../vem/polynomials/polynomials";
import type { EnhancedElement } from "../../vem/spaces/enhanced";
import type { Space } from "../../vem/spaces/space";
import { traceOn } from "../../vem/spaces/traces";
import { loosePieces, requireSolvable, vanishes } from "../common/floating";
import { reactionsOfU, residualOf } from "../common/reactions";
import { resonanceWarnings } from "../common/resonance";
import type { Estimator } from "./estimator";
import { localForm, localLoad } from "./local";

/** In either dimension. */
export function solve<C extends Polytope>(
  problem: Problem<C>,
  space: Space<EnhancedElement<C>, C>,
  estimator?: Estimator<EnhancedElement<C>>,
): Solution {
  const { assembler, cells, data, order: k } = problem;
  const form = localForm(problem);
  const loadRule = problem.choice("load");
  const exact = problem.exact?.u;
  // With fluxes alone, u is known up to a constant, and a multiplier fixes its mean.
  const floating = loosePieces(
    problem,
    "reaction",
    vanishes(problem, "beta") ? problem.parts("dirichlet") : problem.parts("dirichlet", "robin"),
  );
  const layout = layoutWithMeans(assembler, { u: space }, floating);

  const system = assembler.assemble(layout, { symmetric: true, keepAs: "poisson" }, (cell, local) => {
    const u = space.on(cell);
    const { consistency, roots } = form(u);
    local.add("u", "u", consistency);
    for (const root of roots) local.add("u", "u", stabilisation(root));
    local.addLoad("u", localLoad(u, data.f, loadRule));
    for (const side of cell.boundarySides) {
      const { kind, value } = problem.partOf(side.index);
      if (kind === "dirichlet") continue;
      const rule = side.rule(cell.dataDegree);
      const trace = traceOn(u, side, rule);
      local.addLoad("u", ruleLoad(rule, trace, evaluate(value, rule.points, side.inputsAt(rule))[0]));
      if (kind === "robin")
        local.add("u", "u", ruleIntegral(rule, trace, trace, evaluate(problem.formula("beta"), rule.points)[0]));
    }
    if (floating.ofCell[cell.index] >= 0) addMeanCondition(local, "u", u.value, exact);
  });
  addPointLoads(problem, layout, "u", system.load);
  if (floating.count > 0)
    requireSolvable(problem, floating, problem.parts("neumann", "robin"), "a Dirichlet side or a reaction");
  const constraints = new Constraints(cells, layout).prescribe("u", problem.parts("dirichlet"));
  const x = assembler.solve(system, constraints);
  const warnings = resonanceWarnings(
    problem,
    { diffusion: problem.formula("diffusion"), reaction: problem.formula("reaction") },
    { space, layout, matrix: system.matrix, fixed: constraints.fixed },
  );

  const known =
    problem.wantsErrors && exact ? { value: exact, gradient: grad(exact, problem.mesh.dimension) } : undefined;
  const isValueEnough = !problem.wantsErrors && !problem.wantsField("gradient");
  const { fields, norms, squares } = survey(assembler, (cell) => {
    const u = space.on(cell);
    const dofs = layout.gather("u", cell.index, x);
    if (isValueEnough) return { fields: { u: applyTo(u.value, dofs) } };
    const fields = { u: applyTo(u.value, dofs), gradient: applyTo(u.gradient, dofs) };
    estimator?.addCell(u, dofs, fields.u, fields.gradient, form(u).roots);
    if (!known) return { fields };
    const energy = k <= 2 ? fields.u : applyTo(u.ritz, dofs);
    const l2 = squaredDistance(fields.u, known.value);
    const h1 = squaredDistance(gradientOf(energy), known.gradient);
    return { fields, squares: { l2, h1, "h1-full": h1 + (k <= 2 ? l2 : squaredDistance(energy, known.value)) } };
  });
  const indicator = estimator?.finish();

  return {
    dofs: layout.range("u")[1],
    fields: { ...fields, ...exactAndError(exact, squares.h1), estimator: normPerCell(indicator) },
    errors: {
      ...norms,
      estimator: indicator && Math.sqrt(total(indicator)),
      "vertex-max": known && vertexError(problem.mesh, known.value, (vertex) => x[vertex]),
    },
    reaction: reactionsOfU(problem, layout, () => residualOf(system, x), { dirichlet: "all" }),
    indicator,
    warnings,
  };
}
