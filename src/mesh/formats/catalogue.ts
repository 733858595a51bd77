// What can be opened and saved. The page lists these without loading the readers.
import { formatCount, InputError } from "../../base/errors";

const MAX_FILE_BYTES = 200e6;

export const READABLE = [
  { title: "MATLAB (mVEM, PolyMesher, 50 lines)", extensions: ["mat"] },
  { title: "OFF, OBJ, PLY", extensions: ["off", "obj", "ply"] },
  { title: "VTK", extensions: ["vtk", "vtu", "vtp"] },
  { title: "Gmsh 2.2 and 4.1", extensions: ["msh"] },
  { title: "Triangle, TetGen, REGN_FACE (both files)", extensions: ["node", "ele"] },
  { title: "FVCA", extensions: ["typ1", "typ2"] },
  { title: "Veamy, VEMLab", extensions: ["txt"] },
  { title: "A problem as text", extensions: ["vem"] },
  { title: "Tessera scene or mesh", extensions: ["json"] },
  { title: "Outline: drawing or list of points", extensions: ["svg", "csv", "dat"] },
] as const;

/** As in Gmsh itself, msh is version 4.1 and msh2 version 2.2. */
export const WRITABLE = ["vtu", "vtk", "msh", "msh2", "off", "obj", "mat", "json"] as const;

export const writableIn = (dimension: number): string[] =>
  WRITABLE.filter((format) => dimension === 2 || (format !== "off" && format !== "obj"));

export interface InputFile {
  name: string;
  bytes: Uint8Array;
}

export const extensionOf = (name: string): string => /\.([^./\\]*)$/.exec(name)?.[1].toLowerCase() ?? "";

export function refuseLargeFile(name: string, bytes: number): void {
  if (bytes > MAX_FILE_BYTES)
    throw new InputError(`${name} has ${formatCount(bytes / 1e6)} MB, and the limit is ${MAX_FILE_BYTES / 1e6} MB.`);
}

/** Runs a reader, and puts the file's name before whatever it refuses. */
export function reading<T>({ name, bytes }: InputFile, read: () => T): T {
  refuseLargeFile(name, bytes.length);
  try {
    if (bytes.length === 0) throw new InputError("The file is empty.");
    return read();
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${name}: ${error.message}`, error.place) : error;
  }
}
