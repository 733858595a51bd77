import { closeSync, existsSync, openSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { basename } from "node:path";
import { InputError } from "../errors";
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
  ENOSPC: "the disk is full",
};

function explained<T>(verb: string, path: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    throw code ? new InputError(`Cannot ${verb} ${path}: ${REASONS[code] ?? code}.`) : error;
  }
}

function read(path: string): InputFile {
  return explained("read", path, () => {
    refuseLargeFile(basename(path), statSync(path).size);
    return { name: basename(path), bytes: new Uint8Array(readFileSync(path)) };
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

/** Writes a file from pieces, so that a large one never has to fit in one string. */
export function save(path: string, pieces: Iterable<string | Uint8Array>): void {
  explained("write", path, () => {
    const file = openSync(path, "w");
    try {
      let pending = "";
      for (const piece of pieces) {
        if (typeof piece === "string") pending += piece;
        if (typeof piece === "string" && pending.length < 1 << 20) continue;
        writeFileSync(file, pending);
        if (typeof piece !== "string") writeFileSync(file, piece);
        pending = "";
      }
      writeFileSync(file, pending);
    } finally {
      closeSync(file);
    }
  });
}
