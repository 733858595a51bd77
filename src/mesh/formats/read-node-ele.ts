// Pairs of .node and .ele files: Triangle's, TetGen's, and polyhedra in the REGN_FACE layout.
import { InputError } from "../../base/errors";
import { standardFaces } from "../volume/shapes";
import { HIGH_ORDER_NOTE, type RawMesh } from "./raw";
import { Scanner } from "./text";

function inFile<T>(extension: string, text: string, read: (scanner: Scanner) => T): T {
  try {
    return read(new Scanner(text));
  } catch (error) {
    throw error instanceof InputError
      ? new InputError(error.message.replace(/^Line \d+/, `$& of the ${extension} file`))
      : error;
  }
}

/** A cell's number and count of faces, and then for each face its number, size and vertices. */
function readPolyhedron(scanner: Scanner, vertexOf: (number: number) => number): number[][] {
  scanner.integer("a cell's number");
  const count = scanner.count("faces of a cell");
  scanner.restOfLine();
  return Array.from({ length: count }, () => {
    scanner.integer("a face's number");
    const vertices = scanner.integers(scanner.count("vertices of a face"), "a vertex number").map(vertexOf);
    scanner.restOfLine();
    return vertices;
  });
}

/** An element's first attribute, if there is one, names its region. */
export function readNodeEle(nodeText: string, elementText: string): RawMesh {
  const points: number[] = [];
  const numbers = new Map<number, number>();
  const isVolume = inFile(".node", nodeText, (scanner) => {
    const count = scanner.count("vertices");
    const hasDepth = !scanner.atLineEnd && scanner.integer("the dimension") === 3;
    scanner.restOfLine();
    for (let i = 0; i < count; i++) {
      const [number, x, y, z] = scanner.numbersOnLine(hasDepth ? 4 : 3, "a vertex");
      numbers.set(number, points.push(x, y, hasDepth ? z : 0) / 3 - 1);
    }
    return hasDepth;
  });
  return inFile(".ele", elementText, (scanner) => {
    const vertexOf = (number: number): number =>
      numbers.get(number) ?? scanner.fail(`vertex ${number} is not in the .node file`);
    const count = scanner.count(isVolume ? "cells" : "triangles");
    const [nodes = isVolume ? 4 : 3, attributes = 0] = scanner.atLineEnd ? [] : scanner.numbersOnLine(1, "the header");
    const raw: RawMesh = { points, cells: [], base: 0, regions: [] };
    // A tetrahedron's line has five numbers or more.
    const { position } = scanner;
    const isPolyhedral = isVolume && count > 0 && scanner.numbersOnLine(1, "a cell").length < 4;
    scanner.position = position;
    if (isPolyhedral) return { ...raw, solids: Array.from({ length: count }, () => readPolyhedron(scanner, vertexOf)) };

    const [shape, corners, quadratic] = isVolume && nodes !== 3 ? ["a tetrahedron", 4, 10] : ["a triangle", 3, 6];
    if (nodes !== corners && nodes !== quadratic)
      scanner.fail(`${shape} has ${corners} or ${quadratic} nodes, not ${nodes}`);
    if (nodes === quadratic) raw.notes = [HIGH_ORDER_NOTE];
    for (let i = 0; i < count; i++) {
      const line = scanner.numbersOnLine(1 + nodes, shape);
      raw.cells.push(line.slice(1, 1 + corners).map(vertexOf));
      raw.regions?.push(attributes > 0 && Number.isInteger(line[1 + nodes]) ? `region ${line[1 + nodes]}` : undefined);
    }
    return corners === 4 ? { ...raw, solids: raw.cells.map(standardFaces) } : raw;
  });
}
