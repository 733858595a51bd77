// The problem discretised in space, M u' + A u = F(t), with what it takes to evaluate loads and errors at any time.
import { grad, inner, normal, times } from "../../expression/calculus";
import { constantValue, evaluate } from "../../expression/evaluate";
import type { Expression } from "../../expression/expression";
import { addScaled, dot } from "../../linalg/dense/vector";
import type { SparseMatrix } from "../../linalg/sparse/sparse";
import type { Problem } from "../../problem/method";
import type { Layout } from "../../vem/assembly/layout";
import { concatenate, detached, PointTable, type TablePiece } from "../../vem/assembly/point-table";
import { gradientOf, tabulate } from "../../vem/polynomials/polynomials";
import { type H1Element, h1 } from "../../vem/spaces/h1";
import type { Space } from "../../vem/spaces/space";
import type { DarcyFlow } from "../common/darcy-flow";
import { localTransport } from "./local";

export class Semidiscrete {
  readonly space: Space<H1Element>;
  readonly layout: Layout<"u">;
  readonly mass: SparseMatrix;
  readonly stiffness: SparseMatrix;
  /** Their products with the DOFs are the solute in the domain, and the rate at which sinks, outflow and decay take it. */
  readonly content: Float64Array;
  readonly removal: Float64Array;
  private readonly inside: PointTable<"value" | "test" | "dx" | "dy">;
  private readonly boundary: PointTable<"value">;
  /** f⁺ inside, and the inflow speed and the normals on the boundary, at the tables' points. */
  private readonly injection: Float64Array;
  private readonly inflow: Float64Array;
  private readonly normals: { nx: Float64Array; ny: Float64Array };
  /** An exact solution need not have ∂u/∂n = 0 where the model assumes so, and this makes up for it. */
  private readonly diffusiveInflux?: Expression[];
  private readonly known?: Expression[];

  constructor(
    private readonly problem: Problem,
    flow: DarcyFlow,
  ) {
    const { assembler, exact, formula } = problem;
    const [[diffusion], [decay]] = [formula("D"), formula("decay")];
    const coefficients = {
      diffusion,
      diffusionSlope: grad([diffusion]),
      decay,
      hasSupg: problem.choice("supg") === "on",
    };
    this.space = h1(problem.order, "boundary");
    this.layout = assembler.layout({ u: this.space });
    this.diffusiveInflux = exact && times(diffusion, [inner(grad(exact.u), normal())]);
    this.known = problem.wantsErrors && exact ? [...exact.u, ...grad(exact.u)] : undefined;

    const masses: Float64Array[] = [];
    const cells: (TablePiece<"value" | "test" | "dx" | "dy"> & { source: Float64Array; loss: Float64Array })[] = [];
    const sides: (TablePiece<"value"> & { outflow: Float64Array; outward: readonly number[] })[] = [];
    this.stiffness = assembler.assemble(this.layout, { symmetric: false }, (cell, local) => {
      const u = this.space.on(cell);
      const transport = localTransport(u, flow, coefficients);
      local.add("u", "u", transport.stiffness);
      masses.push(transport.mass.data.slice());
      const dofs = this.layout.dofsOf("u", cell.index);
      const value = detached(transport.value);
      const test = transport.test === transport.value ? value : detached(transport.test);
      const [dx, dy] = this.known ? tabulate(gradientOf(u.ritz)).map(detached) : [];
      const { points, weights } = cell.rule();
      const rule = { points: points.map((axis) => axis.slice()), weights: weights.slice() };
      cells.push({ dofs, rule, tables: { value, test, dx, dy }, source: transport.source, loss: transport.loss });
      for (const { side, rule: along, trace, outflow } of transport.sides)
        sides.push({ dofs, rule: along, tables: { value: trace }, outflow, outward: side.outward });
    }).matrix;
    this.mass = { ...this.stiffness, values: concatenate(masses) };
    this.inside = new PointTable(cells);
    this.boundary = new PointTable(sides);

    const source = concatenate(cells.map((piece) => piece.source));
    const outflow = concatenate(sides.map((piece) => piece.outflow));
    const [nx, ny] = [0, 1].map((axis) =>
      concatenate(sides.map((piece) => piece.outflow.map(() => piece.outward[axis]))),
    );
    this.normals = { nx, ny };
    this.injection = source.map((f) => Math.max(0, f));
    this.inflow = outflow.map((speed) => Math.max(0, -speed));
    const { size } = this.layout;
    this.content = this.inside.addLoad(
      "value",
      source.map(() => 1),
      new Float64Array(size),
    );
    this.removal = this.inside.addLoad("value", concatenate(cells.map((piece) => piece.loss)), new Float64Array(size));
    this.boundary.addLoad(
      "value",
      outflow.map((speed) => Math.max(0, speed)),
      this.removal,
    );
  }

  /** F(t), and the rate at which it brings solute in. */
  loadAt(t: number): { load: Float64Array; supply: number } {
    const { data } = this.problem;
    const { inside, boundary } = this;
    const density = new Float64Array(inside.weights.length);
    if (constantValue(data.injected[0]) !== 0) {
      const [injected] = evaluate(data.injected, inside.points, { t });
      for (let p = 0; p < density.length; p++) density[p] = this.injection[p] * injected[p];
    }
    if (constantValue(data.source[0]) !== 0) addScaled(density, evaluate(data.source, inside.points, { t })[0]);
    const influx = evaluate(data.inflow, boundary.points, { t })[0].map((value, p) => value * this.inflow[p]);
    if (this.diffusiveInflux)
      addScaled(influx, evaluate(this.diffusiveInflux, boundary.points, { t, ...this.normals })[0]);
    const load = boundary.addLoad("value", influx, inside.addLoad("test", density, new Float64Array(this.layout.size)));
    return { load, supply: dot(inside.weights, density) + dot(boundary.weights, influx) };
  }

  /** ‖u − Π⁰u_h‖² and ‖∇u − ∇Π∇u_h‖², if u is known. */
  squaredErrors(x: Float64Array, t: number): { l2: number; h1: number } | undefined {
    if (!this.known) return undefined;
    const { points, weights } = this.inside;
    const expected = evaluate(this.known, points, { t });
    const [l2, dx, dy] = (["value", "dx", "dy"] as const).map((name, c) => {
      const computed = this.inside.valuesOf(name, x);
      let sum = 0;
      for (let p = 0; p < weights.length; p++) sum += weights[p] * (computed[p] - expected[c][p]) ** 2;
      return sum;
    });
    return { l2, h1: dx + dy };
  }
}
