import { formatCount, InputError } from "../../base/errors";
import { DisjointSets } from "../spatial";
import type { Curved, Ellipse } from "./curves";
import { type Circle, diameter, gather, type Segment, signedArea } from "./geometry";

export const MAX_CELLS = 2_200_000;
export const MAX_CELL_VERTICES = 1000;

/** Cell c has the vertices cellVertices[cellOffsets[c] .. cellOffsets[c + 1]), counter-clockwise. */
export interface Cells {
  dimension: 2;
  /** x0, y0, x1, y1, ... */
  points: Float64Array;
  cellOffsets: Int32Array;
  cellVertices: Int32Array;
}

export interface Topology extends Cells {
  /** Beside each of `cellVertices`, the edge to the cell's next vertex. */
  cellEdges: Int32Array;
  /** Two for each edge. An edge runs from its lower to its higher vertex, and its normal points to the right. */
  edgeVertices: Int32Array;
  /** Two for each edge: the cell on its left and the one on its right, or −1. */
  edgeCells: Int32Array;
  boundaryEdges: Int32Array;
}

/** Plain data, so that it can pass between threads. It is never changed once made. */
export interface Mesh extends Topology {
  partNames: string[];
  /** Each edge's boundary part, or −1 inside. */
  edgeParts: Int32Array;
  regionNames: string[];
  cellRegions: Int32Array;
  /** The circle of the edges that lie on one, on the boundary or between regions. */
  edgeCurves: Map<number, Circle>;
  /** Whether those edges are arcs, and not their chords. `withArcs` sets it. */
  isCurved?: boolean;
  /** The ellipse of the edges that lie on one. They are always chords. */
  edgeEllipses?: Map<number, Ellipse>;
}

export const curveOf = (mesh: Mesh, edge: number): Curved => ({
  curve: mesh.edgeCurves.get(edge),
  ellipse: mesh.edgeEllipses?.get(edge),
});

/** The edges between regions that lie on a curve. */
export const curvedInterfaces = (mesh: Mesh): number[] =>
  [...mesh.edgeCurves.keys(), ...(mesh.edgeEllipses?.keys() ?? [])].filter((edge) => mesh.edgeParts[edge] < 0);

/** What meshes of either dimension have in common. */
type AnyCells = Omit<Cells, "dimension"> & { dimension: number };

export const vertexCount = (mesh: AnyCells): number => mesh.points.length / mesh.dimension;
export const cellCount = (mesh: AnyCells): number => mesh.cellOffsets.length - 1;
export const edgeCount = (mesh: Pick<Topology, "edgeVertices">): number => mesh.edgeVertices.length / 2;

export const verticesOf = (mesh: AnyCells, cell: number): Int32Array =>
  mesh.cellVertices.subarray(mesh.cellOffsets[cell], mesh.cellOffsets[cell + 1]);

export function polygonOf({ points, cellOffsets, cellVertices }: Cells, cell: number): number[] {
  const polygon: number[] = [];
  for (let i = cellOffsets[cell]; i < cellOffsets[cell + 1]; i++)
    polygon.push(points[2 * cellVertices[i]], points[2 * cellVertices[i] + 1]);
  return polygon;
}

/** The one cell of a boundary edge. */
export const cellBeside = ({ edgeCells }: Topology, edge: number): number =>
  Math.max(edgeCells[2 * edge], edgeCells[2 * edge + 1]);

/** A boundary edge's vertices in the order that has the domain on the left. */
export function boundaryEnds({ edgeVertices, edgeCells }: Topology, edge: number): [from: number, to: number] {
  const flip = edgeCells[2 * edge] < 0 ? 1 : 0;
  return [edgeVertices[2 * edge + flip], edgeVertices[2 * edge + 1 - flip]];
}

export const boundarySegment = (mesh: Topology, edge: number): Segment =>
  gather(mesh.points, boundaryEnds(mesh, edge)) as Segment;

/** The area of the mesh, and its largest cell diameter h. */
export function measureMesh(mesh: Cells): { measure: number; h: number } {
  let measure = 0;
  let h = 0;
  for (let cell = 0; cell < cellCount(mesh); cell++) {
    const polygon = polygonOf(mesh, cell);
    measure += signedArea(polygon);
    h = Math.max(h, diameter(polygon));
  }
  return { measure, h };
}

/** Numbers the pieces of a mesh from zero. Cells are in one piece if they are joined through shared edges or vertices. */
export function piecesOf(
  mesh: AnyCells & Pick<Topology, "cellEdges" | "edgeVertices">,
  through: "edges" | "vertices",
): { count: number; cellPieces: Int32Array } {
  const shared = through === "edges" ? mesh.cellEdges : mesh.cellVertices;
  const firstCells = new Int32Array(Math.max(edgeCount(mesh), vertexCount(mesh))).fill(-1);
  const cellPieces = new Int32Array(cellCount(mesh));
  const sets = new DisjointSets(cellPieces.length);
  for (let cell = 0; cell < cellPieces.length; cell++) {
    for (let i = mesh.cellOffsets[cell]; i < mesh.cellOffsets[cell + 1]; i++) {
      if (firstCells[shared[i]] < 0) firstCells[shared[i]] = cell;
      else sets.join(cell, firstCells[shared[i]]);
    }
  }
  let count = 0;
  for (let cell = 0; cell < cellPieces.length; cell++)
    cellPieces[cell] = sets.find(cell) === cell ? count++ : cellPieces[sets.find(cell)];
  return { count, cellPieces };
}

export function refuseTooManyCells(count: number): void {
  if (count <= MAX_CELLS) return;
  throw new InputError(
    `The mesh would have about ${formatCount(count)} cells, and the limit is ${formatCount(MAX_CELLS)}.`,
  );
}

/** Messages count cells from 1, as people do. */
export function overlapError(mesh: Cells, a: number, b: number): InputError {
  const message = `Cells ${Math.min(a, b) + 1} and ${Math.max(a, b) + 1} (counting from 1) overlap: remove one or move its vertices.`;
  return new InputError(message, { outlines: [polygonOf(mesh, a), polygonOf(mesh, b)] });
}

/** Finds the edges, and with them the boundary. Coordinates play no part. */
export function findEdges(cells: Cells): Topology {
  const { cellOffsets, cellVertices } = cells;
  const cellEdges = new Int32Array(cellVertices.length);
  const edgeVertices = new Int32Array(2 * cellVertices.length);
  const edgeCells = new Int32Array(2 * cellVertices.length).fill(-1);
  // The edges that share their higher vertex form a linked list.
  const firstEdges = new Int32Array(vertexCount(cells)).fill(-1);
  const nextEdges = new Int32Array(cellVertices.length);
  let count = 0;
  for (let cell = 0; cell + 1 < cellOffsets.length; cell++) {
    for (let i = cellOffsets[cell]; i < cellOffsets[cell + 1]; i++) {
      const from = cellVertices[i];
      const to = cellVertices[i + 1 < cellOffsets[cell + 1] ? i + 1 : cellOffsets[cell]];
      const low = Math.min(from, to);
      const high = Math.max(from, to);
      let edge = firstEdges[high];
      while (edge >= 0 && edgeVertices[2 * edge] !== low) edge = nextEdges[edge];
      if (edge < 0) {
        edge = count++;
        edgeVertices[2 * edge] = low;
        edgeVertices[2 * edge + 1] = high;
        nextEdges[edge] = firstEdges[high];
        firstEdges[high] = edge;
      }
      const side = 2 * edge + (from < to ? 0 : 1);
      if (edgeCells[side] >= 0) throw overlapError(cells, edgeCells[side], cell);
      edgeCells[side] = cell;
      cellEdges[i] = edge;
    }
  }
  const boundary: number[] = [];
  for (let edge = 0; edge < count; edge++)
    if (edgeCells[2 * edge] < 0 || edgeCells[2 * edge + 1] < 0) boundary.push(edge);
  return {
    ...cells,
    cellEdges,
    edgeVertices: edgeVertices.slice(0, 2 * count),
    edgeCells: edgeCells.slice(0, 2 * count),
    boundaryEdges: Int32Array.from(boundary),
  };
}

/** The vertices' coordinates, one array for each axis. */
export function coordinatesOf({ points, dimension }: AnyCells): Float64Array[] {
  return Array.from({ length: dimension }, (_, axis) =>
    new Float64Array(points.length / dimension).map((_, i) => points[dimension * i + axis]),
  );
}

/** Of two meshes with the same cells, those cells that have a vertex in another place. */
export function cellsThatDiffer({ points: before }: Cells, { points, cellOffsets, cellVertices }: Cells): number[] {
  const cells: number[] = [];
  for (let cell = 0; cell + 1 < cellOffsets.length; cell++) {
    for (let i = cellOffsets[cell]; i < cellOffsets[cell + 1]; i++) {
      const at = 2 * cellVertices[i];
      if (before[at] === points[at] && before[at + 1] === points[at + 1]) continue;
      cells.push(cell);
      break;
    }
  }
  return cells;
}
