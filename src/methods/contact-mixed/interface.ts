// The paired edges of the two bodies, and the constraints [u] ≤ g₀ on them.

import { InputError } from "../../base/errors";
import { evaluateAt } from "../../expression/evaluate";
import { type Operand } from "../../expression/expression";
import { maxAbs } from "../../linalg/dense/vector";
import { type Box, boundingBox } from "../../mesh/plane/geometry";
import { cellBeside } from "../../mesh/plane/mesh";
import type { Formulas, Problem } from "../../problem/method";
import type { Layout } from "../../vem/assembly/layout";
import { boundarySide } from "../../vem/geometry/boundary";
import type { Side } from "../../vem/geometry/edge";
import { gauss, lobatto } from "../../vem/geometry/gauss";
import type { Space } from "../../vem/spaces/space";
import type { StokesElement } from "../../vem/spaces/stokes-element";
import { contactEdges, EXTRA_LOAD_NOTE } from "../common/contact-boundary";
import type { Material } from "../common/elasticity";
import { BODIES, type Body, type Facet, facetsOf, heightOn, pairUp, toleranceOf } from "./bodies";

export interface BodyData {
  material: Material<Operand>;
  /** Its mean over the body. */
  typical: Material;
  data: Formulas;
}

/** A lower and an upper edge over the same stretch of x. */
export type Pair = readonly [lower: Facet, upper: Facet];

/** Σ weights · DOFs ≤ gap, at a pair of vertices or in the mean over a pair of edges. */
export interface Row {
  dofs: number[];
  weights: number[];
  gap: number;
  /** The pairs of edges that share its force, and the length that it is spread over. */
  pairs: Pair[];
  length: number;
  /** Left out for an edge's row. */
  vertices?: number[];
  x: number;
  box: Box;
}

export const widthOf = ([{ x }]: Pair): number => x[1] - x[0];

export class ContactInterface {
  readonly pairs: Pair[];
  private readonly byEdge = new Map<number, Pair>();
  private readonly tolerance: number;
  private largestStress?: number;

  constructor(
    private readonly problem: Problem,
    private readonly bodies: Record<Body, BodyData>,
  ) {
    const [lower, upper] = BODIES.map((body) => facetsOf(problem.mesh, contactEdges(problem), body));
    this.tolerance = toleranceOf(problem.mesh);
    this.pairs = pairUp(lower, upper, this.tolerance);
    for (const pair of this.pairs) for (const { edge } of pair) this.byEdge.set(edge, pair);
    if (this.pairs.length === 0)
      problem.note("No contact edges of the two bodies face each other, so they do not touch.");
    const crossed = this.pairs.find(
      ([below, above]) =>
        above.y[0] + above.y[1] - below.y[0] - below.y[1] <
        -2 * maxAbs([below, above].map(({ edge }) => problem.cells.at(cellBeside(problem.mesh, edge)).diameter)),
    );
    if (crossed) {
      const outlines = crossed.map(({ x, y }) => [x[0], y[0], x[1], y[1]]);
      throw new InputError(
        "The lower body reaches far above the underside of the upper one: repaint the regions, or move the bodies apart.",
        { outlines },
      );
    }
  }

  /** g₀, between the exact curves where the edges lie on any. */
  initialGap(pair: Pair, x: number): number {
    const [below, above] = pair.map((facet) => {
      const chord = heightOn(facet, x);
      const curve = this.problem.mesh.edgeCurves.get(facet.edge);
      return curve
        ? curve.y + Math.sign(chord - curve.y) * Math.sqrt(Math.max(0, curve.radius ** 2 - (x - curve.x) ** 2))
        : chord;
    });
    return above - below;
  }

  /** The exact solution's [u] and opening, and its pressure per unit of x where the bodies touch. */
  exactAt(pair: Pair, x: number): { jump: number; opening: number; pressure: number } {
    const [[below], [above, , push]] = BODIES.map((body, i) => this.oneSided(pair[i], body, x));
    const gap = this.initialGap(pair, x);
    const opening = gap - (below - above);
    const rounding =
      1e-11 * maxAbs([below, above, gap]) + (0.1 * this.tolerance * Math.abs(push)) / this.bodies.upper.typical.mu;
    const pressure =
      Math.abs(opening) > rounding ? 0 : (Math.max(0, push) * this.sideOf(pair[1]).length) / widthOf(pair);
    return { jump: below - above, opening: Math.abs(opening) > rounding ? opening : 0, pressure };
  }

  /** The part of the exact traction on a contact side that the contact pressure does not supply. */
  unexplained(side: Side, body: Body, points: readonly Float64Array[]): Float64Array[] | undefined {
    const pair = this.byEdge.get(side.index);
    if (!pair) return undefined;
    const [facet, sign] = body === "lower" ? [pair[0], -1] : [pair[1], 1];
    const rest = Array.from(points[0], (x) => {
      const [, sideways, upwards] = this.oneSided(facet, body, x);
      return [sideways, upwards - (sign * this.exactAt(pair, x).pressure * widthOf(pair)) / side.length];
    });
    this.largestStress ??= maxAbs(
      this.pairs.map(([, above]) => this.oneSided(above, "upper", (above.x[0] + above.x[1]) / 2)[3]),
    );
    if (maxAbs(rest.flat()) > 1e-5 * this.largestStress) this.problem.note(EXTRA_LOAD_NOTE);
    return [0, 1].map((axis) => Float64Array.from(rest, (traction) => traction[axis]));
  }

  /** Rows that the supports settle by themselves are left out. */
  rows(layout: Layout<"u" | "p">, space: Space<StokesElement>, fixed: Uint8Array): Row[] {
    const rows: Row[] = [];
    const atVertices = new Map<string, Row>();
    const [simpson, line] = [lobatto(3), gauss(4)];
    for (const pair of this.pairs) {
      const length = widthOf(pair);
      const [{ x }] = pair;
      const box = boundingBox(pair.flatMap(({ y }) => [x[0], y[0], x[1], y[1]]));
      for (const end of [0, 1]) {
        const vertices = pair.map((facet) => facet.vertices[end]);
        const dofs = vertices.map((vertex) => layout.dof("u", "vertex", vertex, 1));
        const row = atVertices.get(`${vertices}`) ?? {
          dofs,
          weights: [1, -1],
          gap: this.gapAt(pair, x[end]),
          pairs: [],
          length: 0,
          vertices,
          x: x[end],
          box,
        };
        row.pairs.push(pair);
        row.length += length;
        atVertices.set(`${vertices}`, row);
      }
      // With no DOF on the edges, the mean follows from the vertices.
      if (space.edgeDofs.length === 0) continue;
      const terms = pair.flatMap((facet, i) => {
        const cell = cellBeside(layout.mesh, facet.edge);
        const side = this.sideOf(facet);
        const [, vertical] = space.on(this.problem.cells.at(cell)).traces(side, side.rule(simpson), 0);
        const mean = vertical.apply(simpson.weights);
        return Array.from(layout.dofsOf("u", cell), (dof, j) => [dof, (1 - 2 * i) * mean[j]]).filter(
          ([, weight]) => weight !== 0,
        );
      });
      const gap = line.nodes.reduce((sum, s, p) => sum + line.weights[p] * this.gapAt(pair, x[0] + s * length), 0);
      rows.push({
        dofs: terms.map(([dof]) => dof),
        weights: terms.map(([, weight]) => weight),
        gap,
        pairs: [pair],
        length,
        x: x[0] + length / 2,
        box,
      });
    }
    return [...rows, ...atVertices.values()]
      .filter(({ dofs }) => dofs.some((dof) => !fixed[dof]))
      .sort((a, b) => a.x - b.x);
  }

  /** An exact solution that overlaps is given the room it needs. */
  private gapAt(pair: Pair, x: number): number {
    const overlap = this.problem.exact ? Math.max(0, -this.exactAt(pair, x).opening) : 0;
    if (overlap > 0) this.problem.note("The bodies overlap in the exact solution, so the gap is widened to fit it.");
    return this.initialGap(pair, x) + overlap;
  }

  private sideOf({ edge }: Facet): Side {
    return boundarySide(this.problem.cells, edge);
  }

  /** The exact u_y, traction and size of the stress just inside a body, as a formula may jump between the two. */
  private oneSided(facet: Facet, body: Body, x: number): number[] {
    const height = heightOn(facet, x);
    const nudge = (1e-6 * this.tolerance + 4 * Number.EPSILON * Math.abs(height)) * (body === "lower" ? -1 : 1);
    const { displacement, traction, stress } = this.bodies[body].data;
    const [lift, sideways, upwards, ...entries] = evaluateAt(
      [displacement[1], ...traction, ...stress],
      [x, height + nudge],
      this.sideOf(facet).inputs,
    );
    return [lift, sideways, upwards, maxAbs(entries)];
  }
}
