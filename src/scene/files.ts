// A scene as a file and as a link.
import { deflateSync, Inflate, strFromU8, strToU8 } from "fflate";
import { InputError } from "../errors";
import { parseJson } from "../json-text";
import { concatenate } from "../mesh/formats/binary";
import { type InputFile, reading } from "../mesh/formats/catalogue";
import { decodeText } from "../mesh/formats/text";
import { parseScene, type Scene } from "./schema";

/** Browsers take addresses of up to about 2 MB. */
const MAX_LINK_LENGTH = 1_500_000;
const MAX_LINK_BYTES = 30e6;

export const readSceneFile = (file: InputFile): Scene =>
  reading(file, () => parseScene(parseJson(decodeText(file.bytes))));

export const writeSceneFile = (scene: Scene): string =>
  `{\n${Object.entries(scene)
    .flatMap(([key, value]) => (value === undefined ? [] : [`  "${key}": ${JSON.stringify(value)}`]))
    .join(",\n")}\n}\n`;

/** The scene's JSON, deflated and in base64url. */
export function encodeLink(scene: Scene): string {
  const code = btoa(strFromU8(deflateSync(strToU8(JSON.stringify(scene))), true))
    .replaceAll("+", "-")
    .replaceAll("/", "_")
    .replace(/=+$/, "");
  if (code.length > MAX_LINK_LENGTH)
    throw new InputError("This mesh is too large for a link: save the scene as a file instead.");
  return code;
}

export function decodeLink(code: string): Scene {
  const chunks: Uint8Array[] = [];
  let length = 0;
  let value: unknown;
  try {
    const packed = strToU8(
      atob(
        code
          .slice(0, MAX_LINK_LENGTH + 4)
          .replaceAll("-", "+")
          .replaceAll("_", "/"),
      ),
      true,
    );
    const stream = new Inflate((chunk) => {
      chunks.push(chunk);
      length += chunk.length;
    });
    for (let at = 0; at < packed.length && length <= MAX_LINK_BYTES; at += 4096)
      stream.push(packed.subarray(at, at + 4096), at + 4096 >= packed.length);
    value = JSON.parse(strFromU8(concatenate(chunks)));
  } catch {
    throw new InputError("The link is damaged, most likely cut short: ask for it again, whole.");
  }
  return parseScene(value);
}
