// Names the parts and regions of a finished mesh by a geometry's tests.
import { quote } from "../../base/errors";
import { ellipseOf, ontoEllipse } from "../plane/curves";
import { centroid, type Point } from "../plane/geometry";
import { boundarySegment, cellCount, curveOf, polygonOf } from "../plane/mesh";
import { centroidOf, meanOf, type Vector } from "../volume/space";
import { type AnyMesh, outwardFaces, verticesOfFace } from "../volume/volume-mesh";
import { Borders } from "./borders";
import { type Figure, type Geometry, holds, passes, renamed } from "./geometry";
import { strokesOf } from "./overlay";

export type Names = Pick<Geometry, "parts" | "regions">;

const byAxes = (points: number[][]): number[][] => points[0].map((_, axis) => points.map((point) => point[axis]));

function numbered(names: readonly string[]): [string[], number[]] {
  const numbers = new Map([...new Set(names)].map((name, i) => [name, i]));
  return [[...numbers.keys()], names.map((name) => numbers.get(name) as number)];
}

const outlines = new WeakMap<Figure, Borders>();

/** In space, a plane figure stands for all that lies above and below it. */
export function isInFigure(figure: Figure, point: readonly number[]): boolean {
  if (figure.kind === "box") return point.every((x, axis) => x > figure.low[axis] && x < figure.high[axis]);
  if (figure.kind === "extrusion")
    return point[2] > 0 && point[2] < figure.height && holds(figure.base, (own) => isInFigure(own, point));
  if (!outlines.has(figure)) outlines.set(figure, new Borders(strokesOf(figure)));
  return outlines.get(figure)?.regionAt([point[0], point[1]]) !== undefined;
}

/** The middle of each boundary edge, on its curve, or of each boundary face. */
function boundaryMiddles(mesh: AnyMesh): (Point | Vector)[] {
  if (mesh.dimension === 3)
    return Array.from(mesh.boundaryFaces, (face) => meanOf(mesh.points, verticesOfFace(mesh, face)));
  return Array.from(mesh.boundaryEdges, (edge) => {
    const [ax, ay, bx, by] = boundarySegment(mesh, edge);
    const [middle, ellipse]: [Point, ReturnType<typeof ellipseOf>] = [
      [(ax + bx) / 2, (ay + by) / 2],
      ellipseOf(curveOf(mesh, edge)),
    ];
    return ellipse ? ontoEllipse(ellipse, middle) : middle;
  });
}

export function withParts<M extends AnyMesh>(mesh: M, parts: Names["parts"]): M {
  if (parts.length === 0) return mesh;
  const [facets, own] =
    mesh.dimension === 2 ? [mesh.boundaryEdges, mesh.edgeParts] : [mesh.boundaryFaces, mesh.faceParts];
  const before = Array.from(facets, (facet) => mesh.partNames[own[facet]]);
  const [partNames, numbers] = numbered(renamed(parts, byAxes(boundaryMiddles(mesh)), before));
  const after = own.slice();
  for (const [i, facet] of facets.entries()) after[facet] = numbers[i];
  return { ...mesh, partNames, [mesh.dimension === 2 ? "edgeParts" : "faceParts"]: after };
}

/** By centroids. If the mesh `isCut` along the regions that are shapes, it has those already. */
export function withRegions<M extends AnyMesh>(mesh: M, regions: Names["regions"], isCut: boolean): M {
  if (!regions.some(({ shape, test }) => test || (shape && !isCut))) return mesh;
  const centroids = Array.from({ length: cellCount(mesh) }, (_, cell) =>
    mesh.dimension === 2 ? centroid(polygonOf(mesh, cell)) : centroidOf(mesh.points, outwardFaces(mesh, cell)),
  );
  const before = Array.from(mesh.cellRegions, (region) => mesh.regionNames[region]);
  const after = [...before];
  for (const { name, shape, test } of regions) {
    const passed = test && passes(test, byAxes(centroids));
    for (const [cell, point] of centroids.entries()) {
      const isIn = shape && (isCut ? before[cell] === name : holds(shape, (figure) => isInFigure(figure, point)));
      if (isIn || passed?.[cell]) after[cell] = name;
    }
  }
  const [regionNames, numbers] = numbered(after);
  return { ...mesh, regionNames, cellRegions: Int32Array.from(numbers) };
}

/** Notes on the parts and regions that came out empty. */
export const emptyNames = (mesh: AnyMesh, { parts, regions }: Names): string[] => [
  ...parts
    .filter(({ name }) => !mesh.partNames.includes(name))
    .map(({ name }) => `No side of the domain belongs to the part ${quote(name)}: check its test.`),
  ...regions
    .filter(({ name, shape, test }) => (shape || test) && !mesh.regionNames.includes(name))
    .map(({ name }) => `No cell belongs to the region ${quote(name)}: check where it lies.`),
];
