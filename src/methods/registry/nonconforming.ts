import type { MethodEntry } from "../method";

export const nonconformingMethods: MethodEntry[] = [
  {
    id: "polyharmonic-conforming",
    title: "Polyharmonic, conforming",
    load: () => import("../polyharmonic-conforming"),
  },
  {
    id: "polyharmonic-nonconforming",
    title: "Polyharmonic, nonconforming",
    load: () => import("../polyharmonic-nonconforming"),
  },
];
