import { type DataArray, writeVtu } from "../mesh/formats/write-vtu";
import { centroid } from "../mesh/plane/geometry";
import { cellCount, polygonOf, vertexCount, verticesOf } from "../mesh/plane/mesh";
import type { AnyMesh } from "../mesh/volume/volume-mesh";
import type { Method } from "../problem/method";
import { Polyhedron } from "../vem/geometry/polyhedron";
import { componentCount, evaluateField, type Field, outOfPlaneOf } from "../vem/measure/fields";
import type { Result } from "./result";

/** Where the components of a scalar, vector and tensor go among VTK's 1, 3 and 9. */
const SLOTS: Record<number, { width: number; places: number[] }> = {
  1: { width: 1, places: [0] },
  2: { width: 3, places: [0, 1] },
  3: { width: 3, places: [0, 1, 2] },
  4: { width: 9, places: [0, 1, 3, 4] },
};

/** Each field at the cells' centroids and, averaged over the cells that meet there, at the vertices. */
export function resultToVtu({ mesh, fields }: Pick<Result, "mesh" | "fields">, method: Method): Iterable<string> {
  const pointData: DataArray[] = [];
  const cellData: DataArray[] = [];
  for (const { id, kind } of method.fields) {
    if (!fields[id] || fields[id].kind === "faces") continue;
    const { atVertices, atCells, components } = tabulateField(mesh, fields[id]);
    const arraysOf = (values: Float64Array): DataArray[] =>
      kind === "complex" ? complexArrays(id, values) : [{ name: id, components, values }];
    cellData.push(...arraysOf(atCells));
    if (fields[id].kind !== "cells") pointData.push(...arraysOf(atVertices));
  }
  return writeVtu(mesh, pointData, cellData);
}

const COMPLEX_PARTS: Record<string, (re: number, im: number) => number> = {
  real: (re) => re,
  imaginary: (_, im) => im,
  modulus: (re, im) => Math.hypot(re, im),
  phase: (re, im) => Math.atan2(im, re),
};

/** VTK has no complex numbers, so a field that was tabulated as a vector becomes four scalars. */
const complexArrays = (id: string, vectors: Float64Array): DataArray[] =>
  Object.entries(COMPLEX_PARTS).map(([part, of]) => ({
    name: `${id}-${part}`,
    components: 1,
    values: new Float64Array(vectors.length / 3).map((_, i) => of(vectors[3 * i], vectors[3 * i + 1])),
  }));

function tabulateField(
  mesh: AnyMesh,
  field: Field,
): { atVertices: Float64Array; atCells: Float64Array; components: number } {
  const { width, places } = SLOTS[componentCount(field)];
  const sums = new Float64Array(width * vertexCount(mesh));
  const counts = new Int32Array(vertexCount(mesh));
  const atCells = new Float64Array(width * cellCount(mesh));
  for (let cell = 0; cell < cellCount(mesh); cell++) {
    const middle = mesh.dimension === 2 ? centroid(polygonOf(mesh, cell)) : new Polyhedron(mesh, cell, 0).centroid;
    const corners = (axis: number): number[] =>
      Array.from(verticesOf(mesh, cell), (vertex) => mesh.points[mesh.dimension * vertex + axis]);
    const values = evaluateField(
      field,
      cell,
      middle.map((x, axis) => [...corners(axis), x]),
    );
    for (const [c, place] of places.entries()) atCells[width * cell + place] = values.get(c, values.cols - 1);
    for (const [i, vertex] of verticesOf(mesh, cell).entries()) {
      if (Number.isNaN(values.get(0, i))) continue;
      counts[vertex]++;
      for (const [c, place] of places.entries()) sums[width * vertex + place] += values.get(c, i);
    }
  }
  const atVertices = sums.map((sum, i) => sum / counts[Math.floor(i / width)]);
  const zz = outOfPlaneOf(field);
  if (zz) {
    const across = tabulateField(mesh, zz);
    for (const [i, value] of across.atVertices.entries()) atVertices[width * i + 8] = value;
    for (const [i, value] of across.atCells.entries()) atCells[width * i + 8] = value;
  }
  return { atVertices, atCells, components: width };
}
