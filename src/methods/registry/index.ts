import { findById, InputError } from "../../base/errors";
import type { Method, MethodEntry } from "../../problem/method";
import { mixedMethods } from "./mixed";
import { nonconformingMethods } from "./nonconforming";
import { solidMethods } from "./solids";
import { unboundedMethods } from "./unbounded";

export interface Subject {
  title: string;
  methods: readonly MethodEntry[];
}

export const subjects: readonly Subject[] = [
  {
    title: "Diffusion",
    methods: [
      { id: "poisson", title: "Poisson", hasVolume: true, load: () => import("../poisson") },
      { id: "laplace-eigen", title: "Modes of a drum", load: () => import("../laplace-eigen") },
    ],
  },
  { title: "Mixed methods and porous media", methods: mixedMethods },
  { title: "Stokes flow and plates", methods: nonconformingMethods },
  { title: "Solids and contact", methods: solidMethods },
  { title: "Unbounded domains", methods: unboundedMethods },
];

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
