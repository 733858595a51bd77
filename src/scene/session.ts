import type { Mesh } from "../mesh/mesh";
import type { SolverCache } from "../vem/assembler";
import { Cells } from "../vem/cells";

const sameNumbers = (a: Int32Array, b: Int32Array): boolean =>
  a === b || (a.length === b.length && a.every((value, i) => value === b[i]));

export const haveSameCells = (a: Mesh, b: Mesh): boolean =>
  sameNumbers(a.cellOffsets, b.cellOffsets) && sameNumbers(a.cellVertices, b.cellVertices);

const haveSameNames = (a: Mesh, b: Mesh): boolean =>
  sameNumbers(a.edgeParts, b.edgeParts) &&
  sameNumbers(a.cellRegions, b.cellRegions) &&
  JSON.stringify([a.partNames, a.regionNames]) === JSON.stringify([b.partNames, b.regionNames]);

/** What one solve keeps for the next, so that a small change costs little. */
export class Session {
  readonly solverCache: SolverCache = { orderings: [] };
  private generated?: { key: string; mesh: Mesh };
  private last?: { key: string; cells: Cells };
  private warm?: { key: string; mesh: Mesh; memory: Map<string, Float64Array> };

  meshFor(key: string, build: () => Mesh): Mesh {
    if (this.generated?.key !== key) this.generated = { key, mesh: build() };
    return this.generated.mesh;
  }

  /** `key` stands for every setting but the mesh. If only vertices have moved, the cells away from them are reused. */
  cellsFor(key: string, mesh: Mesh, dataDegree: number): Cells {
    const previous = this.last?.key === key ? this.last.cells : undefined;
    const isReusable = previous && haveSameCells(previous.mesh, mesh) && haveSameNames(previous.mesh, mesh);
    this.last = { key, cells: new Cells(mesh, dataDegree, isReusable ? previous : undefined) };
    return this.last.cells;
  }

  memoryFor(key: string, mesh: Mesh): Map<string, Float64Array> {
    if (this.warm?.key !== key || !haveSameCells(this.warm.mesh, mesh)) this.warm = { key, mesh, memory: new Map() };
    return this.warm.memory;
  }
}
