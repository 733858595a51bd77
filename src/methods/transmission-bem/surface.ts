// The outer faces of a polyhedral mesh, cut into the triangles of the boundary elements.
import { SurfaceElements } from "../../bem/surface";
import { productRule, type Triangle } from "../../bem/triangle";
import { evaluate } from "../../expression/evaluate";
import type { Expression } from "../../expression/expression";
import { maxAbs, total } from "../../linalg/dense/vector";
import { isStarAbout } from "../../mesh/plane/geometry";
import { cellCount } from "../../mesh/plane/mesh";
import { triangulateCell } from "../../mesh/plane/triangulate";
import { DisjointSets } from "../../mesh/spatial";
import {
  boundsOf,
  byAxis,
  dot,
  enclosedVolume,
  longestSide,
  minus,
  norm,
  plus,
  type Vector,
  vectorAt,
} from "../../mesh/volume/space";
import { faceCount, type VolumeMesh, verticesOfFace } from "../../mesh/volume/volume-mesh";
import type { Face } from "../../vem/geometry/face";
import { Polyhedron } from "../../vem/geometry/polyhedron";
import { nameOuter } from "../common/outer-boundary";
import { type BoundaryRule, normalDerivative } from "../common/outer-curve";

/** Γ is each closed sheet of the boundary that has the mesh inside it. The others bound cavities. */
export function withOuterFaces(mesh: VolumeMesh): VolumeMesh {
  const sets = new DisjointSets(faceCount(mesh));
  const firstFaces = new Map<number, number>();
  for (const face of mesh.boundaryFaces) {
    for (const edge of mesh.faceEdges.subarray(mesh.faceOffsets[face], mesh.faceOffsets[face + 1])) {
      sets.join(face, firstFaces.get(edge) ?? face);
      firstFaces.set(edge, face);
    }
  }
  const sheets = new Map<number, number[]>();
  for (const face of mesh.boundaryFaces) {
    const sheet = sheets.get(sets.find(face)) ?? [];
    sheets.set(sets.find(face), sheet);
    sheet.push(face);
  }
  const loopsOf = (sheet: number[]): Int32Array[] => sheet.map((face) => verticesOfFace(mesh, face));
  const outer = [...sheets.values()].filter((sheet) => enclosedVolume(mesh.points, loopsOf(sheet)) > 0);
  const { partNames, facetParts } = nameOuter(mesh.partNames, mesh.faceParts, new Set(outer.flat()));
  return { ...mesh, partNames, faceParts: facetParts };
}

export interface Surface {
  elements: SurfaceElements;
  /** The mesh's vertices on Γ, which are the first nodes. */
  vertices: number[];
  /** For each face, the nodes of its vertices and the numbers of its triangles. */
  patches: { face: Face; corners: number[]; triangles: number[] }[];
}

/** A triangle stays whole, and a face is a fan about its centroid if that sees it well. */
export function triangulate(mesh: VolumeMesh, faces: readonly Face[]): Surface {
  const vertices = [...new Set(faces.flatMap((face) => [...face.vertices]))];
  const nodeOf = new Map(vertices.map((vertex, node) => [vertex, node]));
  const points = vertices.map((vertex) => vectorAt(mesh.points, vertex));
  const nodes: number[][] = [];
  const patches = faces.map((face) => {
    const corners = Array.from(face.vertices, (vertex) => nodeOf.get(vertex) as number);
    const { polygon, centroid, diameter } = face.flat;
    let pieces = [corners];
    if (corners.length > 3 && isStarAbout(polygon, ...centroid, 1e-9 * diameter ** 2)) {
      const centre = points.push(face.centroid as Vector) - 1;
      pieces = corners.map((corner, i) => [centre, corner, corners[(i + 1) % corners.length]]);
    } else if (corners.length > 3)
      pieces = triangulateCell(polygon, [...corners.keys()]).map((places) => places.map((place) => corners[place]));
    return { face, corners, triangles: pieces.map((piece) => nodes.push(piece) - 1) };
  });
  return { elements: new SurfaceElements(points, nodes), vertices, patches };
}

export const PANEL_RULE = productRule(4, false);

export function ruleOn(triangles: readonly Triangle[], local = PANEL_RULE): BoundaryRule {
  const count = local.length / 4;
  const [x, y, z, nx, ny, nz, weights] = Array.from({ length: 7 }, () => new Float64Array(count * triangles.length));
  for (const [t, triangle] of triangles.entries()) {
    const places = triangle.place(local);
    for (let q = 0, p = t * count; q < count; q++, p++) {
      [x[p], y[p], z[p]] = places.subarray(3 * q, 3 * q + 3);
      [nx[p], ny[p], nz[p]] = triangle.normal;
      weights[p] = triangle.area * local[4 * q + 3];
    }
  }
  return { points: [x, y, z], inputs: { nx, ny, nz }, weights };
}

const PROBES = 6;

/** Whether a formula's trace and flux are those of a decaying harmonic field: its representation then vanishes inside. */
export function decaysOutside(mesh: VolumeMesh, { triangles }: SurfaceElements, u: Expression): boolean {
  const probes = Array.from({ length: PROBES }, (_, i) => {
    const { centroid, corners } = new Polyhedron(mesh, Math.floor((((i + 1) * 0.618034) % 1) * cellCount(mesh)), 0);
    return plus(centroid, minus(corners[i % corners.length], centroid), 0.04 * (i + 1));
  });
  const size = longestSide(boundsOf(mesh.points));
  const refine = (triangle: Triangle): Triangle[] => {
    const clearance = Math.min(size / 3, ...probes.map((probe) => norm(minus(probe, triangle.centroid))));
    return triangle.diameter > Math.max(clearance, 1e-6 * size) ? triangle.halves.flatMap(refine) : [triangle];
  };
  const { points, inputs, weights } = ruleOn(triangles.flatMap(refine));
  const [values, slopes] = evaluate([u, normalDerivative(u, 3)], points, inputs);
  const normals = [inputs.nx, inputs.ny, inputs.nz];
  const inside = probes.map((probe) =>
    total(
      weights.map((weight, p) => {
        const step = byAxis((axis) => probe[axis] - points[axis][p]);
        const r = norm(step);
        return (
          (weight *
            ((dot(
              step,
              byAxis((axis) => normals[axis][p]),
            ) *
              values[p]) /
              r ** 2 -
              slopes[p])) /
          (4 * Math.PI * r)
        );
      }),
    ),
  );
  return maxAbs(inside) <= 1e-5 * (maxAbs(values) + size * maxAbs(slopes));
}
