// Boundary elements on the outer edges of a plane mesh, and formulas as their data.
import { CurveElements } from "../../bem/curve";
import { type CauchyData, curvePotential } from "../../bem/curve-potential";
import type { Kernel } from "../../bem/kernels";
import { Panel, shapesAt } from "../../bem/panel";
import { grad, inner, normal } from "../../expression/calculus";
import { evaluate } from "../../expression/evaluate";
import type { Expression } from "../../expression/expression";
import { addScaled, dot, maxAbs } from "../../linalg/dense/vector";
import { boundingBox, boxSize } from "../../mesh/plane/geometry";
import { boundaryEnds, cellCount, type Mesh, polygonOf } from "../../mesh/plane/mesh";
import { innerPoint } from "../../mesh/plane/triangulate";
import type { Layout } from "../../vem/assembly/layout";
import { Edge } from "../../vem/geometry/edge";
import { gauss, lobatto } from "../../vem/geometry/gauss";
import { outerEdges } from "./outer-boundary";

/** A rule on the whole of Γ. */
export interface BoundaryRule {
  points: Float64Array[];
  /** The normal, as the variables of a formula. */
  inputs: Record<string, Float64Array>;
  weights: Float64Array;
}

/** The degree at which a formula's data stand for the formula itself. */
const FINE_DEGREE = 12;
const PROBES = 12;

function panelOf(mesh: Mesh, edge: number): Panel {
  const { from, to, arc } = new Edge(mesh, edge);
  if (mesh.edgeCells[2 * edge] >= 0) return new Panel(from, to, arc);
  return new Panel(to, from, arc && { ...arc, start: arc.start + arc.sweep, sweep: -arc.sweep });
}

export const normalDerivative = (u: Expression, dimension = 2): Expression =>
  inner(grad([u], dimension), normal(dimension));

export class OuterCurve {
  readonly edges: number[];
  readonly elements: CurveElements;
  readonly rule: BoundaryRule;
  /** Where each trace function lives: on a vertex, or as DOF j of an edge. */
  private readonly sites: [carrier: "vertex" | "edge", index: number, j: number][] = [];
  /** The Legendre polynomials at each of a panel's Gauss points. */
  private readonly shapes: number[][];

  /** If it is `closed`, the two vertices at the mouth of a slit are one node, so that traces are continuous. */
  constructor(
    readonly mesh: Mesh,
    k: number,
    fluxDegree: number,
    { closed = false } = {},
  ) {
    this.edges = outerEdges(mesh);
    const ofVertices = new Map<string | number, number>();
    const nodeAt = (vertex: number): number => {
      const key = closed ? `${mesh.points.subarray(2 * vertex, 2 * vertex + 2)}` : vertex;
      if (!ofVertices.has(key)) ofVertices.set(key, this.sites.push(["vertex", vertex, 0]) - 1);
      return ofVertices.get(key) as number;
    };
    const nodes = this.edges.map((edge) => {
      const [from, to] = boundaryEnds(mesh, edge);
      const within = Array.from(
        { length: k - 1 },
        (_, j) => this.sites.push(["edge", edge, from < to ? j : k - 2 - j]) - 1,
      );
      return [nodeAt(from), ...within, nodeAt(to)];
    });
    const panels = this.edges.map((edge) => panelOf(mesh, edge));
    this.elements = new CurveElements(panels, nodes, k, fluxDegree);

    const line = gauss(k + 6);
    const places = panels.flatMap((panel) => line.nodes.map((t) => panel.placeAt(t)));
    const [x, y, nx, ny] = [0, 1, 2, 3].map((i) => Float64Array.from(places, (place) => place[i]));
    const weights = Float64Array.from(panels.flatMap(({ length }) => line.weights.map((weight) => weight * length)));
    this.rule = { points: [x, y], inputs: { nx, ny }, weights };
    this.shapes = line.nodes.map((t) => shapesAt(k, t));
  }

  /** The DOF of an H¹ unknown behind each trace function. */
  dofsOf<Name extends string>(layout: Layout<Name>, name: Name, copy = 0): number[] {
    return this.sites.map(([carrier, index, j]) => layout.dof(name, carrier, index, j, copy));
  }

  /** A formula's values at the points of the rule. */
  sample(formula: Expression): Float64Array {
    return evaluate([formula], this.rule.points, this.rule.inputs)[0];
  }

  fluxValues(flux: Float64Array): Float64Array {
    return this.tabulate((panel) => this.elements.fluxOn(panel, flux));
  }

  traceValues(trace: Float64Array): Float64Array {
    return this.tabulate((panel) => this.elements.traceOn(panel, trace));
  }

  /** ∫ μ g for each flux function μ. */
  moments(formula: Expression): Float64Array {
    const { elements, shapes, rule } = this;
    const moments = new Float64Array(elements.fluxCount);
    for (const [p, value] of this.sample(formula).entries()) {
      const own = elements.fluxOn(Math.floor(p / shapes.length), moments);
      addScaled(own, shapes[p % shapes.length].slice(0, own.length), value * rule.weights[p]);
    }
    return moments;
  }

  interpolate(formula: Expression): Float64Array {
    const { panels, nodes, traceCount, traceDegree } = this.elements;
    const points = [0, 1].map(() => new Float64Array(traceCount));
    for (const [p, panel] of panels.entries()) {
      for (const [j, t] of lobatto(traceDegree + 1).nodes.entries())
        [points[0][nodes[p][j]], points[1][nodes[p][j]]] = panel.placeAt(t);
    }
    return evaluate([formula], points)[0];
  }

  /** The interpolant of u, and the L² projection of its normal derivative. */
  dataOf(u: Expression): CauchyData {
    const { panels, fluxSize } = this.elements;
    const flux = this.moments(normalDerivative(u)).map(
      (moment, i) => (moment * (2 * (i % fluxSize) + 1)) / panels[Math.floor(i / fluxSize)].length,
    );
    return { trace: this.interpolate(u), flux };
  }

  private tabulate(coefficientsOn: (panel: number) => Float64Array): Float64Array {
    return Float64Array.from(
      this.edges.flatMap((_, panel) => {
        const coefficients = coefficientsOn(panel);
        return this.shapes.map((shapes) => dot(coefficients, shapes));
      }),
    );
  }
}

/** Points well inside some cells that are spread over the mesh. */
function probesOf(mesh: Mesh): number[][] {
  const points = Array.from({ length: PROBES }, (_, i) => {
    const polygon = polygonOf(mesh, Math.floor(((i * 0.618034) % 1) * cellCount(mesh)));
    const step = (boxSize(boundingBox(polygon)) * (i + 1)) / (40 * PROBES);
    const [x, y] = innerPoint(polygon);
    return [x + step * Math.cos(i), y + step * Math.sin(i)];
  });
  return [0, 1].map((axis) => points.map((point) => point[axis]));
}

/**
 * Whether a formula's trace and flux on Γ are those of an exterior solution: the representation formula then vanishes
 * inside. With `upToConstant` the solution may tend to a constant, and must have no net flux.
 */
export function continuesOutside(
  mesh: Mesh,
  kernel: Kernel,
  parts: readonly Expression[],
  upToConstant = false,
): boolean {
  const curve = new OuterCurve(mesh, FINE_DEGREE, FINE_DEGREE);
  const data = parts.map((part) => curve.dataOf(part));
  const inside = curvePotential(curve.elements, kernel, data, probesOf(mesh));
  const misses = inside.flatMap((values) => [...values].map((value) => value - (upToConstant ? values[0] : 0)));
  if (upToConstant) misses.push(dot(curve.elements.fluxIntegrals, data[0].flux));
  const size = boxSize(boundingBox(mesh.points));
  return maxAbs(misses) <= 1e-8 * Math.max(...data.map(({ trace, flux }) => maxAbs(trace) + size * maxAbs(flux)));
}

/** ∫ (a − b)² from values at the points of a rule. */
export const squaredGap = ({ weights }: BoundaryRule, a: ArrayLike<number>, b: ArrayLike<number>): number =>
  weights.reduce((sum, weight, p) => sum + weight * (a[p] - b[p]) ** 2, 0);
