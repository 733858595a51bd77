import { existsSync } from "node:fs";
import { findById, InputError, quote } from "../base/errors";
import { readNumber } from "../expression/number";
import { domains } from "../mesh/domain/domains";
import { toAnyExplicit } from "../mesh/formats/export";
import { families } from "../mesh/plane/generate/generate";
import { VOLUME_FAMILY_IDS } from "../mesh/volume/family-ids";
import type { AnyMesh } from "../mesh/volume/volume-mesh";
import { loadMethod } from "../methods/registry";
import {
  dimensionOf,
  isExplicitVolume,
  isRecipe,
  type MeshRecipe,
  type MeshSpec,
  parseScene,
  type Scene,
} from "../scene/schema";
import { loadMesh, loadOutlines, loadScene, read } from "./files";
import { assignments, type readOptions, type Terminal, text, texts, wholeNumber } from "./options";

export const recipeOptions = { domain: text, seed: text, "mesh-option": texts, density: text };
export const sceneOptions = {
  method: text,
  example: text,
  order: text,
  mesh: text,
  set: texts,
  exact: texts,
  data: texts,
  condition: texts,
  report: texts,
  point: texts,
  adapt: text,
  base: text,
  ...recipeOptions,
};

type RecipeValues = ReturnType<typeof readOptions<typeof recipeOptions>>["values"];
type SceneValues = ReturnType<typeof readOptions<typeof sceneOptions>>["values"];

/** FAMILY:N, or a bare FAMILY at the given size. Anything else is taken for a file. */
export function parseFamily(word: string, size: number): MeshRecipe | undefined {
  const [, family, n] = /^([a-z][a-z\d-]+)(?::([^/\\]*))?$/.exec(word) ?? [];
  if (n !== undefined) return { family, n: wholeNumber(n, `The size in ${quote(word)}`) };
  if (VOLUME_FAMILY_IDS.includes(family)) return { family, n: Math.min(size, 8) };
  return families.some(({ id }) => id === family) ? { family, n: size } : undefined;
}

/** A file of outlines, a named domain, or else a shape or statements. */
function domainFrom(word: string): MeshRecipe["domain"] {
  if (word === "cube" || domains.some(({ id }) => id === word)) return word;
  const isText = /["“\n]|\w\(|^\s*(domain|part|region)\s/s.test(word);
  if (isText && !existsSync(word)) return { text: word };
  if (word.endsWith(".vem")) return { text: new TextDecoder().decode(read(word).bytes) };
  if (word === "-" || word.includes(".") || existsSync(word)) return { outlines: loadOutlines(word) };
  return /^[\w-]*$/.test(word) ? word : { text: word };
}

export function withRecipeOptions(recipe: MeshRecipe, values: RecipeValues): MeshRecipe {
  const options = Object.entries(assignments(values["mesh-option"], "--mesh-option") ?? {}).map(([id, value]) => [
    id,
    readNumber(value, id),
  ]);
  return {
    ...recipe,
    domain: values.domain === undefined ? recipe.domain : domainFrom(values.domain),
    seed: values.seed === undefined ? recipe.seed : wholeNumber(values.seed, "--seed"),
    density: values.density ?? recipe.density,
    options: { ...recipe.options, ...Object.fromEntries(options) },
  };
}

const meshSpecOf = (path: string, terminal: Terminal): MeshSpec => toAnyExplicit(loadMesh(path, terminal).mesh);

export function withBase(mesh: MeshSpec, base: string, terminal: Terminal): MeshRecipe {
  const floor = parseFamily(base, 8) ?? meshSpecOf(base, terminal);
  if (!isRecipe(mesh) || mesh.family !== "prism" || isExplicitVolume(floor) || dimensionOf(floor) === 3)
    throw new InputError("--base takes a plane mesh, and needs the mesh prism:N to extrude it.");
  return { ...mesh, base: floor };
}

function meshFrom(base: MeshSpec, values: SceneValues, terminal: Terminal): MeshSpec {
  let mesh = base;
  if (values.mesh !== undefined) {
    const recipe = parseFamily(values.mesh, isRecipe(base) ? base.n : 16);
    const kept = isRecipe(base) && (base.family === recipe?.family ? base : { domain: base.domain, seed: base.seed });
    mesh = recipe ? { ...kept, ...recipe } : meshSpecOf(values.mesh, terminal);
  }
  if (values.base !== undefined) mesh = withBase(mesh, values.base, terminal);
  if (isRecipe(mesh)) return withRecipeOptions(mesh, values);
  const stray = Object.keys(recipeOptions).find((option) => option in values);
  if (stray) throw new InputError(`--${stray} needs a mesh family, and this mesh is given cell by cell.`);
  return mesh;
}

function pointFrom(word: string): NonNullable<Scene["points"]>[number] {
  const [, place, kind, value] = /^([^=]+,[^=]+)=([^:]+)(?::(.*))?$/s.exec(word) ?? [];
  if (!place) throw new InputError(`--point takes X,Y=KIND[:VALUE], as in 0.5,0.5=load:1, not ${quote(word)}.`);
  return { kind, at: place.split(",").map((x) => readNumber(x, "A point's coordinate")), value };
}

/** The scene of a file, or the default one, with the options laid over it. */
export async function sceneFrom(file: string | undefined, values: SceneValues, terminal: Terminal): Promise<Scene> {
  const saved = file === undefined ? undefined : loadScene(file);
  const method = values.method ?? saved?.method ?? "poisson";
  const base: Partial<Scene> = saved?.method === method ? saved : { mesh: saved?.mesh };
  const example = values.example ?? base.example;
  const exact = assignments(values.exact, "--exact");
  const data = assignments(values.data, "--data");
  const conditions = Object.entries(assignments(values.condition, "--condition") ?? {}).map(([part, condition]) => {
    const [kind, value] = condition.split(/:(.*)/s);
    return [part, { kind, value }];
  });
  const declared = base.source === undefined ? await loadMethod(method) : undefined;
  const opening = [...(declared?.examples ?? []), ...(declared?.volume?.examples ?? [])].find(
    ({ id }) => id === (example ?? id),
  )?.mesh;
  return parseScene({
    ...base,
    method,
    example,
    order: values.order === undefined ? base.order : wholeNumber(values.order, "--order"),
    adapt: values.adapt === undefined ? base.adapt : wholeNumber(values.adapt, "--adapt"),
    parameters: { ...base.parameters, ...assignments(values.set, "--set") },
    exact: exact ? { ...base.exact, ...exact } : data && declared ? undefined : base.exact,
    data: data ? { ...base.data, ...data } : exact && declared ? undefined : base.data,
    conditions: { ...base.conditions, ...Object.fromEntries(conditions) },
    reports: values.report ? { ...base.reports, ...assignments(values.report, "--report") } : base.reports,
    points: values.point ? [...(base.points ?? []), ...values.point.map(pointFrom)] : base.points,
    mesh: meshFrom(base.mesh ?? opening ?? parseScene({}).mesh, values, terminal),
  });
}

/** A scene may name parts that its mesh lacks, but in an option that is a slip. */
export const checkParts =
  (conditions: string[] | undefined) =>
  (mesh: AnyMesh): void => {
    const parts = [...mesh.partNames, "*"].map((id) => ({ id }));
    for (const part of Object.keys(assignments(conditions, "--condition") ?? {}))
      findById(parts, part, "boundary part");
  };

/** A scene's read-out may have no value, which is noted. In an option that is a slip. */
export function checkReports(reports: string[] | undefined, faults: Readonly<Record<string, string>> = {}): void {
  const name = Object.keys(assignments(reports, "--report") ?? {}).find((each) => Object.hasOwn(faults, each));
  if (name !== undefined) throw new InputError(faults[name]);
}
