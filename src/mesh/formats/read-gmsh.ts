// Gmsh's MSH format, versions 2.2 and 4.1, as text or binary. Physical groups name boundary parts and regions.
import { InputError, quote } from "../../errors";
import { ByteReader, type NumberType } from "./binary";
import { HIGH_ORDER_NOTE, type RawMesh, volumeMeshError } from "./raw";
import { bytesAsText, decodeText, Scanner } from "./text";

/** For each element type of up to two dimensions: its corners and its nodes. */
const ELEMENT_TYPES = new Map<number, [corners: number, nodes: number]>([
  [15, [1, 1]],
  ...[1, 8, 26, 27, 28].map((type, i): [number, [number, number]] => [type, [2, i + 2]]),
  ...Object.entries({ 2: 3, 9: 6, 20: 9, 21: 10, 22: 12, 23: 15, 24: 15, 25: 21 }).map(
    ([type, nodes]): [number, [number, number]] => [Number(type), [3, nodes]],
  ),
  ...Object.entries({ 3: 4, 16: 8, 10: 9, 36: 16, 37: 25, 38: 36, 39: 12, 40: 16, 41: 20 }).map(
    ([type, nodes]): [number, [number, number]] => [Number(type), [4, nodes]],
  ),
]);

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
  private readonly elements: { corners: number[]; group?: number }[] = [];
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
      namedEdges: [],
      regions: [],
      notes: this.isHighOrder ? [HIGH_ORDER_NOTE] : [],
    };
    const seen = new Set<string>();
    for (const { corners: tags, group } of this.elements) {
      const missing = tags.find((tag) => !this.vertices.has(tag));
      if (missing !== undefined) throw new InputError(`An element uses node ${missing}, which $Nodes does not list.`);
      // Version 2.2 repeats an element for each physical group that it is in.
      if (this.version < 4 && seen.size === seen.add(String(tags)).size) continue;
      const corners = tags.map((tag) => this.vertices.get(tag) as number);
      const dimension = Math.min(2, corners.length - 1);
      const name = group ? (this.groupNames.get(`${dimension} ${group}`) ?? `group ${group}`) : undefined;
      if (dimension === 1 && name) raw.namedEdges.push({ from: corners[0], to: corners[1], name });
      if (dimension === 2) raw.regions[raw.cells.push(corners) - 1] = name;
    }
    if (raw.cells.length === 0)
      throw new InputError(
        "The file holds no surface elements: if it has physical groups, put the surface in one too.",
      );
    return raw;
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
    if (!shape)
      throw type >= 4 && type <= 31
        ? volumeMeshError()
        : new InputError(`Elements of type ${type} are not read: save the mesh at order 5 or lower.`);
    this.isHighOrder ||= shape[1] > shape[0];
    this.elements.push({ corners: this.several(shape[1], tagType, "a node's tag").slice(0, shape[0]), group });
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
