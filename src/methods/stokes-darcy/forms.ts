// The terms on the interface and on the outer boundary.

import { inner, normal } from "../../expression/calculus";
import { evaluate } from "../../expression/evaluate";
import { variable } from "../../expression/expression";
import { Matrix } from "../../linalg/dense/matrix";
import { addScaled } from "../../linalg/dense/vector";
import { boundingBox } from "../../mesh/plane/geometry";
import type { Problem } from "../../problem/method";
import type { Block } from "../../vem/assembly/assembler";
import { ruleIntegral, ruleLoad } from "../../vem/assembly/forms";
import type { Layout } from "../../vem/assembly/layout";
import type { EdgeRule, Side } from "../../vem/geometry/edge";
import type { H1Element } from "../../vem/spaces/h1";
import type { HmElement } from "../../vem/spaces/hm-element";
import { traceOn } from "../../vem/spaces/traces";
import { type Coefficients, curl } from "./physics";

export type Unknown = "u" | "phi";

/** An edge of the interface, as its fluid cell sees it. */
export interface InterfaceSide {
  stream: HmElement;
  side: Side;
}

/** ∫ force · curl ξ along a side. */
function work(xi: HmElement, side: Side, rule: EdgeRule, [fx, fy]: Float64Array[]): Float64Array {
  const along = (direction: number[], force: Float64Array): Float64Array =>
    ruleLoad(rule, traceOn(xi, side, rule, [direction]), force);
  return addScaled(along([0, 1], fx), along([-1, 0], fy));
}

/** γ ∫ ∂ₙχ ∂ₙξ + ∫ φ ∂ₜξ + ∫ ψ ∂ₜχ, over the fluid cell's DOFs and the pressures at the edge's ends. */
export function interfaceBlock(
  { cells, data, exact }: Problem,
  layout: Layout<Unknown>,
  { stream, side }: InterfaceSide,
  coefficients: Coefficients,
): Block {
  const { cell, size } = stream;
  const rule = side.rule(7);
  const [nx, ny] = side.outward;
  // Each side of the interface has its own region: the viscosity is the fluid's, and the rest the medium's.
  const [mu] = evaluate([coefficients.mu], rule.points, cell.withRegion());
  const [gamma] = evaluate(
    [coefficients.gamma(variable("viscosity"))],
    rule.points,
    cells.at(side.neighbour).withRegion({ viscosity: mu }),
  );
  const slip = traceOn(stream, side, rule, [side.outward]);
  const pressures = Matrix.fromRows([rule.nodes.map((s) => 1 - s), rule.nodes]);
  const coupling = ruleIntegral(rule, traceOn(stream, side, rule, [[-ny, nx]]), pressures);
  const matrix = new Matrix(size + 2, size + 2)
    .add(ruleIntegral(rule, slip, slip, gamma))
    .add(coupling, 1, 0, size)
    .add(coupling.transposed(), 1, size, 0);
  const ends = [side.start, side.end].map((place) => layout.dof("phi", "vertex", cell.vertex(place)));
  const block = {
    dofs: [...layout.dofsOf("u", cell.index), ...ends],
    matrix,
    box: boundingBox([...side.from, ...side.to]),
  };
  if (!exact) return block;
  const [mass, ...force] = evaluate(data.mismatch, rule.points, side.inputs);
  return { ...block, load: [...work(stream, side, rule, force), ...ruleLoad(rule, pressures, mass)] };
}

/** On an open side the fluid feels the outer pressure. */
export function tractionLoad({ data, exact, partOf }: Problem, xi: HmElement, side: Side): ArrayLike<number> {
  const { kind, value } = partOf(side.index);
  if (kind !== "open") return [];
  const rule = side.rule(xi.cell.dataDegree);
  const given = evaluate(exact ? data.traction : value, rule.points, side.inputs);
  return work(xi, side, rule, exact ? given : side.outward.map((n) => given[0].map((pressure) => -pressure * n)));
}

/** On a wall the medium takes the normal part of the given velocity, so an inlet may be painted porous. */
export function fluxLoad({ data, exact, partOf }: Problem, psi: H1Element, side: Side): ArrayLike<number> {
  const { kind, value } = partOf(side.index);
  if (kind === "open") return [];
  const flux = exact ? data.flux : kind === "wall" ? [inner(curl(value), normal())] : value;
  const rule = side.rule(psi.cell.dataDegree);
  return ruleLoad(rule, traceOn(psi, side, rule), evaluate(flux, rule.points, side.inputs)[0]);
}
