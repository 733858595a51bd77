import * as z from "zod/mini";
import { indices, name, reals } from "../../base/json";

export const explicitVolumeSchema = z.strictObject({
  dimension: z.literal(3),
  /** x0, y0, z0, x1, ... */
  vertices: reals,
  faceSizes: indices,
  /** The faces' vertices one face after the other, counter-clockwise seen from outside the first cell that has the face. */
  faces: indices,
  cellSizes: indices,
  /** The cells' faces one cell after the other, counted from 0. */
  cells: indices,
  parts: z.optional(z.array(z.strictObject({ name, faces: indices }))),
  regions: z.optional(z.array(z.strictObject({ name, cells: indices }))),
  /** What to call it, such as its file's name. */
  title: z.optional(name),
});

export type ExplicitVolume = z.infer<typeof explicitVolumeSchema>;
