import { grad } from "../../expression/calculus";
import { evaluate, evaluateAt } from "../../expression/evaluate";
import type { Expression } from "../../expression/expression";
import { dot, total } from "../../linalg/dense/vector";
import { nearestVertex } from "../../mesh/nearest";
import { boundingBox } from "../../mesh/plane/geometry";
import type { Problem, Solution } from "../../problem/method";
import { integral, load, ruleLoad, stabilisation } from "../../vem/assembly/forms";
import { Constraints } from "../../vem/constraints/interpolate";
import { boundarySide } from "../../vem/geometry/boundary";
import {
  exactAndError,
  type Survey,
  squaredDistance,
  squaredIntegral,
  survey,
  vertexError,
} from "../../vem/measure/survey";
import { applyTo } from "../../vem/polynomials/polynomials";
import { type H1Element, h1 } from "../../vem/spaces/h1";
import { traceOn } from "../../vem/spaces/traces";
import { lessLumped, nearEnds } from "../common/contact-boundary";
import { reactionsOfU, residualOf } from "../common/reactions";
import { Section } from "../common/section";
import { defiesFriction, frictionShare, solveTresca } from "../common/tresca";

export function solve(problem: Problem): Solution {
  const { assembler, cells, data, mesh } = problem;
  const exact = problem.exact?.u;
  const space = h1(1, "boundary");
  const layout = assembler.layout({ u: space });
  const system = assembler.assemble(layout, { symmetric: true }, (cell, local) => {
    const u = space.on(cell);
    local.add("u", "u", integral(u.gradient, u.gradient).add(integral(u.value, u.value)));
    local.add("u", "u", stabilisation(u.remainder, 1 + cell.diameter ** 2));
    local.addLoad("u", load(u.value, cell.coefficients(data.f)));
    for (const side of cell.boundarySides) {
      const { kind, value } = problem.partOf(side.index);
      const rule = side.rule(cell.dataDegree);
      const along = (formulas: readonly Expression[]): Float64Array => evaluate(formulas, rule.points, side.inputs)[0];
      const apply = (flux: Float64Array): void => local.addLoad("u", ruleLoad(rule, traceOn(u, side, rule), flux));
      if (kind === "neumann") apply(along(value));
      if (kind !== "contact" || !exact) continue;
      const flux = along(data.flux);
      if (!defiesFriction(problem, along(exact), flux)) continue;
      const [slips] = evaluate(exact, side.pointsAt([0, 1]));
      const forces = nearEnds(flux).map((near, end) => frictionShare(problem.number("g"), slips[end], near));
      apply(lessLumped(flux, rule.nodes, forces));
    }
  });

  const measure = (x: Float64Array, known?: readonly Expression[]): Survey => {
    const gradient = known && grad(known);
    return survey(assembler, (cell) => {
      const element = space.on(cell);
      const dofs = layout.gather("u", cell.index, x);
      const fields = { u: applyTo(element.value, dofs), gradient: applyTo(element.gradient, dofs) };
      if (!known) return { fields };
      const squares = { l2: squaredDistance(fields.u, known), h1: squaredDistance(fields.gradient, gradient) };
      return { fields, squares: { ...squares, ...paperSquares(element, dofs, known) } };
    });
  };
  const {
    dofs: x,
    values,
    findings,
  } = solveTresca(problem, {
    system,
    constraints: new Constraints(cells, layout).prescribe("u", problem.parts("dirichlet")),
    draw: (dofs) => measure(dofs).fields,
    exactAt:
      exact &&
      (({ at, edge }) =>
        evaluateAt([...exact, ...data.flux], at, boundarySide(cells, edge).inputs) as [number, number]),
  });

  const known = problem.wantsErrors ? exact : undefined;
  const { fields, norms, squares } = measure(x, known);
  const [left, bottom, right] = boundingBox(mesh.points);
  return {
    dofs: layout.size,
    fields: { ...fields, ...exactAndError(exact, squares.h1) },
    errors: {
      ...norms,
      ...values,
      "h1-star": known && norms.projection + norms.nodal,
      "max-vertex": known && vertexError(mesh, known, (vertex) => x[vertex]),
      "u-centre": new Section(mesh).centreValue(fields.u, (vertex) => x[vertex]),
      "u-midside": x[nearestVertex(mesh, [(left + right) / 2, bottom])],
      "u-corner": x[nearestVertex(mesh, [left, bottom])],
    },
    reaction: reactionsOfU(problem, layout, () => residualOf(system, x), { dirichlet: "all", contact: "all" }),
    ...findings,
  };
}

/** The two terms of the paper's (5.1): |u − Πu|² on the cell, and Σ (Πu − u_h)² over its vertices. */
function paperSquares({ cell }: H1Element, dofs: Float64Array, exact: readonly Expression[]): Record<string, number> {
  const { weights } = cell.rule();
  const gradient = cell.sample(grad(exact));
  const slope = gradient.map((values) => dot(weights, values) / cell.measure);
  const linear = (x: number, y: number): number =>
    slope[0] * (x - cell.centroid[0]) + slope[1] * (y - cell.centroid[1]);
  let integralOfRest = 0;
  for (const side of cell.sides) {
    const { points, weights: along } = side.rule(cell.dataDegree);
    integralOfRest += dot(
      along,
      evaluate(exact, points)[0].map((value, p) => value - linear(points[0][p], points[1][p])),
    );
  }
  const level = integralOfRest / total(cell.sides.map((side) => side.length));
  const misses = dofs.map((value, i) => level + linear(cell.polygon[2 * i], cell.polygon[2 * i + 1]) - value);
  const rest = gradient.map((values, axis) => values.map((value) => value - slope[axis]));
  return { projection: squaredIntegral(cell.rule(), rest), nodal: dot(misses, misses) };
}
