import * as z from "zod/mini";
import { InputError } from "../base/errors";
import { check, name, reals } from "../base/json";
import { openingMeshOf } from "../language/syntax/opening-mesh";
import { type ExplicitMesh, explicitSchema } from "../mesh/plane/explicit";
import { type ExplicitVolume, explicitVolumeSchema } from "../mesh/volume/explicit-schema";
import { VOLUME_FAMILY_IDS } from "../mesh/volume/family-ids";
import { fromVersion1 } from "./migrate";

export const SCENE_VERSION = 2;
/** The method of a scene that has a `source`. */
export const OWN_METHOD = "own";

const formula = z.string().check(z.maxLength(10_000));
const formulas = z.record(name, formula);
const positive = z.number().check(z.positive());
const cornerSchema = z.strictObject({
  at: z.tuple([z.number(), z.number()]),
  part: name,
  curve: z.optional(z.strictObject({ x: z.number(), y: z.number(), radius: positive })),
});
/** A `Domain` in full, with named parts and arcs. */
const boundarySchema = z.strictObject({
  boundary: z.array(z.array(cornerSchema)),
  unit: positive,
  slit: z.optional(z.tuple([z.number(), z.number(), z.number(), z.number()])),
});
const textSchema = z.strictObject({ text: z.string() });
const planeRecipeSchema = z.strictObject({
  family: name,
  n: z.number(),
  seed: z.optional(z.int()),
  /** A named domain, drawn outlines, a boundary, or statements of the language. Left out, it is the example's. */
  domain: z.optional(z.union([name, z.strictObject({ outlines: z.array(reals) }), boundarySchema, textSchema])),
  options: z.optional(z.record(name, z.number())),
  density: z.optional(formula),
});
/** The family `prism` extrudes `base` in n layers. With a plane domain and no base, it extrudes that domain's triangles. */
const recipeSchema = z.extend(planeRecipeSchema, { base: z.optional(z.union([planeRecipeSchema, explicitSchema])) });

const within = (low: number, high: number): z.ZodMiniNumber<number> => z.number().check(z.gte(low), z.lte(high));

const viewSchema = z.strictObject({
  field: z.optional(name),
  component: z.optional(name),
  lifted: z.optional(z.boolean()),
  edges: z.optional(z.boolean()),
  contours: z.optional(z.boolean()),
  glyphs: z.optional(z.enum(["none", "arrows", "streamlines"])),
  /** How strongly a displacement deforms the picture; 1 is a tenth of the body's size. */
  deformation: z.optional(z.number()),
  /** Left out, it is viridis for a magnitude and diverging for a signed field. */
  colours: z.optional(z.enum(["viridis", "diverging", "inferno", "grey"])),
  axes: z.optional(z.boolean()),
  /** Whether the sides carry the symbols of their conditions. */
  symbols: z.optional(z.boolean()),
  /** A locked colour bar. */
  range: z.optional(z.tuple([z.number(), z.number()])),
  /** Of a plane mesh. The pan is in sizes of the fitted domain, right and down, and the angles turn a lifted surface. */
  planeCamera: z.optional(
    z.strictObject({
      zoom: within(0.1, 10_000),
      pan: z.tuple([z.number(), z.number()]),
      azimuth: z.number(),
      elevation: within(0.01, 1.58),
    }),
  ),
  // The rest is for 3D meshes.
  body: z.optional(z.enum(["solid", "exploded", "isosurfaces"])),
  clip: z.optional(z.boolean()),
  /** It points at what is cut away, and the position is a share of the mesh's extent along it. */
  clipNormal: z.optional(z.tuple([z.number(), z.number(), z.number()])),
  clipPosition: z.optional(within(0, 1)),
  /** The share by which exploded cells shrink. */
  explode: z.optional(within(0.01, 0.95)),
  /** Isosurface i lies (i + levelShift) / levels of the way through the field's range. */
  levels: z.optional(z.int().check(z.gte(1), z.lte(10))),
  levelShift: z.optional(within(0, 1)),
  camera: z.optional(
    z.strictObject({
      azimuth: z.number(),
      elevation: z.number(),
      zoom: within(0.1, 1000),
      pan: z.tuple([z.number(), z.number()]),
    }),
  ),
});

export const MAX_TITLE = 120;
export const MAX_READ_OUTS = 40;

const MAX_POINTS = 100;

const pointSchema = z.strictObject({
  kind: name,
  at: z.array(z.number()).check(z.minLength(2), z.maxLength(3)),
  value: z.optional(formula),
});

const settingsSchema = z.strictObject({
  version: z.optional(z.literal([1, SCENE_VERSION])),
  /** What the user calls the scene. It has no part in the solve. */
  title: z.optional(z.string().check(z.maxLength(MAX_TITLE))),
  method: z.optional(name),
  /** A problem as text, in place of a built-in method. */
  source: z.optional(z.string().check(z.maxLength(1e6))),
  example: z.optional(name),
  order: z.optional(z.int()),
  parameters: z.optional(z.record(name, z.union([z.number(), formula]))),
  /** A typed exact solution or typed data, in place of the example's. At most one is given. */
  exact: z.optional(formulas),
  data: z.optional(formulas),
  conditions: z.optional(z.record(name, z.strictObject({ kind: name, value: z.optional(formula) }))),
  /** Read-outs by name: figures such as "int(u)" and "u at [0.5, 0.5]", and plots such as "u on top". */
  reports: z.optional(formulas),
  /** Point loads and point supports, of the kinds that the method declares. */
  points: z.optional(z.array(pointSchema).check(z.maxLength(MAX_POINTS))),
  /** Steps of adaptive refinement that start from the mesh. */
  adapt: z.optional(z.int().check(z.gte(0), z.lte(60))),
  mesh: z.optional(z.unknown()),
  view: z.optional(viewSchema),
  beside: z.optional(z.unknown()),
  /** The formulas that a migration reworded, or that are no longer misread. */
  reread: z.optional(z.array(z.strictObject({ was: formula, now: formula }))),
});

export type MeshRecipe = z.infer<typeof recipeSchema>;
export type MeshSpec = MeshRecipe | ExplicitMesh | ExplicitVolume;
export type View = z.infer<typeof viewSchema>;
export type Scene = Omit<z.infer<typeof settingsSchema>, "version" | "method" | "mesh" | "beside"> & {
  method: string;
  version: typeof SCENE_VERSION;
  mesh: MeshSpec;
  /** A scene that the page shows beside this one. It has none of its own. */
  beside?: Scene;
};
/** A scene may leave out anything that has a default. */
export type SceneInput = Partial<Omit<Scene, "version">> & { version?: number };

export const isRecipe = (mesh: MeshSpec): mesh is MeshRecipe => "family" in mesh;

export const isExplicitVolume = (mesh: MeshSpec): mesh is ExplicitVolume => "dimension" in mesh;

export const dimensionOf = (mesh: MeshSpec): 2 | 3 =>
  (isRecipe(mesh) ? VOLUME_FAMILY_IDS.includes(mesh.family) : isExplicitVolume(mesh)) ? 3 : 2;

/** The one door for scenes from files, links, storage and programs. */
export const parseScene = (value: unknown): Scene => parseAt(value, []);

/** A scene that names no version has that of what holds it. */
function parseAt(value: unknown, path: string[], outerVersion: unknown = SCENE_VERSION): Scene {
  const version = (value as { version?: unknown } | null)?.version ?? outerVersion;
  if (typeof version === "number" && version > SCENE_VERSION) {
    throw new InputError(
      `The scene has format version ${version}, and this Tessera reads up to ${SCENE_VERSION}: open it in a newer one.`,
    );
  }
  const { version: _, mesh: given, beside, ...settings } = check(settingsSchema, value, path);
  const { source, method = source === undefined ? "poisson" : OWN_METHOD } = settings;
  if ((source === undefined) === (method === OWN_METHOD))
    throw new InputError(`A scene takes a built-in method, or else the method ${OWN_METHOD} with its text as source.`);
  const mesh = given ?? openingMeshOf(source ?? "");
  if (beside !== undefined && path.length > 0)
    throw new InputError("The scene beside another cannot have one beside it.");
  if (settings.exact && settings.data && source === undefined)
    throw new InputError("A scene takes an exact solution or data, not both.");
  if (Object.keys(settings.reports ?? {}).length > MAX_READ_OUTS)
    throw new InputError(`A scene takes at most ${MAX_READ_OUTS} reports.`);
  const has = (key: string): boolean => typeof mesh === "object" && mesh !== null && key in mesh;
  const schema = has("vertices") ? (has("dimension") ? explicitVolumeSchema : explicitSchema) : recipeSchema;
  const scene: Scene = {
    version: SCENE_VERSION,
    method,
    ...settings,
    mesh: check<MeshSpec>(schema, mesh, [...path, "mesh"]),
    ...(beside !== undefined && { beside: parseAt(beside, ["beside"], version) }),
  };
  return version === 1 ? fromVersion1(scene) : scene;
}

/** Whether a study halves the given cells, as it must if they come from no recipe. */
export const isRefinedByHalving = (mesh: MeshSpec): boolean => !isRecipe(mesh) || (!!mesh.base && !isRecipe(mesh.base));
