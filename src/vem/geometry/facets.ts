// The facets of a mesh, which are its edges in the plane and its faces in space.
import { Matrix } from "../../linalg/dense/matrix";
import { allocate } from "../../linalg/dense/pool";
import type { Pattern } from "../../linalg/sparse/sparse";
import type { AnyMesh } from "../../mesh/volume/volume-mesh";
import type { Facet, Polytope } from "./polytope";

/** Two for each facet. On the boundary one of them is −1. */
export const facetCells = (mesh: AnyMesh): Int32Array => (mesh.dimension === 2 ? mesh.edgeCells : mesh.faceCells);

/** Each facet's boundary part, or −1 inside. */
export const facetParts = (mesh: AnyMesh): Int32Array => (mesh.dimension === 2 ? mesh.edgeParts : mesh.faceParts);

export const sideOf = (cell: Polytope, facet: number): Facet =>
  cell.sides.find(({ index }) => index === facet) as Facet;

/** The system of an inner facet: the DOFs of its first cell, and then those of its second. */
export interface PairSystem {
  matrix?: Matrix;
  load: Float64Array;
}

/** One more block of a matrix for each of some inner facets, with the DOFs of both its cells. */
export class FacetBlocks {
  /** A shared DOF is listed once. */
  readonly blocks: { dofs: Int32Array; box: number[] }[];
  /** For each facet, the place in its block of each DOF of its pair. */
  private readonly places: Int32Array[] = [];

  constructor(
    mesh: AnyMesh,
    { offsets, indices, boxes, dimension }: Pattern,
    readonly facets: Int32Array,
  ) {
    const cells = facetCells(mesh);
    this.blocks = Array.from(facets, (facet) => {
      const [first, second] = [cells[2 * facet], cells[2 * facet + 1]];
      const both = [first, second].flatMap((cell) => [...indices.subarray(offsets[cell], offsets[cell + 1])]);
      const dofs = Int32Array.from(new Set(both));
      this.places.push(Int32Array.from(both, (dof) => dofs.indexOf(dof)));
      // Going with one cell keeps the separators of the dissection thin.
      const ends = boxes.subarray(2 * dimension * first, 2 * dimension * (first + 1));
      return { dofs, box: [0, 1].flatMap((end) => [...ends.filter((_, i) => i % 2 === end)]) };
    });
  }

  /** Lets `fill` write the pair's system, and adds up the rows and columns of shared DOFs. */
  build(block: number, withMatrix: boolean, fill: (facet: number, pair: PairSystem) => void): Required<PairSystem> {
    const places = this.places[block];
    const n = places.length;
    const pair = { matrix: withMatrix ? new Matrix(n, n) : undefined, load: allocate(n) };
    fill(this.facets[block], pair);
    const size = this.blocks[block].dofs.length;
    const [matrix, load] = [withMatrix ? new Matrix(size, size) : new Matrix(0, 0), allocate(size)];
    for (let i = 0; i < n; i++) {
      load[places[i]] += pair.load[i];
      for (let j = 0; pair.matrix && j < n; j++) matrix.increase(places[i], places[j], pair.matrix.get(i, j));
    }
    return { matrix, load };
  }
}

/** Terms on inner facets, such as jumps. */
export interface FacetTerms {
  blocks: FacetBlocks;
  onFacet(facet: number, pair: PairSystem): void;
}
