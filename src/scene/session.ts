import { sameNumbers } from "../linalg/dense/vector";
import { type ExplicitMesh, fromExplicit, withVertices } from "../mesh/plane/explicit";
import type { Mesh } from "../mesh/plane/mesh";
import type { AnyMesh } from "../mesh/volume/volume-mesh";
import type { SolverCache } from "../vem/assembly/assembler";
import { Cells } from "../vem/geometry/cells";
import type { Polytope } from "../vem/geometry/polytope";

const haveSameCells = (a: AnyMesh, b: AnyMesh): boolean =>
  a.dimension === b.dimension &&
  sameNumbers(a.cellOffsets, b.cellOffsets) &&
  sameNumbers(a.cellVertices, b.cellVertices);

const haveSameNames = (a: AnyMesh, b: AnyMesh): boolean =>
  a.dimension === 2 &&
  b.dimension === 2 &&
  a.isCurved === b.isCurved &&
  sameNumbers(a.edgeParts, b.edgeParts) &&
  sameNumbers(a.cellRegions, b.cellRegions) &&
  JSON.stringify([a.partNames, a.regionNames]) === JSON.stringify([b.partNames, b.regionNames]);

/** What one solve keeps for the next, so that a small change costs little. */
export class Session {
  readonly solverCache: SolverCache = { orderings: [] };
  private generated?: { key: string; mesh: AnyMesh };
  private explicit?: { spec: ExplicitMesh; names: string; mesh: Mesh };
  private last?: { key: string; cells: Cells<Polytope> };
  private warm?: { key: string; mesh: AnyMesh; memory: Map<string, Float64Array> };

  private asked?: { key: string; ids: Set<string> };

  /** The parameters that were read under these settings. What is reused does not read them again. */
  parametersReadFor(key: string): Set<string> {
    if (this.asked?.key !== key) {
      this.asked = { key, ids: new Set() };
    }
    return this.asked.ids;
  }

  meshFor(key: string, build: () => AnyMesh): AnyMesh {
    if (this.generated?.key !== key) this.generated = { key, mesh: build() };
    return this.generated.mesh;
  }

  /** A mesh that differs from the last only in its coordinates, as in a drag, shares the rest with it. */
  explicitMesh(spec: ExplicitMesh): Mesh {
    const last = this.explicit;
    const names = JSON.stringify([spec.parts, spec.regions]);
    const isMoved =
      last?.names === names &&
      last.mesh.points.length === spec.vertices.length &&
      last.spec.vertices.length === spec.vertices.length &&
      sameNumbers(last.spec.cells, spec.cells) &&
      sameNumbers(last.spec.cellSizes, spec.cellSizes);
    // Edges with no name are named after their direction, which a move can change.
    const isNamed = (mesh: Mesh): boolean =>
      (spec.parts ?? []).reduce((ends, part) => ends + part.edges.length, 0) === 2 * mesh.boundaryEdges.length;
    this.explicit = {
      spec,
      names,
      mesh: isMoved && isNamed(last.mesh) ? withVertices(last.mesh, spec.vertices) : fromExplicit(spec),
    };
    return this.explicit.mesh;
  }

  /** `key` stands for every setting but the mesh. If only vertices have moved, the cells away from them are reused. */
  cellsFor(key: string, mesh: AnyMesh, dataDegree: number): Cells<Polytope> {
    const previous = this.last?.key === key ? this.last.cells : undefined;
    const isReusable = previous && haveSameCells(previous.mesh, mesh) && haveSameNames(previous.mesh, mesh);
    this.last = { key, cells: new Cells(mesh, dataDegree, isReusable ? previous : undefined) };
    return this.last.cells;
  }

  memoryFor(key: string, mesh: AnyMesh): Map<string, Float64Array> {
    if (this.warm?.key !== key || !haveSameCells(this.warm.mesh, mesh)) this.warm = { key, mesh, memory: new Map() };
    return this.warm.memory;
  }
}
