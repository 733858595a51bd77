// A linearly elastic body in the displacement element: its system, and what is read off a solution.

import { grad, inner, normal } from "../../expression/calculus";
import { evaluate } from "../../expression/evaluate";
import { constant } from "../../expression/expression";
import type { Matrix } from "../../linalg/dense/matrix";
import { dot } from "../../linalg/dense/vector";
import { multiply } from "../../linalg/sparse/sparse";
import { pointAt } from "../../mesh/plane/geometry";
import { cellBeside } from "../../mesh/plane/mesh";
import type { Problem, Solution } from "../../problem/method";
import { type Prescribed, type System } from "../../vem/assembly/assembler";
import { load, ruleLoads } from "../../vem/assembly/forms";
import type { Layout } from "../../vem/assembly/layout";
import { addPointLoads } from "../../vem/assembly/point-loads";
import { type EssentialCondition } from "../../vem/constraints/condition-rows";
import { Essentials } from "../../vem/constraints/essentials";
import {
  clampedRestraints,
  pinned,
  type Restraint,
  requireHeld,
  slidingRestraints,
} from "../../vem/constraints/rigid-motions";
import { alongTangent, boundarySide, timesTangent } from "../../vem/geometry/boundary";
import type { EdgeRule, Side } from "../../vem/geometry/edge";
import { applyToBoth } from "../../vem/measure/plane-fields";
import type { Reference } from "../../vem/measure/reference";
import { exactAndError, squaredDistance, survey, vertexError } from "../../vem/measure/survey";
import { combine, gradientOf, repeat } from "../../vem/polynomials/polynomials";
import { type H1Element, h1 } from "../../vem/spaces/h1";
import { copies, type Space } from "../../vem/spaces/space";
import { traceOn } from "../../vem/spaces/traces";
import { materialIn, materialOn, POISSONS_RATIO } from "./elastic-declarations";
import { elasticStiffness, stressFormulas, stressOf } from "./elasticity";
import { coefficientIn } from "./material";
import { reactionsOfU, residualOf } from "./reactions";

const HELD_AXES: Record<string, number[]> = { support: [0, 1], "support-x": [0], "support-y": [1] };

export interface ContactSides {
  /** Whether the sides of the kind "contact" keep their normal displacement, as rollers do. */
  areGuided: boolean;
  /** What must be applied to such a side, besides the contact force, for the exact traction to result. */
  unexplained(side: Side, rule: EdgeRule, traction: Float64Array[], body: ElasticBody): Float64Array[];
}

export class ElasticBody {
  readonly layout: Layout<"u">;
  readonly supports: Essentials<"u">;
  readonly constraints: Prescribed;
  readonly restraints: Restraint[];
  /** From a node's first DOF to its second. */
  readonly stride: number;
  /** In the supports' turned DOFs, as are the vectors that the methods below take. */
  readonly system: System;
  readonly space: Space<H1Element>;

  constructor(
    private readonly problem: Problem,
    contact?: ContactSides,
    mayFloat = false,
  ) {
    const { assembler, cells, data, exact, order } = problem;
    this.space = h1(order, order === 1 ? "boundary" : "cell");
    this.layout = assembler.layout({ u: copies(this.space, 2) });
    const guided = (contact?.areGuided ? problem.parts("contact") : []).map(({ edges }) => ({
      edges,
      value: exact?.u ?? [constant(0), constant(0)],
    }));
    const [clamped, sliding] = [problem.parts("dirichlet"), [...problem.parts("roller"), ...guided]];
    const on = (edges: number[]): Omit<EssentialCondition<"u">, "along" | "values"> => ({
      name: "u",
      relation: "=",
      order: 0,
      facets: edges.map((index) => ({ index, cell: cellBeside(cells.mesh, index) })),
    });
    const pins = problem.points.flatMap(({ kind, vertex, ...point }) =>
      vertex === undefined ? [] : { ...point, vertex, along: HELD_AXES[kind] },
    );
    const conditions = [
      // Sliding parts that meet at a slight bend stand for one curve.
      ...sliding.map(({ edges, value }) => ({
        ...on(edges),
        along: "normal" as const,
        values: [inner(value, normal())],
        rank: -1,
      })),
      ...clamped.map(({ edges, value }) => ({ ...on(edges), along: [0, 1], values: value })),
      ...pins.map(({ vertex, along, value }) => ({
        ...on([]),
        along,
        values: value.map((each) => constant(each)),
        vertices: [{ index: vertex }],
      })),
    ];
    this.stride = this.layout.size / 2;
    this.supports = new Essentials(cells, this.layout, conditions, true);
    this.constraints = { fixed: this.supports.fixed, values: this.supports.limitsAt().values };
    this.restraints = [
      ...pins.flatMap(({ cells: [cell], vertex, along }) =>
        along.map((axis) => pinned(cell, pointAt(cells.mesh.points, vertex))[axis]),
      ),
      ...clampedRestraints(
        cells,
        clamped.flatMap(({ edges }) => edges),
      ),
      ...slidingRestraints(
        cells,
        sliding.flatMap(({ edges }) => edges),
      ),
    ];
    requireHeld(problem.mesh, this.restraints, "give one of its sides a displacement condition", mayFloat);

    const { matrix, load: forces } = assembler.assemble(this.layout, { symmetric: true }, (cell, local) => {
      const u = this.space.on(cell);
      const stiffness = (): Matrix =>
        elasticStiffness(u, materialOn(cell, problem), problem.choice("stabilisation"), problem.number("scale"));
      local.add("u", "u", cell.keep("elastic stiffness", stiffness));
      local.addLoad("u", load(repeat(u.value, 2), cell.coefficients(data.f)));
      for (const side of cell.boundarySides) {
        const { kind, value } = problem.partOf(side.index);
        if (kind === "dirichlet" || (kind !== "traction" && !exact)) continue;
        const rule = side.rule(cell.dataDegree);
        let traction = evaluate(kind === "traction" ? value : data.traction, rule.points, side.inputs);
        if (kind === "contact" && contact) traction = contact.unexplained(side, rule, traction, this);
        // A roller's reaction is no load, and must not count in the energy.
        if (kind === "roller" && this.absorbsPressureOn(side))
          traction = timesTangent(side, alongTangent(side, traction));
        const trace = traceOn(u, side, rule);
        local.addLoad("u", ruleLoads(rule, trace, traction));
      }
    });
    addPointLoads(problem, this.layout, "u", forces);
    this.system = { matrix: this.supports.turnedMatrix(matrix), load: this.supports.turned(forces) };
  }

  /** Whether a normal traction on a sliding side falls on fixed DOFs alone. On a curve, some reaches the tangential ones. */
  absorbsPressureOn({ index, outward: [nx, ny] }: Side): boolean {
    return [0, 1].every((end) => {
      const normal = this.supports.normals.get(this.layout.mesh.edgeVertices[2 * index + end]);
      return !normal || Math.abs(normal[0] * ny - normal[1] * nx) < 1e-13;
    });
  }

  /** The L² distance of the trace on some boundary edges from a fine solution's, taken at the nearest points. */
  traceDistance(turned: Float64Array, edges: readonly number[], reference: Reference): number {
    const x = this.supports.unturned(turned);
    let square = 0;
    for (const edge of edges) {
      const side = boundarySide(this.problem.cells, edge);
      const cell = this.problem.cells.at(cellBeside(this.problem.mesh, edge));
      const rule = side.rule(15);
      const { points, weights } = rule;
      const trace = traceOn(this.space.on(cell), side, rule);
      const dofs = this.layout.gather("u", cell.index, x);
      const own = [0, 1].map((axis) => trace.applyTransposed(dofs.subarray(axis * trace.rows)));
      for (const [p, weight] of weights.entries()) {
        const fine = reference.valuesAt(reference.fields.u, [points[0][p], points[1][p]]);
        square += weight * ((own[0][p] - fine[0]) ** 2 + (own[1][p] - fine[1]) ** 2);
      }
    }
    return Math.sqrt(square);
  }

  /** ½ uᵀAu − bᵀu */
  energy(turned: Float64Array): number {
    return dot(turned, multiply(this.system.matrix, turned)) / 2 - dot(turned, this.system.load);
  }

  measure(
    turned: Float64Array,
    wantsErrors = this.problem.wantsErrors,
  ): Pick<Solution, "dofs" | "fields" | "errors" | "reaction"> {
    const { problem, supports } = this;
    const x = supports.unturned(turned);
    const exact = problem.exact?.u;
    const known = wantsErrors &&
      exact && { u: exact, gradient: grad(exact), stress: stressFormulas(exact, materialIn(problem)) };
    const givesAcross =
      problem.choice("plane") === "strain" && typeof coefficientIn(problem, POISSONS_RATIO.id) !== "number";
    const {
      fields: { across, ...fields },
      norms,
      squares,
    } = survey(problem.assembler, (cell) => {
      const element = this.space.on(cell);
      const dofs = this.layout.gather("u", cell.index, x);
      const u = applyToBoth(element.value, dofs);
      const gradient = applyToBoth(element.gradient, dofs);
      const material = materialOn(cell, problem);
      const stress = stressOf(gradient, material);
      // In plane strain, σ_zz = λ div u.
      const own = {
        u,
        stress,
        ...(givesAcross && { across: combine([[1, 0, 0, 0]], stressOf(gradient, { ...material, mu: 0 })) }),
      };
      if (!known) return { fields: own };
      const squares = {
        h1: squaredDistance(gradientOf(applyToBoth(element.ritz, dofs)), known.gradient),
        l2: squaredDistance(u, known.u),
        "stress-l2": squaredDistance(stress, known.stress),
      };
      return { fields: own, squares };
    });
    if (across?.kind === "polynomial" && fields.stress?.kind === "polynomial") fields.stress.zz = across;
    const largest = known
      ? vertexError(problem.mesh, known.u, (vertex, axis) => x[vertex + axis * this.stride])
      : undefined;
    return {
      dofs: this.layout.size,
      fields: { ...fields, ...exactAndError(exact, squares.h1) },
      errors: { ...norms, "max-vertex": largest },
      reaction: reactionsOfU(problem, this.layout, () => supports.unturned(residualOf(this.system, turned)), {
        dirichlet: "all",
        contact: "all",
        roller: "normal",
      }),
    };
  }
}
