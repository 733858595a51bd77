import { allocatedBytes } from "../../linalg/dense/pool";
import { diameter } from "../../mesh/plane/geometry";
import { cellCount, cellsThatDiffer, polygonOf, vertexCount, verticesOf } from "../../mesh/plane/mesh";
import type { AnyMesh } from "../../mesh/volume/volume-mesh";
import { Cell } from "./cell";
import { SharedFaces } from "./face";
import { Polyhedron } from "./polyhedron";
import type { Polytope } from "./polytope";

/** Past this, fresh memory costs more than building the cells again. */
const MAX_KEPT_BYTES = 150e6;
const MAX_KEPT_CELLS = 12_000;
const PROBE = 100;

/** The cells of a mesh, built on demand and kept while memory allows. */
export class Cells<C extends Polytope = Cell> {
  readonly count: number;
  /** Whether this mesh is the last one with some vertices moved. */
  readonly isDragged: boolean;
  private readonly kept: (C | undefined)[] = [];
  private readonly bytesAtStart = allocatedBytes();
  private built = 0;
  private isKeeping: boolean;
  private readonly build: (index: number) => C;
  private sizes?: Float64Array;

  /** `previous` must be of a mesh that differs only in its coordinates. Its cells away from the changes are reused. */
  constructor(
    readonly mesh: C["mesh"],
    readonly dataDegree: number,
    previous?: Cells<C>,
  ) {
    this.count = cellCount(mesh);
    this.build = builderOf(mesh, dataDegree) as (index: number) => C;
    this.isKeeping = this.count <= MAX_KEPT_CELLS;
    this.isDragged = !!previous && previous.mesh !== mesh;
    if (!previous || previous.kept.length === 0) return;
    if (previous.mesh === mesh) this.kept = previous.kept.slice();
    if (previous.mesh === mesh || mesh.dimension === 3 || previous.mesh.dimension === 3) return;
    // A vertex's size depends on all its cells, so a change reaches one ring further.
    const isTouched = new Uint8Array(vertexCount(mesh));
    for (const cell of cellsThatDiffer(previous.mesh, mesh))
      for (const vertex of verticesOf(mesh, cell)) isTouched[vertex] = 1;
    this.kept = previous.kept.slice();
    for (let cell = 0; cell < this.count; cell++) {
      for (let i = mesh.cellOffsets[cell]; i < mesh.cellOffsets[cell + 1]; i++)
        if (isTouched[mesh.cellVertices[i]]) this.kept[cell] = undefined;
    }
  }

  at(index: number): C {
    let cell = this.kept[index];
    if (cell) return cell;
    cell = this.build(index);
    if (this.isKeeping) {
      // The first few cells tell what all would take.
      const share = this.built++ === PROBE ? PROBE / this.count : 1;
      this.isKeeping = allocatedBytes() - this.bytesAtStart < share * MAX_KEPT_BYTES;
      this.kept[index] = cell;
    }
    return cell;
  }

  holds(cell: C): boolean {
    return this.kept[cell.index] === cell;
  }

  *[Symbol.iterator](): Generator<C> {
    for (let index = 0; index < this.count; index++) yield this.at(index);
  }

  /** For each vertex, the mean diameter of its cells. */
  get vertexSizes(): Float64Array {
    const { mesh } = this;
    this.sizes ??= meansAtVertices(mesh, (cell) =>
      mesh.dimension === 2 ? diameter(polygonOf(mesh, cell)) : this.at(cell).diameter,
    );
    return this.sizes;
  }
}

/** For each vertex, the mean over those of its cells that have a value. */
export function meansAtVertices(mesh: AnyMesh, valueOn: (cell: number) => number | undefined): Float64Array {
  const sums = new Float64Array(vertexCount(mesh));
  const counts = new Int32Array(sums.length);
  for (let cell = 0; cell < cellCount(mesh); cell++) {
    const value = valueOn(cell);
    if (value === undefined) continue;
    for (const vertex of verticesOf(mesh, cell)) {
      sums[vertex] += value;
      counts[vertex]++;
    }
  }
  return sums.map((sum, vertex) => sum / counts[vertex]);
}

function builderOf(mesh: AnyMesh, dataDegree: number): (index: number) => Polytope {
  if (mesh.dimension === 2) return (index) => new Cell(mesh, index, dataDegree);
  const faces = new SharedFaces(mesh);
  return (index) => new Polyhedron(mesh, index, dataDegree, faces);
}
