import { Unzlib } from "fflate";
import { formatCount, InputError } from "../../base/errors";

export type NumberType =
  "int8" | "uint8" | "int16" | "uint16" | "int32" | "uint32" | "int64" | "uint64" | "float32" | "float64";

const READERS: Record<NumberType, (view: DataView, at: number, little: boolean) => number> = {
  int8: (view, at) => view.getInt8(at),
  uint8: (view, at) => view.getUint8(at),
  int16: (view, at, little) => view.getInt16(at, little),
  uint16: (view, at, little) => view.getUint16(at, little),
  int32: (view, at, little) => view.getInt32(at, little),
  uint32: (view, at, little) => view.getUint32(at, little),
  int64: (view, at, little) => Number(view.getBigInt64(at, little)),
  uint64: (view, at, little) => Number(view.getBigUint64(at, little)),
  float32: (view, at, little) => view.getFloat32(at, little),
  float64: (view, at, little) => view.getFloat64(at, little),
};

const C_NAMES = new Map<string, NumberType>(
  Object.entries({
    char: "int8",
    uchar: "uint8",
    short: "int16",
    ushort: "uint16",
    int: "int32",
    uint: "uint32",
    long: "int64",
    ulong: "uint64",
    float: "float32",
    double: "float64",
    idtype: "int32",
  } as const),
);

/** The type behind a name of PLY or VTK, such as "uchar", "unsigned_short", "vtktypeint64" or "Float32". */
export function numberType(name: string): NumberType | undefined {
  const plain = name
    .toLowerCase()
    .replace(/^vtk(type)?/, "")
    .replace("unsigned_", "u")
    .replace("signed_", "");
  return Object.hasOwn(READERS, plain) ? (plain as NumberType) : C_NAMES.get(plain);
}

const byteSize = (type: NumberType): number => Number(type.slice(-2).replace("t", "")) / 8;

export class ByteReader {
  private readonly view: DataView;

  constructor(
    readonly bytes: Uint8Array,
    public isLittleEndian: boolean,
    public position = 0,
  ) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  get remaining(): number {
    return this.bytes.length - this.position;
  }

  private advance(length: number): number {
    if (!(Number.isInteger(length) && length >= 0 && length <= this.remaining)) {
      throw new InputError(
        `The data at byte ${formatCount(this.position)} run past their end, so the file is cut short or damaged.`,
      );
    }
    this.position += length;
    return this.position - length;
  }

  take(length: number): Uint8Array {
    return this.bytes.subarray(this.advance(length), this.position);
  }

  read(type: NumberType): number {
    return READERS[type](this.view, this.advance(byteSize(type)), this.isLittleEndian);
  }

  readAll(type: NumberType, count = Math.floor(this.remaining / byteSize(type))): number[] {
    const size = byteSize(type);
    const start = this.advance(size * count);
    if (count > MAX_ARRAY_LENGTH)
      throw new InputError(
        `An array has ${formatCount(count)} entries, and the limit is ${formatCount(MAX_ARRAY_LENGTH)}.`,
      );
    const values: number[] = [];
    for (let i = 0; i < count; i++) values.push(READERS[type](this.view, start + size * i, this.isLittleEndian));
    return values;
  }
}

const MAX_ARRAY_LENGTH = 30_000_000;
/** Meshes shrink by a factor of 30 at the very most. */
const MAX_EXPANSION = 100;
const MAX_INFLATED_BYTES = 500e6;

export function concatenate(chunks: readonly Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(chunks.reduce((length, chunk) => length + chunk.length, 0));
  let at = 0;
  for (const chunk of chunks) {
    whole.set(chunk, at);
    at += chunk.length;
  }
  return whole;
}

/** Unpacks one file's zlib streams, and stops as soon as they outgrow what a mesh of that file's size could need. */
export class Inflater {
  private readonly limit: number;
  private used = 0;

  constructor(fileSize: number) {
    this.limit = Math.min(MAX_INFLATED_BYTES, 1e6 + MAX_EXPANSION * fileSize);
  }

  /** Stops early once it has `enough` bytes. */
  inflate(packed: Uint8Array, enough = Infinity): Uint8Array {
    const chunks: Uint8Array[] = [];
    const start = this.used;
    const stream = new Unzlib((chunk) => {
      chunks.push(chunk);
      this.used += chunk.length;
    });
    const step = enough < Infinity ? 256 : 8192;
    for (let at = 0; at < packed.length && this.used - start < enough; at += step) {
      try {
        stream.push(packed.subarray(at, at + step), at + step >= packed.length);
      } catch {
        throw new InputError("The compressed data are damaged or cut short.");
      }
      if (this.used > this.limit)
        throw new InputError(
          `The compressed data unpack to over ${formatCount(this.limit / 1e6)} MB, the limit for a file of this size: save it without compression.`,
        );
    }
    return concatenate(chunks);
  }
}
