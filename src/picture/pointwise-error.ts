// The exact solution less the computed one: a field that every method with an exact solution gets for drawing.
import type { Drawing, FieldInfo, Method } from "../problem/method";

export const POINTWISE_ERROR = "pointwise-error";

/** The field that "exact" stands beside: one of its kind, and an unknown if there is such a one. */
function approximationIn({ fields, unknowns }: Method): FieldInfo | undefined {
  const kind = fields.find(({ id }) => id === "exact")?.kind;
  const alike = fields.filter((field) => field.kind === kind && field.id !== "exact");
  return alike.find((field) => unknowns.some(({ id }) => id === field.id)) ?? alike[0];
}

const drawable = new WeakMap<Method, readonly FieldInfo[]>();

/** The fields that a picture of this method may hold. */
export function drawableFields(method: Method): readonly FieldInfo[] {
  const kind = approximationIn(method)?.kind;
  if (!kind) return method.fields;
  if (!drawable.has(method)) {
    const error: FieldInfo = { id: POINTWISE_ERROR, label: "Pointwise error", kind };
    drawable.set(
      method,
      method.fields.flatMap((field) => (field.id === "exact" ? [field, error] : [field])),
    );
  }
  return drawable.get(method) as FieldInfo[];
}

/** The fields that a solve must give for these to be drawn. */
export const sourcesOf = (ids: readonly string[], method: Method): string[] =>
  ids.flatMap((id) => (id === POINTWISE_ERROR ? ["exact", approximationIn(method)?.id ?? id] : [id]));

export function withPointwiseError(fields: Drawing["fields"], method: Method): Drawing["fields"] {
  const [minuend, subtrahend] = [fields.exact, fields[approximationIn(method)?.id ?? ""]];
  return minuend && subtrahend ? { ...fields, [POINTWISE_ERROR]: { kind: "difference", minuend, subtrahend } } : fields;
}
