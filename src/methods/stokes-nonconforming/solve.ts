import { evaluate } from "../../expression/evaluate";
import type { Matrix } from "../../linalg/dense/matrix";
import { dot } from "../../linalg/dense/vector";
import { multiply, type SparseMatrix } from "../../linalg/sparse/sparse";
import { edgeCount } from "../../mesh/plane/mesh";
import type { Problem, Solution } from "../../problem/method";
import { type Coefficient, load, meanOf, stabilisation } from "../../vem/assembly/forms";
import type { Layout } from "../../vem/assembly/layout";
import { interpolate } from "../../vem/constraints/interpolate";
import { Edge } from "../../vem/geometry/edge";
import { toDegree } from "../../vem/polynomials/polynomials";
import type { HmElement } from "../../vem/spaces/hm-element";
import { nonconforming } from "../../vem/spaces/nonconforming";
import { coefficientIn, typicalOf } from "../common/material";
import { reactionsOfU, residualOf } from "../common/reactions";
import { requireFluidHeld, requireSolenoidal } from "../common/stokes-data";
import { viscosity } from "../common/stokes-declarations";
import { StokesSystem } from "../common/stokes-system";

export function solve(problem: Problem): Solution {
  const { assembler, data, order: k } = problem;
  const space = nonconforming(1, k, { anchor: "boundary" });
  const stokes = new StokesSystem(problem, {
    space,
    gradient: (v) => v.derivatives,
    shown: (v) => v.ritz,
    edgeMean: { end: 0, own: [1] },
  });
  const { layout } = stokes;
  const isEnhanced = problem.choice("load") === "enhanced";
  requireFluidHeld(problem, "dirichlet");
  requireSolenoidal(problem);

  const system = assembler.assemble(layout, { symmetric: true, keepAs: "stokes" }, (cell, local) => {
    const v = space.on(cell);
    stokes.addOperator(local, v, stiffness(v));
    const force = new Float64Array(2 * v.size);
    for (const [i, f] of cell.coefficients(data.f).entries())
      force.set(isEnhanced ? load(v.value, [f]) : paperLoad(v, f), i * v.size);
    local.addLoad("u", force);
    stokes.addTractions(local, cell);
  });
  const x = assembler.solve(system, stokes.constraints());
  stokes.setPressureLevel(x);

  const { fields, norms, checks, stream } = stokes.measure(x, problem.wantsErrors);
  return {
    dofs: layout.size,
    reaction: reactionsOfU(problem, layout, () => residualOf(system, x), { dirichlet: "all" }),
    fields,
    errors: {
      ...norms,
      "velocity-energy": problem.wantsErrors ? energyError(problem, layout, system.matrix, x) : undefined,
      "stream-min": stream?.reduce((least, value) => Math.min(least, value)),
    },
    checks,
  };
}

/** The paper's figures come from edge moments against the powers of 2s, which runs from −1 to 1. */
function stiffness(v: HmElement): Matrix {
  const weights = Array.from({ length: v.size }, (_, i) => (i < v.boundarySize ? 4 ** (i % v.order) : 1));
  return v.consistency().add(stabilisation(v.monomialRemainder(), weights));
}

/** f against the mean of v on the boundary at order 1, and otherwise against its projection onto degree k − 2. */
function paperLoad({ cell, order, value }: HmElement, f: Coefficient): ArrayLike<number> {
  if (order > 1) return load(toDegree(value, order - 2), [f]);
  const density = (cell.measure * meanOf(cell, f)) / cell.sides.reduce((perimeter, side) => perimeter + side.length, 0);
  return cell.sides.map((side) => density * side.length);
}

/** The discrete energy norm of the distance to the interpolant, which at order 1 takes the edges' midpoints. */
function energyError(
  problem: Problem,
  layout: Layout<"u" | "p">,
  matrix: SparseMatrix,
  x: Float64Array,
): number | undefined {
  const { cells, exact, mesh, order } = problem;
  if (!exact) return undefined;
  const error = order > 1 ? interpolate(cells, layout, "u", exact.u) : new Float64Array(layout.size);
  for (let edge = 0; order === 1 && edge < edgeCount(mesh); edge++) {
    for (const [copy, [value]] of evaluate(exact.u, new Edge(mesh, edge).pointsAt([0.5])).entries())
      error[layout.dof("u", "edge", edge, 0, copy)] = value;
  }
  for (let i = 0, [, end] = layout.range("u"); i < end; i++) error[i] -= x[i];
  return Math.sqrt(
    Math.max(0, dot(error, multiply(matrix, error))) / typicalOf(problem, coefficientIn(problem, viscosity.id)),
  );
}
