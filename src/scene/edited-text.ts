// What an edit of a problem's text does to the rest of its scene.
import { openingMeshOf } from "../language/syntax/opening-mesh";
import type { Method } from "../problem/method";
import { dimensionOf, isRecipe, type MeshSpec, type Scene } from "./schema";
import { setUp } from "./setup";

const domainStatementOf = (source: string): string | undefined =>
  /^domain\b.*(\n[ \t].*)*/m.exec(source)?.[0].replace(/#.*|\s/g, "");

/** The mesh stays as the user chose it, but for what an edited `mesh` or `domain` statement now says. */
export function meshAfterEdit({ mesh, source: before = "" }: Scene, source: string): MeshSpec {
  const opening = openingMeshOf(source);
  const isMeshEdited = JSON.stringify(opening) !== JSON.stringify(openingMeshOf(before));
  const isDomainEdited = domainStatementOf(source) !== domainStatementOf(before);
  if (!isMeshEdited && !isDomainEdited) return mesh;
  if (!isRecipe(mesh) || mesh.base || dimensionOf(mesh) !== dimensionOf(opening)) return opening;
  return { ...(isMeshEdited ? opening : mesh), domain: isDomainEdited ? undefined : mesh.domain };
}

const DEFAULTS = {
  parameters: ({ parameters }: Method, id: string) => parameters.find((parameter) => parameter.id === id)?.default,
  data: ({ data }: Method, id: string) => data.find((datum) => datum.id === id)?.default,
  exact: ({ examples, unknowns }: Method, id: string) =>
    unknowns.some((unknown) => unknown.id === id) ? (examples[0].exact?.[id] ?? "") : undefined,
};

/** The scene with the text of `after`. A value set in the panel stays if it still fits and its default is as it was. */
export function withEditedText(scene: Scene, before: Method, after: Method, mesh: MeshSpec): Scene {
  const { order, parameters: _, data: __, exact: ___, conditions = {}, points: ____, view, ...rest } = scene;
  const hasField = view?.field === undefined || after.fields.some(({ id }) => id === view.field);
  let edited: Scene = {
    ...rest,
    source: after.source,
    mesh,
    view: hasField ? view : { ...view, field: undefined, component: undefined, range: undefined },
  };
  const keep = (patch: Partial<Scene>): void => {
    try {
      setUp({ ...edited, ...patch }, after);
      edited = { ...edited, ...patch };
    } catch {
      // The new text has no place for it.
    }
  };
  if (order !== undefined && before.defaultOrder === after.defaultOrder) keep({ order });
  for (const group of ["parameters", "data", "exact"] as const)
    for (const [id, value] of Object.entries(scene[group] ?? {}))
      if (DEFAULTS[group](before, id) === DEFAULTS[group](after, id))
        keep({ [group]: { ...edited[group], [id]: value } });
  for (const [part, condition] of Object.entries(conditions))
    if (after.conditions.some(({ id }) => id === condition.kind))
      keep({ conditions: { ...edited.conditions, [part]: condition } });
  return edited;
}
