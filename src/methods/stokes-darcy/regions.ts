// Which cells hold free fluid and which are porous.
import { boundingBox, centroid } from "../../mesh/plane/geometry";
import { cellCount, findEdges, type Mesh, polygonOf, type Topology, verticesOf } from "../../mesh/plane/mesh";

export const REGIONS = ["fluid", "porous"];

export const paint = (mesh: Mesh, isPorous: (cell: number) => boolean): Mesh => ({
  ...mesh,
  regionNames: REGIONS,
  cellRegions: mesh.cellRegions.map((_, cell) => Number(isPorous(cell))),
});

/**
 * Leaves every cell in one of the two regions. If only one of them is named, the other cells make up the other. A mesh
 * with regions of its own has the first as its fluid, and any other is split down the middle.
 */
export function withRegions(mesh: Mesh, note: (text: string) => void): Mesh {
  const names = [...new Set(mesh.cellRegions)].map((region) => mesh.regionNames[region]);
  const nameOf = (cell: number): string => mesh.regionNames[mesh.cellRegions[cell]];
  const porous = names.filter((name) => /porous|darcy/i.test(name));
  if (porous.length > 0) return paint(mesh, (cell) => porous.includes(nameOf(cell)));
  const fluid = names.filter((name) => /fluid|stokes/i.test(name));
  if (fluid.length > 0) return paint(mesh, (cell) => !fluid.includes(nameOf(cell)));
  if (names.length > 1) {
    note(`The region ${names[0]} is taken as the fluid and the rest as porous: paint cells to change that.`);
    return paint(mesh, (cell) => nameOf(cell) !== names[0]);
  }
  const [left, , right] = boundingBox(mesh.points);
  note("The right half of the mesh is taken as porous: paint cells to change that.");
  return paint(mesh, (cell) => centroid(polygonOf(mesh, cell))[0] > left + (0.5 + 1e-9) * (right - left));
}

export const isFluid = (mesh: Mesh, cell: number): boolean => mesh.regionNames[mesh.cellRegions[cell]] === "fluid";

/** Some cells as a mesh of their own, on the same vertex numbers. */
export function submesh(mesh: Mesh, covers: (cell: number) => boolean): Topology & { cells: number[] } {
  const cells = Array.from({ length: cellCount(mesh) }, (_, cell) => cell).filter(covers);
  const cellOffsets = new Int32Array(cells.length + 1);
  const vertices: number[] = [];
  for (const [i, cell] of cells.entries()) {
    for (const vertex of verticesOf(mesh, cell)) vertices.push(vertex);
    cellOffsets[i + 1] = vertices.length;
  }
  return {
    ...findEdges({ dimension: 2, points: mesh.points, cellOffsets, cellVertices: Int32Array.from(vertices) }),
    cells,
  };
}
