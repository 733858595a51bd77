import { findById, InputError } from "../../base/errors";
import type { Method, MethodEntry } from "../../problem/method";
import { subjects } from "./subjects";

export { subjects };

export const methods: readonly MethodEntry[] = subjects.flatMap((subject) => subject.methods);

const inVolume = new WeakMap<Method, Method>();

/** The method's declarations for meshes of this dimension. */
export async function loadMethod(id: string, dimension = 2): Promise<Method> {
  const method = (await findById(methods, id, "method").load()).default;
  if (dimension === 2) return method;
  if (!method.volume) {
    const others = methods.filter((entry) => entry.hasVolume).map((entry) => entry.id);
    throw new InputError(`${id} works in the plane only, and this mesh is 3D: choose from ${others.join(", ")}.`);
  }
  const { solve: _, ...declarations } = method.volume;
  if (!inVolume.has(method)) inVolume.set(method, { ...method, ...declarations, dimension: 3 });
  return inVolume.get(method) as Method;
}

/** The last texts that were compiled, so that a slider or a study gets the same method again. */
const compiled = new Map<string, Method>();
const MAX_COMPILED = 8;

/** A scene's method: a built-in one, or its own text. The compiler loads when it is first needed. */
export async function methodFor(
  { method, source }: { method: string; source?: string },
  dimension: number,
): Promise<Method> {
  if (source === undefined) return loadMethod(method, dimension);
  const { compileText } = await import("../../language/compile");
  const key = `${dimension} ${source}`;
  const own = compiled.get(key) ?? compileText(source, dimension);
  compiled.delete(key);
  compiled.set(key, own);
  for (const old of [...compiled.keys()].slice(0, -MAX_COMPILED)) compiled.delete(old);
  return own;
}
