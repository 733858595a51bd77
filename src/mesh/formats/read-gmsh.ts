// Gmsh's MSH format, versions 2.2 and 4.1, as text or binary. Physical groups name boundary parts and regions.
import { InputError, quote } from "../../base/errors";
import { standardFaces } from "../volume/shapes";
import { ByteReader, type NumberType } from "./binary";
import { HIGH_ORDER_NOTE, type RawMesh } from "./raw";
import { bytesAsText, decodeText, Scanner } from "./text";

/** Each shape's element types up to order 5, complete or not, with their numbers of nodes. */
const SHAPES: [dimension: number, corners: number, nodesByType: Record<number, number>][] = [
  [0, 1, { 15: 1 }],
  [1, 2, { 1: 2, 8: 3, 26: 4, 27: 5, 28: 6 }],
  [2, 3, { 2: 3, 9: 6, 20: 9, 21: 10, 22: 12, 23: 15, 24: 15, 25: 21 }],
  [2, 4, { 3: 4, 16: 8, 10: 9, 36: 16, 37: 25, 38: 36, 39: 12, 40: 16, 41: 20 }],
  [3, 4, { 4: 4, 11: 10, 29: 20, 30: 35, 31: 56, 137: 16, 32: 22, 33: 28 }],
  [3, 5, { 7: 5, 19: 13, 14: 14, 118: 30, 119: 55, 120: 91, 125: 21, 126: 29, 127: 37 }],
  [3, 6, { 6: 6, 18: 15, 13: 18, 90: 40, 91: 75, 106: 126, 111: 24, 112: 33, 113: 42 }],
  [3, 8, { 5: 8, 17: 20, 12: 27, 92: 64, 93: 125, 94: 216, 99: 32, 100: 44, 101: 56 }],
];
const ELEMENT_TYPES = new Map(
  SHAPES.flatMap(([dimension, corners, types]) =>
    Object.entries(types).map(([type, nodes]) => [Number(type), { dimension, corners, nodes }] as const),
  ),
);

export function readGmsh(bytes: Uint8Array): RawMesh {
  return new GmshReader(bytes).read();
}

class GmshReader {
  private readonly scanner: Scanner;
  private readonly binary?: ByteReader;
  private sizeType: NumberType = "uint64";
  private version = 0;
  private readonly points: number[] = [];
  private readonly vertices = new Map<number, number>();
  /** Both by "dimension tag". */
  private readonly groupNames = new Map<string, string>();
  private readonly entityGroups = new Map<string, number>();
  private readonly elements: { dimension: number; corners: number[]; group?: number }[] = [];
  private isHighOrder = false;

  constructor(bytes: Uint8Array) {
    const isBinary = /\$MeshFormat\s+[\d.]+\s+1\s/i.test(bytesAsText(bytes.subarray(0, 4096)));
    this.scanner = new Scanner(isBinary ? bytesAsText(bytes) : decodeText(bytes));
    if (isBinary) this.binary = new ByteReader(bytes, true);
  }

  read(): RawMesh {
    const { scanner } = this;
    while (!scanner.atEnd) {
      const section = scanner.keyword();
      if (!/^\$[a-z]+$/.test(section))
        scanner.fail(`a section such as $MeshFormat or $Nodes is expected, not ${quote(section)}`);
      const isModern = this.version >= 4;
      if (section === "$meshformat") this.readFormat();
      else if (section === "$physicalnames") this.readNames();
      else if (section === "$entities" || section === "$partitionedentities")
        this.withData(() => this.readEntities(section !== "$entities"));
      else if (section === "$nodes" && isModern) this.withData(() => this.readNodeBlocks());
      else if (section === "$nodes") this.readNodeList(scanner.count("nodes"));
      else if (section === "$elements" && isModern) this.withData(() => this.readElementBlocks());
      else if (section === "$elements") this.readElementList(scanner.count("elements"));
      else if (section === "$nod") scanner.fail("this is version 1 of the format: save it as 2.2 or 4.1");
      const end = new RegExp(`\\$end${section.slice(1)}`, "gi");
      end.lastIndex = scanner.position;
      const isRead = section === "$nodes" || section === "$elements";
      if (isRead && !scanner.atEnd && !scanner.peek().startsWith("$end"))
        scanner.fail(`${section} holds more than it announces`);
      if (!end.exec(scanner.text))
        scanner.fail(`the section ${quote(section)} never ends, so the file may be cut short`);
      scanner.position = end.lastIndex;
    }
    return this.toRaw();
  }

  private toRaw(): RawMesh {
    const raw: Required<RawMesh> = {
      points: this.points,
      cells: [],
      base: 0,
      solids: [],
      namedFaces: [],
      namedEdges: [],
      regions: [],
      notes: this.isHighOrder ? [HIGH_ORDER_NOTE] : [],
    };
    const seen = new Set<string>();
    const isVolume = this.elements.some(({ dimension }) => dimension === 3);
    for (const { dimension, corners: tags, group } of this.elements) {
      const missing = tags.find((tag) => !this.vertices.has(tag));
      if (missing !== undefined) throw new InputError(`An element uses node ${missing}, which $Nodes does not list.`);
      // Version 2.2 repeats an element for each physical group that it is in.
      if (this.version < 4 && seen.size === seen.add(`${dimension} ${tags}`).size) continue;
      const corners = tags.map((tag) => this.vertices.get(tag) as number);
      const name = group ? (this.groupNames.get(`${dimension} ${group}`) ?? `group ${group}`) : undefined;
      if (dimension === 1 && name) raw.namedEdges.push({ from: corners[0], to: corners[1], name });
      if (dimension === 2 && !isVolume) raw.regions[raw.cells.push(corners) - 1] = name;
      if (dimension === 2 && isVolume && name) raw.namedFaces.push({ vertices: corners, name });
      if (dimension === 3) raw.regions[raw.solids.push(standardFaces(corners)) - 1] = name;
    }
    if (isVolume) return raw;
    if (raw.cells.length === 0)
      throw new InputError(
        "The file holds no surface elements or volume elements: if it has physical groups, put the surface or volume in one too.",
      );
    return { ...raw, solids: undefined };
  }

  private withData(read: () => void): void {
    const { binary, scanner } = this;
    if (binary) binary.position = scanner.startOfData();
    read();
    if (binary) scanner.position = binary.position;
  }

  private next(type: NumberType, what: string): number {
    return this.binary
      ? this.binary.read(type)
      : type === "float64"
        ? this.scanner.number(what)
        : this.scanner.integer(what);
  }

  private several(count: number, type: NumberType, what: string): number[] {
    const values: number[] = [];
    while (values.length < count) values.push(this.next(type, what));
    return values;
  }

  private readFormat(): void {
    const { binary, scanner } = this;
    const [version, , size] = scanner.numbersOnLine(3, "the format");
    if (Math.floor(version) !== 2 && version !== 4.1)
      scanner.fail(`this is version ${version} of the format: save it as 2.2 or 4.1`);
    this.version = version;
    if (size === 4) this.sizeType = "uint32";
    this.withData(() => {
      if (binary) binary.isLittleEndian = binary.read("int32") === 1;
    });
  }

  private readNames(): void {
    for (let count = this.scanner.count("names"); count > 0; count--) {
      const key = this.scanner.integers(2, "a group's dimension and tag").join(" ");
      const rest = this.scanner.restOfLine();
      const name = (/^["“](.*)["”]/.exec(rest)?.[1] ?? rest).trim();
      if (name) this.groupNames.set(key, name);
    }
  }

  private readEntities(isPartitioned: boolean): void {
    const list = (what: string): number[] =>
      this.several(this.next(this.sizeType, `the number of ${what}s`), "int32", `a ${what}`);
    if (isPartitioned) this.several(2 * this.several(2, this.sizeType, "a count")[1], "int32", "a ghost entity");
    for (const [dimension, count] of this.several(4, this.sizeType, "the number of entities").entries()) {
      for (let i = 0; i < count; i++) {
        const [tag] = this.several(isPartitioned ? 3 : 1, "int32", "an entity's tag");
        if (isPartitioned) list("partition");
        this.several(dimension === 0 ? 3 : 6, "float64", "a coordinate");
        this.entityGroups.set(`${dimension} ${tag}`, Math.abs(list("physical tag")[0] ?? 0));
        if (dimension > 0) list("bounding tag");
      }
    }
  }

  private readNode(tag: number, extras = 0): void {
    const [x, y, z] = this.several(3 + extras, "float64", "a coordinate");
    this.vertices.set(tag, this.points.push(x, y, z) / 3 - 1);
  }

  private readNodeList(count: number): void {
    this.withData(() => {
      for (let i = 0; i < count; i++) this.readNode(this.next("int32", "a node's tag"));
    });
  }

  private readNodeBlocks(): void {
    for (let [blocks] = this.several(4, this.sizeType, "a count"); blocks > 0; blocks--) {
      const [dimension, , isParametric] = this.several(3, "int32", "a block's header");
      for (const tag of this.several(this.next(this.sizeType, "the number of nodes"), this.sizeType, "a node's tag"))
        this.readNode(tag, isParametric ? dimension : 0);
    }
  }

  private readElement(type: number, tagType: NumberType, group?: number): void {
    const shape = ELEMENT_TYPES.get(type);
    if (!shape) throw new InputError(`Elements of type ${type} are not read: save the mesh at order 5 or lower.`);
    const { dimension, corners, nodes } = shape;
    this.isHighOrder ||= nodes > corners;
    this.elements.push({ dimension, corners: this.several(nodes, tagType, "a node's tag").slice(0, corners), group });
  }

  private readElementList(count: number): void {
    const one = (type: number, tagCount: number): void =>
      this.readElement(type, "int32", this.several(tagCount, "int32", "a tag")[0]);
    this.withData(() => {
      for (const last = this.elements.length + count; this.elements.length < last; ) {
        const header = this.several(3, "int32", "an element's header");
        if (!this.binary) one(header[1], header[2]);
        for (let i = 0; this.binary && i < header[1]; i++) {
          this.next("int32", "an element's tag");
          one(header[0], header[2]);
        }
      }
    });
  }

  private readElementBlocks(): void {
    for (let [blocks] = this.several(4, this.sizeType, "a count"); blocks > 0; blocks--) {
      const [dimension, entity, type] = this.several(3, "int32", "a block's header");
      for (let count = this.next(this.sizeType, "the number of elements"); count > 0; count--) {
        this.next(this.sizeType, "an element's tag");
        this.readElement(type, this.sizeType, this.entityGroups.get(`${dimension} ${entity}`));
      }
    }
  }
}
