// A lowered problem on a mesh: its spaces, their numbering, and the rules that its integrands need.
import { formatCount } from "../../base/errors";
import { type Expression, nodesOf } from "../../expression/expression";
import { cellCount, measureMesh } from "../../mesh/plane/mesh";
import { DisjointSets } from "../../mesh/spatial";
import { measureVolume } from "../../mesh/volume/measure";
import type { Problem } from "../../problem/method";
import type { AnyLayout } from "../../vem/assembly/layout";
import { FacetBlocks, facetCells } from "../../vem/geometry/facets";
import type { Polytope } from "../../vem/geometry/polytope";
import { cellsJustInside, Probe } from "../../vem/measure/probe";
import type { AnySpace } from "../../vem/spaces/space";
import { readsOf, valueOf } from "../lower/algebra";
import type { Lowered, Readable } from "../lower/lower";
import { AXES, isProjected, type Slot, slotName, slotOf, VOLUME } from "../lower/slots";
import { degreeOf, type Unknown } from "../lower/unknowns";
import { fault } from "../syntax/fault";
import { binding, type Defaults } from "./binding";
import { MeshPlaces } from "./mesh-places";
import { type Projection, projectionOf, spaceOf } from "./projections";

export const MAX_CELL_DOFS = 2000;

export interface Pieces {
  count: number;
  /** −1 where the unknown does not live. */
  ofCell: Int32Array;
}

export class Discretisation<L extends Readable = Lowered> {
  readonly unknowns: ReadonlyMap<string, Unknown>;
  readonly places: MeshPlaces;
  readonly layout: AnyLayout<string>;
  readonly bind: (a: Expression) => Expression;
  /** The inner facets on which the form has terms. */
  readonly facetBlocks?: FacetBlocks;
  /** The highest degree among the spaces. */
  readonly degree: number;
  private readonly projections = new Map<string, Projection>();
  private readonly pieces = new Map<string, Pieces>();
  private probe?: Probe;
  private volume?: number;

  constructor(
    readonly problem: Problem<Polytope>,
    readonly lowered: L,
    defaults: Defaults,
  ) {
    this.unknowns = lowered.expander.unknowns;
    this.places = new MeshPlaces(problem, lowered);
    this.bind = binding(lowered, problem, defaults);
    const unknowns = [...this.unknowns.values()];
    this.degree = Math.max(...unknowns.map(({ degree }) => degree));
    this.layout = problem.assembler.layout(
      Object.fromEntries(unknowns.map((unknown) => [unknown.name, this.placed(unknown)])),
    );
    const { offsets } = this.layout.pattern;
    const largest = offsets.reduce((most, end, i) => Math.max(most, end - (offsets[i - 1] ?? 0)), 0);
    if (largest > MAX_CELL_DOFS)
      fault(
        lowered.expander.text.find,
        `a cell would have ${formatCount(largest)} DOFs, and the limit is ${formatCount(MAX_CELL_DOFS)}: lower the order, or use simpler cells`,
      );
    const masks = lowered.terms.flatMap(({ site }) => (site.kind === "inner" ? [this.places.facets(site.place)] : []));
    const cells = facetCells(problem.mesh);
    const inner = [...(masks[0]?.keys() ?? [])].filter(
      (facet) => cells[2 * facet] >= 0 && cells[2 * facet + 1] >= 0 && masks.some((mask) => mask[facet]),
    );
    if (inner.length > 0) this.facetBlocks = new FacetBlocks(problem.mesh, this.layout.pattern, Int32Array.from(inner));
  }

  /** Of the text's own unknowns, without the multipliers of its means. */
  get dofs(): number {
    return [...this.unknowns.values()].reduce(
      (end, { name, multiplies }) => (multiplies ? end : this.layout.range(name)[1]),
      0,
    );
  }

  /** The measure of the domain, if the formulas read it. */
  scalarsFor(formulas: readonly Expression[]): Record<string, number> {
    const { mesh } = this.problem;
    if (!formulas.some((formula) => readsOf(formula).has(VOLUME))) return {};
    this.volume ??= (mesh.dimension === 2 ? measureMesh(mesh) : measureVolume(mesh)).measure;
    return { [VOLUME]: this.volume };
  }

  cellsAt(point: readonly number[]): number[] {
    this.probe ??= new Probe(this.problem.mesh);
    if (!point.every(Number.isFinite)) return [];
    const { mesh } = this.problem;
    const cells = this.probe.cellsAt(point);
    return cells.length > 0 || mesh.dimension === 3 ? cells : cellsJustInside(mesh, point);
  }

  /** The cells on which any of the unknowns lives, or all if none is named. */
  livesOn(names: readonly string[]): (cell: number) => boolean {
    const spaces = names.map((name) => this.layout.spaces[name]);
    return spaces.length === 0 || spaces.some(({ covers }) => !covers)
      ? () => true
      : (cell) => spaces.some(({ covers }) => covers?.(cell));
  }

  /** The connected pieces on which an unknown lives. A shared vertex joins two only if it carries a DOF. */
  piecesOf(name: string): Pieces {
    const known = this.pieces.get(name);
    if (known) return known;
    const { mesh } = this.problem;
    const { family, region } = this.unknowns.get(name) as Unknown;
    const covered = region ? this.places.cells(region) : new Uint8Array(cellCount(mesh)).fill(1);
    const sets = new DisjointSets(covered.length);
    const join = (a: number, b: number): unknown => covered[a] && covered[b] && sets.join(a, b);
    const pairs = facetCells(mesh);
    for (let i = 0; i < pairs.length; i += 2) join(pairs[i], pairs[i + 1]);
    const owners = new Int32Array(mesh.points.length / mesh.dimension).fill(-1);
    for (let cell = 0; ["conforming", "Stokes", "Lagrange"].includes(family) && cell < covered.length; cell++) {
      for (let i = mesh.cellOffsets[cell]; covered[cell] && i < mesh.cellOffsets[cell + 1]; i++) {
        join(cell, owners[mesh.cellVertices[i]]);
        owners[mesh.cellVertices[i]] = cell;
      }
    }
    const numbers = new Map<number, number>();
    const ofCell = Int32Array.from(covered, (isCovered, cell) => {
      if (isCovered && !numbers.has(sets.find(cell))) numbers.set(sets.find(cell), numbers.size);
      return isCovered ? (numbers.get(sets.find(cell)) as number) : -1;
    });
    this.pieces.set(name, { count: numbers.size, ofCell });
    return { count: numbers.size, ofCell };
  }

  projection(slot: Slot): Projection {
    const name = slotName(slot);
    const projection =
      this.projections.get(name) ?? projectionOf(slot, this.unknowns.get(slot.field) as Unknown, this.layout);
    this.projections.set(name, projection);
    return projection;
  }

  /** A formula's polynomial degree in the position, or Infinity. A plate's traces have one more than its projections. */
  degreeOf(formula: Expression, onFacets = false): number {
    const degrees = new Map<Expression, number>();
    for (const node of nodesOf([formula])) {
      const { operation, name, args } = node;
      const [a, b] = args.map((arg) => degrees.get(arg) as number);
      const slot = slotOf(name);
      const exponent = operation === "^" ? valueOf(args[1]) : undefined;
      let degree = args.every((arg) => degrees.get(arg) === 0) ? 0 : Infinity;
      if (operation === "variable") {
        const unknown = slot && this.unknowns.get(slot.field);
        if (unknown) degree = Math.max(0, degreeOf(slot, unknown) + Number(onFacets && unknown.m > 1));
        else
          degree = isProjected(name)
            ? this.lowered.expander.measures.projected[Number(name.slice(1))].degree
            : Number(AXES.includes(name));
      } else if (operation === "derivative") degree = AXES.includes(name) ? Math.max(0, a - 1) : a;
      else if (operation === "+") degree = Math.max(a, b);
      else if (operation === "*" || (operation === "/" && b === 0)) degree = a + b;
      else if (operation === "if" && a === 0) degree = Math.max(b, degrees.get(args[2]) as number);
      else if (exponent !== undefined && Number.isInteger(exponent) && exponent > 0) degree = a * exponent;
      degrees.set(node, degree);
    }
    return degrees.get(formula) as number;
  }

  /** The degree of the rule for an integrand: its own, within reason, and for no polynomial two above a mass's. */
  ruleDegree(degree: number): number {
    const k = Math.max(this.degree, 1);
    return degree === Infinity ? 2 * k + 2 : Math.min(degree, 4 * k + 4);
  }

  private placed(unknown: Unknown): AnySpace {
    const { copies, region, multiplies } = unknown;
    const covered = region && this.places.cells(region);
    if (region && !covered?.includes(1))
      fault(region.span, "this region has no cell on the mesh: refine the mesh, or change the region");
    const pieces = multiplies ? this.piecesOf(multiplies) : undefined;
    return {
      ...spaceOf(unknown, this.problem.cells),
      copies,
      pieces,
      covers: covered ? (cell) => covered[cell] === 1 : unknown.covers,
    };
  }
}
