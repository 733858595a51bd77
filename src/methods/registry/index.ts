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
