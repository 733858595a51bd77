// The parts of a velocity–pressure method for Stokes flow that do not depend on its velocity space.

import { grad } from "../../expression/calculus";
import { constantValue, evaluate } from "../../expression/evaluate";
import type { Inputs } from "../../expression/program";
import { Matrix } from "../../linalg/dense/matrix";
import { dot, maxAbs, total } from "../../linalg/dense/vector";
import { signedArea } from "../../mesh/plane/geometry";
import { cellBeside, edgeCount, polygonOf } from "../../mesh/plane/mesh";
import type { Drawing, Problem } from "../../problem/method";
import { lessMean } from "../../vem/assembly/coefficients";
import { blockDiagonal, integral, integralOf, meanOf, ruleLoads } from "../../vem/assembly/forms";
import type { Layout } from "../../vem/assembly/layout";
import type { LocalLoad, LocalSystem } from "../../vem/assembly/local-system";
import { type FloatingPieces, floatingPieces } from "../../vem/constraints/floating-pieces";
import { Constraints } from "../../vem/constraints/interpolate";
import { type Level, shiftTo } from "../../vem/constraints/levels";
import { edgesOf } from "../../vem/geometry/boundary";
import type { Cell } from "../../vem/geometry/cell";
import { Edge } from "../../vem/geometry/edge";
import { applyToBoth, traceOf, vorticityOf } from "../../vem/measure/plane-fields";
import { streamAtVertices, streamOnCell } from "../../vem/measure/stream-function";
import { exactAndError, relative, type Survey, squaredDistance, squaredNorm, survey } from "../../vem/measure/survey";
import { applyTo, basisOf, gradientOf, type Polynomials } from "../../vem/polynomials/polynomials";
import { piecewisePolynomials } from "../../vem/spaces/discontinuous";
import { copies, type Element, type Space } from "../../vem/spaces/space";
import { traceOn } from "../../vem/spaces/traces";
import { budgetsOf, requireBalance } from "./balance";
import { coefficientIn, coefficientOn, typicalOf } from "./material";
import { viscosity } from "./stokes-declarations";

type Name = "u" | "p";

export interface VelocityElement extends Element {
  ritz: Polynomials;
}

/** The space of one component of the velocity. */
export interface Velocity<E extends VelocityElement> {
  space: Space<E>;
  /** The L² projection of the gradient onto degree k − 1. */
  gradient(element: E): Polynomials;
  /** The polynomial that is drawn and measured in L². */
  shown(element: E): Polynomials;
  /** The weights, in the mean over an edge, of the value at each end and of the edge's own DOFs. */
  edgeMean: { end: number; own: readonly number[] };
}

/** Two copies of a velocity space of order k against discontinuous pressures of degree k − 1. */
export class StokesSystem<E extends VelocityElement> {
  readonly layout: Layout<Name>;
  /** The pieces with no outflow, on which the pressure's mean is chosen. */
  private readonly floating: FloatingPieces;
  private readonly closed: (Level & { cells: number[]; edges: number[] })[];

  constructor(
    private readonly problem: Problem,
    private readonly velocity: Velocity<E>,
  ) {
    const { mesh, assembler, order } = problem;
    this.layout = assembler.layout({ u: copies(velocity.space, 2), p: piecewisePolynomials(order - 1) });
    this.floating = floatingPieces(mesh, edgesOf(problem.parts("outflow")));
    const { count, ofCell } = this.floating;
    this.closed = Array.from({ length: count }, () => ({ dofs: [], weights: [], cells: [], edges: [] }));
    for (const [cell, piece] of ofCell.entries()) {
      if (piece < 0) continue;
      this.closed[piece].cells.push(cell);
      this.closed[piece].dofs.push(this.layout.dof("p", "cell", cell));
      this.closed[piece].weights.push(signedArea(polygonOf(mesh, cell)));
    }
    for (const edge of mesh.boundaryEdges) this.closed[ofCell[cellBeside(mesh, edge)]]?.edges.push(edge);
  }

  /** ν (∇u, ∇v) − (p, div v) − (q, div u), from the scalar element's stiffness matrix. */
  addOperator(local: LocalSystem<Name>, element: E, stiffness: Matrix): void {
    const gradient = this.velocity.gradient(element);
    const { cell, degree } = gradient;
    const nu = coefficientOn(cell, this.problem, viscosity.id);
    const mean = meanOf(cell, nu);
    local.add("u", "u", blockDiagonal(stiffness, 2), mean);
    if (typeof nu !== "number") local.add("u", "u", blockDiagonal(integral(gradient, gradient, lessMean(cell, nu)), 2));
    local.addSymmetric("p", "u", integral(basisOf(cell, degree), sideBySide(gradient)), -1);
  }

  addTractions(local: LocalLoad<Name>, cell: Cell, inputs?: Inputs): void {
    for (const side of cell.boundarySides) {
      const { kind, value } = this.problem.partOf(side.index);
      if (kind !== "outflow") continue;
      const rule = side.rule(cell.dataDegree);
      const trace = traceOn(this.velocity.space.on(cell), side, rule);
      const traction = evaluate(value, rule.points, { ...inputs, ...side.inputs });
      local.addLoad("u", ruleLoads(rule, trace, traction));
    }
  }

  /** The boundary velocity, and one pinned pressure on each closed piece. Where two parts meet, a wall at rest counts. */
  constraints(inputs?: Inputs): Constraints<Name> {
    const parts = this.problem.parts("dirichlet");
    const moving = parts.filter(({ value }) => value.some((component) => constantValue(component) !== 0));
    const ordered = [...moving, ...parts.filter((part) => !moving.includes(part))];
    const constraints = new Constraints(this.problem.cells, this.layout).prescribe("u", ordered, { inputs });
    const { problem, floating } = this;
    // What is left within this looser tolerance is cancelled below.
    if (!problem.exact)
      requireBalance(problem, floating, budgetsOf(problem, floating, moving, undefined, inputs), "an outflow", 1e-2);
    const movingEdges = new Set(edgesOf(moving));
    for (const { dofs, edges } of this.closed) {
      constraints.fix(dofs[0], 0);
      const adjustable = edges.filter((edge) => movingEdges.has(edge));
      if (adjustable.length === 0) continue;
      this.cancelNetFlux(constraints.values, edges, adjustable);
    }
    return constraints;
  }

  /** Gives the pressure on each closed piece the mean of the exact one, or zero. */
  setPressureLevel(x: Float64Array, inputs?: Inputs): void {
    const { cells, exact } = this.problem;
    for (const piece of this.closed) {
      const integrals = exact ? piece.cells.map((index) => integralOf(cells.at(index), exact.p, inputs)) : [];
      shiftTo(piece, x, total(integrals));
    }
  }

  /** The fields, and with `withErrors` the errors too. The pressure may belong to another time than the velocity. */
  measure(
    x: Float64Array,
    withErrors: boolean,
    inputs?: Inputs,
    pressureInputs = inputs,
  ): Drawing & Pick<Survey, "norms"> & { checks: Record<string, number>; stream?: Float64Array } {
    const { layout, velocity } = this;
    const { assembler, mesh, exact, order } = this.problem;
    const known = withErrors && exact ? { u: exact.u, p: exact.p, gradient: grad(exact.u) } : undefined;
    const fluxes = new Float64Array(edgeCount(mesh)).map((_, edge) => this.flux(x, new Edge(mesh, edge)));
    const stream = streamAtVertices(mesh, fluxes);
    const { fields, norms, squares, maxima } = survey(assembler, (cell) => {
      const element = velocity.space.on(cell);
      const dofs = layout.gather("u", cell.index, x);
      const u = applyToBoth(velocity.shown(element), dofs);
      const p = applyTo(basisOf(cell, order - 1), layout.gather("p", cell.index, x));
      const gradient = applyToBoth(velocity.gradient(element), dofs);
      const divergence = traceOf(gradient);
      return {
        fields: {
          u,
          p,
          divergence,
          vorticity: vorticityOf(gradient),
          stream: stream && streamOnCell(u, stream),
        },
        squares: {
          divergence: squaredNorm(divergence),
          "velocity-l2": squaredDistance(u, known?.u, inputs),
          "velocity-h1": known && squaredDistance(gradientOf(applyToBoth(element.ritz, dofs)), known.gradient, inputs),
          "pressure-l2": squaredDistance(p, known?.p, pressureInputs),
        },
        maxima: {
          "mass-balance": cell.sides.reduce((net, side) => net + side.sign * fluxes[side.index], 0),
          diameter: cell.diameter,
          velocity: maxAbs(dofs),
          pressure: Math.sqrt(squaredNorm(p)),
        },
      };
    });

    // A fluid at rest under a pressure has a velocity of rounding errors, whose scale is p h / ν.
    const speed = Math.max(
      maxima.velocity,
      (1e-3 * maxima.pressure) / typicalOf(this.problem, coefficientIn(this.problem, viscosity.id)),
    );
    const checks = {
      "mass-balance": relative(maxima["mass-balance"], speed * maxima.diameter),
      divergence: relative(norms.divergence, speed * Math.sqrt(this.problem.cells.count)),
    };
    return { fields: { ...fields, ...exactAndError(exact?.u, squares["velocity-h1"], inputs) }, norms, checks, stream };
  }

  /** To the right of the edge. */
  private flux(x: Float64Array, { index, normal, length }: Edge): number {
    const { layout } = this;
    const { end, own } = this.velocity.edgeMean;
    let mean = 0;
    for (let copy = 0; copy < 2; copy++) {
      for (let j = 0; j < own.length; j++) mean += normal[copy] * own[j] * x[layout.dof("u", "edge", index, j, copy)];
      for (let i = 0; i < 2 && end !== 0; i++)
        mean += normal[copy] * end * x[layout.dof("u", "vertex", layout.mesh.edgeVertices[2 * index + i], 0, copy)];
    }
    return length * mean;
  }

  /** Interpolated data keep a small net flux, which an even normal velocity on the adjustable edges takes back. */
  private cancelNetFlux(values: Float64Array, edges: readonly number[], adjustable: readonly number[]): void {
    const { mesh } = this.layout;
    const { own } = this.velocity.edgeMean;
    const outwards = (edge: number): number => (mesh.edgeCells[2 * edge] < 0 ? -1 : 1);
    const net = total(edges.map((edge) => outwards(edge) * this.flux(values, new Edge(mesh, edge))));
    const targets = adjustable.map((edge) => new Edge(mesh, edge));
    const speed = net / total(targets.map(({ length }) => length)) / dot(own, own);
    for (const { index, normal } of targets) {
      for (let copy = 0; copy < 2; copy++)
        for (const [j, weight] of own.entries())
          values[this.layout.dof("u", "edge", index, j, copy)] -= speed * weight * outwards(index) * normal[copy];
    }
  }
}

/** The divergence of two copies, from the gradient of one. */
function sideBySide({ cell, degree, components: [dx, dy] }: Polynomials): Polynomials {
  return { cell, degree, components: [new Matrix(dx.rows, 2 * dx.cols).add(dx).add(dy, 1, 0, dx.cols)] };
}
