// From the parts of a boundary to its edges, and from those to the sides of cells.
import { cellBeside } from "../../mesh/plane/mesh";
import { Cells } from "./cells";
import { Side } from "./edge";

export const edgesOf = (parts: readonly { edges: readonly number[] }[]): number[] =>
  parts.flatMap(({ edges }) => edges);

export function boundarySide(cells: Cells, edge: number): Side {
  return cells.at(cellBeside(cells.mesh, edge)).sides.find(({ index }) => index === edge) as Side;
}
