// From the parts of a boundary to its edges, and from those to the sides of cells.
import { type Point } from "../../mesh/plane/geometry";
import { cellBeside } from "../../mesh/plane/mesh";
import { Cells } from "./cells";
import { Side } from "./edge";

export const edgesOf = (parts: readonly { edges: readonly number[] }[]): number[] =>
  parts.flatMap(({ edges }) => edges);

export function boundarySide(cells: Cells, edge: number): Side {
  return cells.at(cellBeside(cells.mesh, edge)).sides.find(({ index }) => index === edge) as Side;
}

/** The tangent that has the body on its left. */
export const tangentOf = ({ outward: [nx, ny] }: Side): Point => [-ny, nx];

export function alongTangent(side: Side, [x, y]: readonly Float64Array[]): Float64Array {
  const [tx, ty] = tangentOf(side);
  return x.map((value, p) => tx * value + ty * y[p]);
}

export const timesTangent = (side: Side, values: Float64Array): Float64Array[] =>
  tangentOf(side).map((component) => values.map((value) => component * value));
