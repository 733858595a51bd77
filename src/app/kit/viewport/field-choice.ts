// Which of a method's fields a view shows, and how. A scene's view holds only what the user has changed.

import type { Picture, Solved } from "../../../picture/live";
import { drawableFields } from "../../../picture/pointwise-error";
import type { FieldInfo, Method } from "../../../problem/method";
import type { Scene, View } from "../../../scene/schema";

export interface Component {
  id: string;
  label: string;
  of(a: number, b: number, c: number, d: number, zz: number): number;
  /** Set if the shader works it out from both parts of a complex field: in time, or across the jump of the phase. */
  shading?: "wave" | "phase";
}

export const COMPONENTS: Record<FieldInfo["kind"], Component[]> = {
  scalar: [{ id: "value", label: "value", of: (a) => a }],
  vector: [
    { id: "magnitude", label: "magnitude", of: (x, y) => Math.sqrt(x * x + y * y) },
    { id: "x", label: "x", of: (x) => x },
    { id: "y", label: "y", of: (_, y) => y },
  ],
  complex: [
    { id: "wave", label: "animated", of: (re) => re, shading: "wave" },
    { id: "real", label: "real part", of: (re) => re },
    { id: "imaginary", label: "imaginary part", of: (_, im) => im },
    { id: "modulus", label: "modulus", of: (re, im) => Math.sqrt(re * re + im * im) },
    { id: "phase", label: "phase", of: (re, im) => Math.atan2(im, re), shading: "phase" },
  ],
  tensor: [
    {
      id: "von-mises",
      label: "von Mises",
      of: (xx, xy, yx, yy, zz) =>
        Math.sqrt(((xx - yy) ** 2 + (yy - zz) ** 2 + (zz - xx) ** 2) / 2 + 0.75 * (xy + yx) ** 2),
    },
    ...["xx", "xy", "yx", "yy"].map(
      (id, i): Component => ({ id, label: id, of: (a, b, c, d) => (i === 0 ? a : i === 1 ? b : i === 2 ? c : d) }),
    ),
    { id: "trace", label: "trace", of: (xx, _xy, _yx, yy) => xx + yy },
  ],
};

export interface FieldChoice {
  available: FieldInfo[];
  field?: FieldInfo;
  component: Component;
  /** The vector field behind arrows and streamlines. */
  flow?: FieldInfo;
  glyphs: NonNullable<View["glyphs"]>;
  displacement?: FieldInfo;
  /** A bent plate keeps its shape whichever field colours it. */
  height?: FieldInfo;
  obstacle?: FieldInfo;
  isLifted: boolean;
  /** Whether the view leaves room for a deformation. It does after a failed solve too, so that the body stays put. */
  isDeformable: boolean;
}

export function chooseFields(view: View = {}, method: Method, picture?: Picture): FieldChoice {
  const available = drawableFields(method).filter(({ id }) => picture?.samples[id]);
  const field = available.find(({ id }) => id === view.field) ?? available[0];
  const withRole = (role: FieldInfo["role"]): FieldInfo | undefined =>
    field?.role === role ? field : available.find((other) => other.role === role);
  const components = COMPONENTS[field?.kind ?? "scalar"];
  const flow = field?.kind === "vector" ? field : withRole("velocity");
  const height = withRole("deflection");
  return {
    available,
    field,
    component: components.find(({ id }) => id === view.component) ?? components[0],
    flow,
    glyphs:
      view.glyphs ?? (flow?.role === "velocity" ? "streamlines" : flow?.role === "displacement" ? "none" : "arrows"),
    displacement: withRole("displacement"),
    height,
    obstacle: available.find(({ role }) => role === "obstacle"),
    isLifted: view.lifted ?? !!height,
    isDeformable: method.fields.some(({ role }) => role === "displacement"),
  };
}

/** Up to this many unknowns, the errors keep up with a drag. */
const LIVE_ERROR_DOFS = 1800;

/** What a solve in mid-drag has to deliver, going by the last one. */
export function fieldsInView(
  scene: Scene,
  method: Method,
  last?: Partial<Solved>,
): { fields: string[]; needsErrors: boolean } {
  const { field = method.fields[0], flow, displacement } = chooseFields(scene.view, method, last?.picture);
  const needsErrors = /error|estimator|indicator/.test(field.id) || (last?.summary?.dofs ?? 0) <= LIVE_ERROR_DOFS;
  return { fields: [field, flow, displacement].flatMap((info) => info?.id ?? []), needsErrors };
}
