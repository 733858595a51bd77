// Output files are checked before the work starts, and an old file stays whole until the new one is.
import {
  accessSync,
  chmodSync,
  closeSync,
  constants,
  openSync,
  readSync,
  realpathSync,
  renameSync,
  rmSync,
  type Stats,
  statSync,
  writeFileSync,
} from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { InputError } from "../base/errors";
import { explained } from "./files";

type Pieces = Iterable<string | Uint8Array>;

const statsOf = (path: string): Stats | undefined => statSync(path, { throwIfNoEntry: false });

function isSameFile(a: string, b: string): boolean {
  const [first, second] = [statsOf(a), statsOf(b)];
  if (!first || !second) return resolve(a) === resolve(b);
  return first.isFile() && realpathSync(a) === realpathSync(b);
}

function startsWith(path: string, signature: string): boolean {
  const head = Buffer.alloc(signature.length);
  const file = openSync(path, "r");
  readSync(file, head);
  closeSync(file);
  return head.toString() === signature;
}

/** `others` are the command's other files. With a `signature`, only a file that starts with it is overwritten. */
export function checkOutput(
  path: string | undefined,
  others: readonly (string | undefined)[] = [],
  signature = "",
): void {
  if (path === undefined) return;
  explained("write", path, () => {
    const stats = statsOf(path);
    if (stats?.isDirectory()) throw new InputError(`Cannot write ${path}: it is a folder.`);
    accessSync(stats ? path : dirname(path), constants.W_OK);
    if (others.some((other) => other !== undefined && isSameFile(path, other)))
      throw new InputError(`${path} is named twice, and writing it would destroy the other: choose another name.`);
    if (stats?.isFile() && stats.size > 0 && !startsWith(path, signature))
      throw new InputError(`${path} holds something else, and would be overwritten: name a new file.`);
  });
}

/** In pieces, so that a large file never has to fit in one string. */
function write(path: string, pieces: Pieces): void {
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
}

export function save(path: string, pieces: Pieces): void {
  explained("write", path, () => {
    const old = statsOf(path);
    // A pipe or a device cannot be replaced.
    if (old && !old.isFile()) return write(path, pieces);
    const target = old ? realpathSync(path) : path;
    const draft = join(dirname(target), `.${basename(target)}.${process.pid}.part`);
    try {
      write(draft, pieces);
      if (old) chmodSync(draft, old.mode);
      renameSync(draft, target);
    } finally {
      rmSync(draft, { force: true });
    }
  });
}
