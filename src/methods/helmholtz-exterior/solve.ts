import { InputError, SingularError } from "../../base/errors";
import { helmholtzKernel } from "../../bem/kernels";
import { refuseLargeBlock } from "../../bem/limit";
import { plus, times } from "../../expression/calculus";
import { evaluate } from "../../expression/evaluate";
import type { Expression } from "../../expression/expression";
import { ontoCircle } from "../../mesh/plane/geometry";
import type { Problem, Solution } from "../../problem/method";
import { mapped, pointwise } from "../../vem/assembly/coefficients";
import { blockDiagonal, integral, load, ruleIntegral, ruleLoads } from "../../vem/assembly/forms";
import { laplaceMatrix } from "../../vem/assembly/h1-forms";
import type { Layout } from "../../vem/assembly/layout";
import { Constraints } from "../../vem/constraints/interpolate";
import { Edge } from "../../vem/geometry/edge";
import { lobatto } from "../../vem/geometry/gauss";
import { repeat } from "../../vem/polynomials/polynomials";
import { h1 } from "../../vem/spaces/h1";
import { copies } from "../../vem/spaces/space";
import { traceOn } from "../../vem/spaces/traces";
import { coefficientIn, coefficientOn } from "../common/material";
import { OUTER } from "../common/outer-boundary";
import { continuesOutside, normalDerivative, OuterCurve } from "../common/outer-curve";
import { radiationBlock, timesI } from "./radiation";
import { report } from "./report";
import { checkResolution, isNearResonance, resonanceText } from "./warnings";

/** The unknown is the scattered wave, with its real and imaginary part as two copies of the space. */
export function solve(problem: Problem): Solution {
  const { assembler, data, mesh, order: k } = problem;
  const kappa = problem.number("kappa");
  const kernel = helmholtzKernel(kappa);
  const isCoupled = problem.choice("exterior") === "bem";
  const curve = new OuterCurve(mesh, k, k);
  const { fluxCount, traceCount } = curve.elements;
  if (isCoupled) refuseLargeBlock(2 * (fluxCount + traceCount));
  const warnings = checkResolution(problem, curve);
  if (mesh.partNames.length === 1 && !problem.exact && coefficientIn(problem, "index") === 1)
    problem.note("The mesh has no hole, so there is no obstacle: cut one, or draw the obstacle as a new domain.");

  const exact = problem.exact?.u;
  const offset = exact && !continuesOutside(mesh, kernel, exact) ? exact : undefined;
  const space = h1(k, "boundary");
  const layout = assembler.layout({ u: copies(space, 2) }, isCoupled ? 2 * fluxCount : 0);
  const layers =
    isCoupled && assembler.build("Integrating over the boundary", (tell) => curve.elements.layers(kernel, tell));
  const blocks = layers
    ? [
        radiationBlock(
          curve,
          layout,
          layers,
          offset?.map((part) => curve.dataOf(part)),
        ),
      ]
    : [];
  const isResonant = layers && isNearResonance(curve, layers, kappa);
  if (isResonant) warnings.push(resonanceText(kappa));

  const impedance =
    offset &&
    plus(
      offset.map((part) => normalDerivative(part)),
      times(kappa, [offset[1], ...times(-1, [offset[0]])]),
    );
  const system = assembler.assemble(
    layout,
    { symmetric: false, blocks, keepAs: `helmholtz ${!offset}` },
    (cell, local) => {
      const u = space.on(cell);
      const square = mapped(coefficientOn(cell, problem, "index"), (index) => (kappa * index) ** 2);
      local.add("u", "u", blockDiagonal(laplaceMatrix(u).add(integral(u.value, u.value, square), -1), 2));
      // The incident wave solves the equation of index 1, so a medium scatters it.
      if (!exact && square !== kappa ** 2) {
        const scattering = cell
          .sample(data.incident)
          .map((part) => pointwise(part, square, (wave, own) => wave * (own - kappa ** 2)));
        local.addLoad("u", load(repeat(u.value, 2), scattering));
      }
      local.addLoad("u", load(repeat(u.value, 2), cell.coefficients(data.f)));
      for (const side of cell.boundarySides) {
        const { name, kind, value } = problem.partOf(side.index);
        if (name === OUTER ? isCoupled : kind === "soft") continue;
        const rule = side.rule(cell.dataDegree);
        const trace = traceOn(u, side, rule);
        if (name === OUTER) local.add("u", "u", timesI(ruleIntegral(rule, trace, trace)), -kappa);
        const flux = name === OUTER ? impedance : scatteredPart(problem, kind, value);
        if (flux) local.addLoad("u", ruleLoads(rule, trace, evaluate(flux, rule.points, side.inputsAt(rule))));
      }
    },
  );
  try {
    const x = assembler.solve(system, softValues(problem, layout));
    return { ...report(problem, { space, layout, curve, kernel, offset }, x), warnings };
  } catch (error) {
    throw isResonant && error instanceof SingularError ? new InputError(resonanceText(kappa)) : error;
  }
}

/** A typed condition is on the total wave. That of an exact solution is on the scattered one already. */
function scatteredPart({ data, exact }: Problem, kind: string, value: readonly Expression[]): readonly Expression[] {
  if (exact) return value;
  return plus(value, times(-1, kind === "soft" ? data.incident : data.incident.map((part) => normalDerivative(part))));
}

/** The data live on the true obstacle, so a node on a chord takes the value at its nearest point of the arc. */
function softValues(problem: Problem, layout: Layout<"u">): Constraints<"u"> {
  const { cells, mesh, order, parts } = problem;
  const soft = parts("soft")
    .filter(({ name }) => name !== OUTER)
    .map((part) => ({ ...part, value: scatteredPart(problem, "soft", part.value) }));
  const constraints = new Constraints(cells, layout).prescribe("u", soft);
  const inner = lobatto(order + 1).nodes.slice(1, -1);
  for (const { edges, value } of mesh.isCurved ? [] : soft) {
    for (const index of edges) {
      const circle = mesh.edgeCurves.get(index);
      if (!circle) continue;
      const edge = new Edge(mesh, index);
      const [xs, ys] = edge.pointsAt(inner);
      const [nx, ny] = edge.normal.map((n) => (mesh.edgeCells[2 * index] < 0 ? -n : n));
      const moved = inner.map((_, j) => ontoCircle(circle, xs[j], ys[j]));
      const values = evaluate(
        value,
        [0, 1].map((axis) => moved.map((point) => point[axis])),
        { nx, ny },
      );
      for (const [part, own] of values.entries())
        for (const [j, g] of own.entries()) constraints.fix(layout.dof("u", "edge", index, j, part), g);
    }
  }
  return constraints;
}
