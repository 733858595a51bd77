import { parseJson } from "../base/json-text";
import { type InputFile, reading } from "../mesh/formats/catalogue";
import { toAnyExplicit } from "../mesh/formats/export";
import { formatOf, importMesh, importOutlines, isOutlineFile } from "../mesh/formats/import";
import { decodeText } from "../mesh/formats/text";
import { isTextFile, readSceneFile } from "./files";
import { isLessonFile, type Lesson, parseLesson } from "./lessons/schema";
import { type MeshSpec, parseScene, type Scene } from "./schema";

export type Opened = { repairs: string[] } & (
  | { scene: Scene }
  | { lesson: Lesson }
  | { mesh: MeshSpec }
  | { outlines: number[][] }
);

/** Reads the first of the files as whatever it is: a scene, a lesson, a mesh or an outline. */
export function openFiles(files: readonly InputFile[]): Opened {
  const [file] = files;
  if (isTextFile(file)) return { scene: readSceneFile(file), repairs: [] };
  if (isOutlineFile(file)) return importOutlines(file);
  const json = formatOf(file) === "json" ? reading(file, () => parseJson(decodeText(file.bytes))) : undefined;
  if (isLessonFile(json)) return { lesson: reading(file, () => parseLesson(json)), repairs: [] };
  if (json !== undefined && !("vertices" in Object(json)))
    return { scene: reading(file, () => parseScene(json)), repairs: [] };
  const { mesh, repairs } = importMesh(files);
  return { mesh: toAnyExplicit(mesh, file.name), repairs };
}
