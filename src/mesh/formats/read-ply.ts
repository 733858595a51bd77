import { quote } from "../../base/errors";
import { ByteReader, type NumberType, numberType } from "./binary";
import type { RawMesh } from "./raw";
import { bytesAsText, decodeText, Scanner } from "./text";

interface PlyElement {
  name: string;
  count: number;
  properties: { name: string; type: NumberType; countType?: NumberType }[];
}

function readHeader(scanner: Scanner): { format: string; elements: PlyElement[] } {
  if (scanner.keyword("the word ply") !== "ply") scanner.fail('a PLY file starts with the word "ply"');
  const type = (name = scanner.keyword("a type")): NumberType =>
    numberType(name) ?? scanner.fail(`${quote(name)} is not a PLY type`);
  const elements: PlyElement[] = [];
  let format = "ascii";
  for (let keyword = ""; keyword !== "end_header"; keyword = scanner.keyword("end_header")) {
    if (keyword === "format") format = scanner.keyword("the format");
    else if (keyword === "element")
      elements.push({ name: scanner.keyword("an element's name"), count: scanner.count("elements"), properties: [] });
    else if (keyword === "property") {
      const first = scanner.keyword("a type");
      const types = first === "list" ? { countType: type(), type: type() } : { type: type(first) };
      (elements.at(-1) ?? scanner.fail("a property comes before any element")).properties.push({
        ...types,
        name: scanner.keyword("a property's name"),
      });
    }
    scanner.restOfLine();
  }
  return { format, elements };
}

export function readPly(bytes: Uint8Array): RawMesh {
  const isBinary = /format\s+binary/i.test(bytesAsText(bytes.subarray(0, 4096)));
  const scanner = new Scanner(isBinary ? bytesAsText(bytes) : decodeText(bytes));
  const { format, elements } = readHeader(scanner);
  const reader =
    format === "ascii" ? undefined : new ByteReader(bytes, format === "binary_little_endian", scanner.startOfData());
  const raw: RawMesh = { points: [], cells: [], base: 0 };
  for (const { name, count, properties } of elements) {
    const next = (type: NumberType): number =>
      reader ? reader.read(type) : scanner.number(`a value of a ${quote(name)} element`);
    if (name === "vertex" && !["x", "y"].every((axis) => properties.some((property) => property.name === axis)))
      scanner.fail("the header gives the vertices no x and y");
    for (let i = 0; i < count && properties.length > 0; i++) {
      const point = [0, 0, 0];
      for (const property of properties) {
        const values: number[] = [];
        for (let left = property.countType ? next(property.countType) : 1; left > 0; left--)
          values.push(next(property.type));
        if (/^[xyz]$/.test(property.name)) point["xyz".indexOf(property.name)] = values[0];
        if (name === "face" && /^vertex_ind(ex|ices)$/.test(property.name)) raw.cells.push(values);
      }
      if (name === "vertex") raw.points.push(...point);
    }
  }
  return raw;
}
