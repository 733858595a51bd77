import { parseJson } from "../json";
import { type InputFile, reading } from "../mesh/formats/catalogue";
import { toAnyExplicit } from "../mesh/formats/export";
import { formatOf, importMesh, importOutlines, isOutlineFile } from "../mesh/formats/import";
import { decodeText } from "../mesh/formats/text";
import { readSceneFile } from "./files";
import type { MeshSpec, Scene } from "./schema";

export type Opened = { repairs: string[] } & ({ scene: Scene } | { mesh: MeshSpec } | { outlines: number[][] });

/** Reads the first of the files as whatever it is: a scene, a mesh or an outline. */
export function openFiles(files: readonly InputFile[]): Opened {
  const [file] = files;
  if (isOutlineFile(file)) return importOutlines(file);
  const isScene =
    formatOf(file) === "json" && reading(file, () => !("vertices" in Object(parseJson(decodeText(file.bytes)))));
  if (isScene) return { scene: readSceneFile(file), repairs: [] };
  const { mesh, repairs } = importMesh(files);
  return { mesh: toAnyExplicit(mesh, file.name), repairs };
}
