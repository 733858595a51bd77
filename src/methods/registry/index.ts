import { findById } from "../../errors";
import type { Method, MethodEntry } from "../method";
import { mixedMethods } from "./mixed";
import { nonconformingMethods } from "./nonconforming";
import { solidMethods } from "./solids";
import { unboundedMethods } from "./unbounded";

export interface Subject {
  title: string;
  methods: readonly MethodEntry[];
}

export const subjects: readonly Subject[] = [
  { title: "Diffusion", methods: [{ id: "poisson", title: "Poisson", load: () => import("../poisson") }] },
  { title: "Mixed methods and porous media", methods: mixedMethods },
  { title: "Stokes flow and plates", methods: nonconformingMethods },
  { title: "Solids and contact", methods: solidMethods },
  { title: "Unbounded domains", methods: unboundedMethods },
];

export const methods: readonly MethodEntry[] = subjects.flatMap((subject) => subject.methods);

export const loadMethod = async (id: string): Promise<Method> => (await findById(methods, id, "method").load()).default;
