import * as z from "zod/mini";
import english from "zod/v4/locales/en.js";
import { InputError, quote } from "../errors";

export const SCENE_VERSION = 1;

const name = z.string().check(z.minLength(1), z.maxLength(200));
const formula = z.string().check(z.maxLength(10_000));
const formulas = z.record(name, formula);
/** Checked in one loop, since a list may hold millions. */
const listOf = (test: (value: unknown) => boolean, what: string) =>
  z.custom<number[]>((value) => Array.isArray(value) && value.every(test), `expected a list of ${what}`);
const reals = listOf(Number.isFinite, "numbers");
const indices = listOf(
  (value) => Number.isInteger(value) && (value as number) >= 0 && (value as number) < 2 ** 31,
  "whole numbers from 0",
);

const recipeSchema = z.strictObject({
  family: name,
  n: z.number(),
  seed: z.optional(z.int()),
  /** A named domain or drawn outlines. Left out, it is the example's. */
  domain: z.optional(z.union([name, z.strictObject({ outlines: z.array(reals) })])),
  options: z.optional(z.record(name, z.number())),
  density: z.optional(formula),
});

const explicitSchema = z.strictObject({
  /** x0, y0, x1, y1, ... */
  vertices: reals,
  cellSizes: indices,
  /** The cells' vertices one cell after the other, counter-clockwise and counted from 0. */
  cells: indices,
  /** Edges are pairs of vertices. */
  parts: z.optional(
    z.array(
      z.strictObject({
        name,
        edges: indices,
        curve: z.optional(z.strictObject({ x: z.number(), y: z.number(), radius: z.number().check(z.positive()) })),
      }),
    ),
  ),
  regions: z.optional(z.array(z.strictObject({ name, cells: indices }))),
  /** What to call it, such as its file's name. */
  title: z.optional(name),
});

const viewSchema = z.strictObject({
  field: z.optional(name),
  component: z.optional(name),
  lifted: z.optional(z.boolean()),
  edges: z.optional(z.boolean()),
  contours: z.optional(z.boolean()),
  glyphs: z.optional(z.enum(["none", "arrows", "streamlines"])),
  /** How strongly a displacement deforms the picture; 1 is a tenth of the body's size. */
  deformation: z.optional(z.number()),
  /** A locked colour bar. */
  range: z.optional(z.tuple([z.number(), z.number()])),
});

const settingsSchema = z.strictObject({
  version: z._default(z.literal(SCENE_VERSION), SCENE_VERSION),
  method: z._default(name, "poisson"),
  example: z.optional(name),
  order: z.optional(z.int()),
  parameters: z.optional(z.record(name, z.union([z.number(), formula]))),
  /** A typed exact solution or typed data, in place of the example's. At most one is given. */
  exact: z.optional(formulas),
  data: z.optional(formulas),
  conditions: z.optional(z.record(name, z.strictObject({ kind: name, value: z.optional(formula) }))),
  /** Steps of adaptive refinement that start from the mesh. */
  adapt: z.optional(z.int().check(z.gte(0), z.lte(60))),
  mesh: z.optional(z.unknown()),
  view: z.optional(viewSchema),
});

export type MeshRecipe = z.infer<typeof recipeSchema>;
export type ExplicitMesh = z.infer<typeof explicitSchema>;
export type MeshSpec = MeshRecipe | ExplicitMesh;
export type View = z.infer<typeof viewSchema>;
export type Scene = Omit<z.infer<typeof settingsSchema>, "mesh"> & { mesh: MeshSpec };
/** A scene may leave out anything that has a default. */
export type SceneInput = Partial<Scene>;

export const isRecipe = (mesh: MeshSpec): mesh is MeshRecipe => "family" in mesh;

function check<T>(schema: z.ZodMiniType<T>, value: unknown, path: string[]): T {
  const result = schema.safeParse(value, { error: english().localeError });
  if (result.success) return result.data;
  const [issue] = result.error.issues;
  const place = [...path, ...issue.path.map(String)].join(".");
  const reason = issue.message
    .replace(/^Invalid input: /, "")
    .replace(/\s+/g, " ")
    .slice(0, 120);
  throw new InputError(`The scene is not valid${place ? ` at ${quote(place)}` : ""}: ${reason}.`);
}

/** The one door for scenes from files, links, storage and programs. */
export function parseScene(value: unknown): Scene {
  const version = (value as { version?: unknown } | null)?.version;
  if (typeof version === "number" && version > SCENE_VERSION) {
    throw new InputError(
      `The scene has format version ${version}, and this Tessera reads up to ${SCENE_VERSION}: open it in a newer one.`,
    );
  }
  const { mesh = { family: "cvt", n: 16 }, ...settings } = check(settingsSchema, value, []);
  if (settings.exact && settings.data) throw new InputError("A scene takes an exact solution or data, not both.");
  const isExplicit = typeof mesh === "object" && mesh !== null && "vertices" in mesh;
  return {
    ...settings,
    mesh: isExplicit ? check(explicitSchema, mesh, ["mesh"]) : check(recipeSchema, mesh, ["mesh"]),
  };
}
