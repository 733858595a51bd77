import { compile, evaluate } from "../expression/evaluate";
import type { Expression } from "../expression/expression";
import type { Inputs } from "../expression/program";
import { centroid, diameter, type Point, signedArea } from "../mesh/geometry";
import { type Mesh, polygonOf } from "../mesh/mesh";
import { Basis, type Support } from "./basis";
import { Side } from "./edge";
import { polygonRule, type Rule } from "./quadrature";

/** One cell's geometry, with everything computed from it kept for as long as the cell is. */
export class Cell implements Support {
  readonly dimension = 2;
  readonly polygon: number[];
  readonly vertexCount: number;
  readonly measure: number;
  readonly centroid: Point;
  readonly diameter: number;
  readonly frame: number[];
  readonly basis: Basis;
  private readonly rules: Rule[] = [];
  /** Keys and values in turn: a cell keeps few things, and a Map would cost more to make than to search. */
  private readonly kept: unknown[] = [];

  /** `dataDegree` is the degree of the rule by which coefficients, loads and errors are integrated. */
  constructor(
    readonly mesh: Mesh,
    readonly index: number,
    readonly dataDegree: number,
  ) {
    this.polygon = polygonOf(mesh, index);
    this.vertexCount = this.polygon.length / 2;
    this.measure = signedArea(this.polygon);
    this.centroid = centroid(this.polygon);
    this.diameter = diameter(this.polygon);
    this.frame = whiteningFrame(this.polygon, this.centroid, this.measure);
    this.basis = new Basis(this);
  }

  /** The global number of the vertex at this place. */
  vertex(place: number): number {
    return this.mesh.cellVertices[this.mesh.cellOffsets[this.index] + place];
  }

  get region(): string {
    return this.mesh.regionNames[this.mesh.cellRegions[this.index]];
  }

  get sides(): Side[] {
    return this.keep("sides", () => {
      const sides: Side[] = [];
      for (let place = 0; place < this.vertexCount; place++) sides.push(new Side(this.mesh, this.index, place));
      return sides;
    });
  }

  get boundarySides(): Side[] {
    const { cellOffsets, cellEdges, edgeParts } = this.mesh;
    const sides: Side[] = [];
    for (let place = 0; place < this.vertexCount; place++) {
      if (edgeParts[cellEdges[cellOffsets[this.index] + place]] >= 0) sides.push(this.sides[place]);
    }
    return sides;
  }

  /** The rule for data, or a finer one if that is not exact to the degree. */
  rule(degree = 0): Rule {
    const exactness = Math.max(degree, this.dataDegree);
    this.rules[exactness] ??= polygonRule(this.polygon, exactness);
    return this.rules[exactness];
  }

  /** The formulas' values at the points of `rule()`. The arrays are shared: do not change them. */
  sample(formulas: readonly Expression[], inputs?: Inputs): Float64Array[] {
    const compute = (): Float64Array[] => evaluate(formulas, this.rule().points, inputs);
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

function whiteningFrame(p: number[], [cx, cy]: Point, area: number): number[] {
  let xx = 0;
  let xy = 0;
  let yy = 0;
  for (let i = 0, j = p.length - 2; i < p.length; j = i, i += 2) {
    const ax = p[j] - cx;
    const ay = p[j + 1] - cy;
    const bx = p[i] - cx;
    const by = p[i + 1] - cy;
    const weight = (ax * by - ay * bx) / (12 * area);
    xx += weight * (ax * ax + ax * bx + bx * bx);
    yy += weight * (ay * ay + ay * by + by * by);
    xy += weight * (ax * ay + bx * by + (ax * by + ay * bx) / 2);
  }
  const across = 1 / Math.sqrt(yy - (xy * xy) / xx);
  return [cx, cy, 1 / Math.sqrt(xx), 0, (-xy / xx) * across, across];
}
