// A do-nothing outlet: μ ∂u/∂n − p n = t, that is σn + (u·n) u = t. There the velocity's own trace stands for g in the
// first equation, and the second gains μ ∮ (σn + (u·n) u − t)·v, so that the two linear terms cancel in the energy.

import { evaluate } from "../../expression/evaluate";
import { Matrix } from "../../linalg/dense/matrix";
import type { Problem } from "../../problem/method";
import { blockDiagonal, ruleIntegral, ruleLoads } from "../../vem/assembly/forms";
import type { LocalSystem } from "../../vem/assembly/local-system";
import type { Side } from "../../vem/geometry/edge";
import type { H1Element } from "../../vem/spaces/h1";
import type { HDivElement } from "../../vem/spaces/hdiv-element";
import { normalTraceOn, traceOn } from "../../vem/spaces/traces";
import type { Name } from "./local";

export const OUTFLOW = "outflow";

export function addOutflow(
  problem: Problem,
  mu: number,
  row: HDivElement,
  u: H1Element,
  side: Side,
  local: LocalSystem<Name>,
): void {
  const rule = side.rule(u.cell.dataDegree);
  const trace = traceOn(u, side, rule);
  const coupling = blockDiagonal(ruleIntegral(rule, trace, normalTraceOn(row, side, rule)), 2);
  local.add("sigma", "u", coupling.transposed(), -mu);
  local.add("u", "sigma", coupling, mu);
  local.addLoad("u", ruleLoads(rule, trace, evaluate(problem.partOf(side.index).value, rule.points, side.inputs)), mu);
}

/** Adds strength · μ ∮ (u·n) u·v about the iterate, as `addConvection` does inside the cell. */
export function addOutflowConvection(
  problem: Problem,
  u: H1Element,
  { mu, strength, isTangent }: { mu: number; strength: number; isTangent: boolean },
  iterate: Float64Array,
  local: LocalSystem<Name>,
): void {
  const factor = strength * mu;
  for (const side of u.cell.boundarySides) {
    if (problem.partOf(side.index).kind !== OUTFLOW) continue;
    const rule = side.rule(u.cell.dataDegree);
    const trace = traceOn(u, side, rule);
    const n = side.outward;
    const z = [0, 1].map((axis) => trace.applyTransposed(iterate.subarray(axis * trace.rows)));
    const block = new Matrix(2 * trace.rows, 2 * trace.rows);
    for (const i of [0, 1]) {
      for (const j of [0, 1]) {
        const weight = z[i].map((own, p) => own * n[j] + (i === j ? z[0][p] * n[0] + z[1][p] * n[1] : 0));
        block.add(ruleIntegral(rule, trace, trace, weight), 1, i * trace.rows, j * trace.rows);
      }
    }
    local.add("u", "u", block, isTangent ? factor : factor / 2);
    if (isTangent) local.addLoad("u", block.apply(iterate), factor / 2);
  }
}
