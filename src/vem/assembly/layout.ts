import { formatCount, InputError } from "../../base/errors";
import { allocate } from "../../linalg/dense/pool";
import type { Pattern } from "../../linalg/sparse/sparse";
import { cellCount, edgeCount, type Mesh, vertexCount } from "../../mesh/plane/mesh";
import { type AnyMesh, faceCount } from "../../mesh/volume/volume-mesh";
import type { AnySpace } from "../spaces/space";

export const MAX_UNKNOWNS = 3_000_000;

export type Carrier = "vertex" | "edge" | "face" | "cell";

/** The carriers of one kind: cell c has `numbers[offsets[c] .. offsets[c + 1])` of them. */
interface Incidence {
  carrier: Carrier;
  total: number;
  offsets: Int32Array;
  numbers: Int32Array;
}

/** In the order of an element's DOFs, which the cell's own then follow. */
export function carriersOf(mesh: AnyMesh): Incidence[] {
  const { cellOffsets, cellVertices, cellEdges } = mesh;
  const vertices: Incidence = {
    carrier: "vertex",
    total: vertexCount(mesh),
    offsets: cellOffsets,
    numbers: cellVertices,
  };
  const edges: Incidence = { carrier: "edge", total: edgeCount(mesh), offsets: cellOffsets, numbers: cellEdges };
  if (mesh.dimension === 2) return [vertices, edges];
  return [
    vertices,
    { ...edges, offsets: mesh.cellEdgeOffsets },
    { carrier: "face", total: faceCount(mesh), offsets: mesh.cellFaceOffsets, numbers: mesh.cellFaces },
  ];
}

/** Where one unknown's DOFs lie: for each carrier, the first DOF of its first copy, or −1 if it has none. */
interface Numbering {
  space: AnySpace;
  starts: Record<Carrier, Int32Array>;
  counts: Record<Carrier, number>;
  first: number;
  perCopy: number;
  copies: number;
}

/** The global numbering of several unknowns. Within a cell they follow each other in the order they are given. */
export class Layout<Name extends string = string, M extends AnyMesh = Mesh> {
  readonly names: Name[];
  /** All DOFs, the extra ones included. */
  readonly size: number;
  /** The first of the unknowns that belong to no cell. */
  readonly firstExtra: number;
  /** One block for each cell. */
  readonly pattern: Pattern;
  private readonly numberings: Numbering[];
  private readonly carriers: Incidence[];

  constructor(
    readonly mesh: M,
    readonly spaces: Readonly<Record<Name, AnySpace>>,
    extra = 0,
  ) {
    this.names = Object.keys(spaces) as Name[];
    this.carriers = carriersOf(mesh);
    let size = 0;
    this.numberings = this.names.map((name) => {
      const numbering = numberSpace(mesh, spaces[name], size);
      size += numbering.perCopy * numbering.copies;
      return numbering;
    });
    this.firstExtra = size;
    this.size = size + extra;
    if (this.size > MAX_UNKNOWNS) {
      const fitting = formatCount((cellCount(mesh) * MAX_UNKNOWNS) / this.size);
      throw new InputError(
        `The problem has ${formatCount(this.size)} unknowns, and the limit is ${formatCount(MAX_UNKNOWNS)}: use at most ${fitting} cells, or a lower order.`,
      );
    }
    this.pattern = this.buildPattern();
  }

  /** The global number of DOF j of a vertex, edge, face or cell, or −1 if the unknown does not live there. */
  dof(name: Name, carrier: Carrier, index: number, j = 0, copy = 0): number {
    const { starts, perCopy, counts } = this.numberingOf(name);
    return counts[carrier] === 0 || starts[carrier][index] < 0 ? -1 : starts[carrier][index] + j + copy * perCopy;
  }

  /** The span of an unknown's DOFs among all. */
  range(name: Name): [start: number, end: number] {
    const { first, perCopy, copies } = this.numberingOf(name);
    return [first, first + perCopy * copies];
  }

  /** Where an unknown's DOFs start within a cell's block. */
  localOffset(name: Name, cell: number): number {
    let offset = 0;
    for (let n = 0; this.names[n] !== name; n++) offset += this.localSize(this.numberings[n], cell);
    return offset;
  }

  /** The global numbers of an unknown's DOFs on a cell. */
  dofsOf(name: Name, cell: number): Int32Array {
    const start = this.pattern.offsets[cell] + this.localOffset(name, cell);
    return this.pattern.indices.subarray(start, start + this.localSize(this.numberingOf(name), cell));
  }

  /** An unknown's DOFs on a cell, out of a global vector. */
  gather(name: Name, cell: number, vector: ArrayLike<number>): Float64Array {
    const dofs = this.dofsOf(name, cell);
    const values = allocate(dofs.length);
    for (let i = 0; i < dofs.length; i++) values[i] = vector[dofs[i]];
    return values;
  }

  private numberingOf(name: Name): Numbering {
    return this.numberings[this.names.indexOf(name)];
  }

  private localSize({ space, counts, copies }: Numbering, cell: number): number {
    if (space.covers && !space.covers(cell)) return 0;
    let size = counts.cell + (space.sharedDofs ?? 0);
    for (const { carrier, offsets } of this.carriers) size += counts[carrier] * (offsets[cell + 1] - offsets[cell]);
    return copies * size;
  }

  private buildPattern(): Pattern {
    const { cellOffsets, cellVertices, points, dimension } = this.mesh;
    const cells = cellCount(this.mesh);
    const offsets = new Int32Array(cells + 1);
    for (let cell = 0; cell < cells; cell++) {
      offsets[cell + 1] = offsets[cell];
      for (const numbering of this.numberings) offsets[cell + 1] += this.localSize(numbering, cell);
    }
    const indices = new Int32Array(offsets[cells]);
    const boxes = new Float64Array(2 * dimension * cells);
    for (let cell = 0, at = 0; cell < cells; cell++) {
      const from = cellOffsets[cell];
      const to = cellOffsets[cell + 1];
      for (const { space, starts, counts, first, perCopy, copies } of this.numberings) {
        if (space.covers && !space.covers(cell)) continue;
        for (let shift = 0; shift < copies * perCopy; shift += perCopy) {
          for (const { carrier, offsets: ends, numbers } of this.carriers) {
            const [count, start] = [counts[carrier], starts[carrier]];
            for (let i = ends[cell]; i < ends[cell + 1]; i++)
              for (let j = 0; j < count; j++) indices[at++] = shift + start[numbers[i]] + j;
          }
          for (let j = 0; j < counts.cell; j++) indices[at++] = shift + starts.cell[cell] + j;
          const shared = space.sharedDofs ?? 0;
          const end =
            first + perCopy - shared * (space.pieces ? space.pieces.count - 1 - space.pieces.ofCell[cell] : 0);
          for (let j = shared; j > 0; j--) indices[at++] = shift + end - j;
        }
      }
      for (let axis = 0; axis < dimension; axis++) {
        let low = Infinity;
        let high = -Infinity;
        for (let i = from; i < to; i++) {
          low = Math.min(low, points[dimension * cellVertices[i] + axis]);
          high = Math.max(high, points[dimension * cellVertices[i] + axis]);
        }
        boxes[2 * dimension * cell + 2 * axis] = low;
        boxes[2 * dimension * cell + 2 * axis + 1] = high;
      }
    }
    return { size: this.size, offsets, indices, dimension, boxes };
  }
}

export type AnyLayout<Name extends string> = Layout<Name, AnyMesh>;

function numberSpace(mesh: AnyMesh, space: AnySpace, first: number): Numbering {
  const { vertexDofs, edgeDofs, faceDofs = [], cellDofs } = space;
  const counts = { vertex: vertexDofs.length, edge: edgeDofs.length, face: faceDofs.length, cell: cellDofs.length };
  let next = first;
  const number = (count: number, total: number, ofCells?: Incidence): Int32Array => {
    if (count === 0) return new Int32Array(0);
    const starts = new Int32Array(total).fill(space.covers ? -1 : 0);
    for (let cell = 0; space.covers && cell < cellCount(mesh); cell++) {
      if (!space.covers(cell)) continue;
      for (const index of ofCells?.numbers.subarray(ofCells.offsets[cell], ofCells.offsets[cell + 1]) ?? [cell])
        starts[index] = 0;
    }
    for (let index = 0; index < total; index++) {
      if (starts[index] < 0) continue;
      starts[index] = next;
      next += count;
    }
    return starts;
  };
  const [vertex, edge, face = new Int32Array(0)] = carriersOf(mesh).map((kind) =>
    number(counts[kind.carrier], kind.total, kind),
  );
  const starts = { vertex, edge, face, cell: number(counts.cell, cellCount(mesh)) };
  const shared = (space.sharedDofs ?? 0) * (space.pieces?.count ?? 1);
  return { space, starts, counts, first, perCopy: next - first + shared, copies: space.copies ?? 1 };
}
