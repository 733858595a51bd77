// Essential conditions and bounds. Where they hold a direction that is no axis, a node's DOFs are turned to follow it,
// so that each condition holds whole DOFs and the solver needs only a mask.
import type { Inputs } from "../../expression/program";
import { dot, norm } from "../../linalg/dense/vector";
import { type SparseMatrix, valueOffsets } from "../../linalg/sparse/sparse";
import { type Point, STRAIGHT } from "../../mesh/plane/geometry";
import type { AnyLayout } from "../assembly/layout";
import type { Cells } from "../geometry/cells";
import type { Polytope } from "../geometry/polytope";
import { type EssentialCondition, type Node, nodesUnder, type Row } from "./condition-rows";

/** Sides that meet at a smaller angle stand for a curve: for the normal of a vector, and for that of a derivative. */
export const CORNER_COSINES = [35, 15].map((degrees) => Math.cos((degrees * Math.PI) / 180));
const DEPENDENT = 1e-8;

/** The orthonormal rows that turn some DOFs. */
interface Frame {
  dofs: number[];
  axes: number[][];
}

/** A turned DOF y follows from a row, as `own` y + Σ overlap · earlier DOF = value. */
interface Equation {
  dof: number;
  row: Row;
  own: number;
  overlaps: [dof: number, overlap: number][];
}

/** In turned DOFs. */
export interface Limits {
  values: Float64Array;
  /** One for each of `bounded`. */
  lower: Float64Array;
  upper: Float64Array;
}

export class Essentials<Name extends string = string> {
  /** Marks the turned DOFs that are prescribed. */
  readonly fixed: Uint8Array;
  /** The turned DOFs that have a bound. */
  readonly bounded: number[];
  /** With `followsSides`: the outward normal of each node that slides, by its first DOF. */
  readonly normals = new Map<number, Point>();
  private readonly frames: Frame[] = [];
  private readonly equations: Equation[] = [];

  /**
   * Conditions on different components or directions all hold where they meet, and of two on the same one the later.
   * With `followsSides`, a node that slides in the plane is always turned, to its tangential and then its normal part.
   */
  constructor(
    cells: Cells<Polytope>,
    layout: AnyLayout<Name>,
    conditions: readonly EssentialCondition<Name>[],
    followsSides = false,
  ) {
    this.fixed = new Uint8Array(layout.size);
    const nodes = withoutChords(cells, nodesUnder(cells, layout, conditions));
    for (const node of nodes) {
      const rows = alongCurves(node);
      if (followsSides && slides(node, rows)) this.guide(node.dofs, rows[rows.length - 1]);
      else this.resolve(node.dofs, rows);
    }
    this.bounded = [...new Set(this.equations.flatMap(({ dof }) => (this.fixed[dof] ? [] : [dof])))];
  }

  limitsAt(inputs?: Inputs): Limits {
    const values = new Float64Array(this.fixed.length);
    const [lower, upper] = [-Infinity, Infinity].map((limit) => new Float64Array(this.bounded.length).fill(limit));
    const places = new Map(this.bounded.map((dof, place) => [dof, place]));
    for (const { dof, row, own, overlaps } of this.equations) {
      const value =
        overlaps.reduce((rest, [other, overlap]) => rest - overlap * values[other], row.value(inputs)) / own;
      const place = places.get(dof);
      if (place === undefined) values[dof] = value;
      else if ((row.relation === ">=") === own > 0) lower[place] = Math.max(lower[place], value);
      else upper[place] = Math.min(upper[place], value);
    }
    return { values, lower, upper };
  }

  turned(vector: Float64Array): Float64Array {
    return this.frames.reduce((result, { dofs, axes }) => turn(result, dofs, axes), this.copyOf(vector));
  }

  unturned(vector: Float64Array): Float64Array {
    const back = (axes: number[][]): number[][] => axes.map((_, i) => axes.map((axis) => axis[i]));
    return this.frames.reduce((result, { dofs, axes }) => turn(result, dofs, back(axes)), this.copyOf(vector));
  }

  turnedMatrix(matrix: SparseMatrix): SparseMatrix {
    if (this.frames.length === 0) return matrix;
    const { offsets, indices } = matrix.pattern;
    const starts = valueOffsets(matrix.pattern);
    const values = matrix.values.slice();
    const frames = new Map(this.frames.map((frame) => [frame.dofs[0], frame]));
    for (let block = 0; block + 1 < offsets.length; block++) {
      const own = indices.subarray(offsets[block], offsets[block + 1]);
      for (const dof of own) {
        const frame = frames.get(dof);
        if (!frame) continue;
        const places = frame.dofs.map((member) => own.indexOf(member));
        const at = (row: number, col: number): number => starts[block] + row * own.length + col;
        for (let k = 0; k < own.length; k++)
          turn(
            values,
            places.map((place) => at(place, k)),
            frame.axes,
          );
        for (let k = 0; k < own.length; k++)
          turn(
            values,
            places.map((place) => at(k, place)),
            frame.axes,
          );
      }
    }
    return { ...matrix, values };
  }

  private copyOf(vector: Float64Array): Float64Array {
    return this.frames.length === 0 ? vector : vector.slice();
  }

  /** The tangent has the body on its left. */
  private guide(dofs: number[], row: Row): void {
    const own = norm(row.weights);
    const [nx, ny] = row.weights.map((weight) => weight / own);
    this.normals.set(dofs[0], [nx, ny]);
    this.frames.push({
      dofs,
      axes: [
        [-ny, nx],
        [nx, ny],
      ],
    });
    this.equations.push({ dof: dofs[1], row, own, overlaps: [] });
    this.fixed[dofs[1]] = 1;
  }

  /** Orthogonalises the rows, equalities first and the latest first, and drops those that add nothing. */
  private resolve(dofs: number[], rows: Row[]): void {
    const axes: (number[] | undefined)[] = dofs.map(() => undefined);
    const restOf = (weights: number[], isCounted: (place: number) => boolean = () => true): number[] =>
      axes.reduce<number[]>(
        (rest, axis, i) => (axis && isCounted(i) ? rest.map((entry, j) => entry - dot(weights, axis) * axis[j]) : rest),
        weights,
      );
    const addAxis = (rest: number[]): number => {
      const sizes = rest.map((entry, i) => (axes[i] ? -1 : Math.abs(entry)));
      const place = sizes.indexOf(Math.max(...sizes));
      axes[place] = rest.map((entry) => entry / ((rest[place] < 0 ? -1 : 1) * norm(rest)));
      return place;
    };
    const share = (row: Row): number => norm(restOf(row.weights)) / norm(row.weights);
    const isFixed = (place: number): boolean => this.fixed[dofs[place]] === 1;
    const isEquality = ({ relation }: Row): number => Number(relation === "=");
    for (const pending = [...rows]; pending.length > 0; ) {
      pending.sort((a, b) => isEquality(a) - isEquality(b) || a.rank - b.rank || share(a) - share(b));
      const row = pending.pop() as Row;
      const free = restOf(row.weights, isFixed);
      if (!(norm(free) > DEPENDENT * norm(row.weights))) continue;
      // A bound acts on one turned DOF, so at a skew corner the earlier one gives way.
      let place = axes.findIndex((axis) => axis && Math.abs(dot(axis, free)) > (1 - DEPENDENT) * norm(free));
      if (place < 0 && norm(restOf(row.weights)) < (1 - DEPENDENT) * norm(free)) continue;
      if (place < 0) place = addAxis(free);
      const overlaps = axes.flatMap((axis, i): Equation["overlaps"] =>
        axis && isFixed(i) ? [[dofs[i], dot(row.weights, axis)]] : [],
      );
      this.equations.push({ dof: dofs[place], row, own: dot(row.weights, axes[place] as number[]), overlaps });
      if (row.relation === "=") this.fixed[dofs[place]] = 1;
    }
    if (axes.every((axis, i) => !axis || axis.every((entry, j) => i === j || Math.abs(entry) < 1e-14))) return;
    while (axes.includes(undefined)) {
      const rests = dofs.map((_, i) => restOf(dofs.map((__, j) => Number(i === j))));
      addAxis(rests.reduce((longest, rest) => (norm(rest) > norm(longest) ? rest : longest)));
    }
    this.frames.push({ dofs, axes: axes as number[][] });
  }
}

function turn(values: Float64Array, places: readonly number[], axes: number[][]): Float64Array {
  const before = places.map((place) => values[place]);
  for (const [i, place] of places.entries()) values[place] = dot(axes[i], before);
  return values;
}

/** Whether a plane vector is held along one normal alone. The two sides of a slit's tip have the same. */
const slides = ({ dofs }: Node, rows: Row[]): boolean =>
  dofs.length === 2 &&
  rows.every(
    ({ sort, weights: [x, y] }) =>
      sort === "normal 0 =" && Math.abs(x * rows[0].weights[1] - y * rows[0].weights[0]) <= DEPENDENT,
  );

const cosineOf = (a: Row, b: Row): number => (a.facet && b.facet ? dot(a.facet.normal, b.facet.normal) : 1);

const isSlightBend = (a: Row, b: Row): boolean =>
  cosineOf(a, b) > CORNER_COSINES[1] && cosineOf(a, b) < 1 - Math.max(STRAIGHT ** 2, 1e-14);

/** Averages the rows of the facets that stand for one curved side. */
function alongCurves({ rows, order }: Node): Row[] {
  const groups: Row[][] = [];
  for (const row of rows.toReversed()) {
    const isAlike = ([first]: Row[]): boolean =>
      first.sort === row.sort &&
      !!first.facet &&
      !!row.facet &&
      cosineOf(first, row) > CORNER_COSINES[Math.min(order, 1)];
    const group = groups.find(isAlike);
    if (group) group.push(row);
    else groups.push([row]);
  }
  const held = new Set(rows.map((row) => row.order)).size;
  return groups.flatMap((group) => {
    // Higher derivatives along a curve involve its curvature, and derivatives that are not held.
    if (order > held && group.some((row) => isSlightBend(row, group[0]))) return [];
    const latest = group.filter(({ rank }) => rank === group[0].rank);
    if (latest.length === 1) return latest;
    // Weighted by size, a normal lets no volume through. Weighted inversely, a tangent is that of the circle.
    const sizes = latest.map(({ facet }) => (facet?.size ?? 1) ** (order === 0 ? 1 : -1));
    const whole = sizes.reduce((a, b) => a + b);
    const mean = (of: (row: Row) => number): number =>
      latest.reduce((sum, row, i) => sum + (sizes[i] / whole) * of(row), 0);
    const weights = latest[0].weights.map((_, i) => mean((row) => row.weights[i]));
    return [{ ...latest[0], weights, value: (inputs?: Inputs) => mean((row) => row.value(inputs)) }];
  });
}

/**
 * On a curve, a plate's support that is no clamp acts at the vertices alone. Holding the chords would clamp it at each
 * bend, which is Babuška's paradox.
 */
function withoutChords({ mesh }: Cells<Polytope>, nodes: Node[]): Node[] {
  if (mesh.dimension === 3) return nodes;
  const keyOf = (name: string, index: number): string => `${index} ${name}`;
  const keysOf = (wanted: (node: Node) => boolean): Set<string> =>
    new Set(nodes.filter(wanted).map(({ name, index }) => keyOf(name, index)));
  const bends = keysOf(({ carrier, rows }) => carrier === "vertex" && rows.some((row) => isSlightBend(row, rows[0])));
  const clamps = new Set(
    nodes.flatMap(({ name, rows }) =>
      rows.flatMap(({ order, facet }) => (order > 0 && facet ? [keyOf(name, facet.index)] : [])),
    ),
  );
  return nodes.filter(
    ({ name, carrier, index, hasSlopes }) =>
      carrier !== "edge" ||
      !hasSlopes ||
      clamps.has(keyOf(name, index)) ||
      ![0, 1].some((end) => bends.has(keyOf(name, mesh.edgeVertices[2 * index + end]))),
  );
}
