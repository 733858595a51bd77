import { formatPoint } from "../../base/errors";
import { evaluate } from "../../expression/evaluate";
import { call, type Expression } from "../../expression/expression";
import { dot, maxAbs, total } from "../../linalg/dense/vector";
import { multiply } from "../../linalg/sparse/sparse";
import { pointAt } from "../../mesh/plane/geometry";
import { coordinatesOf } from "../../mesh/plane/mesh";
import type { Mark, Problem, Solution } from "../../problem/method";
import { type ActiveSetTrial, activeSet, complementarityChecks } from "../../solvers/active-set";
import { integralOf, load } from "../../vem/assembly/forms";
import { addPointLoads } from "../../vem/assembly/point-loads";
import { formulaField } from "../../vem/measure/fields";
import { exactAndError, type Survey, survey, vertexError } from "../../vem/measure/survey";
import { derivativesOf } from "../../vem/polynomials/derivatives";
import { applyTo } from "../../vem/polynomials/polynomials";
import { conforming } from "../../vem/spaces/conforming";
import type { HmElement } from "../../vem/spaces/hm-element";
import { nonconforming } from "../../vem/spaces/nonconforming";
import { coefficientIn } from "../common/material";
import { bendingMoments, edgeLoad, plateEnergy, seminormErrors, supportsOf, withVaryingRatio } from "../common/plates";
import { residualOf, supportForces } from "../common/reactions";
import { Section } from "../common/section";
import { forcePerCell, forcePlot, relativeEnergyError, sectionPlots } from "./report";

export function solve(problem: Problem): Solution {
  const { assembler, cells, data, memory, mesh } = problem;
  const exact = problem.exact?.u;
  const variant = problem.choice("variant");
  const poissonRatio = coefficientIn(problem, "nu");
  const energy = plateEnergy(poissonRatio);
  const supports = supportsOf(problem, 2);
  const space =
    variant === "c1"
      ? conforming(2, 2, { anchor: "boundary", energy, vertexSizes: cells.vertexSizes, frames: supports.frames })
      : nonconforming(2, 2, { energy });
  const stabilisation =
    problem.choice("stabilisation") === "diagonal" ? "diagonal" : variant === "c1" ? "vertex" : "dofi";
  const layout = assembler.layout({ u: space });
  const system = assembler.assemble(layout, { symmetric: true, keepAs: "plate" }, (cell, local) => {
    const u = space.on(cell);
    local.add("u", "u", withVaryingRatio(u.stiffness(stabilisation, problem.number("tau")), u, poissonRatio));
    local.addLoad("u", variant === "c1" ? vertexLoad(u, data.f) : load(u.value, cell.coefficients(data.f)));
    local.addLoad("u", edgeLoad(problem, 2, u) ?? []);
  });
  addPointLoads(problem, layout, "u", system.load);
  const { fixed, values } = supports.constrain(cells, layout, "u", space);

  const points = coordinatesOf(mesh);
  const obstacle = obstacleOf(problem, points);
  const [heights] = evaluate(obstacle, points);
  const dofAt = (vertex: number): number => layout.dof("u", "vertex", vertex);
  const vertices = [...heights.keys()].filter((vertex) => !fixed[dofAt(vertex)]);
  const pierced = heights.findIndex(
    (height, vertex) =>
      fixed[dofAt(vertex)] === 1 && height - values[dofAt(vertex)] > 1e-9 * maxAbs([height, values[dofAt(vertex)]]),
  );
  if (pierced >= 0)
    problem.note(
      `The obstacle rises above the support at ${formatPoint(...pointAt(mesh.points, pierced))}, and is ignored on the supports.`,
    );

  // A vertex in contact is one more Dirichlet condition, and its reaction is the contact force.
  for (const vertex of vertices) values[dofAt(vertex)] = heights[vertex];
  const solveWith = (active: Uint8Array): ActiveSetTrial & { x: Float64Array } => {
    for (const [i, vertex] of vertices.entries()) fixed[dofAt(vertex)] = active[i];
    const x = assembler.solve(system, { fixed, values });
    const internal = multiply(system.matrix, x);
    const force = Float64Array.from(vertices, (vertex, i) =>
      active[i] ? internal[dofAt(vertex)] - system.load[dofAt(vertex)] : 0,
    );
    const slack = Float64Array.from(vertices, (vertex) => x[dofAt(vertex)] - heights[vertex]);
    // A reaction is a sum of terms far larger than itself, which set its rounding error.
    const forceScale = maxAbs(force) + 1e-3 * maxAbs(system.matrix.values) * maxAbs(x);
    return { x, slack, force, slackScale: maxAbs(x), forceScale };
  };
  const measure = (x: Float64Array, errorsOf?: ReturnType<typeof seminormErrors>): Survey =>
    survey(assembler, (cell) => {
      const u = applyTo(space.on(cell).ritz, layout.gather("u", cell.index, x));
      return { fields: { u, moments: bendingMoments(derivativesOf(u, 2), poissonRatio) }, squares: errorsOf?.(u) };
    });
  const touching = (active: Uint8Array): number[] => vertices.filter((_, i) => active[i]);
  const marksOf = (active: Uint8Array): Mark[] => [{ label: "Contact", vertices: touching(active) }];
  const drawing = (trial: ActiveSetTrial, { fields }: Survey): Solution["fields"] => ({
    ...fields,
    obstacle: formulaField(obstacle),
    force: forcePerCell(mesh, vertices, trial.force),
  });

  const last = new Set(memory.get("contact"));
  const { trial, active, steps } = activeSet(
    Uint8Array.from(vertices, (vertex) => Number(last.has(vertex))),
    solveWith,
    {
      startsFromPeak: problem.choice("first-step") === "peak",
      onStep: (step, iterate, current, residual) =>
        problem.frame({ label: `Active set ${step}`, residual }, () => ({
          fields: drawing(iterate, measure(iterate.x)),
          marks: marksOf(current),
        })),
    },
  );
  memory.set("contact", Float64Array.from(touching(active)));

  const { x, force } = trial;
  const known = problem.wantsErrors ? exact : undefined;
  const measured = measure(x, known && seminormErrors(known[0], 2));
  const { reference } = problem;
  const section = new Section(mesh);
  return {
    dofs: layout.size,
    fields: { ...drawing(trial, measured), ...exactAndError(exact, measured.squares.h2) },
    errors: {
      ...measured.norms,
      "max-vertex": known && vertexError(mesh, known, (vertex) => x[dofAt(vertex)]),
      "energy-relative": reference && relativeEnergyError(cells, layout, system.matrix, x, reference),
      "bending-energy": dot(x, multiply(system.matrix, x)),
      "total-force": total(force),
      "contact-vertices": total(active),
      "centre-deflection": section.centreValue(measured.fields.u, (vertex) => x[dofAt(vertex)]),
    },
    checks: complementarityChecks(trial),
    reports: supportForces(problem, layout, () => residualOf(system, x)),
    iterations: steps,
    marks: marksOf(active),
    plots: [...sectionPlots(section, measured.fields.u, obstacle, exact), ...forcePlot(mesh, vertices, force)],
  };
}

/** The cell's whole load, shared equally among the values at its vertices. */
function vertexLoad({ cell, size }: HmElement, f: readonly Expression[]): Float64Array {
  const share = integralOf(cell, f) / cell.vertexCount;
  return new Float64Array(size).map((_, i) => (i % 3 === 0 ? share : 0));
}

/** An exact solution must lie on or above the obstacle, which gives way where it does not. */
function obstacleOf({ exact, formula, note }: Problem, points: Float64Array[]): readonly Expression[] {
  const obstacle = formula("obstacle");
  if (!exact) return obstacle;
  const [heights, u] = evaluate([...obstacle, ...exact.u], points);
  const rounding = 1e-12 * maxAbs(u);
  if (heights.every((height, vertex) => height <= u[vertex] + rounding)) return obstacle;
  note("The exact solution dips below the obstacle, so the obstacle is lowered to meet it.");
  return [call("min", obstacle[0], exact.u[0])];
}
