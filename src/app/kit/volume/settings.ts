// What a scene's view means in space. It holds only what the user has changed.

import type { Vector } from "../../../mesh/volume/space";
import { drawableFields, POINTWISE_ERROR } from "../../../picture/pointwise-error";
import type { Carving } from "../../../picture/volume/carver";
import type { VolumePicture } from "../../../picture/volume-picture";
import type { FieldInfo, Method } from "../../../problem/method";
import type { View } from "../../../scene/schema";
import { componentCount } from "../../../vem/measure/fields";

const AXIS_NAMES = ["x", "y", "z"];
/** By their number. The first stands for the magnitude. */
const COMPONENT_NAMES: Record<number, string[]> = {
  3: ["magnitude", ...AXIS_NAMES],
  9: ["magnitude", ...AXIS_NAMES.flatMap((row) => AXIS_NAMES.map((column) => row + column))],
};

export interface VolumeChoice {
  available: FieldInfo[];
  field?: FieldInfo;
  /** Empty for a scalar. */
  components: string[];
  component?: string;
  label?: string;
}

export function chooseVolumeField(view: View, method: Method, { fields }: VolumePicture): VolumeChoice {
  const available = drawableFields(method).filter(({ id }) => fields[id]);
  const field: FieldInfo | undefined = available.find(({ id }) => id === view.field) ?? available[0];
  const components = (field && COMPONENT_NAMES[componentCount(fields[field.id])]) ?? [];
  const component = components.find((name) => name === view.component) ?? components[0];
  return {
    available,
    field,
    components,
    component,
    label: field && [field.label, component].filter(Boolean).join(", "),
  };
}

export type VolumeSettings = Required<
  Pick<View, "body" | "clip" | "clipNormal" | "clipPosition" | "explode" | "levels" | "levelShift">
> & {
  /** A field that is constant on cells, or lives on faces, has none. */
  hasLevelSets: boolean;
};

/** Contours would hide the shapes of exploded cells and the ripples of an error, unless they are asked for. */
export const hasContours = (view: View): boolean =>
  view.contours ?? (view.body !== "exploded" && view.field !== POINTWISE_ERROR);

export function settingsOf(view: View, picture: VolumePicture, field?: string): VolumeSettings {
  const kind = picture.fields[field ?? ""]?.kind;
  const hasLevelSets = kind === "polynomial" || kind === "formula";
  const {
    body = "solid",
    clip = kind !== "faces",
    clipNormal = [0, 0, 1] as Vector,
    clipPosition = 0.5,
    explode = 0.25,
    levels = 4,
    levelShift = 0.5,
  } = view;
  return {
    body: body === "isosurfaces" && !hasLevelSets ? "solid" : body,
    clip,
    clipNormal,
    clipPosition,
    explode,
    levels,
    levelShift,
    hasLevelSets,
  };
}

export function carvingOf(
  settings: VolumeSettings,
  { field, components, component = "" }: VolumeChoice,
  range?: [number, number],
): Carving {
  const { body, clip, clipNormal, clipPosition, explode, levels, levelShift } = settings;
  const index = components.indexOf(component) - 1;
  return {
    field: field?.id,
    component: index < 0 ? undefined : index,
    clip: clip ? { normal: clipNormal, position: clipPosition } : undefined,
    explode: body === "exploded" ? explode : undefined,
    ...(body === "isosurfaces" && {
      levels: Array.from({ length: levels }, (_, i) => (i + levelShift) / levels),
      range,
    }),
  };
}
