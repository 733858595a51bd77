import { evaluate } from "../../expression/evaluate";
import { derivative, type Expression } from "../../expression/expression";
import type { Inputs } from "../../expression/program";
import { dot } from "../../linalg/dense/vector";
import { cellBeside } from "../../mesh/plane/mesh";
import { type AnyLayout, type Carrier, carriersOf } from "../assembly/layout";
import type { Cells } from "../geometry/cells";
import { Edge } from "../geometry/edge";
import { Face, SpaceEdge } from "../geometry/face";
import type { Polytope } from "../geometry/polytope";
import { type Dof, type Functional, vertexOf } from "../spaces/space";

/** A DOF of the field that has these formulas for its components. */
export function applyFunctional({ points, terms }: Functional, field: readonly Expression[], inputs?: Inputs): number {
  let sum = 0;
  for (const term of terms)
    sum += dot(term.weights, evaluate([derivative(field[term.component], ...term.derivative)], points, inputs)[0]);
  return sum;
}

/** Applies the DOFs of one unknown to a field given by formulas, one for each component of each copy. */
class Interpolator<Name extends string> {
  constructor(
    private readonly cells: Cells<Polytope>,
    private readonly layout: AnyLayout<Name>,
    private readonly name: Name,
    private readonly formulas: readonly Expression[],
  ) {}

  visit(
    carrier: Carrier,
    index: number,
    inputs: Inputs | undefined,
    wanted: DofFilter | undefined,
    take: (dof: number, value: number) => void,
  ): void {
    const { cells, layout, name } = this;
    const space = layout.spaces[name];
    if (layout.dof(name, carrier, index) < 0) return;
    const each = <Site>(dofs: readonly Dof<Site>[], site: Site): void => {
      for (const [j, dof] of dofs.entries()) {
        const functional = dof.functional(site);
        for (let copy = 0; copy < (space.copies ?? 1); copy++) {
          if (wanted && !wanted({ carrier, j, copy, kind: dof.kind })) continue;
          take(
            layout.dof(name, carrier, index, j, copy),
            applyFunctional(functional, this.formulas.slice(copy * space.components), inputs),
          );
        }
      }
    };
    if (carrier === "vertex") each(space.vertexDofs, vertexOf(cells, index));
    else if (carrier === "cell") each(space.cellDofs, cells.at(index));
    else if (cells.mesh.dimension === 2) each(space.edgeDofs, new Edge(cells.mesh, index));
    else if (carrier === "edge") each(space.edgeDofs, new SpaceEdge(cells.mesh, index));
    else each(space.faceDofs ?? [], new Face(cells.mesh, index));
  }
}

export type DofFilter = (dof: { carrier: Carrier; j: number; copy: number; kind: Dof<never>["kind"] }) => boolean;

/** Writes the DOFs of a field into a global vector. */
export function interpolate<Name extends string>(
  cells: Cells<Polytope>,
  layout: AnyLayout<Name>,
  name: Name,
  formulas: readonly Expression[],
  inputs?: Inputs,
  target: Float64Array = new Float64Array(layout.size),
): Float64Array {
  const interpolator = new Interpolator(cells, layout, name, formulas);
  for (const { carrier, total } of [...carriersOf(cells.mesh), { carrier: "cell", total: cells.count } as const]) {
    for (let index = 0; index < total; index++) {
      interpolator.visit(carrier, index, inputs, undefined, (dof, value) => {
        target[dof] = value;
      });
    }
  }
  return target;
}

/** The DOFs whose values are prescribed. */
export class Constraints<Name extends string = string> {
  readonly fixed: Uint8Array;
  readonly values: Float64Array;

  constructor(
    private readonly cells: Cells<Polytope>,
    private readonly layout: AnyLayout<Name>,
  ) {
    this.fixed = new Uint8Array(layout.size);
    this.values = new Float64Array(layout.size);
  }

  fix(dof: number, value: number): void {
    this.fixed[dof] = 1;
    this.values[dof] = value;
  }

  /** Gives the DOFs of boundary parts, with their rims, the values of a field. Its formulas may use the normal. */
  prescribe(
    name: Name,
    parts: readonly { edges: readonly number[]; faces?: readonly number[]; value: readonly Expression[] }[],
    options: { inputs?: Inputs; only?: DofFilter } = {},
  ): this {
    const { mesh } = this.cells;
    const fix = this.fix.bind(this);
    for (const { edges, faces = [], value } of parts) {
      const interpolator = new Interpolator(this.cells, this.layout, name, value);
      const visit = (carrier: Carrier, indices: Iterable<number>, [nx, ny, nz = 0]: readonly number[]): void => {
        const inputs = { ...options.inputs, nx, ny, nz };
        for (const index of indices) interpolator.visit(carrier, index, inputs, options.only, fix);
      };
      if (mesh.dimension === 3) {
        for (const index of faces) {
          const face = new Face(mesh, index);
          visit("face", [index], face.normal);
          visit("edge", face.edges, face.normal);
          visit("vertex", face.vertices, face.normal);
        }
        continue;
      }
      for (const edge of edges) {
        if (this.layout.spaces[name].covers?.(cellBeside(mesh, edge)) === false) continue;
        const normal = new Edge(mesh, edge).normal.map((n) => (mesh.edgeCells[2 * edge] < 0 ? -n : n));
        visit("edge", [edge], normal);
        visit("vertex", mesh.edgeVertices.subarray(2 * edge, 2 * edge + 2), normal);
      }
    }
    return this;
  }
}
