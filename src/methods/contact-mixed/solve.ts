import { InputError, SingularError } from "../../base/errors";
import { div, grad, times } from "../../expression/calculus";
import { evaluate } from "../../expression/evaluate";
import { type Operand } from "../../expression/expression";
import { Matrix } from "../../linalg/dense/matrix";
import { maxAbs, total } from "../../linalg/dense/vector";
import { boundingBox, boxSize } from "../../mesh/plane/geometry";
import type { Problem, Settings, Solution } from "../../problem/method";
import { type ActiveSetTrial, activeSet, complementarityChecks } from "../../solvers/active-set";
import type { Block } from "../../vem/assembly/assembler";
import { mapped, scaledBy } from "../../vem/assembly/coefficients";
import { type Coefficient, integral, load, meanOf, stabilisation } from "../../vem/assembly/forms";
import { type Cell } from "../../vem/geometry/cell";
import { timesIdentity } from "../../vem/measure/plane-fields";
import { exactAndError, type Survey, squaredDistance, survey } from "../../vem/measure/survey";
import { applyTo, gradientOf, sumOf } from "../../vem/polynomials/polynomials";
import { piecewisePolynomials } from "../../vem/spaces/discontinuous";
import { stokesSpace } from "../../vem/spaces/stokes";
import { elasticDataOf } from "../common/elastic-declarations";
import { type Material, stressFormulas } from "../common/elasticity";
import { coefficientIn, sampledOn, typicalOf } from "../common/material";
import { type Body, bodyOf, toleranceOf } from "./bodies";
import { type BodyData, ContactInterface, type Row } from "./interface";
import { edgePressures, marksOf, plotsOf } from "./report";
import { supportsOf } from "./supports";

export function materialOf(settings: Settings, body: Body): Material<Operand> {
  const read = (id: string): Operand => coefficientIn(settings, body === "upper" ? id : `lower-${id}`);
  return { lambda: read("lambda"), mu: read("mu") };
}

function materialOn(cell: Cell, { lambda, mu }: Material<Operand>): Material<Coefficient> {
  const own = { lambda: sampledOn(cell, lambda), mu: sampledOn(cell, mu) };
  // The upper body's are held to their sliders' ranges.
  for (const [id, values] of Object.entries(own))
    if (!(typeof values === "number" ? [values] : [...values]).every((value) => value > 0 && value < Infinity))
      throw new InputError(`lower-${id} must be positive.`, { outlines: cell.outlines });
  return own;
}

function dataOf(problem: Problem, body: Body): BodyData {
  const material = materialOf(problem, body);
  const meanOver = (given: Operand): number => typicalOf(problem, given, (cell) => bodyOf(problem.mesh, cell) === body);
  const typical = { lambda: meanOver(material.lambda), mu: meanOver(material.mu) };
  const u = problem.exact?.u;
  if (!u) return { material, typical, data: problem.data };
  const fields = { stress: stressFormulas(u, material), gradient: grad(u), p: times(material.lambda, div(u)) };
  return { material, typical, data: { ...elasticDataOf(u, material), ...fields } };
}

export function solve(problem: Problem): Solution {
  const { assembler, mesh, exact, order: k } = problem;
  const bodies = { lower: dataOf(problem, "lower"), upper: dataOf(problem, "upper") };
  const contact = new ContactInterface(problem, bodies);
  const space = stokesSpace(k, { anchor: "boundary", isLinearOnEdges: problem.choice("edge-normal") === "linear" });
  const spaces = { u: space, p: piecewisePolynomials(k - 1) };
  // The multipliers come last, with room for three on each pair of edges. Those not in use stay fixed at zero.
  const layout = assembler.layout(spaces, 3 * contact.pairs.length);
  const { firstExtra } = layout;
  const { fixed, values } = supportsOf(problem, layout, contact.pairs);
  const rows = contact.rows(layout, space, fixed);
  fixed.fill(1, firstExtra);

  const blocks = rows.map((row, i) => multiplierBlock(row, firstExtra + i));
  const system = assembler.assemble(layout, { symmetric: true, blocks }, (cell, local) => {
    const body = bodyOf(mesh, cell.index);
    const { material, data } = bodies[body];
    const u = space.on(cell);
    const p = spaces.p.on(cell).value;
    const { lambda, mu } = materialOn(cell, material);
    local.add("u", "u", integral(u.strain, u.strain, mu), 2);
    local.add("u", "u", stabilisation(u.remainder, problem.number("scale") * meanOf(cell, mu)));
    local.addSymmetric("p", "u", integral(p, u.divergence));
    local.add(
      "p",
      "p",
      integral(
        p,
        p,
        mapped(lambda, (own) => -1 / own),
      ),
    );
    local.addLoad("u", load(u.mean, cell.coefficients(data.f)));
    for (const side of cell.boundarySides) {
      const { kind, value } = problem.partOf(side.index);
      if (kind === "dirichlet" || (kind === "contact" && !exact)) continue;
      const { points } = side.rule(cell.dataDegree);
      const traction =
        (exact && contact.unexplained(side, body, points)) ??
        evaluate(exact ? data.traction : value, points, side.inputs);
      local.addLoad("u", u.tractionLoad(side, cell.dataDegree, traction));
    }
  });

  const compliance = boxSize(boundingBox(mesh.points)) / Math.max(bodies.lower.typical.mu, bodies.upper.typical.mu);
  const solveWith = (active: Uint8Array): ActiveSetTrial & { x: Float64Array } => {
    for (const [i, isActive] of active.entries()) fixed[firstExtra + i] = 1 - isActive;
    const x = assembler.solve(system, { fixed, values });
    const force = x.slice(firstExtra, firstExtra + rows.length);
    const slack = Float64Array.from(rows, ({ dofs, weights, gap }) =>
      dofs.reduce((rest, dof, j) => rest - weights[j] * x[dof], gap),
    );
    // An incompressible body may bear a pressure without moving. Its displacement is then rounding of p L / μ.
    const [displacement, pressure] = (["u", "p"] as const).map((name) => maxAbs(x.subarray(...layout.range(name))));
    const slackScale = Math.max(displacement, 1e-3 * pressure * compliance);
    const forceScale = maxAbs(force) + slackScale * Math.min(bodies.lower.typical.mu, bodies.upper.typical.mu);
    return { x, slack, force, slackScale, forceScale };
  };
  const measure = (x: Float64Array, wantsErrors: boolean): Survey =>
    survey(assembler, (cell) => {
      const { material, data } = bodies[bodyOf(mesh, cell.index)];
      const element = space.on(cell);
      const dofs = layout.gather("u", cell.index, x);
      const u = applyTo(element.value, dofs);
      const p = applyTo(spaces.p.on(cell).value, layout.gather("p", cell.index, x));
      const stress = sumOf(timesIdentity(p), scaledBy(applyTo(element.strain, dofs), sampledOn(cell, material.mu)), 2);
      if (!wantsErrors || !exact) return { fields: { u, p, stress } };
      const squares = {
        "displacement-h1": squaredDistance(gradientOf(u), data.gradient),
        "pressure-l2": squaredDistance(p, data.p),
      };
      return { fields: { u, p, stress }, squares };
    });

  const { trial, active, steps } = settle(problem, rows, (start) =>
    activeSet(start, solveWith, {
      onStep: (step, { x }, current, residual) =>
        problem.frame({ label: `Active set ${step}`, residual }, () => ({
          fields: measure(x, false).fields,
          marks: marksOf(mesh, rows, current),
        })),
    }),
  );
  problem.memory.set("active", Float64Array.from(active));
  const { fields, norms, squares } = measure(trial.x, problem.wantsErrors);
  const pressures = edgePressures(contact.pairs, rows, trial.force);
  return {
    dofs: firstExtra,
    fields: { ...fields, ...exactAndError(exact?.u, squares["displacement-h1"]) },
    errors: { ...norms, "peak-pressure": maxAbs(pressures), "total-force": total(trial.force) },
    checks: complementarityChecks(trial),
    iterations: steps,
    marks: marksOf(mesh, rows, active),
    plots: rows.length > 0 ? plotsOf(problem, contact, bodies, rows, trial, pressures) : [],
  };
}

/** The row and the column that border the matrix for one constraint. */
function multiplierBlock({ dofs, weights, gap, box }: Row, multiplier: number): Block {
  const n = dofs.length;
  const matrix = Matrix.from(n + 1, n + 1, (i, j) => (i !== j && Math.max(i, j) === n ? weights[Math.min(i, j)] : 0));
  return { dofs: [...dofs, multiplier], matrix, load: [...dofs.map(() => 0), gap], box };
}

/** Runs from the last active set if there is one, and otherwise from where the bodies are closest. */
function settle<T>({ memory, mesh }: Problem, rows: readonly Row[], run: (start: Uint8Array) => T): T {
  const third = rows.map(({ gap }) => gap).sort((a, b) => a - b)[Math.min(2, rows.length - 1)];
  const closest = Uint8Array.from(rows, ({ gap }) => Number(gap <= third + 0.01 * toleranceOf(mesh)));
  const last = memory.get("active");
  for (const start of last?.length === rows.length ? [Uint8Array.from(last), closest] : [closest]) {
    try {
      return run(start);
    } catch (error) {
      if (!(error instanceof SingularError)) throw error;
    }
  }
  throw new SingularError(
    "The load pulls the bodies apart, and then nothing holds one of them: reverse the load, or give that body a displacement condition.",
  );
}
