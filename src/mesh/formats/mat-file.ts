// MATLAB's level 5 MAT format, which `save -v6` and `save -v7` write: numeric arrays, cell arrays and structs.
import { InputError } from "../../base/errors";
import { ByteReader, concatenate, Inflater, type NumberType } from "./binary";
import { bytesAsText } from "./text";

/** Entries are stored by columns. Anything that a mesh has no use for is "other". */
export type MatValue =
  | { kind: "numbers"; rows: number; cols: number; entries: number[] }
  | { kind: "cells"; entries: MatValue[] }
  | { kind: "struct"; fields: Map<string, MatValue> }
  | { kind: "other" };

const TYPES = new Map<number, NumberType>([
  [1, "int8"],
  [2, "uint8"],
  [3, "int16"],
  [4, "uint16"],
  [5, "int32"],
  [6, "uint32"],
  [7, "float32"],
  [9, "float64"],
  [12, "int64"],
  [13, "uint64"],
]);
const [INT8, INT32, UINT32, DOUBLE, MATRIX, COMPRESSED] = [1, 5, 6, 9, 14, 15];
const [CELL_CLASS, STRUCT_CLASS, DOUBLE_CLASS, LAST_NUMERIC_CLASS] = [1, 2, 6, 15];
const HEADER_BYTES = 128;
const MAX_NESTING = 16;

function readElement(reader: ByteReader): { type: number; data: ByteReader } {
  const tag = reader.read("uint32");
  // Up to four bytes of data share the tag's eight, with their length in its upper half.
  const isSmall = tag >>> 16 !== 0;
  const type = tag & 0xffff;
  const bytes = isSmall ? reader.take(4).subarray(0, tag >>> 16) : reader.take(reader.read("uint32"));
  if (!isSmall && type !== COMPRESSED) reader.take(Math.min(reader.remaining, -bytes.length & 7));
  return { type, data: new ByteReader(bytes, reader.isLittleEndian) };
}

function readNumbers(reader: ByteReader): number[] {
  const { type, data } = readElement(reader);
  const numberType = TYPES.get(type);
  if (!numberType) throw new InputError(`An array has the unknown storage type ${type}, so the file is damaged.`);
  return data.readAll(numberType);
}

function readArrayHeader(reader: ByteReader): { arrayClass: number; dimensions: number[]; name: string } {
  const arrayClass = readNumbers(reader)[0] & 0xff;
  // Objects, such as strings and tables, are laid out otherwise.
  if (arrayClass > LAST_NUMERIC_CLASS) return { arrayClass, dimensions: [], name: "" };
  return { arrayClass, dimensions: readNumbers(reader), name: bytesAsText(readElement(reader).data.bytes) };
}

function readArray(reader: ByteReader, depth: number): MatValue {
  if (reader.remaining === 0) return { kind: "numbers", rows: 0, cols: 0, entries: [] };
  if (depth > MAX_NESTING) throw new InputError(`The arrays are nested more than ${MAX_NESTING} deep.`);
  const { arrayClass, dimensions } = readArrayHeader(reader);
  const count = dimensions.reduce((product, length) => product * length, 1);
  const child = (): MatValue => readArray(readElement(reader).data, depth + 1);
  if (arrayClass === CELL_CLASS) {
    const entries: MatValue[] = [];
    while (entries.length < count) entries.push(child());
    return { kind: "cells", entries };
  }
  if (arrayClass === STRUCT_CLASS && count === 1) {
    const [width] = readNumbers(reader);
    const names = bytesAsText(readElement(reader).data.bytes);
    const fields = new Map<string, MatValue>();
    for (let at = 0; at < names.length; at += Math.max(1, width))
      fields.set(names.slice(at, at + width).split("\0")[0], child());
    return { kind: "struct", fields };
  }
  if (arrayClass < DOUBLE_CLASS || arrayClass > LAST_NUMERIC_CLASS || dimensions.length !== 2) return { kind: "other" };
  const entries = readNumbers(reader);
  if (entries.length !== count || dimensions[0] < 0)
    throw new InputError("An array does not hold as many numbers as its size says, so the file is damaged.");
  return { kind: "numbers", rows: dimensions[0], cols: dimensions[1], entries };
}

/** A file's variables. Only structs and those that are wanted are unpacked; the rest are "other". */
export function readMatFile(bytes: Uint8Array, isWanted: (name: string) => boolean): Map<string, MatValue> {
  const header = bytesAsText(bytes.subarray(0, HEADER_BYTES));
  const advice = "load it in MATLAB or Octave and run save('mesh.mat', '-v7')";
  if (/^MATLAB 7\.3|^.HDF/.test(header)) throw new InputError(`This is a version 7.3 (HDF5) MAT file: ${advice}.`);
  const mark = header.slice(HEADER_BYTES - 2);
  if (mark !== "IM" && mark !== "MI") throw new InputError(`This is not a MAT file of version 5 to 7: ${advice}.`);
  const reader = new ByteReader(bytes, mark === "IM", HEADER_BYTES);
  const inflater = new Inflater(bytes.length);
  const variables = new Map<string, MatValue>();
  while (reader.remaining > 0) {
    const { type, data } = readElement(reader);
    if (type !== MATRIX && type !== COMPRESSED)
      throw new InputError(`The element before byte ${reader.position} is no variable, so the file is damaged.`);
    const open = (enough?: number): ByteReader =>
      type === MATRIX
        ? new ByteReader(data.bytes, data.isLittleEndian)
        : new ByteReader(inflater.inflate(data.bytes, enough), data.isLittleEndian, 8);
    const { name, arrayClass } = readArrayHeader(open(256));
    if (name)
      variables.set(name, isWanted(name) || arrayClass === STRUCT_CLASS ? readArray(open(), 0) : { kind: "other" });
  }
  return variables;
}

const bytesOf = (array: Uint32Array | Float64Array): Uint8Array => new Uint8Array(array.buffer);

function element(type: number, ...parts: Uint8Array[]): Uint8Array {
  const length = parts.reduce((sum, part) => sum + part.length, 0);
  return concatenate([bytesOf(Uint32Array.of(type, length)), ...parts, new Uint8Array(-length & 7)]);
}

const array = (arrayClass: number, name: string, rows: number, cols: number, content: Uint8Array): Uint8Array =>
  element(
    MATRIX,
    element(UINT32, bytesOf(Uint32Array.of(arrayClass, 0))),
    element(INT32, bytesOf(Uint32Array.of(rows, cols))),
    element(INT8, new TextEncoder().encode(name)),
    content,
  );

export const matNumbers = (name: string, rows: number, byColumns: Float64Array): Uint8Array =>
  array(DOUBLE_CLASS, name, rows, byColumns.length / rows, element(DOUBLE, bytesOf(byColumns)));

export const matCellColumn = (name: string, entries: Uint8Array[]): Uint8Array =>
  array(CELL_CLASS, name, entries.length, 1, concatenate(entries));

export const matHeader = (): Uint8Array =>
  new TextEncoder().encode(`${"MATLAB 5.0 MAT-file, written by Tessera".padEnd(116)}${"\0".repeat(8)}\0\x01IM`);
