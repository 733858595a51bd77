// The part Γ of a mesh's boundary that faces infinity, where boundary elements take over.
import { boundaryLoops } from "../../mesh/plane/boundary";
import { contains, gather } from "../../mesh/plane/geometry";
import { boundarySegment, cellBeside, type Mesh, polygonOf } from "../../mesh/plane/mesh";
import { innerPoint } from "../../mesh/plane/triangulate";

export const OUTER = "outer";

/** Renames the facets of Γ. Any other facet that had its name becomes part of "hole". */
export function nameOuter(
  partNames: readonly string[],
  facetParts: Int32Array,
  outer: ReadonlySet<number>,
): { partNames: string[]; facetParts: Int32Array } {
  const names: string[] = [];
  const renamed = facetParts.map((part, facet) => {
    if (part < 0) return part;
    const name = outer.has(facet) ? OUTER : partNames[part] === OUTER ? "hole" : partNames[part];
    return names.includes(name) ? names.indexOf(name) : names.push(name) - 1;
  });
  return { partNames: names, facetParts: renamed };
}

/** Γ is the outline of each piece that lies in no hole, without the sides of any slit. */
export function withOuterPart(mesh: Mesh): Mesh {
  const outlines = boundaryLoops(mesh).filter((loop) => !loop.isHole);
  const polygons = outlines.map(({ vertices }) => gather(mesh.points, vertices));
  const edges = outlines.flatMap((loop, own) => {
    const point = innerPoint(polygonOf(mesh, cellBeside(mesh, loop.edges[0])));
    return polygons.some((polygon, other) => other !== own && contains(polygon, ...point)) ? [] : loop.edges;
  });
  const segments = new Set(edges.map((edge) => `${boundarySegment(mesh, edge)}`));
  const outer = edges.filter((edge) => {
    const [ax, ay, bx, by] = boundarySegment(mesh, edge);
    return !segments.has(`${[bx, by, ax, ay]}`);
  });
  const { partNames, facetParts } = nameOuter(mesh.partNames, mesh.edgeParts, new Set(outer));
  return { ...mesh, partNames, edgeParts: facetParts };
}

export const outerEdges = (mesh: Mesh): number[] =>
  Array.from(mesh.boundaryEdges).filter((edge) => mesh.partNames[mesh.edgeParts[edge]] === OUTER);
