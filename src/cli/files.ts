import { closeSync, existsSync, openSync, readFileSync, readSync, statSync } from "node:fs";
import { basename } from "node:path";
import { InputError } from "../base/errors";
import { concatenate } from "../mesh/formats/binary";
import { type InputFile, refuseLargeFile } from "../mesh/formats/catalogue";
import { companionOf, importMesh, importOutlines } from "../mesh/formats/import";
import type { ImportedMesh } from "../mesh/formats/tidy";
import { readSceneFile } from "../scene/files";
import type { Scene } from "../scene/schema";
import type { Terminal } from "./options";

const REASONS: Record<string, string> = {
  ENOENT: "there is no such file or folder",
  EACCES: "permission is denied",
  EISDIR: "it is a folder",
  ENOTDIR: "a part of its path is no folder",
  EROFS: "the disk is read-only",
  EFBIG: "the file would be too large",
  ENOSPC: "the disk is full",
};

export const reasonOf = (code = ""): string => REASONS[code] ?? code;

export function explained<T>(verb: string, path: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    throw code ? new InputError(`Cannot ${verb} ${path}: ${reasonOf(code)}.`) : error;
  }
}

/** A pipe tells no size, so the limit is checked as it is read. */
function readStream(name: string, descriptor: number): InputFile {
  const chunks: Uint8Array[] = [];
  const buffer = new Uint8Array(1 << 16);
  for (let length = 0, count = 1; count > 0; length += count) {
    refuseLargeFile(name, length);
    count = readSync(descriptor, buffer);
    chunks.push(buffer.slice(0, count));
  }
  return { name, bytes: concatenate(chunks) };
}

/** The path - is standard input. */
export function read(path: string): InputFile {
  return explained("read", path, () => {
    if (path === "-") return readStream("standard input", 0);
    const [name, stats] = [basename(path), statSync(path)];
    refuseLargeFile(name, stats.size);
    if (stats.isFile()) return { name, bytes: new Uint8Array(readFileSync(path)) };
    const descriptor = openSync(path, "r");
    try {
      return readStream(name, descriptor);
    } finally {
      closeSync(descriptor);
    }
  });
}

export const loadScene = (path: string): Scene => readSceneFile(read(path));

export const loadOutlines = (path: string): number[][] => importOutlines(read(path)).outlines;

/** Reads a mesh file, with its companion if the format has one, and warns of any repairs. */
export function loadMesh(path: string, terminal?: Terminal): ImportedMesh {
  const companion = companionOf(path);
  const imported = importMesh([read(path), ...(companion && existsSync(companion) ? [read(companion)] : [])]);
  for (const repair of imported.repairs) terminal?.warn(`${basename(path)}: ${repair}`);
  return imported;
}
