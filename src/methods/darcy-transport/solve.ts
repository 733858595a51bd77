import { InputError } from "../../base/errors";
import { nodesOf } from "../../expression/expression";
import { maxAbs } from "../../linalg/dense/vector";
import type { Drawing, Problem, Solution } from "../../problem/method";
import { interpolate } from "../../vem/constraints/interpolate";
import { formulaField } from "../../vem/measure/fields";
import { relative, squaredDistance, survey } from "../../vem/measure/survey";
import { applyTo } from "../../vem/polynomials/polynomials";
import { darcyFlux, leastPermeability, solveDarcy } from "../common/darcy-flow";
import { dependsOnTime, timeFrame } from "../common/time";
import { History } from "./history";
import { Semidiscrete } from "./semidiscrete";
import { stepperFor } from "./stepper";

export function solve(problem: Problem): Solution {
  const { assembler, cells, data, exact } = problem;
  requireSteadyFlow(problem);
  const flow = solveDarcy(problem, { variant: "reduced", scale: 1, rebalances: true });
  const exactVelocity = exact && darcyFlux(exact.p, problem);
  const steady = survey(assembler, (cell) => {
    const { flux, pressure, imbalance, dofs, size } = flow.on(cell);
    return {
      fields: { velocity: flux, p: pressure, permeability: leastPermeability(cell, size) },
      squares: {
        "velocity-l2": squaredDistance(flux, exactVelocity),
        "pressure-l2": squaredDistance(pressure, exact?.p),
      },
      maxima: { imbalance, flow: maxAbs(dofs) },
    };
  });

  const system = new Semidiscrete(problem, flow);
  const draw = (x: Float64Array, t: number): Drawing => {
    const { fields } = survey(assembler, (cell) => ({
      fields: { u: applyTo(system.space.on(cell).value, system.layout.gather("u", cell.index, x)) },
    }));
    return { fields: { ...fields, ...steady.fields, exact: exact && formulaField(exact.u, { t }) } };
  };
  const show = (x: Float64Array, t: number): void => problem.frame(timeFrame(problem, t), () => draw(x, t));

  let x = interpolate(cells, system.layout, "u", data.initial, { t: 0 });
  show(x, 0);
  const stepper = stepperFor(problem, system);
  const history = new History(problem, system, stepper, x);
  for (let count = 0; count < stepper.steps; count++) {
    const step = stepper.advance(x, count);
    history.add(step, count);
    x = step.stages[step.stages.length - 1];
    show(x, step.timeAt(1));
  }
  const { errors, plots } = history.finish(x);
  return {
    ...draw(x, problem.number("T")),
    dofs: system.layout.size,
    errors: { ...errors, ...steady.norms },
    checks: { "mass-balance": relative(steady.maxima.imbalance, steady.maxima.flow) },
    iterations: stepper.steps,
    plots,
  };
}

function requireSteadyFlow({ data, formula, parts }: Problem): void {
  const boundary = parts("pressure", "flux", "reservoir").flatMap(({ value }) => value);

  const unsteady = nodesOf([...formula("permeability"), ...data.f, ...boundary]).find(
    (node) => node.label && dependsOnTime([node]),
  );
  if (unsteady) throw new InputError(`The flow is solved only once, so ${unsteady.label} must not depend on t.`);
}
