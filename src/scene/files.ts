// A scene as a file and as a link.
import { deflateSync, Inflate, strFromU8, strToU8 } from "fflate";
import { InputError } from "../base/errors";
import { parseJson } from "../base/json-text";
import { concatenate } from "../mesh/formats/binary";
import { extensionOf, type InputFile, reading } from "../mesh/formats/catalogue";
import { decodeText } from "../mesh/formats/text";
import type { Show } from "./lessons/schema";
import { parseScene, type Scene } from "./schema";

/** Browsers take addresses of up to about 2 MB. */
const MAX_LINK_LENGTH = 1_500_000;
const MAX_LINK_BYTES = 30e6;

/** A problem's text is known by its name, or on standard input by its statement "find". */
export const isTextFile = ({ name, bytes }: InputFile): boolean =>
  extensionOf(name) === "vem" ||
  (["", "txt"].includes(extensionOf(name)) && /^[ \t]*find\s.*\bin\b/m.test(decodeText(bytes.subarray(0, 65536))));

export const readSceneFile = (file: InputFile): Scene =>
  reading(file, () => {
    const text = decodeText(file.bytes);
    return parseScene(isTextFile(file) ? { source: text.replace(/\r\n?/g, "\n") } : parseJson(text));
  });

export const writeSceneFile = (scene: Scene): string =>
  `{\n${Object.entries(scene)
    .flatMap(([key, value]) => (value === undefined ? [] : [`  "${key}": ${JSON.stringify(value)}`]))
    .join(",\n")}\n}\n`;

/** The JSON of a scene, or of how it is shown, deflated and in base64url. */
export function encodeLink(value: Scene | Show): string {
  const code = btoa(strFromU8(deflateSync(strToU8(JSON.stringify(value))), true))
    .replaceAll("+", "-")
    .replaceAll("/", "_")
    .replace(/=+$/, "");
  if (code.length > MAX_LINK_LENGTH)
    throw new InputError("This mesh is too large for a link: save the scene as a file instead.");
  return code;
}

export const decodeLink = (code: string): Scene => parseScene(unpackLink(code));

/** What a sentence or a tracker has added after the code is ignored. */
export function unpackLink(text: string): unknown {
  const [code] = text.slice(0, MAX_LINK_LENGTH + 4).split(/[^\w+/-]/, 1);
  const chunks: Uint8Array[] = [];
  let length = 0;
  try {
    // One letter on its own makes no byte, so it cannot be the code's.
    const letters = code.length % 4 === 1 ? code.slice(0, -1) : code;
    const packed = strToU8(atob(letters.replaceAll("-", "+").replaceAll("_", "/")), true);
    const stream = new Inflate((chunk) => {
      chunks.push(chunk);
      length += chunk.length;
    });
    for (let at = 0; at < packed.length && length <= MAX_LINK_BYTES; at += 4096)
      stream.push(packed.subarray(at, at + 4096), at + 4096 >= packed.length);
    return JSON.parse(strFromU8(concatenate(chunks)));
  } catch {
    throw new InputError("The link is damaged, most likely cut short: ask for it again, whole.");
  }
}
