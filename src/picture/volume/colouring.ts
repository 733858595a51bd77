// The one number that colours a picture in space.
import { verticesOf } from "../../mesh/plane/mesh";
import { Shell } from "../../mesh/volume/shell";
import { AXES, meanOf, type Vector } from "../../mesh/volume/space";
import { facesOf, type VolumeMesh, verticesOfFace } from "../../mesh/volume/volume-mesh";
import { evaluateField, type Field } from "../../vem/measure/fields";
import type { VolumePicture } from "../volume-picture";
import type { Sampler } from "./sheet";

/** A field of the picture, by its magnitude unless a component is given, or else a value for each cell. */
export interface Source {
  field?: string;
  component?: number;
  perCell?: Float64Array;
}

export interface Colouring {
  inside: Sampler;
  outside?: Sampler;
  /** For a field that lives on faces. */
  onFaces?: Float64Array;
  /** Whether it varies within a cell at all. */
  isCurved: boolean;
  /** The least and the greatest value in each cell, and overall. */
  spans: Float64Array;
  range: [number, number];
}

const samplerOf =
  (field: Field | undefined, component?: number): Sampler =>
  (cell, points) => {
    const count = points[0].length;
    if (!field) return new Float64Array(count).fill(Number.NaN);
    const { data, rows } = evaluateField(field, cell, points);
    if (rows === 1 || component !== undefined)
      return data.subarray((component ?? 0) * count, ((component ?? 0) + 1) * count);
    const squares = new Float64Array(count);
    for (let i = 0; i < rows * count; i++) squares[i % count] += data[i] ** 2;
    return squares.map(Math.sqrt);
  };

/** The vertices and, on a coarse mesh, the middles of the faces, and the points halfway from these to the cell's middle. */
function probesOf(mesh: VolumeMesh, cell: number): Vector[] {
  const vertices = verticesOf(mesh, cell);
  const outer = Array.from(vertices, (vertex) => meanOf(mesh.points, [vertex]));
  if (mesh.cellVertices.length > 100_000) return outer;
  const middle = meanOf(mesh.points, vertices);
  for (const face of facesOf(mesh, cell)) outer.push(meanOf(mesh.points, verticesOfFace(mesh, face)));
  return [middle, ...outer, ...outer.map((point) => point.map((x, axis) => (x + middle[axis]) / 2) as Vector)];
}

const byAxes = (points: Vector[]): number[][] => AXES.map((axis) => points.map((point) => point[axis]));

/** A field's values, or its magnitudes, at points spread over one cell. */
export const probeCell = (mesh: VolumeMesh, field: Field, cell: number): Float64Array =>
  samplerOf(field)(cell, byAxes(probesOf(mesh, cell)));

export function colouringOf(
  { mesh, fields, exterior }: VolumePicture,
  { field: id = "", component, perCell }: Source,
): Colouring {
  const field: Field | undefined = perCell ? { kind: "cells", values: perCell } : fields[id];
  const inside = samplerOf(field, component);
  const outside = !perCell && exterior?.fields[id] ? samplerOf(exterior.fields[id], component) : undefined;
  const onFaces = field?.kind === "faces" ? field.values : undefined;
  const range: [number, number] = [Infinity, -Infinity];
  const take = (values: Iterable<number>): number[] => {
    let [low, high] = [Infinity, -Infinity];
    for (const value of values) if (Number.isFinite(value)) [low, high] = [Math.min(low, value), Math.max(high, value)];
    [range[0], range[1]] = [Math.min(range[0], low), Math.max(range[1], high)];
    return [low, high];
  };

  const spans = new Float64Array(2 * mesh.cellRegions.length);
  for (const cell of mesh.cellRegions.keys()) spans.set(take(inside(cell, byAxes(probesOf(mesh, cell)))), 2 * cell);
  take(onFaces ?? []);
  if (exterior && outside) {
    const shell = Shell.of(mesh, 0);
    for (const cell of exterior.mesh.cellRegions.keys()) {
      const middle = meanOf(exterior.mesh.points, verticesOf(exterior.mesh, cell));
      if (!shell.encloses(middle)) take(outside(cell, byAxes([middle])));
    }
  }
  return {
    inside,
    outside,
    onFaces,
    spans,
    range,
    isCurved:
      field?.kind === "formula" ||
      field?.kind === "difference" ||
      (field?.kind === "polynomial" && (field.degree > 1 || field.components > 1)),
  };
}
