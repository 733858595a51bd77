import { InputError } from "../../errors";
import { HIGH_ORDER_NOTE, type RawMesh, volumeMeshError } from "./raw";

export const VTK_TRIANGLE_STRIP = 6;
export const VTK_POLYGON = 7;
const VTK_PIXEL = 8;
const LINEAR = new Set([5, VTK_POLYGON, 9]);
const POINTS_AND_LINES = new Set([0, 1, 2, 3, 4, 21, 35, 68, 75]);
/** The corners of quadratic, Lagrange and Bézier cells, which come first. */
const CORNERS = new Map([
  [22, 3],
  [34, 3],
  [69, 3],
  [76, 3],
  [23, 4],
  [28, 4],
  [30, 4],
  [70, 4],
  [77, 4],
]);
const QUADRATIC_POLYGON = 36;

export function addVtkCell(raw: RawMesh, type: number, vertices: number[]): void {
  if (LINEAR.has(type)) raw.cells.push(vertices);
  else if (type === VTK_PIXEL) raw.cells.push([0, 1, 3, 2].map((i) => vertices[i]));
  else if (type === VTK_TRIANGLE_STRIP) {
    for (let i = 2; i < vertices.length; i++)
      raw.cells.push([vertices[i - 2 + (i % 2)], vertices[i - 1 - (i % 2)], vertices[i]]);
  } else if (CORNERS.has(type) || type === QUADRATIC_POLYGON) {
    raw.cells.push(vertices.slice(0, CORNERS.get(type) ?? vertices.length / 2));
    raw.notes = [HIGH_ORDER_NOTE];
  } else if (!POINTS_AND_LINES.has(type)) {
    throw type >= 10 && type <= 81
      ? volumeMeshError()
      : new InputError(`Cell ${raw.cells.length + 1} (counting from 1) has the unknown VTK type ${type}.`);
  }
}

/** Cuts a list of vertices into cells, given where each cell ends. */
export function splitAtEnds(connectivity: number[], ends: number[]): number[][] {
  return ends.map((end, i) => {
    const start = i > 0 ? ends[i - 1] : 0;
    if (!(end >= start && end <= connectivity.length))
      throw new InputError(`The offset of cell ${i + 1} (counting from 1) does not fit the connectivity.`);
    return connectivity.slice(start, end);
  });
}
