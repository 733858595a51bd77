// The text formats that are little more than a list of vertices and a list of cells.
import { quote } from "../../base/errors";
import { sidesOf } from "../plane/draft";
import type { RawMesh } from "./raw";
import { Scanner, toNumber } from "./text";

function readPlanePoints(scanner: Scanner): number[] {
  const points: number[] = [];
  for (let count = scanner.count("vertices"); count > 0; count--) {
    const [x, y, z = 0] = scanner.numbersOnLine(2, "a vertex");
    points.push(x, y, z);
  }
  return points;
}

/** Each cell's size comes first, unless all have the same given one. */
function readCells(scanner: Scanner, size?: number): number[][] {
  const cells: number[][] = [];
  for (let count = scanner.count("cells"); count > 0; count--) {
    cells.push(scanner.integers(size ?? scanner.count("vertices of a cell"), "a vertex number"));
    scanner.restOfLine();
  }
  return cells;
}

export function readOff(text: string): RawMesh {
  const scanner = new Scanner(text);
  let dimension = 3;
  if (Number.isNaN(toNumber(scanner.peek()))) {
    const word = scanner.keyword("the word OFF");
    const [, isFourDimensional, hasDimension, glued] =
      /^(?:st)?c?n?(4)?(n)?off(\d*)$/.exec(word) ?? scanner.fail(`an OFF file starts with OFF, not ${quote(word)}`);
    scanner.position -= glued.length;
    if (isFourDimensional || scanner.peek() === "binary")
      scanner.fail("only plain text OFF is read: save it again as that");
    // "NOFF" announces normals, and "nOFF" a dimension that stands alone on the next line.
    const start = scanner.position;
    const alone = word.endsWith("noff") || hasDimension ? scanner.numbersOnLine(1, "a count") : [];
    if (alone.length === 1) [dimension] = alone;
    else scanner.position = start;
  }
  const vertexCount = scanner.count("vertices");
  const cellCount = scanner.count("faces");
  scanner.restOfLine();
  const raw: RawMesh = { points: [], cells: [], base: 0 };
  for (let i = 0; i < vertexCount; i++) {
    const [x, y, z = 0] = scanner.numbersOnLine(2, "a vertex");
    raw.points.push(x, y, dimension > 2 ? z : 0);
  }
  for (let i = 0; i < cellCount; i++) {
    const [size, ...rest] = scanner.numbersOnLine(1, "a face");
    if (!(size >= 0 && size <= rest.length))
      scanner.fail(`this face announces ${size} vertices and lists ${rest.length}`);
    raw.cells.push(rest.slice(0, size));
  }
  if (!scanner.atEnd && scanner.numbersOnLine(1, "the end of the file").length > 3)
    scanner.fail(`more faces follow than the ${cellCount} that the header announces`);
  return raw;
}

export function readObj(text: string): RawMesh {
  const scanner = new Scanner(text.replace(/\\[ \t]*(?:\r\n?|\n)/g, " "));
  const raw: RawMesh = { points: [], cells: [], base: 1 };
  while (!scanner.atEnd) {
    const keyword = scanner.keyword();
    if (keyword === "v") {
      if (scanner.atLineEnd) scanner.fail("this vertex has no coordinates");
      const [x, y, z = 0] = scanner.numbersOnLine(2, "a vertex");
      raw.points.push(x, y, z);
    } else if (keyword === "f" || keyword === "fo") {
      const cell: number[] = [];
      while (!scanner.atLineEnd) {
        const vertex = scanner.parse(scanner.word("a vertex number").split("/")[0], "a vertex number");
        cell.push(vertex < 0 ? raw.points.length / 3 + vertex + 1 : vertex);
      }
      if (cell.length < 3) scanner.fail(`a face needs three vertices, and this one has ${cell.length}`);
      raw.cells.push(cell);
    } else if (/^[vf][,;]/.test(keyword)) scanner.fail("separate the numbers by blanks");
    scanner.restOfLine();
  }
  return raw;
}

const FVCA_SECTIONS = new Map(
  Object.entries({
    triangles: 3,
    quadrangles: 4,
    pentagons: 5,
    hexagons: 6,
    heptagons: 7,
    octagons: 8,
    ennagons: 9,
    decagons: 10,
  }),
);

/** The FVCA benchmarks: typ1 has a section for each size of cell, and typ2 one section of cells with their sizes. */
export function readFvca(text: string): RawMesh {
  const scanner = new Scanner(text);
  if (scanner.keyword("the word vertices") !== "vertices") scanner.fail('an FVCA file starts with the word "vertices"');
  const raw: RawMesh = { points: readPlanePoints(scanner), cells: [], base: 1 };
  while (!scanner.atEnd) {
    const section = scanner.keyword();
    if (["edges", "all", "centers", "centres"].includes(section)) break;
    if (section !== "cells" && !FVCA_SECTIONS.has(section))
      scanner.fail(`a section such as "cells" or "triangles" is expected, not ${quote(section)}`);
    raw.cells = raw.cells.concat(readCells(scanner, FVCA_SECTIONS.get(section)));
  }
  return raw;
}

/** Veamy's text, and VEMLab's, which adds the kind of domain before and the vertices of its sides after. */
export function readVeamy(text: string): RawMesh {
  const scanner = new Scanner(text);
  const domain = /^[a-z]/.test(scanner.peek()) ? scanner.keyword() : undefined;
  const raw: RawMesh = { points: readPlanePoints(scanner), cells: readCells(scanner), base: 1 };
  if (domain !== "rectangulardomain" || scanner.atEnd) return raw;
  const sides = ["bottom", "top", "left", "right"].map((name) => ({
    name,
    vertices: new Set(scanner.numbersOnLine(1, `the ${name} side's vertices`)),
  }));
  raw.namedEdges = raw.cells
    .flatMap(sidesOf)
    .flatMap(([from, to]) =>
      sides.filter(({ vertices }) => vertices.has(from) && vertices.has(to)).map(({ name }) => ({ from, to, name })),
    );
  return raw;
}
