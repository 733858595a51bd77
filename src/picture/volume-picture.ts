// A solve in space, as the page gets it. The fields come whole, since what is to be sampled depends on the view.
import type { VolumeMesh } from "../mesh/volume/volume-mesh";
import type { Drawing } from "../problem/method";
import type { Field } from "../vem/measure/fields";

export interface VolumePicture {
  mesh: VolumeMesh;
  fields: Record<string, Field>;
  /** Boxes around the domain, with the fields' continuation. */
  exterior?: { mesh: VolumeMesh; fields: Record<string, Field> };
}

const isConfined = (field: Field): boolean =>
  field.kind === "difference" ? isConfined(field.minuend) : field.kind === "formula" && !!field.covers;

/** A function cannot pass between threads, so a formula that is confined to some cells stays behind. */
const portable = (fields: Drawing["fields"]): Record<string, Field> =>
  Object.fromEntries(
    Object.entries(fields).flatMap(([id, field]) => (!field || isConfined(field) ? [] : [[id, field]])),
  );

export const volumePictureOf = (mesh: VolumeMesh, { fields, exterior3d }: Drawing): VolumePicture => ({
  mesh,
  fields: portable(fields),
  exterior: exterior3d && { mesh: exterior3d.mesh, fields: portable(exterior3d.fields) },
});
