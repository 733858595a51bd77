import { InputError } from "../../base/errors";
import type { Mesh } from "../plane/mesh";

/** Polyhedra as a file or a generator gives them: each cell lists its faces, counter-clockwise seen from outside. */
export interface Polyhedra {
  /** x0, y0, z0, x1, ... Every vertex is used by a cell. */
  points: Float64Array;
  cells: readonly (readonly (readonly number[])[])[];
}

/** Polyhedra with planar faces. It is plain data, so that it can pass between threads, and is never changed once made. */
export interface VolumeMesh {
  dimension: 3;
  points: Float64Array;
  /** Cell c has the distinct vertices cellVertices[cellOffsets[c] .. cellOffsets[c + 1]). Its edges and faces follow suit. */
  cellOffsets: Int32Array;
  cellVertices: Int32Array;
  cellEdgeOffsets: Int32Array;
  cellEdges: Int32Array;
  cellFaceOffsets: Int32Array;
  cellFaces: Int32Array;
  /** A face's vertices run counter-clockwise about its normal. */
  faceOffsets: Int32Array;
  faceVertices: Int32Array;
  /** Beside each of `faceVertices`, the edge to the face's next vertex. */
  faceEdges: Int32Array;
  /** Two for each face: the cell that its normal leaves, and the one that it enters or −1. */
  faceCells: Int32Array;
  /** Two for each edge, the lower first. */
  edgeVertices: Int32Array;
  boundaryFaces: Int32Array;
  partNames: string[];
  /** Each face's boundary part, or −1 inside. */
  faceParts: Int32Array;
  regionNames: string[];
  cellRegions: Int32Array;
}

export type VolumeTopology = Omit<VolumeMesh, "partNames" | "faceParts" | "regionNames" | "cellRegions">;
export type AnyMesh = Mesh | VolumeMesh;

export const faceCount = (mesh: VolumeTopology): number => mesh.faceOffsets.length - 1;

export const facesOf = (mesh: VolumeTopology, cell: number): Int32Array =>
  mesh.cellFaces.subarray(mesh.cellFaceOffsets[cell], mesh.cellFaceOffsets[cell + 1]);

export const verticesOfFace = (mesh: VolumeTopology, face: number): Int32Array =>
  mesh.faceVertices.subarray(mesh.faceOffsets[face], mesh.faceOffsets[face + 1]);

/** The faces of a cell, each counter-clockwise seen from outside it. */
export const outwardFaces = (mesh: VolumeTopology, cell: number): number[][] =>
  Array.from(facesOf(mesh, cell), (face) => {
    const loop = Array.from(verticesOfFace(mesh, face));
    return mesh.faceCells[2 * face] === cell ? loop : loop.reverse();
  });

/** Lists of lists, as offsets and entries. */
class Lists {
  readonly offsets = [0];
  readonly entries: number[] = [];

  close(): void {
    this.offsets.push(this.entries.length);
  }
}

/** Finds the faces and edges, and with them the boundary. Coordinates play no part. */
export function connectFaces({ points, cells }: Polyhedra): VolumeTopology {
  const vertices = points.length / 3;
  const [ofVertices, ofEdges, ofFaces, faces] = [new Lists(), new Lists(), new Lists(), new Lists()];
  const faceEdges: number[] = [];
  const faceCells: number[] = [];
  const edgeVertices: number[] = [];
  // The edges that share their higher vertex form a linked list, and so do the faces that share their lowest edge.
  const firstEdges = new Int32Array(vertices).fill(-1);
  const nextEdges: number[] = [];
  const firstFaces: number[] = [];
  const nextFaces: number[] = [];
  const lastCellOfVertex = new Int32Array(vertices).fill(-1);
  const lastCellOfEdge: number[] = [];

  const edgeBetween = (a: number, b: number): number => {
    const low = Math.min(a, b);
    const high = Math.max(a, b);
    let edge = firstEdges[high];
    while (edge >= 0 && edgeVertices[2 * edge] !== low) edge = nextEdges[edge];
    if (edge >= 0) return edge;
    edgeVertices.push(low, high);
    firstFaces.push(-1);
    lastCellOfEdge.push(-1);
    firstEdges[high] = nextEdges.push(firstEdges[high]) - 1;
    return firstEdges[high];
  };
  const hasEdges = (face: number, edges: readonly number[]): boolean => {
    if (faces.offsets[face + 1] - faces.offsets[face] !== edges.length) return false;
    for (let i = faces.offsets[face]; i < faces.offsets[face + 1]; i++) if (!edges.includes(faceEdges[i])) return false;
    return true;
  };

  for (const [cell, loops] of cells.entries()) {
    for (const loop of loops) {
      const edges = loop.map((vertex, i) => edgeBetween(vertex, loop[(i + 1) % loop.length]));
      const lowest = Math.min(...edges);
      let face = firstFaces[lowest];
      while (face >= 0 && !hasEdges(face, edges)) face = nextFaces[face];
      if (face < 0) {
        face = nextFaces.push(firstFaces[lowest]) - 1;
        firstFaces[lowest] = face;
        faces.entries.push(...loop);
        faces.close();
        faceEdges.push(...edges);
        faceCells.push(cell, -1);
      } else {
        // Two neighbours run through each edge of their common face in opposite directions.
        const isSameWay = faces.entries[faceEdges.indexOf(edges[0], faces.offsets[face])] === loop[0];
        if (isSameWay || faceCells[2 * face + 1] >= 0)
          throw overlapError(faceCells[2 * face + (isSameWay ? 0 : 1)], cell);
        faceCells[2 * face + 1] = cell;
      }
      ofFaces.entries.push(face);
      for (const [i, vertex] of loop.entries()) {
        if (lastCellOfVertex[vertex] !== cell) ofVertices.entries.push(vertex);
        if (lastCellOfEdge[edges[i]] !== cell) ofEdges.entries.push(edges[i]);
        lastCellOfVertex[vertex] = lastCellOfEdge[edges[i]] = cell;
      }
    }
    for (const lists of [ofVertices, ofEdges, ofFaces]) lists.close();
  }
  return {
    dimension: 3,
    points,
    cellOffsets: Int32Array.from(ofVertices.offsets),
    cellVertices: Int32Array.from(ofVertices.entries),
    cellEdgeOffsets: Int32Array.from(ofEdges.offsets),
    cellEdges: Int32Array.from(ofEdges.entries),
    cellFaceOffsets: Int32Array.from(ofFaces.offsets),
    cellFaces: Int32Array.from(ofFaces.entries),
    faceOffsets: Int32Array.from(faces.offsets),
    faceVertices: Int32Array.from(faces.entries),
    faceEdges: Int32Array.from(faceEdges),
    faceCells: Int32Array.from(faceCells),
    edgeVertices: Int32Array.from(edgeVertices),
    boundaryFaces: Int32Array.from(nextFaces.keys()).filter((face) => faceCells[2 * face + 1] < 0),
  };
}

const overlapError = (a: number, b: number): InputError =>
  new InputError(`Cells ${a + 1} and ${b + 1} (counting from 1) overlap: remove one or move its vertices.`);
