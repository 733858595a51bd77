// The parts of a velocity–pressure method for Stokes flow that do not depend on its velocity space.
import { formatPoint, InputError } from "../errors";
import { grad } from "../expression/calculus";
import { constantValue, evaluate } from "../expression/evaluate";
import type { Inputs } from "../expression/program";
import { Matrix } from "../linalg/matrix";
import { multiply, type SparseMatrix } from "../linalg/sparse";
import { dot, maxAbs } from "../linalg/vector";
import { signedArea } from "../mesh/geometry";
import { cellBeside, edgeCount, piecesOf, polygonOf } from "../mesh/mesh";
import type { Cell } from "../vem/cell";
import { Edge, type Side } from "../vem/edge";
import { formulaField } from "../vem/fields";
import { blockDiagonal, integral, ruleLoad } from "../vem/forms";
import { Constraints } from "../vem/interpolate";
import type { Layout } from "../vem/layout";
import { balance, type Level, shiftTo } from "../vem/levels";
import type { LocalLoad, LocalSystem } from "../vem/local-system";
import { applyTo, basisOf, combine, gradientOf, type Polynomials } from "../vem/polynomials";
import { copies, type Element, type Space } from "../vem/space";
import { piecewisePolynomials } from "../vem/spaces/discontinuous";
import { streamAtVertices, streamOnCell } from "../vem/stream-function";
import { normPerCell, type Survey, squaredDistance, squaredNorm, survey } from "../vem/survey";
import type { Drawing, Problem } from "./method";

type Name = "u" | "p";

export interface VelocityElement extends Element {
  energy: Polynomials;
  trace(side: Side, nodes: readonly number[]): Matrix;
}

/** The space of one component of the velocity. */
export interface Velocity<E extends VelocityElement> {
  space: Space<E>;
  /** The L² projection of the gradient onto degree k − 1. */
  gradient(element: E): Polynomials;
  /** The polynomial that is drawn and measured in L². */
  shown(element: E): Polynomials;
  /** The mean over an edge, given the values of the DOFs of its start, of itself and of its end. */
  edgeMean(dof: (carrier: "vertex" | "edge", index: number, j?: number) => number, edge: number): number;
}

/** Two copies of a velocity space of order k against discontinuous pressures of degree k − 1. */
export class StokesSystem<E extends VelocityElement> {
  readonly layout: Layout<Name>;
  /** The pieces with no outflow, on which the pressure's mean is chosen. */
  private readonly closed: (Level & { cells: number[]; edges: number[] })[];

  constructor(
    private readonly problem: Problem,
    private readonly velocity: Velocity<E>,
  ) {
    const { mesh, assembler, order } = problem;
    this.layout = assembler.layout({ u: copies(velocity.space, 2), p: piecewisePolynomials(order - 1) });
    const { count, cellPieces } = piecesOf(mesh, "edges");
    const pieces = Array.from({ length: count }, (): StokesSystem<E>["closed"][number] => ({
      dofs: [],
      weights: [],
      cells: [],
      edges: [],
    }));
    for (const [cell, piece] of cellPieces.entries()) {
      pieces[piece].cells.push(cell);
      pieces[piece].dofs.push(this.layout.dof("p", "cell", cell));
      pieces[piece].weights.push(signedArea(polygonOf(mesh, cell)));
    }
    for (const edge of mesh.boundaryEdges) pieces[cellPieces[cellBeside(mesh, edge)]].edges.push(edge);
    this.closed = pieces.filter(({ edges }) => edges.every((edge) => problem.partOf(edge).kind === "dirichlet"));
  }

  /** ν (∇u, ∇v) − (p, div v) − (q, div u), from the scalar element's stiffness matrix. */
  addOperator(local: LocalSystem<Name>, element: E, stiffness: Matrix): void {
    const gradient = this.velocity.gradient(element);
    const { cell, degree } = gradient;
    local.add("u", "u", blockDiagonal(stiffness, 2), this.problem.number("nu"));
    local.addSymmetric("p", "u", integral(basisOf(cell, degree), sideBySide(gradient)), -1);
  }

  addTractions(local: LocalLoad<Name>, cell: Cell, inputs?: Inputs): void {
    for (const side of cell.boundarySides) {
      const { kind, value } = this.problem.partOf(side.index);
      if (kind !== "outflow") continue;
      const rule = side.rule(cell.dataDegree);
      const trace = this.velocity.space.on(cell).trace(side, rule.nodes);
      const traction = evaluate(value, rule.points, { ...inputs, ...side.inputs });
      local.addLoad(
        "u",
        traction.flatMap((component) => [...ruleLoad(rule, trace, component)]),
      );
    }
  }

  /** The boundary velocity, and one pinned pressure on each closed piece. Where two parts meet, a wall at rest counts. */
  constraints(inputs?: Inputs): Constraints<Name> {
    const parts = this.problem.parts("dirichlet");
    const moving = parts.filter(({ value }) => value.some((component) => constantValue(component) !== 0));
    const ordered = [...moving, ...parts.filter((part) => !moving.includes(part))];
    const constraints = new Constraints(this.problem.cells, this.layout).prescribe("u", ordered, { inputs });
    for (const { dofs } of this.closed) constraints.fix(dofs[0], 0);
    return constraints;
  }

  /** Spreads the small net flux of interpolated data over each closed piece, and refuses data with a true one. */
  balance(matrix: SparseMatrix, load: Float64Array, values: Float64Array, inputs?: Inputs): void {
    const speed = maxAbs(values);
    if (this.closed.length === 0 || speed === 0) return;
    const lifted = multiply(matrix, values);
    for (const piece of this.closed) {
      const excess = balance(piece, load, lifted);
      if (!this.problem.exact && Math.abs(excess) > 1e-9 * speed * Math.sqrt(piece.weights[0]))
        this.requireNoNetFlux(piece.edges, inputs);
    }
  }

  /** Gives the pressure on each closed piece the mean of the exact one, or zero. */
  setPressureLevel(x: Float64Array, inputs?: Inputs): void {
    const { cells, exact } = this.problem;
    for (const piece of this.closed) {
      let amount = 0;
      for (const index of exact ? piece.cells : []) {
        const cell = cells.at(index);
        amount += dot(cell.rule().weights, cell.sample(exact?.p ?? [], inputs)[0]);
      }
      shiftTo(piece, x, amount);
    }
  }

  /** An exact velocity with a divergence solves no Stokes problem. A spread of cells is enough to tell. */
  requireSolenoidal(inputs?: Inputs): void {
    const { cells, exact } = this.problem;
    if (!exact) return;
    const gradient = grad(exact.u);
    let size = 0;
    let worst = { value: 0, cell: 0 };
    for (let cell = 0; cell < cells.count; cell += 1 + (cells.count >> 6)) {
      const entries = evaluate(gradient, cells.at(cell).rule().points, inputs);
      const value = maxAbs(entries[0].map((entry, p) => entry + entries[3][p]));
      size = Math.max(size, ...entries.map(maxAbs));
      if (value > worst.value) worst = { value, cell };
    }
    if (worst.value <= 1e-8 * size) return;
    const { centroid, polygon } = cells.at(worst.cell);
    throw new InputError(
      `The exact velocity must be free of divergence, and is not near ${formatPoint(...centroid)}: take the curl of a stream function.`,
      { outlines: [polygon] },
    );
  }

  /** The fields, and with `withErrors` the errors too. The pressure may belong to another time than the velocity. */
  measure(
    x: Float64Array,
    withErrors: boolean,
    inputs?: Inputs,
    pressureInputs = inputs,
  ): Drawing & Pick<Survey, "norms" | "maxima"> & { stream?: Float64Array } {
    const { layout, velocity } = this;
    const { assembler, mesh, exact, order } = this.problem;
    const known = withErrors && exact ? { u: exact.u, p: exact.p, gradient: grad(exact.u) } : undefined;
    const fluxes = this.fluxes(x);
    const stream = streamAtVertices(mesh, fluxes);
    const { fields, norms, squares, maxima } = survey(assembler, (cell) => {
      const element = velocity.space.on(cell);
      const dofs = layout.gather("u", cell.index, x);
      const u = applyToBoth(velocity.shown(element), dofs);
      const p = applyTo(basisOf(cell, order - 1), layout.gather("p", cell.index, x));
      const gradient = applyToBoth(velocity.gradient(element), dofs);
      const divergence = combine([[1, 0, 0, 1]], gradient);
      return {
        fields: {
          u,
          p,
          divergence,
          vorticity: combine([[0, -1, 1, 0]], gradient),
          stream: stream && streamOnCell(u, stream),
        },
        squares: {
          divergence: squaredNorm(divergence),
          "velocity-l2": squaredDistance(u, known?.u, inputs),
          "velocity-h1":
            known && squaredDistance(gradientOf(applyToBoth(element.energy, dofs)), known.gradient, inputs),
          "pressure-l2": squaredDistance(p, known?.p, pressureInputs),
        },
        maxima: { "mass-balance": cell.sides.reduce((net, side) => net + side.sign * fluxes[side.index], 0) },
      };
    });
    const extras = { exact: exact && formulaField(exact.u, inputs), error: normPerCell(squares["velocity-h1"]) };
    return { fields: { ...fields, ...extras }, norms, maxima, stream };
  }

  private fluxes(x: Float64Array): Float64Array {
    const { mesh } = this.problem;
    const [first, second] = [0, 1].map(
      (copy) => (carrier: "vertex" | "edge", index: number, j?: number) =>
        x[this.layout.dof("u", carrier, index, j, copy)],
    );
    return new Float64Array(edgeCount(mesh)).map((_, edge) => {
      const { normal, length } = new Edge(mesh, edge);
      return (
        length * (normal[0] * this.velocity.edgeMean(first, edge) + normal[1] * this.velocity.edgeMean(second, edge))
      );
    });
  }

  private requireNoNetFlux(edges: readonly number[], inputs?: Inputs): void {
    const { cells, mesh, partOf } = this.problem;
    let net = 0;
    let gross = 0;
    for (const edge of edges) {
      const side = cells.at(cellBeside(mesh, edge)).sides.find(({ index }) => index === edge) as Side;
      const { points, weights } = side.rule(cells.dataDegree);
      const [gx, gy] = evaluate(partOf(edge).value, points, { ...inputs, ...side.inputs });
      net += side.outward[0] * dot(weights, gx) + side.outward[1] * dot(weights, gy);
      gross += dot(
        weights,
        gx.map((value, p) => Math.hypot(value, gy[p])),
      );
    }
    if (Math.abs(net) <= 1e-2 * gross) return;
    throw new InputError(
      `The problem has no solution, as the boundary velocity has a net outflow of ${Number(net.toPrecision(3))}: balance it, or make a side an outflow.`,
    );
  }
}

/** A scalar projector applied to each component of a velocity. */
function applyToBoth(projector: Polynomials, dofs: Float64Array): Polynomials {
  const [first, second] = [dofs, dofs.subarray(dofs.length / 2)].map((part) => applyTo(projector, part).components);
  return { cell: projector.cell, degree: projector.degree, components: first.concat(second) };
}

/** The divergence of two copies, from the gradient of one. */
function sideBySide({ cell, degree, components: [dx, dy] }: Polynomials): Polynomials {
  return { cell, degree, components: [new Matrix(dx.rows, 2 * dx.cols).add(dx).add(dy, 1, 0, dx.cols)] };
}
