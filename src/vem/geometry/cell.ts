import { outlineWithArcs } from "../../mesh/plane/arcs";
import { centroid, diameter, type Point, signedArea } from "../../mesh/plane/geometry";
import { type Mesh, polygonOf } from "../../mesh/plane/mesh";
import { Side } from "./edge";
import { Polytope } from "./polytope";
import { fanRule, polygonRule, type Rule, shapeOf } from "./quadrature";

/** A polygon of the mesh. On a curved mesh some of its sides may be arcs. */
export class Cell extends Polytope {
  readonly dimension = 2;
  readonly polygon: number[];
  readonly vertexCount: number;
  readonly isCurved: boolean;
  readonly measure: number;
  readonly centroid: Point;
  readonly diameter: number;
  readonly frame: number[];

  constructor(
    readonly mesh: Mesh,
    index: number,
    dataDegree: number,
  ) {
    super(index, dataDegree);
    this.polygon = polygonOf(mesh, index);
    this.vertexCount = this.polygon.length / 2;
    const edges = mesh.cellEdges.subarray(mesh.cellOffsets[index], mesh.cellOffsets[index + 1]);
    this.isCurved = !!mesh.isCurved && edges.some((edge) => mesh.edgeCurves.has(edge));
    this.measure = signedArea(this.polygon);
    this.centroid = centroid(this.polygon);
    this.diameter = diameter(this.polygon);
    if (!this.isCurved) {
      this.frame = whiteningFrame(this.polygon, this.centroid, this.measure);
      return;
    }
    const shape = shapeOf(fanRule(this.sides, this.centroid, 2));
    this.measure = shape.measure;
    this.frame = shape.frame;
    this.centroid = [this.frame[0], this.frame[1]];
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

  get outlines(): number[][] {
    return [outlineWithArcs(this.mesh, this.index, 8)];
  }

  protected ruleExactTo(degree: number): Rule {
    return this.isCurved ? fanRule(this.sides, this.centroid, degree) : polygonRule(this.polygon, degree);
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
