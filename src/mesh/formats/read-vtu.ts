// VTK's XML formats for unstructured grids and polygonal data: text, inline or appended, raw or base64, zlib or plain.
import { InputError, quote } from "../../base/errors";
import { ByteReader, concatenate, Inflater, type NumberType, numberType } from "./binary";
import type { RawMesh } from "./raw";
import { bytesAsText, decodeText, toNumber } from "./text";
import {
  addSolid,
  addVtkCell,
  splitAtEnds,
  splitFaceStream,
  VTK_POLYGON,
  VTK_POLYHEDRON,
  VTK_TRIANGLE_STRIP,
} from "./vtk-cells";
import { childrenNamed, parseXml, type XmlElement } from "./xml";

export function readVtu(bytes: Uint8Array): RawMesh {
  const { xml, appended } = splitAppended(bytes);
  const root = parseXml(xml);
  const [grid] = [...childrenNamed(root, "unstructuredgrid"), ...childrenNamed(root, "polydata")];
  if (!grid)
    throw new InputError("The file holds no UnstructuredGrid or PolyData: save the mesh as a single .vtu file.");
  const decode = arrayDecoder(root, appended, new Inflater(bytes.length));
  const raw: RawMesh = { points: [], cells: [], base: 0 };
  for (const piece of childrenNamed(grid, "piece")) {
    const array = (parent: string, name?: string): number[] => {
      const arrays = childrenNamed(childrenNamed(piece, parent)[0], "dataarray");
      const found = arrays.find(({ attributes }) => !name || attributes.name?.toLowerCase() === name);
      if (!found) throw new InputError(`The ${parent} have no ${name ?? "coordinates"} array.`);
      const values = decode(found);
      return !name && found.attributes.numberofcomponents === "2"
        ? values.flatMap((value, i) => (i % 2 ? [value, 0] : [value]))
        : values;
    };
    const shift = raw.points.length / 3;
    const points = array("points");
    if (points.length !== 3 * Number(piece.attributes.numberofpoints))
      throw new InputError(
        `A piece announces ${quote(`${piece.attributes.numberofpoints}`)} points and holds ${points.length} coordinates.`,
      );
    for (const coordinate of points) raw.points.push(coordinate);
    for (const [parent, type] of [
      ["cells", undefined],
      ["polys", VTK_POLYGON],
      ["strips", VTK_TRIANGLE_STRIP],
    ] as const) {
      const count = Number(piece.attributes[`numberof${parent}`] ?? 0);
      if (count === 0) continue;
      const offsets = array(parent, "offsets");
      const cells = splitAtEnds(
        array(parent, "connectivity"),
        offsets.length === count + 1 && offsets[0] === 0 ? offsets.slice(1) : offsets,
      );
      if (cells.length !== count) throw new InputError(`A piece announces ${count} cells and holds ${cells.length}.`);
      const types = type ? [] : array(parent, "types");
      const isIndexed = childrenNamed(childrenNamed(piece, parent)[0], "dataarray").some(
        ({ attributes }) => attributes.name?.toLowerCase() === "face_connectivity",
      );
      const facesOf = types.includes(VTK_POLYHEDRON)
        ? (isIndexed ? indexedFaces : streamedFaces)((name) => array(parent, name), count, raw)
        : undefined;
      const shifted = (vertices: number[]): number[] => vertices.map((vertex) => vertex + shift);
      for (const [i, cell] of cells.entries()) {
        if (facesOf && types[i] === VTK_POLYHEDRON) addSolid(raw, facesOf(i).map(shifted));
        else addVtkCell(raw, type ?? types[i], shifted(cell));
      }
    }
  }
  return raw;
}

type FaceReader = (array: (name: string) => number[], cells: number, raw: RawMesh) => (cell: number) => number[][];

/** Until VTK 9.3 each polyhedron has a stream of faces, and other cells have the offset −1. */
const streamedFaces: FaceReader = (array, _, raw) => {
  const [stream, ends] = [array("faces"), array("faceoffsets")];
  let end = 0;
  return (cell) => {
    const start = end;
    end = ends[cell];
    return splitFaceStream(raw, stream.slice(start, end));
  };
};

/** From VTK 9.4 the faces have a list of their own, which the polyhedra index. */
const indexedFaces: FaceReader = (array, cells) => {
  const [faceEnds, cellEnds] = [array("face_offsets"), array("polyhedron_offsets")];
  const faces = splitAtEnds(array("face_connectivity"), faceEnds[0] === 0 ? faceEnds.slice(1) : faceEnds, "face");
  const lists = splitAtEnds(array("polyhedron_to_faces"), cellEnds.slice(-cells));
  return (cell) => {
    if (lists[cell]?.every((face) => faces[face])) return lists[cell].map((face) => faces[face]);
    throw new InputError(`Cell ${cell + 1} (counting from 1) uses a face that the file does not list.`);
  };
};

/** Appended data come off first, since raw bytes are not XML. They are bytes if raw, and text if base64. */
function splitAppended(bytes: Uint8Array): { xml: string; appended?: Uint8Array | string } {
  const opening = /<AppendedData[^<>]*>\s*_/i;
  const plain = bytesAsText(bytes);
  const isRaw = /raw/i.test(opening.exec(plain)?.[0] ?? "");
  const text = isRaw ? plain : decodeText(bytes);
  const match = opening.exec(text);
  if (!match) return { xml: text };
  const start = match.index + match[0].length;
  const head = isRaw ? decodeText(bytes.subarray(0, match.index)) : text.slice(0, match.index);
  return {
    xml: `${head}</${/<(vtkfile)/i.exec(head)?.[1]}>`,
    appended: isRaw ? bytes.subarray(start) : text.slice(start).split("<", 1)[0],
  };
}

function arrayDecoder(
  root: XmlElement,
  appended: Uint8Array | string | undefined,
  inflater: Inflater,
): (array: XmlElement) => number[] {
  const { byte_order: order, header_type: header, compressor } = root.attributes;
  const isLittleEndian = order?.toLowerCase() !== "bigendian";
  const headerType: NumberType = numberType(header ?? "") ?? "uint32";
  const offsetsUnder = (element: XmlElement): number[] => [
    Number(element.attributes.offset),
    ...element.children.flatMap(offsetsUnder),
  ];
  const offsets = offsetsUnder(root)
    .filter(Number.isFinite)
    .sort((a, b) => a - b);

  const payload = (block: Uint8Array): Uint8Array => {
    const reader = new ByteReader(block, isLittleEndian);
    if (!compressor) return reader.take(reader.read(headerType));
    if (!/zlib/i.test(compressor))
      throw new InputError(`The data are packed by ${quote(compressor)}: save them with ZLib or no compression.`);
    const [blocks] = reader.readAll(headerType, 3);
    return concatenate(reader.readAll(headerType, blocks).map((size) => inflater.inflate(reader.take(size))));
  };
  return ({ attributes, text }) => {
    const name = quote(attributes.name ?? "Points");
    const format = attributes.format?.toLowerCase() ?? "ascii";
    if (format === "ascii") return readWords(text, name);
    const type = numberType(attributes.type ?? "");
    if (!type) throw new InputError(`The array ${name} has no number type that is known.`);
    const offset = Number(attributes.offset);
    const source =
      format === "appended"
        ? appended?.slice(
            offset,
            offsets.find((other) => other > offset),
          )
        : text;
    if (source === undefined)
      throw new InputError(`The appended data of ${name} are missing, so the file may be cut short.`);
    return new ByteReader(
      payload(typeof source === "string" ? fromBase64(source, name) : source),
      isLittleEndian,
    ).readAll(type);
  };
}

function readWords(text: string, name: string): number[] {
  return (text.match(/\S+/g) ?? []).map((word) => {
    const value = toNumber(word);
    if (Number.isNaN(value))
      throw new InputError(
        `The array ${name} holds ${quote(word)}, ${word.includes(",") ? "but decimals need a point, not a comma" : "which is no number"}.`,
      );
    return value;
  });
}

/** A header and its data may have been encoded apart, which leaves padding in the middle. */
function fromBase64(text: string, name: string): Uint8Array {
  try {
    const parts = text
      .replace(/\s+/g, "")
      .split(/=+/)
      .map((part) => atob(part));
    return concatenate(parts.map((part) => new Uint8Array(part.length).map((_, i) => part.charCodeAt(i))));
  } catch {
    throw new InputError(`The array ${name} is not valid base64.`);
  }
}
