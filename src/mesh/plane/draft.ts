import { InputError } from "../../base/errors";
import { defaultPartNames } from "./boundary";
import type { Curved, Ellipse } from "./curves";
import { type Box, boundingBox, type Circle, gather, isSound, type Point, pointAt, type Segment } from "./geometry";
import {
  cellCount,
  curvedInterfaces,
  curveOf,
  findEdges,
  MAX_CELL_VERTICES,
  type Mesh,
  refuseTooManyCells,
  verticesOf,
} from "./mesh";

export const DEFAULT_REGION = "domain";

/** The part in the tag of an edge between regions. */
export const INTERFACE = "";

export interface EdgeTag extends Curved {
  part: string;
}

const KEY_BASE = 2 ** 26;
export const edgeKey = (a: number, b: number): number => Math.min(a, b) * KEY_BASE + Math.max(a, b);
export const edgeEnds = (key: number): [number, number] => [Math.floor(key / KEY_BASE), key % KEY_BASE];

/** A cell's edges as pairs of vertices, in its own direction. */
export const sidesOf = (vertices: readonly number[]): [number, number][] =>
  vertices.map((from, i) => [from, vertices[(i + 1) % vertices.length]]);

/** A mesh under construction. Cells and vertices keep their numbers until `toMesh`; a removed cell is left empty. */
export class Draft {
  /** The region of each cell that is not in the default one. */
  readonly regions: (string | undefined)[] = [];
  /** Tags count on the edges that end up on the boundary, and on interfaces. */
  readonly tags = new Map<number, EdgeTag>();
  private cellsByVertex?: Map<number, number[]>;

  constructor(
    readonly points: number[] = [],
    readonly cells: number[][] = [],
  ) {}

  static from(mesh: Mesh): Draft {
    const draft = new Draft();
    draft.append(mesh);
    return draft;
  }

  /** Adds a mesh's cells on vertices of their own. */
  append(mesh: Mesh, region?: string, rename = (part: string): string => part): void {
    const shift = this.points.length / 2;
    for (const coordinate of mesh.points) this.points.push(coordinate);
    for (let cell = 0; cell < cellCount(mesh); cell++) {
      this.addCell(
        Array.from(verticesOf(mesh, cell), (vertex) => vertex + shift),
        region ?? mesh.regionNames[mesh.cellRegions[cell]],
      );
    }
    for (const edge of [...mesh.boundaryEdges, ...curvedInterfaces(mesh)]) {
      const key = edgeKey(mesh.edgeVertices[2 * edge] + shift, mesh.edgeVertices[2 * edge + 1] + shift);
      const part = mesh.edgeParts[edge] < 0 ? INTERFACE : rename(mesh.partNames[mesh.edgeParts[edge]]);
      this.tags.set(key, { part, ...curveOf(mesh, edge) });
    }
  }

  /** The band of the cells whose boxes pass and of their neighbours, the vertices of the former, and the other cells. */
  around(isNearBox: (box: Box) => boolean): { band: Draft; near: number[]; rest: number[][] } {
    const isNear = new Uint8Array(this.points.length / 2);
    for (const [cell, vertices] of this.cells.entries())
      if (isNearBox(boundingBox(this.polygon(cell)))) for (const vertex of vertices) isNear[vertex] = 1;
    const band: number[][] = [];
    const rest: number[][] = [];
    for (const vertices of this.cells) (vertices.some((vertex) => isNear[vertex]) ? band : rest).push(vertices);
    return {
      band: new Draft(this.points, band),
      near: [...new Set(band.flat())].filter((vertex) => isNear[vertex]),
      rest,
    };
  }

  point(vertex: number): Point {
    return pointAt(this.points, vertex);
  }

  segment(a: number, b: number): Segment {
    return gather(this.points, [a, b]) as Segment;
  }

  polygon(cell: number): number[] {
    return gather(this.points, this.cells[cell]);
  }

  liveCells(): number[] {
    return [...this.cells.keys()].filter((cell) => this.cells[cell].length > 0);
  }

  addPoint(x: number, y: number): number {
    return this.points.push(x, y) / 2 - 1;
  }

  addCell(vertices: number[], region?: string): number {
    const cell = this.cells.push([]) - 1;
    this.regions[cell] = region;
    this.setCell(cell, vertices);
    return cell;
  }

  setCell(cell: number, vertices: number[]): void {
    const around = this.cellsByVertex;
    if (around) {
      for (const vertex of this.cells[cell])
        around.set(
          vertex,
          this.cellsAt(vertex).filter((other) => other !== cell),
        );
      for (const vertex of vertices) around.set(vertex, [...this.cellsAt(vertex), cell]);
    }
    this.cells[cell] = vertices;
  }

  removeCell(cell: number): void {
    this.setCell(cell, []);
  }

  /** Replaces a cell by its pieces and returns their numbers. The first keeps the cell's. */
  divide(cell: number, [first, ...others]: number[][]): number[] {
    this.setCell(cell, first);
    return [cell, ...others.map((piece) => this.addCell(piece, this.regions[cell]))];
  }

  cellsAt(vertex: number): readonly number[] {
    if (!this.cellsByVertex) {
      const around = new Map<number, number[]>();
      for (const [cell, vertices] of this.cells.entries()) {
        for (const corner of vertices) if (!around.get(corner)?.push(cell)) around.set(corner, [cell]);
      }
      this.cellsByVertex = around;
    }
    return this.cellsByVertex.get(vertex) ?? [];
  }

  /** The cell to the left of the edge from a to b. */
  cellLeftOf(a: number, b: number): number | undefined {
    return this.cellsAt(a).find((cell) => this.after(cell, a) === b);
  }

  /** The vertex that comes `steps` after this one in a cell. */
  after(cell: number, vertex: number, steps = 1): number {
    const vertices = this.cells[cell];
    return vertices[(vertices.indexOf(vertex) + steps + vertices.length) % vertices.length];
  }

  neighbours(vertex: number): number[] {
    return [
      ...new Set(this.cellsAt(vertex).flatMap((cell) => [this.after(cell, vertex), this.after(cell, vertex, -1)])),
    ];
  }

  isBoundaryEdge(a: number, b: number): boolean {
    return (this.cellLeftOf(a, b) === undefined) !== (this.cellLeftOf(b, a) === undefined);
  }

  tagOf(a: number, b: number): EdgeTag | undefined {
    return this.tags.get(edgeKey(a, b));
  }

  setTag(a: number, b: number, tag: EdgeTag | undefined): void {
    if (tag) this.tags.set(edgeKey(a, b), tag);
    else this.tags.delete(edgeKey(a, b));
  }

  /** Puts a vertex between a and b in the cells on both sides. */
  splitEdge(a: number, b: number, vertex: number): number {
    for (const [from, to] of [
      [a, b],
      [b, a],
    ]) {
      const cell = this.cellLeftOf(from, to);
      if (cell !== undefined)
        this.setCell(cell, this.cells[cell].toSpliced(this.cells[cell].indexOf(from) + 1, 0, vertex));
    }
    const tag = this.tagOf(a, b);
    this.setTag(a, b, undefined);
    this.setTag(a, vertex, tag);
    this.setTag(vertex, b, tag);
    return vertex;
  }

  /** Moves a vertex unless that would tangle one of its cells. */
  tryMove(vertex: number, [x, y]: Point, margin = 1e-6): boolean {
    const before = this.point(vertex);
    this.points[2 * vertex] = x;
    this.points[2 * vertex + 1] = y;
    if (this.cellsAt(vertex).every((cell) => isSound(this.polygon(cell), margin))) return true;
    [this.points[2 * vertex], this.points[2 * vertex + 1]] = before;
    return false;
  }

  /** Drops empty cells and unused vertices, and names the boundary edges that have no tag. */
  toMesh(): Mesh {
    const live = this.liveCells();
    if (live.length === 0) throw new InputError("The mesh has no cells.");
    refuseTooManyCells(live.length);
    const numbers = new Int32Array(this.points.length / 2).fill(-1);
    const cellOffsets = new Int32Array(live.length + 1);
    live.forEach((cell, i) => {
      const size = this.cells[cell].length;
      if (size > MAX_CELL_VERTICES) {
        throw new InputError(
          `A cell would have ${size} vertices, and the limit is ${MAX_CELL_VERTICES}: use smaller cells or a simpler outline.`,
          { outlines: [this.polygon(cell)] },
        );
      }
      cellOffsets[i + 1] = cellOffsets[i] + size;
      for (const vertex of this.cells[cell]) numbers[vertex] = 0;
    });
    const used: number[] = [];
    for (let vertex = 0; vertex < numbers.length; vertex++)
      if (numbers[vertex] === 0) numbers[vertex] = used.push(vertex) - 1;
    const cellVertices = new Int32Array(cellOffsets[live.length]);
    let at = 0;
    for (const cell of live) for (const vertex of this.cells[cell]) cellVertices[at++] = numbers[vertex];
    const topology = findEdges({
      dimension: 2,
      points: new Float64Array(gather(this.points, used)),
      cellOffsets,
      cellVertices,
    });

    const parts = new Map<string, number>();
    const edgeParts = new Int32Array(topology.edgeVertices.length / 2).fill(-1);
    const edgeCurves = new Map<number, Circle>();
    const edgeEllipses = new Map<number, Ellipse>();
    const tagOn = (edge: number): EdgeTag | undefined =>
      this.tagOf(used[topology.edgeVertices[2 * edge]], used[topology.edgeVertices[2 * edge + 1]]);
    const keepCurve = (edge: number, { curve, ellipse }: Curved = {}): void => {
      if (curve) edgeCurves.set(edge, curve);
      if (ellipse) edgeEllipses.set(edge, ellipse);
    };
    let defaults: Map<number, string> | undefined;
    for (const edge of topology.boundaryEdges) {
      const tag = tagOn(edge);
      if (!tag?.part) defaults ??= defaultPartNames(topology);
      edgeParts[edge] = numberOf(parts, tag?.part || (defaults?.get(edge) as string));
      keepCurve(edge, tag);
    }
    if ([...this.tags.values()].some(({ part }) => part === INTERFACE))
      for (let edge = 0; edge < edgeParts.length; edge++)
        if (edgeParts[edge] < 0 && tagOn(edge)?.part === INTERFACE) keepCurve(edge, tagOn(edge));
    const regions = new Map<string, number>();
    const cellRegions = new Int32Array(live.map((cell) => numberOf(regions, this.regions[cell] ?? DEFAULT_REGION)));
    return {
      ...topology,
      partNames: [...parts.keys()],
      edgeParts,
      regionNames: [...regions.keys()],
      cellRegions,
      edgeCurves,
      ...(edgeEllipses.size > 0 && { edgeEllipses }),
    };
  }
}

function numberOf(names: Map<string, number>, name: string): number {
  if (!names.has(name)) names.set(name, names.size);
  return names.get(name) as number;
}
