// Halves a polyhedral mesh. It stays conforming, and its faces stay planar.
import { formatPoint, InputError } from "../../base/errors";
import { centroid, isStarAbout, kernel, type Point, signedArea } from "../plane/geometry";
import { cellCount, vertexCount } from "../plane/mesh";
import { assembleVolume, refuseTooManyPolyhedra } from "./assemble";
import { kernelOf } from "./kernel";
import { standardCorners, standardFaces } from "./shapes";
import {
  areaVector,
  centroidOf,
  coneVolume,
  distance,
  enclosedVolume,
  flatten,
  meanOf,
  plus,
  tangentsOf,
  type Vector,
  vectorAt,
} from "./space";
import { splitPrisms } from "./split-prisms";
import { warpOf } from "./validate";
import { faceCount, facesOf, outwardFaces, type VolumeMesh, verticesOfFace } from "./volume-mesh";

/** A point from which the whole face is seen. */
function faceCentre(mesh: VolumeMesh, face: number): Vector | undefined {
  const loop = verticesOfFace(mesh, face);
  const normal = areaVector(mesh.points, loop);
  const polygon = flatten(mesh.points, loop, normal);
  const sees = (point: Point): boolean =>
    isStarAbout(polygon, ...point, (1e-3 * signedArea(polygon)) / loop.length ** 2);
  let centre = centroid(polygon);
  if (!sees(centre)) centre = centroid(kernel(polygon));
  if (!centre.every(Number.isFinite) || !isStarAbout(polygon, ...centre)) return undefined;
  const [u, v] = tangentsOf(normal);
  return plus(plus(vectorAt(mesh.points, loop[0]), u, centre[0]), v, centre[1]);
}

function cellCentre(mesh: VolumeMesh, cell: number): Vector | undefined {
  const loops = outwardFaces(mesh, cell);
  const sees = (point: Vector): boolean => loops.every((loop) => coneVolume(mesh.points, loop, point) > 0);
  const middle = centroidOf(mesh.points, loops);
  if (sees(middle)) return middle;
  const core = kernelOf(mesh.points, loops);
  const centre = core && centroidOf(core.points, core.faces);
  return centre && sees(centre) ? centre : undefined;
}

/** The children of each cell, with the parent's face that each of their faces lies in, or −1. */
class Children {
  readonly points: number[];
  private readonly cells: number[][][] = [];
  private readonly parents: number[] = [];
  private readonly parentFaces: number[][] = [];

  /** The midpoint of edge e is the vertex that follows the parent's by e. */
  constructor(private readonly mesh: VolumeMesh) {
    this.points = Array.from(mesh.points);
    for (let i = 0; i < mesh.edgeVertices.length; i += 2)
      this.addPoint(meanOf(mesh.points, mesh.edgeVertices.subarray(i, i + 2)));
  }

  addPoint(point: Vector): number {
    return this.points.push(...point) / 3 - 1;
  }

  midpoint(cell: number, a: number, b: number): number {
    const { cellEdges, cellEdgeOffsets, edgeVertices } = this.mesh;
    let at = cellEdgeOffsets[cell];
    while (edgeVertices[2 * cellEdges[at]] !== Math.min(a, b) || edgeVertices[2 * cellEdges[at] + 1] !== Math.max(a, b))
      at++;
    return vertexCount(this.mesh) + cellEdges[at];
  }

  add(parent: number, loops: number[][], parentFaces: number[]): void {
    this.cells.push(loops);
    this.parents.push(parent);
    this.parentFaces.push(parentFaces);
  }

  toMesh(): VolumeMesh {
    const { mesh, points, cells } = this;
    return assembleVolume({
      points,
      cells,
      partOf: (cell, side) => mesh.partNames[mesh.faceParts[this.parentFaces[cell][side]]],
      regionOf: (cell) => mesh.regionNames[mesh.cellRegions[this.parents[cell]]],
    });
  }
}

/** Four tetrahedra at the corners, and four about the shortest diagonal of the octahedron that is left. */
function refineTetrahedra(mesh: VolumeMesh): VolumeMesh {
  refuseTooManyPolyhedra(8 * cellCount(mesh));
  const children = new Children(mesh);
  const { points } = children;
  for (let cell = 0; cell < cellCount(mesh); cell++) {
    const sides = outwardFaces(mesh, cell);
    const [a, b, c, d] = standardCorners(sides) as number[];
    const mid = (from: number, to: number): number => (from === to ? from : children.midpoint(cell, from, to));
    const onSides = sides.map((loop) => loop.flatMap((vertex, i) => [vertex, mid(vertex, loop[(i + 1) % 3])]));
    const diagonals = [
      [mid(a, b), mid(c, d)],
      [mid(a, c), mid(b, d)],
      [mid(a, d), mid(b, c)],
    ];
    const [axis, [p, r], [q, s]] = diagonals.sort(([i, j], [k, l]) => distance(points, i, j) - distance(points, k, l));
    const outer = [a, b, c, d].map((corner) => [a, b, c, d].map((other) => mid(corner, other)));
    for (const corners of [...outer, [...axis, p, q], [...axis, q, r], [...axis, r, s], [...axis, s, p]]) {
      const loops = standardFaces(corners);
      if (enclosedVolume(points, loops) < 0) for (const loop of loops) loop.reverse();
      const sideOf = (loop: number[]): number =>
        onSides.findIndex((side) => loop.every((vertex) => side.includes(vertex)));
      children.add(
        cell,
        loops,
        loops.map((loop) => facesOf(mesh, cell)[sideOf(loop)] ?? -1),
      );
    }
  }
  return children.toMesh();
}

/** A child at each corner of a cell, which reaches to the centres of the edges, the faces and the cell. */
function refineCorners(mesh: VolumeMesh, faceCentres: Vector[], cellCentres: Vector[]): VolumeMesh {
  const children = new Children(mesh);
  const { points } = children;
  const onFaces = faceCentres.map((centre) => children.addPoint(centre));
  for (const [cell, centre] of cellCentres.entries()) {
    const middle = children.addPoint(centre);
    const corners = new Map<number, { face: number; ahead: number; behind: number }[]>();
    for (const [side, loop] of outwardFaces(mesh, cell).entries()) {
      for (const [i, vertex] of loop.entries()) {
        const [ahead, behind] = [1, loop.length - 1].map((step) =>
          children.midpoint(cell, vertex, loop[(i + step) % loop.length]),
        );
        const wedge = { face: facesOf(mesh, cell)[side], ahead, behind };
        if (!corners.get(vertex)?.push(wedge)) corners.set(vertex, [wedge]);
      }
    }
    // The two children at an edge must agree on whether the wall between them is planar.
    const isPlanar = new Map<number, boolean>();
    for (const [vertex, wedges] of corners) {
      const outer = wedges.map(({ face, ahead, behind }) => [vertex, ahead, onFaces[face], behind]);
      const walls = wedges.flatMap(({ face, ahead }) => {
        const beyond = onFaces[(wedges.find(({ behind }) => behind === ahead) as (typeof wedges)[number]).face];
        const wall = [ahead, beyond, middle, onFaces[face]];
        if (!isPlanar.has(ahead)) isPlanar.set(ahead, warpOf(points, wall) <= 1e-12 * distance(points, ahead, middle));
        return isPlanar.get(ahead)
          ? [wall]
          : [
              [ahead, beyond, middle],
              [ahead, middle, onFaces[face]],
            ];
      });
      children.add(
        cell,
        [...outer, ...walls],
        wedges.map(({ face }) => face),
      );
    }
  }
  return children.toMesh();
}

/** Tetrahedra and hexahedra get eight children, and any other cell one for each vertex. */
export function refineVolume(mesh: VolumeMesh): VolumeMesh {
  if (mesh.cellVertices.length === 4 * cellCount(mesh)) return refineTetrahedra(mesh);
  refuseTooManyPolyhedra(mesh.cellVertices.length);
  const faceCentres = Array.from({ length: faceCount(mesh) }, (_, face) => faceCentre(mesh, face));
  const blindFaces = [...faceCentres.keys()].filter((face) => !faceCentres[face]);
  if (blindFaces.length > 0) return refineVolume(splitPrisms(mesh, blindFaces));
  const cellCentres = Array.from(mesh.cellRegions, (_, cell) => {
    const centre = cellCentre(mesh, cell);
    if (centre) return centre;
    const place = formatPoint(...centroidOf(mesh.points, outwardFaces(mesh, cell)));
    throw new InputError(
      `The cell at ${place} is neither star-shaped nor a prism, so it cannot be halved: divide it, or load finer meshes one by one.`,
    );
  });
  return refineCorners(mesh, faceCentres as Vector[], cellCentres);
}
