import { compile, evaluate } from "../../expression/evaluate";
import type { Expression } from "../../expression/expression";
import type { Inputs } from "../../expression/program";
import { regionInput } from "../../expression/regions";
import type { AnyMesh } from "../../mesh/volume/volume-mesh";
import { Basis, type Support } from "../polynomials/basis";
import type { Rule } from "./quadrature";

/** A piece of a cell's boundary: a side of a polygon or a face of a polyhedron. */
export interface Facet {
  /** Among the mesh's edges, or its faces. */
  index: number;
  /** Among its cell's sides. */
  place: number;
  /** Its length, or its diameter. */
  readonly size: number;
  rule(degree: number): Rule;
  /** The outward normal at the points of one of the facet's rules, as the variables of a boundary formula. */
  inputsAt(rule: Rule): Inputs;
}

/** A cell in any dimension, with everything computed from it kept for as long as the cell is. */
export abstract class Polytope implements Support {
  abstract readonly dimension: 2 | 3;
  abstract readonly mesh: AnyMesh;
  abstract readonly measure: number;
  abstract readonly centroid: readonly number[];
  abstract readonly diameter: number;
  abstract readonly frame: number[];
  abstract readonly sides: readonly Facet[];
  readonly basis: Basis = new Basis(this);
  private readonly rules: Rule[] = [];
  /** Keys and values in turn: a cell keeps few things, and a Map would cost more to make than to search. */
  private readonly kept: unknown[] = [];

  /** `dataDegree` is the degree of the rule by which coefficients, loads and errors are integrated. */
  constructor(
    readonly index: number,
    readonly dataDegree: number,
  ) {}

  /** The facets that lie on the boundary of the mesh. */
  abstract get boundarySides(): Facet[];

  /** What to highlight if the cell is at fault. */
  abstract get outlines(): number[][];

  protected abstract ruleExactTo(degree: number): Rule;

  get region(): string {
    return this.mesh.regionNames[this.mesh.cellRegions[this.index]];
  }

  /** The inputs, with the values that the regions' names have in this cell. */
  withRegion(inputs?: Inputs): Inputs | undefined {
    const { regionNames } = this.mesh;
    if (regionNames.length === 1) return inputs;
    const { region } = this;
    return {
      ...Object.fromEntries(regionNames.map((name) => [regionInput(name), Number(name === region)])),
      ...inputs,
    };
  }

  /** The global number of the vertex at this place. */
  vertex(place: number): number {
    return this.mesh.cellVertices[this.mesh.cellOffsets[this.index] + place];
  }

  /** The rule for data, or a finer one if that is not exact to the degree. */
  rule(degree = 0): Rule {
    const exactness = Math.max(degree, this.dataDegree);
    this.rules[exactness] ??= this.ruleExactTo(exactness);
    return this.rules[exactness];
  }

  /** The formulas' values at the points of `rule()`. The arrays are shared: do not change them. */
  sample(formulas: readonly Expression[], inputs?: Inputs): Float64Array[] {
    const compute = (): Float64Array[] => evaluate(formulas, this.rule().points, this.withRegion(inputs));
    return inputs ? compute() : this.keep(compile(formulas), compute);
  }

  /** Like `sample`, but a formula that is constant gives a plain number, which the forms handle much faster. */
  coefficients(formulas: readonly Expression[], inputs?: Inputs): readonly (number | Float64Array)[] {
    const { constants } = compile(formulas);
    if (constants.every(Number.isFinite)) return constants as number[];
    return this.sample(formulas, inputs).map((values, i) => constants[i] ?? values);
  }

  /** Computes something that depends only on this cell's shape and the scene's settings, once. */
  keep<T>(key: unknown, compute: () => T): T {
    const { kept } = this;
    for (let i = 0; i < kept.length; i += 2) if (kept[i] === key) return kept[i + 1] as T;
    const value = compute();
    kept.push(key, value);
    return value;
  }
}
