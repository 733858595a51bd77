import { InputError } from "../../base/errors";
import { domainFromOutlines } from "../domain/domain";
import { extensionOf, type InputFile, READABLE, reading } from "./catalogue";
import type { RawMesh } from "./raw";
import { readGmsh } from "./read-gmsh";
import { readJsonMesh } from "./read-json";
import { readFvca, readObj, readOff, readVeamy } from "./read-lists";
import { readMat } from "./read-mat";
import { readNodeEle } from "./read-node-ele";
import { type ImportedOutlines, readPointList, readSvg, thinned } from "./read-outlines";
import { readPly } from "./read-ply";
import { readVtk } from "./read-vtk";
import { readVtu } from "./read-vtu";
import { decodeText, Scanner } from "./text";
import { type ImportedMesh, tidyMesh } from "./tidy";

const asText = (read: (text: string) => RawMesh) => (bytes: Uint8Array) => read(decodeText(bytes));

const READERS = new Map<string, (bytes: Uint8Array) => RawMesh>(
  Object.entries({
    mat: readMat,
    off: asText(readOff),
    obj: asText(readObj),
    ply: readPly,
    vtk: readVtk,
    vtu: readVtu,
    vtp: readVtu,
    msh: readGmsh,
    typ1: asText(readFvca),
    typ2: asText(readFvca),
    veamy: asText(readVeamy),
  }),
);

/** How a format's first characters look. They overrule the extension, as files get renamed. */
const SIGNATURES: [RegExp, string][] = [
  [/^matlab \d/i, "mat"],
  [/^# vtk datafile/i, "vtk"],
  [/<vtkfile/i, "vtu"],
  [/<svg/i, "svg"],
  [/^\$meshformat/i, "msh"],
  [/^ply\s/i, "ply"],
  [/^c?n?off\s/i, "off"],
  [/^vertices\s+\d+\s/i, "typ2"],
  [/^\{/, "json"],
];

/** The format, by its extension's name; "points" is a list of points. */
export function formatOf({ name, bytes }: InputFile): string {
  const head = decodeText(bytes.subarray(0, 65536));
  const extension = extensionOf(name);
  const signed = SIGNATURES.find(([signature]) => signature.test(head.trimStart().slice(0, 1000)))?.[1];
  if (signed || !["txt", "dat", "csv", "tsv", "xy", ""].includes(extension)) return signed ?? extension;
  // Veamy and VEMLab have a count alone on the first line that starts with a digit.
  const scanner = new Scanner(head);
  while (!scanner.atEnd && !/^[-+.\d"]/.test(scanner.peek())) scanner.restOfLine();
  if (/^\s*v\s+[-+.\d]/im.test(head.slice(0, 4096).replace(/\s*[\r\n]/g, "\n"))) return "obj";
  return /^\d+$/.test(scanner.peek()) && scanner.word("a count") && scanner.atLineEnd ? "veamy" : "points";
}

export const isOutlineFile = (file: InputFile): boolean => ["svg", "points"].includes(formatOf(file));

/** The other file of a Triangle or TetGen mesh. */
export function companionOf(path: string): string | undefined {
  const other = { node: "ele", ele: "node", NODE: "ELE", ELE: "NODE" }[/\.(node|ele|NODE|ELE)$/.exec(path)?.[1] ?? ""];
  return other && path.replace(/[^.]+$/, other);
}

/** Reads the first file. The others are searched for its companion. */
export function importMesh(files: readonly InputFile[]): ImportedMesh {
  const [file] = files;
  return reading(file, () => {
    const format = formatOf(file);
    if (format === "json") return readJsonMesh(decodeText(file.bytes));
    if (format === "node" || format === "ele") {
      const [nodes, elements] = ["node", "ele"].map((extension) =>
        files.find(({ name }) => extensionOf(name) === extension),
      );
      if (!nodes || !elements)
        throw new InputError(
          `A Triangle or TetGen mesh has two files: open it together with its .${nodes ? "ele" : "node"} file.`,
        );
      return tidyMesh(readNodeEle(decodeText(nodes.bytes), decodeText(elements.bytes)));
    }
    const read = READERS.get(format);
    if (read) return tidyMesh(read(file.bytes));
    if (isOutlineFile(file))
      throw new InputError(
        "This is an outline, or a mesh with no counts: give an outline as the domain of a mesh family.",
      );
    throw new InputError(
      `The format is not known: use ${READABLE.flatMap(({ extensions }) => extensions.map((extension) => `.${extension}`)).join(", ")}.`,
    );
  });
}

export function importOutlines(file: InputFile): ImportedOutlines {
  return reading(file, () => {
    const imported = thinned((formatOf(file) === "svg" ? readSvg : readPointList)(decodeText(file.bytes)));
    domainFromOutlines(imported.outlines);
    return imported;
  });
}
