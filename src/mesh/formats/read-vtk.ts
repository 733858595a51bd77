// The legacy VTK format, versions 1 to 5.1, as text or binary.
import { InputError, quote } from "../../base/errors";
import { refuseTooManyCells } from "../plane/mesh";
import { refuseTooManyPolyhedra } from "../volume/assemble";
import { cubeFaces } from "../volume/shapes";
import { ByteReader, numberType } from "./binary";
import type { RawMesh } from "./raw";
import { bytesAsText, decodeText, Scanner } from "./text";
import { addSolid, addVtkCell, splitAtEnds, VTK_POLYGON, VTK_TRIANGLE_STRIP } from "./vtk-cells";

const POLYDATA_TYPES = new Map(
  Object.entries({ vertices: 1, lines: 4, polygons: VTK_POLYGON, triangle_strips: VTK_TRIANGLE_STRIP }),
);
const SECTIONS =
  /^[ \t]*(points|cells|cell_types|offsets|connectivity|polygons|lines|vertices|triangle_strips|point_data|cell_data|[xyz]_coordinates)\b/gim;

export function readVtk(bytes: Uint8Array): RawMesh {
  const isBinary = /^[ \t]*binary[ \t]*$/im.test(bytesAsText(bytes.subarray(0, 1024)));
  const scanner = new Scanner(isBinary ? bytesAsText(bytes) : decodeText(bytes));
  // The title before the data set may hold anything.
  scanner.position = scanner.text.search(
    /\bdataset[ \t]+(unstructured_grid|polydata|structured_grid|structured_points|rectilinear_grid)\b/i,
  );
  if (scanner.position < 0) throw new InputError("No DATASET line names a grid, so this is not a legacy VTK mesh.");
  scanner.restOfLine();

  const values = (count: number, typeName: string, what: string): number[] => {
    const type = numberType(typeName) ?? scanner.fail(`${quote(typeName)} is not a VTK number type`);
    if (isBinary) {
      const reader = new ByteReader(bytes, false, scanner.startOfData());
      const result = reader.readAll(type, count);
      scanner.position = reader.position;
      return result;
    }
    const result: number[] = [];
    while (result.length < count) result.push(scanner.number(what));
    return result;
  };
  const cellList = (): number[][] => {
    const count = scanner.count("cells");
    const size = scanner.count("cell entries");
    if (scanner.peek() === "offsets") {
      const [offsets, connectivity] = [count, size].map((length) =>
        values(length, scanner.keyword() && scanner.keyword("a type"), "a cell entry"),
      );
      return splitAtEnds(connectivity, offsets.slice(1));
    }
    const entries = values(size, "int", "a cell entry");
    const cells: number[][] = [];
    for (let at = 0; cells.length < count; at += entries[at] + 1) {
      if (!(entries[at] >= 0 && at + entries[at] < size))
        scanner.fail(`cell ${cells.length + 1} runs past the ${size} entries that are announced`);
      cells.push(entries.slice(at + 1, at + 1 + entries[at]));
    }
    return cells;
  };

  const raw: RawMesh = { points: [], cells: [], base: 0 };
  const grid: Grid = { origin: [0, 0, 0], spacing: [1, 1, 1], axes: [] };
  let untyped: number[][] = [];
  while (!scanner.atEnd) {
    const section = scanner.keyword();
    const polydataType = POLYDATA_TYPES.get(section);
    if (section === "point_data" || section === "cell_data") break;
    if (section === "points")
      raw.points = values(3 * scanner.count("points"), scanner.keyword("a type"), "a coordinate");
    else if (section === "cells") untyped = cellList();
    else if (polydataType) for (const cell of cellList()) addVtkCell(raw, polydataType, cell);
    else if (section === "cell_types") {
      const types = values(scanner.count("cell types"), "int", "a cell type");
      if (types.length !== untyped.length)
        scanner.fail(`there are ${types.length} cell types for ${untyped.length} cells`);
      for (const [i, cell] of untyped.splice(0).entries()) addVtkCell(raw, types[i], cell);
    } else if (section === "dimensions") grid.dimensions = scanner.integers(3, "a dimension");
    else if (section === "origin") grid.origin = scanner.numbersOnLine(3, "the origin");
    else if (section === "spacing" || section === "aspect_ratio")
      grid.spacing = scanner.numbersOnLine(3, "the spacing");
    else if (/^[xyz]_coordinates$/.test(section))
      grid.axes["xyz".indexOf(section[0])] = values(
        scanner.count("coordinates"),
        scanner.keyword("a type"),
        "a coordinate",
      );
    else if (section === "field" || section === "metadata") {
      SECTIONS.lastIndex = scanner.position;
      scanner.position = SECTIONS.exec(scanner.text)?.index ?? scanner.text.length;
    } else scanner.fail(`a section such as POINTS or CELLS is expected, not ${quote(section)}`);
  }
  if (untyped.length > 0) scanner.fail("the cells have no CELL_TYPES, so the file may be cut short");
  return grid.dimensions ? withGridCells(raw, grid, grid.dimensions) : raw;
}

interface Grid {
  dimensions?: number[];
  origin: number[];
  spacing: number[];
  axes: number[][];
}

function withGridCells(raw: RawMesh, { origin, spacing, axes }: Grid, dimensions: number[]): RawMesh {
  const [columns = 1, rows = 1, layers = 1] = dimensions.filter((count) => count > 1);
  if (layers > 1) refuseTooManyPolyhedra((columns - 1) * (rows - 1) * (layers - 1));
  refuseTooManyCells(columns * rows);
  const isImplicit = raw.points.length === 0;
  for (let vertex = 0; vertex < columns * rows * layers; vertex++) {
    const steps = [
      vertex % dimensions[0],
      Math.floor(vertex / dimensions[0]) % dimensions[1],
      Math.floor(vertex / (dimensions[0] * dimensions[1])),
    ];
    if (isImplicit)
      raw.points.push(
        ...steps.map((step, axis) => (axes[axis] ? axes[axis][step] : origin[axis] + step * spacing[axis])),
      );
    if (layers > 1) {
      const back = (corner: number): number =>
        (corner & 1 ? 0 : 1) + (corner & 2 ? 0 : columns) + (corner & 4 ? 0 : columns * rows);
      if (steps.every((step) => step > 0))
        addSolid(raw, cubeFaces(Array.from({ length: 8 }, (_, corner) => vertex - back(corner))));
    } else if (vertex % columns > 0 && vertex > columns)
      raw.cells.push([vertex - columns - 1, vertex - columns, vertex, vertex - 1]);
  }
  return raw;
}
