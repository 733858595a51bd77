import { InputError } from "../../base/errors";
import { check } from "../../base/json";
import { parseJson } from "../../base/json-text";
import { explicitSchema, fromExplicit } from "../plane/explicit";
import { explicitVolumeSchema, fromExplicitVolume } from "../volume/explicit";
import { type ImportedMesh, tidyMesh } from "./tidy";

const isTable = (value: unknown): value is number[][] =>
  Array.isArray(value) && value.every((row) => Array.isArray(row) && row.every(Number.isFinite));

/** Tessera's own mesh, alone or in a scene. Nested lists of vertices and cells, as scripts write them, are read too. */
export function readJsonMesh(text: string): ImportedMesh {
  const document = Object(parseJson(text)) as Record<string, unknown>;
  const mesh = Object(document.mesh ?? document) as Record<string, unknown>;
  const { vertices, cells } = mesh;
  if (vertices === undefined) throw new InputError('The JSON has no "vertices", so it holds no mesh cell by cell.');
  if (isTable(vertices) && isTable(cells))
    return tidyMesh({ points: vertices.flatMap(([x, y, z = 0]) => [x, y, z]), cells, base: 0 });
  if (isTable(vertices) && Array.isArray(cells) && cells.every(isTable))
    return tidyMesh({ points: vertices.flatMap(([x, y, z = 0]) => [x, y, z]), cells: [], solids: cells, base: 0 });
  if (mesh.dimension === 3)
    return { mesh: fromExplicitVolume(check(explicitVolumeSchema, mesh, ["mesh"])), repairs: [] };
  return { mesh: fromExplicit(check(explicitSchema, mesh, ["mesh"])), repairs: [] };
}
